// Who talked to whom. A conversation is all that one address originates to another.
import type { Conversation } from '../../../core/judge.js';
import { counted } from '../../../core/units.js';
import type { Passage, StationRole } from './context.js';
import { MissingParts } from './missing-parts.js';
import type { TransferSummary } from './transfer.js';

const LISTED_LIMIT = 10_000;
const MEMBERS_LISTED = 100;

export interface StationMeasurements {
  messages: number;
  /** Messages that had passed before. */
  messagesRepeated: number;
  acknowledgments: number;
  /** For a multicast or broadcast address: the first hundred addresses from which its messages were answered. */
  answeredFrom?: string[];
  transferCount: number;
  /** The first hundred. */
  transfers: TransferSummary[];
}

export type StationConversation = Conversation & { measurements: StationMeasurements };

function summaryOf({ measurements, judged, notes }: StationConversation): string {
  if (!judged) return notes[0] ?? '';
  const { messages, acknowledgments, transferCount, answeredFrom } = measurements;
  return [
    counted(messages, 'message'),
    counted(acknowledgments, 'acknowledgment') +
      (answeredFrom ? ` from ${counted(answeredFrom.length, 'station')}` : ''),
    counted(transferCount, 'segmented transfer'),
  ].join(', ');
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

export class Conversations {
  private readonly conversations = new Map<string, StationConversation>();
  private readonly missing = new WeakMap<StationConversation, MissingParts>();

  /** @param seesAll is true next to a station. */
  constructor(private readonly seesAll: boolean) {}

  of(sender: StationRole, { frame, source, destination }: Passage): StationConversation {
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

  noteMember({ measurements }: StationConversation, address: string): void {
    const members = (measurements.answeredFrom ??= []);
    if (members.length < MEMBERS_LISTED && !members.includes(address)) members.push(address);
  }

  missingOf(conversation: StationConversation): MissingParts {
    const parts = this.missing.get(conversation) ?? new MissingParts(this.seesAll);
    this.missing.set(conversation, parts);
    return parts;
  }

  /** Who sent something that does not say so itself. */
  presumedSender({ source, destination }: Passage): StationRole {
    const answers =
      this.conversations.has(`${destination.address} ${source.address}`) &&
      !this.conversations.has(`${source.address} ${destination.address}`);
    return answers ? 'receiver' : 'originator';
  }

  list(): StationConversation[] {
    return [...this.conversations.values()].map((each) => ({
      ...each,
      summary: summaryOf(each),
      incomplete: this.missingOf(each).list(),
      table: tableOf(each.measurements),
    }));
  }
}
