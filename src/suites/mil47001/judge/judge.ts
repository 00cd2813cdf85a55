// The MIL-STD-2045-47001 judge: tells the two layers apart, follows transfers, and lists who talked to whom.
import { formatEndpoint } from '../../../core/datagram.js';
import { entriesOf } from '../../../core/entries.js';
import type { Conversation, Judge, Observed } from '../../../core/judge.js';
import type { RequirementId } from '../../../core/requirements.js';
import { counted, type Micros, SECOND } from '../../../core/units.js';
import { APPLICATION_PORT, SEGMENTATION_PORT, VERSION_B, VERSIONS } from '../codes.js';
import { decodeApplicationPdu } from '../header-codec.js';
import { faultsOf, inspect } from '../inspection.js';
import { REVISION_D, REVISIONS, VERSION_PLAIN_D } from '../revisions.js';
import { segmentOutcomes } from '../segment-rules.js';
import { DATA_HEADER_SIZE, decodeSegment, isAck, isData, type Segment } from '../segments.js';
import { Context, type Layer, type Passage, type StationJudgeOptions, type StationRole } from './context.js';
import { MessageChecks } from './message-checks.js';
import { MissingParts } from './missing-parts.js';
import { SegmentationDrafts } from './segmentation-drafts.js';
import { Transfer, type TransferSummary } from './transfer.js';
import { TransferChart } from './transfer-chart.js';

const { must } = entriesOf('MIL-STD-2045-47001B');

export const JUDGE_REQUIREMENTS = {
  'mil47001.transfer.udp-port': must('C.3.3', 'both').byJudge(
    'A PDU with a segmentation header goes to the segmentation port, or in reply to the port that the request came from.',
  ),
};

const OPEN_LIMIT = 1024;
const HELD_LIMIT = 64 * 1024 * 1024;
const LISTED_LIMIT = 10_000;
const TRANSFERS_LISTED = 100;
const CHARTED_LIMIT = 8;
/** After this long, a serial number is taken to stand for a new transfer. */
const IDLE_LIMIT: Micros = 3600 * SECOND;

export interface StationMeasurements {
  messages: number;
  /** Messages that had passed before. */
  messagesRepeated: number;
  acknowledgments: number;
  transferCount: number;
  /** The first hundred. */
  transfers: TransferSummary[];
}

export type StationConversation = Conversation & { measurements: StationMeasurements };

function summaryOf({ measurements, judged, notes }: StationConversation): string {
  if (!judged) return notes[0] ?? '';
  const { messages, acknowledgments, transferCount } = measurements;
  return [
    counted(messages, 'message'),
    counted(acknowledgments, 'acknowledgment'),
    counted(transferCount, 'segmented transfer'),
  ].join(', ');
}

function notesOn(version: number): string[] {
  const revision = REVISIONS.get(version);
  if (!revision || version === VERSION_B) return [];
  return [
    `the headers of ${VERSIONS[version] ?? ''} are judged each by itself, and ${revision === REVISION_D ? 'neither responses nor segmentation are' : 'the responses to them are not'}`,
    ...(version === VERSION_PLAIN_D ? ['plain D is read by the table of change 1'] : []),
  ];
}

function tableOf({ transfers }: StationMeasurements): string[][] | undefined {
  if (transfers.length === 0) return undefined;
  const rows = transfers.map((each) =>
    [each.serial, each.outcome, each.octets, each.segments, each.segmentsSeen, each.segmentsRepeated, each.seconds].map(
      String,
    ),
  );
  return [['serial', 'outcome', 'octets', 'segments', 'seen', 'repeated', 'seconds'], ...rows];
}

export class StationJudge implements Judge {
  private readonly context: Context;
  private readonly messages: MessageChecks;
  /** By originator's address, receiver's address and serial number; the least recently used first. */
  private readonly transfers = new Map<string, { transfer: Transfer; conversation: StationConversation }>();
  private readonly conversations = new Map<string, StationConversation>();
  /** The ports from which each layer has been sent, and at which a reply may therefore come. */
  private readonly replyPorts = new Map<string, Layer>();
  private readonly missing = new WeakMap<StationConversation, MissingParts>();
  private readonly drafts: SegmentationDrafts;
  private held = 0;
  private charted = 0;

  constructor(private readonly options: StationJudgeOptions) {
    this.context = new Context(options);
    this.messages = new MessageChecks(this.context);
    this.drafts = new SegmentationDrafts(options);
  }

  observe(packet: Observed): boolean {
    const layer = packet.ip?.udpChecksum === 'damaged' ? undefined : this.layerOf(packet);
    if (!layer) return false;
    if (this.replyPorts.size >= LISTED_LIMIT) this.replyPorts.clear();
    const { frame, time, source, destination } = packet;
    const passage = { frame, time, source, destination };
    const sender =
      layer === 'segmentation'
        ? this.observeSegment(packet, passage)
        : this.observeApplication(packet.data, packet.length, passage);
    this.replyPorts.set(formatEndpoint(source), layer);
    this.options.onPdu?.(packet, layer, sender);
    return true;
  }

  finish(time: Micros): StationConversation[] {
    for (const key of this.transfers.keys()) this.close(key, time);
    this.messages.finish(time);
    this.drafts.settle();
    return [...this.conversations.values()].map((each) => ({
      ...each,
      summary: summaryOf(each),
      incomplete: this.missingOf(each).list(),
      table: tableOf(each.measurements),
    }));
  }

  private isPortOf(layer: Layer, port: number): boolean {
    return (
      port === (layer === 'application' ? APPLICATION_PORT : SEGMENTATION_PORT) ||
      (this.options.ports?.[layer]?.includes(port) ?? false)
    );
  }

  private layerOf({ source, destination, data, length }: Observed): Layer | undefined {
    const segment =
      data.length >= 8 &&
      (data.readUInt16BE(0) === APPLICATION_PORT || data.readUInt16BE(2) === APPLICATION_PORT) &&
      decodeSegment(data);
    const clearlySegment = segment && segmentOutcomes(segment, length).every(({ fault }) => fault === undefined);
    if (
      clearlySegment &&
      (this.isPortOf('segmentation', destination.port) || !REVISIONS.has((data[0] ?? 0) % 16) || !inspect(data).pdu)
    )
      return 'segmentation';
    // The two ports are also handed out to the clients of other services, whose replies then come to them.
    if (source.port < 1024) return undefined;
    const acquainted = this.options.vantage.at !== undefined || this.replyPorts.has(formatEndpoint(source));
    const named = (layer: Layer): boolean =>
      acquainted || (this.options.ports?.[layer]?.includes(destination.port) ?? false);
    if (this.isPortOf('segmentation', destination.port))
      return named('segmentation') || segment || source.port === destination.port ? 'segmentation' : undefined;
    if (this.isPortOf('application', destination.port))
      return named('application') || source.port === destination.port || (data[0] ?? 15) % 16 <= 4
        ? 'application'
        : undefined;
    const replied = this.replyPorts.size > 0 ? this.replyPorts.get(formatEndpoint(destination)) : undefined;
    if (replied && this.isPortOf(replied, source.port)) return replied;
    if (!REVISIONS.has((data[0] ?? 0) % 16) || data.length < length) return undefined;
    // On any other port only a flawless header with an originator, a recipient and a date is beyond chance.
    const inspection = inspect(data);
    const { originator, recipients, messages = [] } = inspection.pdu?.header ?? {};
    const dated = messages.some(({ originatorDtg, response }) => originatorDtg ?? response);
    return originator && recipients && dated && faultsOf(inspection).length === 0 ? 'application' : undefined;
  }

  private conversationOf(sender: StationRole, { frame, source, destination }: Passage): StationConversation {
    const [originator, receiver] =
      sender === 'originator' ? [source.address, destination.address] : [destination.address, source.address];
    const key = `${originator} ${receiver}`;
    const measurements = { messages: 0, messagesRepeated: 0, acknowledgments: 0, transferCount: 0, transfers: [] };
    const conversation = this.conversations.get(key) ?? {
      suite: 'mil47001',
      summary: '',
      firstFrame: frame,
      parties: { originator, receiver },
      judged: false,
      notes: [],
      measurements,
    };
    if (this.conversations.size < LISTED_LIMIT) this.conversations.set(key, conversation);
    return conversation;
  }

  private missingOf(conversation: StationConversation): MissingParts {
    const parts = this.missing.get(conversation) ?? new MissingParts(this.options.vantage.at !== undefined);
    this.missing.set(conversation, parts);
    return parts;
  }

  /** Who sent something that does not say so itself. */
  private presumedSender({ source, destination }: Passage): StationRole {
    const answers =
      this.conversations.has(`${destination.address} ${source.address}`) &&
      !this.conversations.has(`${source.address} ${destination.address}`);
    return answers ? 'receiver' : 'originator';
  }

  private observeApplication(data: Buffer, length: number, passage: Passage): StationRole {
    const cut = data.length < length;
    const inspection = inspect(data);
    const messages = inspection.pdu?.header.messages;
    const sender = messages
      ? messages.every(({ response }) => response)
        ? 'receiver'
        : 'originator'
      : this.presumedSender(passage);
    const conversation = this.conversationOf(sender, passage);
    const { measurements, notes } = conversation;
    const note = cut ? 'the snap length cut some PDUs short, and they are not judged' : inspection.refusal;
    const version = (data[0] ?? 0) % 16;
    for (const each of [note, ...notesOn(version)])
      if (each !== undefined && !notes.includes(each) && notes.length < 10) notes.push(each);
    const missing = this.missingOf(conversation);
    missing.notePdu(sender, messages?.some(({ ackRequest }) => ackRequest?.machine) ?? false);
    if (note !== undefined) missing.noteUnjudged(note);
    this.drafts.noteHeader(passage.source.address, inspection.pdu?.header);
    if (note !== undefined && (cut || inspection.pdu))
      this.context
        .party(sender, passage.source.address)
        .doubt(
          `${REVISIONS.get(version)?.prefix ?? 'mil47001.'}${cut ? 'header.complete' : 'body.unpacks'}` as RequirementId<'mil47001'>,
          note,
        );
    if (cut || this.options.segmentationOnly) return sender;
    conversation.judged ||= inspection.outcomes.length > 0;
    this.context.record(inspection.outcomes, sender, passage);
    if (version === VERSION_B) measurements.messagesRepeated += this.messages.observe(inspection, passage);
    for (const { response } of messages ?? []) measurements[response ? 'acknowledgments' : 'messages']++;
    return sender;
  }

  private senderOf(segment: Segment | string, passage: Passage): StationRole {
    if (typeof segment === 'string' || segment.type === 'undefined') return this.presumedSender(passage);
    if (isAck(segment)) return 'receiver';
    if (!segment.type.startsWith('abort')) return 'originator';
    const { source, destination } = passage;
    const [own, other] = [`${source.address} ${destination.address}`, `${destination.address} ${source.address}`].map(
      (pair) => this.transfers.get(`${pair} ${segment.serial}`),
    );
    if (own && other) return own.transfer.originator.port === source.port ? 'originator' : 'receiver';
    return own
      ? 'originator'
      : other
        ? 'receiver'
        : segment.type === 'abort-confirm'
          ? 'receiver'
          : this.presumedSender(passage);
  }

  private observeSegment({ data, length }: Observed, passage: Passage): StationRole {
    const { transfers } = this;
    const { source, destination, time, frame } = passage;
    const segment = decodeSegment(data);
    const sender = this.senderOf(segment, passage);
    const conversation = this.conversationOf(sender, passage);
    const context = this.drafts.contextFor(source.address, destination.address);
    conversation.judged = true;
    const missing = this.missingOf(conversation);
    missing.notePdu(sender, typeof segment !== 'string' && (segment.type === 'data' || Boolean(segment.pollFinal)));
    if (data.length < length) missing.noteUnjudged('the snap length cut segments short; record whole frames');
    if (typeof segment !== 'string' && isData(segment) && segment.number === 1 && segment.data)
      this.drafts.noteHeader(source.address, decodeApplicationPdu(segment.data).pdu?.header);
    if (data.length < length && (typeof segment === 'string' || segment.type === 'partial-ack')) return sender;
    context.record(segmentOutcomes(segment, length), sender, passage);
    if (typeof segment === 'string' || segment.type === 'undefined') return sender;

    const party = context.party(sender, source.address);
    if (
      this.isPortOf('segmentation', destination.port) ||
      this.replyPorts.get(formatEndpoint(destination)) === 'segmentation'
    )
      party.pass('mil47001.transfer.udp-port');
    else if (this.isPortOf('application', destination.port))
      party.fail(
        'mil47001.transfer.udp-port',
        frame,
        `it goes to port ${destination.port}, that of the application layer`,
      );
    else
      party.doubt(
        'mil47001.transfer.udp-port',
        `segments go to port ${destination.port}, which the stations may have been set to`,
      );

    const [from, to] = sender === 'originator' ? [source, destination] : [destination, source];
    const key = `${from.address} ${to.address} ${segment.serial}`;
    const known = transfers.get(key)?.transfer;
    if (
      known &&
      (time - known.lastTime > IDLE_LIMIT ||
        (isData(segment) && known.isSupersededBy(segment, length - DATA_HEADER_SIZE)))
    )
      this.close(key, time);
    // An answer about a transfer that the observer has not seen says nothing that could be checked.
    if (sender === 'receiver' && !transfers.has(key)) return sender;
    const entry = transfers.get(key) ?? {
      transfer: new Transfer(context, segment.serial, from, to, time),
      conversation,
    };
    if (!transfers.delete(key) && this.charted++ < CHARTED_LIMIT) entry.transfer.chart = new TransferChart(time);
    transfers.set(key, entry);
    const { transfer } = entry;
    this.held -= transfer.held;
    const whole = transfer.observe(segment, sender, passage, length);
    if (this.held + transfer.held > HELD_LIMIT) transfer.release();
    this.held += transfer.held;
    const [oldest] = transfers.keys();
    if (transfers.size > OPEN_LIMIT && oldest !== undefined) this.close(oldest, 0);
    if (whole && this.isPortOf('application', segment.destinationPort))
      this.observeApplication(whole, whole.length, passage);
    return sender;
  }

  private close(key: string, time: Micros): void {
    const { transfer, conversation } = this.transfers.get(key) ?? {};
    if (!transfer || !conversation) return;
    transfer.finish(time);
    this.held -= transfer.held;
    this.transfers.delete(key);
    this.missingOf(conversation).noteTransfer(transfer.summary);
    const chart = transfer.chart?.draw(transfer.serial);
    if (chart) (conversation.charts ??= []).push(chart);
    if (conversation.measurements.transferCount++ < TRANSFERS_LISTED)
      conversation.measurements.transfers.push(transfer.summary);
  }
}
