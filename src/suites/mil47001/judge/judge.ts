// The MIL-STD-2045-47001 judge: hands each PDU to the checks of its layer.
import type { Judge, Observed } from '../../../core/judge.js';
import type { RequirementId } from '../../../core/requirements.js';
import type { Micros } from '../../../core/units.js';
import { isBroadcast } from '../header.js';
import { inspectDatagram, type Inspection } from '../inspection.js';
import { REVISIONS, VERSION_PLAIN_D } from '../revisions.js';
import { SEGMENT_TYPES } from '../segments.js';
import { needsOf } from './clues.js';
import { Context, type StationJudgeOptions, type StationRole } from './context.js';
import { Conversations, type StationConversation } from './conversations.js';
import { Layers } from './layers.js';
import { MessageChecks } from './message-checks.js';
import { SegmentJudge } from './segment-judge.js';
import type { Arrival, Carriage } from './sent-message.js';
import { StreamJudge } from './stream-judge.js';

/** What a response cannot help repeating of an illegal message: its date and its originator, and in D its format. */
const REPEATED =
  /\.(field\.(acknowledged-dtg|format|message-number|functional-area)|condition\.(urn|name)-[\w-]+|d1\.(case\.(not-)?vmf|case\.xml-vmf))$/;

function asksForAnswer({ pdu }: Inspection): boolean {
  const { messages = [], recipients = [] } = pdu?.header ?? {};
  return messages.some(({ ackRequest }) => ackRequest?.machine) && !recipients.every(isBroadcast);
}

export class StationJudge implements Judge {
  readonly streams: StreamJudge;
  readonly needs = needsOf((datagram) => this.layers.of(datagram));
  private readonly context: Context;
  private readonly layers: Layers;
  private readonly conversations: Conversations;
  private readonly messages: MessageChecks;
  private readonly segments: SegmentJudge;
  /** Of the transfer whose segment is being observed. */
  private carriage: Carriage = 'segments';

  constructor(private readonly options: StationJudgeOptions) {
    this.context = new Context(options);
    this.layers = new Layers(options);
    this.conversations = new Conversations(options.vantage.at !== undefined);
    this.messages = new MessageChecks(this.context);
    this.segments = new SegmentJudge(options, this.layers, this.conversations, (data, passage) =>
      this.observeApplication(data, data.length, { ...passage, carriage: this.carriage }),
    );
    this.streams = new StreamJudge(this.context, this.layers, this.conversations, (packet) => {
      const { data, length, frame, time, source, destination } = packet;
      const sender = this.observeApplication(data, length, { frame, time, source, destination, carriage: 'stream' });
      options.onPdu?.(packet, 'application', sender);
    });
  }

  observe(packet: Observed): boolean {
    const layer = packet.ip?.udpChecksum === 'damaged' ? undefined : this.layers.of(packet);
    if (!layer) return false;
    const { frame, time, source, destination } = packet;
    const passage = { frame, time, source, destination };
    const unconfirmed = SEGMENT_TYPES[(packet.data[4] ?? 0) >> 5] === 'unacknowledged-data';
    this.carriage = unconfirmed ? 'unconfirmed segments' : 'segments';
    const sender =
      layer === 'segmentation'
        ? this.segments.observe(packet, passage)
        : this.observeApplication(packet.data, packet.length, { ...passage, carriage: 'datagram' });
    this.layers.noteSender(source, layer);
    this.options.onPdu?.(packet, layer, sender);
    return true;
  }

  finish(time: Micros): StationConversation[] {
    this.segments.finish(time);
    this.messages.finish(time);
    return this.conversations.list();
  }

  private observeApplication(data: Buffer, length: number, passage: Arrival): StationRole {
    const cut = data.length < length;
    const inspection = inspectDatagram(data);
    const messages = inspection.pdu?.header.messages;
    const sender = messages
      ? messages.every(({ response }) => response)
        ? 'receiver'
        : 'originator'
      : this.conversations.presumedSender(passage);
    if (sender === this.options.vantage.at && passage.source.address === this.options.ownAddress) return sender;
    const skipped = cut || this.options.segmentationOnly;
    const matches = skipped ? undefined : this.messages.observe(inspection, passage);
    // The answers to a multicast or a broadcast come from other addresses, and belong to its conversation.
    const conversation =
      sender === 'receiver' && matches?.answers?.source.address === passage.destination.address
        ? this.conversations.of('originator', matches.answers)
        : this.conversations.of(sender, passage);
    const { measurements, notes } = conversation;
    const note = cut
      ? 'the snap length cut some PDUs short, and they are not judged; record whole frames'
      : inspection.refusal;
    const version = (data[0] ?? 0) % 16;
    for (const each of [note, version === VERSION_PLAIN_D ? 'plain D is read by the table of change 1' : undefined])
      if (each !== undefined && !notes.includes(each) && notes.length < 10) notes.push(each);
    const missing = this.conversations.missingOf(conversation);
    missing.notePdu(sender, asksForAnswer(inspection));
    if (note !== undefined) missing.noteUnjudged(note);
    this.segments.drafts.noteHeader(passage.source.address, inspection.pdu?.header);
    if (note !== undefined && (cut || inspection.pdu))
      this.context
        .party(sender, passage.source.address)
        .doubt(
          `${REVISIONS.get(version)?.prefix ?? 'mil47001.'}${cut ? 'header.complete' : 'body.unpacks'}` as RequirementId<'mil47001'>,
          note,
        );
    if (!matches) return sender;
    conversation.judged ||= inspection.outcomes.length > 0;
    const own = inspection.outcomes.filter(({ id }) => !(matches.answersIllegal && REPEATED.test(id)));
    this.context.record(own, sender, passage);
    measurements.messagesRepeated += matches.repeated;
    if (matches.answers && matches.answers.destination.address !== passage.source.address)
      this.conversations.noteMember(conversation, passage.source.address);
    for (const { response } of messages ?? []) measurements[response ? 'acknowledgments' : 'messages']++;
    return sender;
  }
}
