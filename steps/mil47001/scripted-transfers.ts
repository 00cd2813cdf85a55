// Starts the scripted transfers to the receiver under test, and finds them again.
import { ScriptedTransfer, type TransferOptions } from '../../simulators/mil47001/scripted-transfer.js';
import { CannotJudge, Undecided } from '../../src/core/errors.js';
import { LARGEST_BLOCK } from '../../src/suites/mil47001/codes.js';
import { type ApplicationPdu, encodeApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import { immediately } from '../../src/suites/mil47001/judge/context.js';
import type { StationFixture } from './fixture.js';
import { awaitResponses, compose } from './sending.js';

const MOST_SEGMENTS = 2000;
/** For a long transfer, which is about its numbers, and should meet no limit of size. */
const SHORT_SEGMENT = 16;

/** What the Given steps say of every transfer. `lastSize` is that of the last segment. */
type Shape = TransferOptions & { lastSize?: number };

const shapes = new WeakMap<StationFixture, Shape>();
export const messageOf = new WeakMap<ScriptedTransfer, ApplicationPdu>();

export function shapeTransfers(fixture: StationFixture, shape: Shape): void {
  if (!fixture.subjectResponds) throw new CannotJudge('this step is for a transfer to the receiver under test');
  shapes.set(fixture, { ...shapes.get(fixture), ...shape });
}

/** A message whose PDU has so many octets, or as few more as its header allows. */
async function messageOfLength(fixture: StationFixture, length: number): Promise<ApplicationPdu> {
  const plan = { ...fixture.plan, count: 1, size: Math.min(length, LARGEST_BLOCK) };
  const overhead = encodeApplicationPdu(await compose(fixture, plan)).length - plan.size;
  return compose(fixture, { ...plan, size: Math.max(1, plan.size - overhead) });
}

export async function startTransfer(
  fixture: StationFixture,
  last: number,
  options: TransferOptions = {},
): Promise<ScriptedTransfer> {
  const { wishes, driver, allowance } = fixture;
  if (last < 1 || last > MOST_SEGMENTS) throw new CannotJudge(`a scripted transfer has 1 to ${MOST_SEGMENTS} segments`);
  const usual = last > 100 ? SHORT_SEGMENT : driver.settings.options.segmentSize;
  const { size = usual, lastSize = Math.ceil(size / 2), ...shape } = shapes.get(fixture) ?? {};
  const message = (fixture.message = await messageOfLength(fixture, size * (last - 1) + lastSize));
  const data = encodeApplicationPdu(message);
  const type = wishes.has('noSegmentAck') ? 'unacknowledged-data' : 'data';
  const patience = immediately(driver.vantage) + allowance;
  const even = data.length <= size * (last - 1);
  const transfer = new ScriptedTransfer(fixture.peer, data, last, type, patience, {
    size: even ? 0 : size,
    ...shape,
    ...options,
  });
  fixture.transfers.push(transfer);
  messageOf.set(transfer, message);
  return transfer;
}

export async function sendTransfer(
  fixture: StationFixture,
  list: string,
  last: number,
  options?: TransferOptions,
): Promise<void> {
  const transfer = await startTransfer(fixture, last, options);
  const since = fixture.peer.heard.length;
  await transfer.send(list);
  const ours = (options?.destinationPort ?? shapes.get(fixture)?.destinationPort) === undefined;
  if (transfer.complete && ours && fixture.message) await awaitResponses(fixture, fixture.message, since);
}

export function transferAt({ transfers }: StationFixture, index = -1): ScriptedTransfer {
  const transfer = transfers.at(index);
  if (!transfer) throw new CannotJudge('that transfer has not been started');
  return transfer;
}

/** As `transferAt`, for a step that needs the transfer to be alive. Either end may give one up (C.4.5). */
export function transferOf(fixture: StationFixture, index = -1): ScriptedTransfer {
  const transfer = transferAt(fixture, index);
  if (transfer.answers().some(({ type }) => type === 'abort-request'))
    throw new Undecided('the receiver aborted the transfer');
  return transfer;
}
