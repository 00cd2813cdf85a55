// Whether the file that the originator under test was given has arrived, and if not, which duty it has failed in.
import { CannotJudge, NotApplicable, Undecided } from '../../src/core/errors.js';
import { counted } from '../../src/core/units.js';
import { inspect } from '../../src/suites/mil47001/inspection.js';
import { DATA_HEADER_SIZE, isData } from '../../src/suites/mil47001/segments.js';
import type { StationFixture } from './fixture.js';
import { blame, type Ending, sentBy, TransferWatch } from './transfer-watch.js';

export interface Arrival {
  watch: TransferWatch;
  ending: Ending;
}

export function bodyOf({ body }: StationFixture): Buffer {
  if (!body) throw new CannotJudge('this step is for an originator under test that has been given a message');
  return body;
}

/** An originator that can be told which type to send has to send that. Any other may have only type 2. */
export function requireAcknowledgedType(fixture: StationFixture): void {
  const { peer, driver } = fixture;
  const [first] = peer.segments();
  if (first?.type !== 'unacknowledged-data') return;
  const told = driver.offer('segmentAck') || driver.offer('noSegmentAck');
  const fault = 'the transfer is to be acknowledged, but its segments are of type 2';
  if (told) blame(fixture, 'transfer.type-as-asked', fault, first.frame);
  throw new NotApplicable('the originator asks for no acknowledgments');
}

/** Waits until data has come in full, or clearly will not. */
export async function awaitData(fixture: StationFixture): Promise<Arrival> {
  const { peer } = fixture;
  const watch = new TransferWatch(fixture);
  return { watch, ending: await watch.until(() => peer.delivered.length > 0) };
}

/** How the data of a transfer differs from a PDU with this file, which may be compressed. */
function damageOf(data: Buffer, body: Buffer): string | undefined {
  if (data.subarray(-body.length).equals(body)) return undefined;
  const { pdu, bodies } = inspect(data);
  const unpacks = bodies.some((each) => each?.equals(body));
  const size = pdu?.header.messages[0]?.size ?? Infinity;
  const at = data.indexOf(body);
  // gzip stores noise as it is, with a checksum after it.
  const excess = unpacks ? pdu?.userData.subarray(size) : at >= 0 ? data.subarray(at + body.length) : undefined;
  if (excess?.length === 0) return undefined;
  if (excess) {
    const filler = excess.every((octet) => octet === 0) ? ' of zeros' : '';
    return `the last segment is filled up: ${counted(excess.length, 'octet')}${filler} after the end of the file`;
  }
  const start = data.indexOf(body.subarray(0, 16));
  if (start < 0) return 'the segments do not hold the file that the originator was given';
  const same = body.findIndex((octet, index) => octet !== data[start + index]);
  return start + same === data.length
    ? `the segments end after ${same} of the ${body.length} octets of the file`
    : `the segments differ from the file from its octet ${same} on`;
}

/** C.4.5 lets an originator abort, but C.3 not in place of sending again what it is told is missing. */
function judgeAbort(fixture: StationFixture, { missing, abort }: TransferWatch): void {
  const { lost, driver } = fixture;
  const owed = Math.min(2, driver.settings.options.ackRequests ?? 1);
  const neglected = missing.find(({ copies }) => copies <= owed);
  if (!lost.every(isData) || (missing.length > 0 && !neglected))
    throw new Undecided('the originator aborted the transfer');
  const fault = neglected
    ? `the originator aborts the transfer, and does not send segment ${neglected.number ?? 0} again, which is missing`
    : 'the originator aborts a transfer of which nothing is missing that it has sent';
  blame(fixture, 'transfer.completes', fault, abort?.frame);
}

function judgeStall(fixture: StationFixture, watch: TransferWatch): void {
  const { peer } = fixture;
  const { segments } = watch;
  const frame = peer.heard.at(-1)?.frame;
  const last = segments.get(1)?.last ?? 0;
  const neglected = watch.missing[0]?.number;
  if (neglected === undefined && segments.size < last && damageOf(watch.data, bodyOf(fixture)) === undefined) {
    const fault = `the Last Segment Number is ${last}, but the data ends with segment ${segments.size}`;
    blame(fixture, 'segment.numbering', fault, segments.get(1)?.frame);
    throw new Undecided('the transfer has too high a Last Segment Number');
  }
  const unsent = Array.from({ length: last }, (_, index) => index + 1).find((number) => !segments.has(number));
  const fault =
    (neglected !== undefined && `segment ${neglected} is missing, and is not sent again`) ||
    (unsent !== undefined && `segment ${unsent} of ${last} is never sent`) ||
    (sentBy(peer).length > 0 ? 'the segments that are missing are not sent' : 'no data reaches the application port');
  blame(fixture, 'transfer.completes', fault, frame);
}

export function judgeArrival(fixture: StationFixture, { watch, ending }: Arrival): void {
  const { peer, link } = fixture;
  const body = bodyOf(fixture);
  const frame = [...watch.segments.values()].at(-1)?.frame ?? peer.heard.at(-1)?.frame;
  const [first] = watch.segments.values();
  // Segments that go to the application's UDP port arrive there with their headers.
  if (first?.data && peer.delivered[0]?.subarray(DATA_HEADER_SIZE).equals(first.data))
    throw new Undecided('the segments do not go to the segmentation layer');
  if (ending === 'done' && first) {
    const damage = peer.delivered.map((data) => damageOf(data, body));
    blame(fixture, 'transfer.data-unchanged', !damage.includes(undefined) && damage[0], frame);
    fixture.world.expect(false, frame, 'mil47001.transfer.completes');
  } else if (ending === 'done') {
    const intact = (data: Buffer): boolean =>
      data.includes(body) || inspect(data).bodies.some((each) => each?.equals(body));
    const fault = 'the data that arrived does not hold the file that the originator was given';
    fixture.world.expect(!peer.delivered.some(intact) && fault, frame, 'mil47001.transfer.completes');
  } else if (ending === 'overlong') {
    const fault = `the segments hold ${watch.data.length} octets so far, and the file has ${body.length}`;
    blame(fixture, 'transfer.data-unchanged', fault, frame);
  } else if (ending === 'malformed') throw new Undecided('no receiver can put these segments together');
  else if (link.loss) throw new Undecided('the link may have lost more than the originator is set to put up with');
  else if (ending === 'slow') throw new Undecided('the originator sends more slowly than wireproof waits for');
  else if (ending === 'aborted') judgeAbort(fixture, watch);
  else judgeStall(fixture, watch);
}

/** For a step about what follows the arrival. */
export async function requireArrival(fixture: StationFixture): Promise<TransferWatch> {
  const arrival = await awaitData(fixture);
  if (arrival.ending === 'done') return arrival.watch;
  judgeArrival(fixture, arrival);
  throw new Undecided('the data did not arrive');
}
