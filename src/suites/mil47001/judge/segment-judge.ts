// The segmentation layer: sorts its PDUs into transfers, and hands on the data of each that is whole. The checks of
// revision B run on those transfers. The judge of revision D gets the same PDUs, and the drafts choose between the two.
import { entriesOf } from '../../../core/entries.js';
import type { Observed } from '../../../core/judge.js';
import { type Micros, SECOND } from '../../../core/units.js';
import { BasicJudge } from '../basic/judge.js';
import type { Header } from '../header.js';
import { segmentOutcomes } from '../segment-rules.js';
import { DATA_HEADER_SIZE, decodeSegment, headerIn, isAck, isData, type Segment } from '../segments.js';
import type { Passage, StationJudgeOptions, StationRole } from './context.js';
import type { Conversations, StationConversation } from './conversations.js';
import { Groups } from './groups.js';
import type { Layers } from './layers.js';
import { rulesShownBy, SegmentationDrafts } from './segmentation-drafts.js';
import { Transfer } from './transfer.js';
import { TransferChart } from './transfer-chart.js';

const { must } = entriesOf('MIL-STD-2045-47001B');

export const JUDGE_REQUIREMENTS = {
  'mil47001.transfer.udp-port': must('C.3.3', 'both').byJudge(
    'A PDU with a segmentation header goes to the segmentation port, or in reply to the port that the request came from.',
  ),
};

const OPEN_LIMIT = 1024;
const HELD_LIMIT = 64 * 1024 * 1024;
const TRANSFERS_LISTED = 100;
const CHARTED_LIMIT = 8;
/** After this long, a serial number is taken to stand for a new transfer. */
const IDLE_LIMIT: Micros = 3600 * SECOND;

export class SegmentJudge {
  readonly drafts: SegmentationDrafts;
  /** By originator's address, receiver's address and serial number; the least recently used first. */
  private readonly transfers = new Map<string, { transfer: Transfer; conversation: StationConversation }>();
  private readonly groups = new Groups((key) => this.transfers.has(key));
  /** That of the latest PDU. */
  private latest: Transfer | undefined;
  private readonly basic: BasicJudge;
  /** The address that has been first to send as an originator. */
  private initiator: string | undefined;
  private held = 0;
  private charted = 0;

  constructor(
    private readonly options: StationJudgeOptions,
    private readonly layers: Layers,
    private readonly conversations: Conversations,
    private readonly onWhole: (data: Buffer, passage: Passage) => void,
  ) {
    this.drafts = new SegmentationDrafts(options);
    this.basic = new BasicJudge(layers, (originator, receiver) => this.drafts.contextFor('D', originator, receiver));
  }

  finish(time: Micros): void {
    for (const key of this.transfers.keys()) this.close(key, time);
    this.basic.finish(time);
    this.drafts.settle();
  }

  private senderOf(segment: Segment | string, passage: Passage): StationRole {
    if (typeof segment === 'string' || segment.type === 'undefined') return this.conversations.presumedSender(passage);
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
        : (this.basic.senderOf(segment, passage) ??
          (segment.type === 'abort-confirm' ? 'receiver' : this.conversations.presumedSender(passage)));
  }

  /** In a scenario each station keeps its role, so that a transfer in the other direction is not judged. */
  private observeAsD(
    segment: Segment | string,
    length: number,
    sender: StationRole,
    passage: Passage,
    header?: Header,
  ): void {
    const { drafts, basic } = this;
    if (drafts.declared === 'B') return;
    const { vantage, declared } = this.options;
    const { address } = passage.source;
    if (sender === 'originator') this.initiator ??= address;
    const originates =
      vantage.at === 'receiver' && declared?.address ? address !== declared.address : address === this.initiator;
    const role = vantage.at === undefined ? sender : originates ? 'originator' : 'receiver';
    const byEither = typeof segment === 'string' || segment.type === 'undefined' || segment.type.startsWith('abort');
    if (role === sender || byEither)
      basic.observe(segment, length, role, passage, rulesShownBy(header) === 'D' ? header : undefined);
  }

  observe({ data, length }: Observed, passage: Passage): StationRole {
    const { transfers } = this;
    const { source, destination, time, frame } = passage;
    const segment = decodeSegment(data);
    const between = this.groups.resolve(segment, passage);
    const sender = this.senderOf(segment, between);
    const conversation = this.conversations.of(sender, between);
    const [from, to] =
      sender === 'originator' ? [between.source, between.destination] : [between.destination, between.source];
    const context = this.drafts.contextFor('B', from.address, to.address);
    conversation.judged = true;
    const missing = this.conversations.missingOf(conversation);
    missing.notePdu(sender, typeof segment !== 'string' && (segment.type === 'data' || Boolean(segment.pollFinal)));
    if (data.length < length) missing.noteUnjudged('the snap length cut segments short; record whole frames');
    const header = headerIn(segment);
    this.drafts.noteHeader(source.address, header);
    if (data.length < length && (typeof segment === 'string' || segment.type === 'partial-ack')) return sender;
    this.observeAsD(segment, length, sender, passage, header);
    context.record(segmentOutcomes(segment, length), sender, passage);
    if (typeof segment === 'string' || segment.type === 'undefined') return sender;

    const party = context.party(sender, source.address);
    if (this.layers.isPortOf('segmentation', destination.port) || this.layers.hasSent(destination, 'segmentation'))
      party.pass('mil47001.transfer.udp-port');
    else if (this.layers.isPortOf('application', destination.port))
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

    const key = `${from.address} ${to.address} ${segment.serial}`;
    const known = transfers.get(key)?.transfer;
    if (
      known &&
      (time - known.lastTime > IDLE_LIMIT ||
        (isData(segment) && known.isSupersededBy(segment, length - DATA_HEADER_SIZE, time)))
    )
      this.close(key, time);
    // An answer about a transfer that the observer has not seen says nothing that could be checked.
    if (sender === 'receiver' && !transfers.has(key)) {
      this.latest?.observeStray(segment, passage);
      return sender;
    }
    const entry = transfers.get(key) ?? {
      transfer: new Transfer(context, segment.serial, from, to, time, this.latest),
      conversation,
    };
    if (!transfers.delete(key) && this.charted++ < CHARTED_LIMIT) entry.transfer.chart = new TransferChart(time);
    transfers.set(key, entry);
    const transfer = (this.latest = entry.transfer);
    this.held -= transfer.held;
    const whole = transfer.observe(segment, sender, passage, length);
    if (this.held + transfer.held > HELD_LIMIT) transfer.release();
    this.held += transfer.held;
    const [oldest] = transfers.keys();
    if (transfers.size > OPEN_LIMIT && oldest !== undefined) this.close(oldest, 0);
    if (whole && this.layers.isPortOf('application', segment.destinationPort)) this.onWhole(whole, between);
    return sender;
  }

  private close(key: string, time: Micros): void {
    const { transfer, conversation } = this.transfers.get(key) ?? {};
    if (!transfer || !conversation) return;
    transfer.finish(time);
    this.held -= transfer.held;
    this.transfers.delete(key);
    this.conversations.missingOf(conversation).noteTransfer(transfer.summary);
    const chart = transfer.chart?.draw(transfer.serial);
    if (chart) (conversation.charts ??= []).push(chart);
    if (conversation.measurements.transferCount++ < TRANSFERS_LISTED)
      conversation.measurements.transfers.push(transfer.summary);
  }
}
