// The judge of revision D's Appendix C: sorts PDUs into transfers, and hands each to the checks that it concerns.
//
// A transfer is what one originator sends to one address under one serial number. Where that address is a group, each
// station that answers gets a transfer of its own beside it.
import { ipAddressOf, isBroadcastOrMulticast, isIPv6 } from '../../../core/datagram.js';
import { type Micros, SECOND } from '../../../core/units.js';
import { APPLICATION_PORT } from '../codes.js';
import type { Header } from '../header.js';
import type { Context, Passage, StationRole } from '../judge/context.js';
import type { Layers } from '../judge/layers.js';
import { DATA_HEADER_SIZE, isAck, isData, type Segment } from '../segments.js';
import { AbortChecks, type Side } from './abort-checks.js';
import { AnswerChecks } from './answer-checks.js';
import { type Audience, DataChecks } from './data-checks.js';
import { FlowChecks } from './flow-checks.js';
import { pduOutcomes } from './pdu-rules.js';
import { checkBasic, must, type Pdu } from './rules.js';

export const SORTING_REQUIREMENTS = {
  'mil47001.d1.segment.destination-port': must('C.3.2.1', 'both', 1).byJudge(
    'The Destination Port is 1581. In an answer it may be the Source Port of the request (also C.3.3.1.1 and C.3.3.1.2).',
  ),
  'mil47001.d1.transfer.udp-port': must('C.3.2.1', 'both', 2).byJudge(
    'Every segmentation PDU goes to UDP port 1624, whatever port the request came from.',
  ),
  'mil47001.d1.transfer.serial-fresh': must('C.3.3.1.6', 'originator', 2).byJudge(
    'In S/R Basic, a new application PDU does not get the serial number of one that has just been sent (also C.3.5.1.1).',
    { then: 'the second transfer has a serial number of its own' },
  ),
};

const OPEN_LIMIT = 1024;
/** The longest that a destination can be set to wait for a segment (Table C-VI). */
const IDLE_LIMIT: Micros = 2400 * SECOND;
/** The shortest. */
const FRESH_LIMIT: Micros = 90 * SECOND;

interface Transfer extends Record<StationRole, Side> {
  data: DataChecks;
  /** Only next to the originator. */
  flow: FlowChecks | undefined;
  answers: AnswerChecks;
  /** The same transfer, as it goes to a group. */
  group: Transfer | undefined;
  /** Its destination has sent something, and so is no group. */
  answered: boolean;
  ended: boolean;
  misnumbered: boolean;
  lastTime: Micros;
}

/** The broadcast address of a subnet ends in at least two ones, and no capture shows the masks. */
function audienceOf({ receiver: { party, context }, group, answered }: Transfer): Audience {
  const { address } = party;
  if (isBroadcastOrMulticast(address)) return 'group';
  if (group) return 'unknown';
  if (answered || context.options.vantage.at !== undefined || isIPv6(address)) return 'unicast';
  return (ipAddressOf(address).toByteArray()[3] ?? 0) % 4 === 3 ? 'unknown' : 'unicast';
}

export class BasicJudge {
  /** By originator's address, receiver's address and serial number; the least recently used first. */
  private readonly transfers = new Map<string, Transfer>();
  /** The same transfers, where they may go to a group; by originator's address and serial number. */
  private readonly toGroups = new Map<string, Transfer>();
  private readonly aborts = new AbortChecks();
  /** The latest first segment that began a transfer, next to the originator. */
  private previous: Pdu | undefined;

  constructor(
    private readonly layers: Layers,
    private readonly contextFor: (originator: string, receiver: string) => Context,
  ) {}

  /** The role of the sender of a PDU that either end may send, if it is about a transfer that has been seen. */
  senderOf({ serial }: Segment, { source, destination }: Passage): StationRole | undefined {
    if (this.transfers.has(`${source.address} ${destination.address} ${serial}`)) return 'originator';
    const answers =
      this.transfers.has(`${destination.address} ${source.address} ${serial}`) ||
      this.toGroups.has(`${destination.address} ${serial}`);
    return answers ? 'receiver' : undefined;
  }

  /** @param header is that of revision D with which a first segment begins. */
  observe(segment: Segment | string, length: number, sender: StationRole, passage: Passage, header?: Header): void {
    const { source, destination } = passage;
    const [from, to] =
      sender === 'originator' ? [source.address, destination.address] : [destination.address, source.address];
    const context = this.contextFor(from, to);
    context.record(pduOutcomes(segment, length), sender, passage);
    if (typeof segment === 'string' || segment.type === 'undefined') return;
    const { number = 0, last = 0, type } = segment;
    const pdu = { ...passage, ...segment, size: length - DATA_HEADER_SIZE };
    const bare = { ...pdu, data: undefined };
    const sides = {
      originator: { context, party: context.party('originator', from) },
      receiver: { context, party: context.party('receiver', to) },
    };
    if (type === 'abort-request')
      this.aborts.observeRequest(bare, sides[sender], sides[sender === 'originator' ? 'receiver' : 'originator']);
    if (type === 'abort-confirm') this.aborts.observeConfirm(bare, sides[sender]);
    const transfer = this.transferOf(pdu, sides, isData(segment) || type === 'ack-request');
    this.checkPorts(pdu, sides[sender], transfer, header);
    if (!transfer) return;
    // Where the numbers are wrong, the other checks would find faults that only follow from that.
    transfer.misnumbered ||= isData(segment) && (number < 1 || number > last);
    if (transfer.misnumbered) return;

    const { data, flow, answers, group } = transfer;
    transfer.answered ||= sender === 'receiver';
    transfer.ended ||= type === 'complete-ack' || type === 'abort-request';
    if (isData(segment)) {
      data.observe(pdu, header);
      for (const checks of [flow, answers]) checks?.observeData(bare);
    } else if (type === 'ack-request') for (const checks of [data, flow, answers]) checks?.observeRequest(bare);
    else if (isAck(segment)) {
      flow?.observeAck(bare);
      answers.observeAck(bare, (data.opening ?? group?.data.opening)?.last);
    } else if (type === 'abort-request') {
      flow?.observeAbort(bare);
      answers.observeAbort(bare, sender === 'receiver');
    }
  }

  finish(end: Micros): void {
    for (const key of this.transfers.keys()) this.close(key, end);
    this.aborts.finish(end);
  }

  /** @param begins is true for a PDU that makes a transfer, if there is none. */
  private transferOf(
    pdu: Pdu,
    { originator, receiver }: Record<StationRole, Side>,
    begins: boolean,
  ): Transfer | undefined {
    const { transfers, toGroups } = this;
    const { context } = originator;
    const identifier = `${originator.party.address} ${pdu.serial}`;
    const key = `${originator.party.address} ${receiver.party.address} ${pdu.serial}`;
    const known = transfers.get(key);
    if (known && (pdu.time - known.lastTime > IDLE_LIMIT || (begins && this.supersedes(pdu, known))))
      this.close(key, pdu.time);
    let transfer = transfers.get(key);
    if (!transfer) {
      const candidate = toGroups.get(identifier);
      const group =
        candidate && !candidate.answered && pdu.time - candidate.lastTime <= IDLE_LIMIT ? candidate : undefined;
      if (!begins && !group) return undefined;
      const paced = context.near('originator') && !isBroadcastOrMulticast(receiver.party.address);
      transfer = {
        ...{ originator, receiver, group, answered: false, ended: false, misnumbered: false, lastTime: pdu.time },
        data: new DataChecks(context, originator.party),
        flow: paced ? new FlowChecks(context, originator.party) : undefined,
        answers: new AnswerChecks(context, receiver.party),
      };
      if (!group && audienceOf(transfer) !== 'unicast') toGroups.set(identifier, transfer);
      if (context.near('originator') && isData(pdu) && pdu.number === 1) {
        if (this.previous && this.previous.serial !== pdu.serial)
          checkBasic(context, originator.party, 'mil47001.d1.transfer.serial-fresh', pdu.frame, false);
        this.previous = pdu;
      }
    }
    transfer.lastTime = pdu.time;
    transfers.delete(key);
    transfers.set(key, transfer);
    const [oldest] = transfers.keys();
    if (transfers.size > OPEN_LIMIT && oldest !== undefined) this.close(oldest, 0);
    return transfer;
  }

  /** Whether a data segment shows that the serial number is in use again. */
  private supersedes(pdu: Pdu, { data, ended, lastTime, originator: { context, party } }: Transfer): boolean {
    const misfit = isData(pdu) && data.misfit(pdu);
    if (!misfit) return false;
    const recent = pdu.time - lastTime < FRESH_LIMIT;
    // A capture may have missed the end, and an originator may have been started anew.
    const anew = !context.near('originator') && (pdu.number === 1 || !recent);
    if (!ended && !anew && !(data.whole && pdu.number === 1)) return false;
    if (recent)
      checkBasic(
        context,
        party,
        'mil47001.d1.transfer.serial-fresh',
        pdu.frame,
        `serial number ${pdu.serial} is used again: ${misfit}`,
      );
    return true;
  }

  private checkPorts(
    pdu: Pdu,
    { context, party }: Side,
    transfer: Transfer | undefined,
    header: Header | undefined,
  ): void {
    const { layers } = this;
    const { source, destination, destinationPort, frame } = pdu;
    const near = context.options.vantage.at !== undefined;
    const udp = 'mil47001.d1.transfer.udp-port';
    if (layers.isPortOf('segmentation', destination.port)) party.pass(udp);
    else if (near || layers.isPortOf('application', destination.port) || layers.isPortOf('segmentation', source.port))
      party.fail(udp, frame, `it goes to UDP port ${destination.port}`);
    else party.doubt(udp, `segments go to port ${destination.port}, which the stations may have been set to`);

    const inner = 'mil47001.d1.segment.destination-port';
    const opening = transfer?.data.opening;
    const answers = !isData(pdu) && pdu.type !== 'ack-request';
    if (layers.isPortOf('application', destinationPort) || (answers && destinationPort === opening?.sourcePort))
      party.pass(inner);
    // Segments may carry the data of another application, and then it has another port.
    else if (answers ? opening && layers.isPortOf('application', opening.destinationPort) : near || header)
      party.fail(inner, frame, `expected Destination Port ${APPLICATION_PORT}, saw ${destinationPort}`);
  }

  private close(key: string, end: Micros): void {
    const transfer = this.transfers.get(key);
    if (!transfer) return;
    const { data, flow, answers, originator } = transfer;
    const audience = audienceOf(transfer);
    data.finish(audience);
    flow?.finish(end);
    if (audience === 'unicast') answers.finish(end);
    this.transfers.delete(key);
    const identifier = `${originator.party.address} ${key.slice(key.lastIndexOf(' ') + 1)}`;
    if (this.toGroups.get(identifier) === transfer) this.toGroups.delete(identifier);
  }
}
