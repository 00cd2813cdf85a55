// The MIL-STD-2045-47001 judge: hands each PDU to the checks of its layer.
import type { Judge, Observed } from '../../../core/judge.js';
import type { RequirementId } from '../../../core/requirements.js';
import type { Micros } from '../../../core/units.js';
import { VERSION_B, VERSIONS } from '../codes.js';
import { inspectDatagram } from '../inspection.js';
import { REVISION_D, REVISIONS, VERSION_PLAIN_D } from '../revisions.js';
import { Context, type Passage, type StationJudgeOptions, type StationRole } from './context.js';
import { Conversations, type StationConversation } from './conversations.js';
import { Layers } from './layers.js';
import { MessageChecks } from './message-checks.js';
import { SegmentJudge } from './segment-judge.js';

function notesOn(version: number): string[] {
  const revision = REVISIONS.get(version);
  if (!revision || version === VERSION_B) return [];
  return [
    `the headers of ${VERSIONS[version] ?? ''} are judged each by itself, and ${revision === REVISION_D ? 'neither responses nor segmentation are' : 'the responses to them are not'}`,
    ...(version === VERSION_PLAIN_D ? ['plain D is read by the table of change 1'] : []),
  ];
}

export class StationJudge implements Judge {
  private readonly context: Context;
  private readonly layers: Layers;
  private readonly conversations: Conversations;
  private readonly messages: MessageChecks;
  private readonly segments: SegmentJudge;

  constructor(private readonly options: StationJudgeOptions) {
    this.context = new Context(options);
    this.layers = new Layers(options);
    this.conversations = new Conversations(options.vantage.at !== undefined);
    this.messages = new MessageChecks(this.context);
    this.segments = new SegmentJudge(options, this.layers, this.conversations, (data, passage) =>
      this.observeApplication(data, data.length, passage),
    );
  }

  observe(packet: Observed): boolean {
    const layer = packet.ip?.udpChecksum === 'damaged' ? undefined : this.layers.of(packet);
    if (!layer) return false;
    const { frame, time, source, destination } = packet;
    const passage = { frame, time, source, destination };
    const sender =
      layer === 'segmentation'
        ? this.segments.observe(packet, passage)
        : this.observeApplication(packet.data, packet.length, passage);
    this.layers.noteSender(source, layer);
    this.options.onPdu?.(packet, layer, sender);
    return true;
  }

  finish(time: Micros): StationConversation[] {
    this.segments.finish(time);
    this.messages.finish(time);
    return this.conversations.list();
  }

  private observeApplication(data: Buffer, length: number, passage: Passage): StationRole {
    const cut = data.length < length;
    const inspection = inspectDatagram(data);
    const messages = inspection.pdu?.header.messages;
    const sender = messages
      ? messages.every(({ response }) => response)
        ? 'receiver'
        : 'originator'
      : this.conversations.presumedSender(passage);
    const conversation = this.conversations.of(sender, passage);
    const { measurements, notes } = conversation;
    const note = cut ? 'the snap length cut some PDUs short, and they are not judged' : inspection.refusal;
    const version = (data[0] ?? 0) % 16;
    for (const each of [note, ...notesOn(version)])
      if (each !== undefined && !notes.includes(each) && notes.length < 10) notes.push(each);
    const missing = this.conversations.missingOf(conversation);
    missing.notePdu(sender, messages?.some(({ ackRequest }) => ackRequest?.machine) ?? false);
    if (note !== undefined) missing.noteUnjudged(note);
    this.segments.drafts.noteHeader(passage.source.address, inspection.pdu?.header);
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
}
