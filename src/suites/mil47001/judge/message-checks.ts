// Follows messages across PDUs: which are copies of one another, and which response answers which (5.7.5.3).
import { createHash } from 'node:crypto';
import type { Micros } from '../../../core/units.js';
import { revisionFor } from '../dialects.js';
import { formatDtg, NO_STATEMENT } from '../dtg.js';
import { among, type Dtg, sameAddress } from '../header.js';
import { faultsOf, type Inspection } from '../inspection.js';
import type { Context } from './context.js';
import { checkAnswer, settleResponses } from './response-checks.js';
import { checkCopy, checkRedated, checkSameDate, settleRetransmissions } from './retransmission-checks.js';
import { type Answer, type Arrival, excludes, LIST_LIMIT, type Sent } from './sent-message.js';

const MESSAGES_KEPT = 10_000;
/** These bind the sender, and are no reason for a receiver to refuse a message. */
const HARMLESS = /\.(header\.padding|body\.forwarded-[\w-]+)$/;
/**
 * With these a message can still be handed on. The glossary of D tells an undefined code from an illegal one, and the
 * uniqueness of addressees is none of the conditions that 5.7.1.9 has a receiver check.
 */
const TOLERABLE = /\.(d1\.field\.functional-area|header\.unique-addressees)$/;

export interface Matches {
  /** How many of the PDU's messages were sent before. */
  repeated: number;
  /** The first passage of a message that it answers. */
  answers?: Arrival;
  /** It answers an illegal message. */
  answersIllegal: boolean;
}

function keyOf(dtg: Dtg): string {
  return formatDtg({ ...dtg, second: dtg.second % NO_STATEMENT });
}

function contentOf({ first, digest }: Sent): string {
  return `${first.source.address} ${first.destination.address} ${digest}`;
}

export class MessageChecks {
  /** By DTG and extension. */
  private readonly messages = new Map<string, Sent[]>();
  /** The latest with each body between two addresses. */
  private readonly byContent = new Map<string, Sent>();
  private kept = 0;
  private latest: Sent | undefined;

  constructor(private readonly context: Context) {}

  observe(inspection: Inspection, arrival: Arrival): Matches {
    const { pdu, bodies } = inspection;
    const matches: Matches = { repeated: 0, answersIllegal: false };
    const revision = pdu && revisionFor(pdu.header.version);
    if (!pdu || !revision) return matches;
    const { header } = pdu;
    const flaws = faultsOf(inspection).filter(({ id }) => !HARMLESS.test(id));
    const faults = flaws.map(({ fault = '' }) => fault);
    // What a subject makes of a revision that it does not follow is for the scenario to say.
    const followed = revision === (this.context.options.declared?.revision ?? revision);
    for (const [index, handling] of header.messages.entries()) {
      const { response, originatorDtg } = handling;
      if (response) {
        const sent = this.observeAnswer({ ...arrival, header, handling, response, legal: faults.length === 0 });
        matches.answers ??= sent?.first;
        matches.answersIllegal ||= sent?.fault !== undefined;
      } else if (originatorDtg && followed) {
        const body = bodies[index] ?? pdu.userData;
        const own = faults.find((fault) => !fault.startsWith('messages[') || fault.startsWith(`messages[${index}]`));
        const sent: Sent = {
          ...{ revision, header, handling, first: arrival, last: arrival, gaps: [], redated: 0, answers: [] },
          digest: createHash('sha256').update(body).digest('base64'),
          octets: pdu.userData.length,
          fault: own ?? faults[0],
          faultElsewhere: own === undefined,
          tolerable: flaws.every(({ id }) => TOLERABLE.test(id)),
        };
        matches.repeated += Number(this.observeOriginal(keyOf(originatorDtg), sent));
      }
    }
    return matches;
  }

  finish(end: Micros): void {
    for (const list of this.messages.values()) for (const sent of list) this.settle(sent, end);
    this.messages.clear();
  }

  /** Returns whether it was sent before. */
  private observeOriginal(key: string, sent: Sent): boolean {
    const { messages, byContent, context } = this;
    const { header, first } = sent;
    const list = messages.get(key) ?? [];
    const same = list.filter(
      (other) => sameAddress(other.header.originator, header.originator) && other.header !== header,
    );
    const original = same.find(
      (other) => other.digest === sent.digest && other.first.destination.address === first.destination.address,
    );
    if (original) {
      if (original.answers.length > 0) original.unanswered ??= first;
      checkCopy(context, original, sent);
      return true;
    }
    checkSameDate(context, same, sent);
    if (same.length === 0) checkRedated(context, byContent.get(contentOf(sent)), sent);
    if (byContent.size >= MESSAGES_KEPT) byContent.clear();
    byContent.set(contentOf(sent), sent);
    messages.set(key, [...list.slice(1 - LIST_LIMIT), sent]);
    if (list.length < LIST_LIMIT) this.kept++;
    this.latest = sent;
    for (const [oldest, expired] of messages) {
      if (this.kept <= MESSAGES_KEPT) break;
      for (const each of expired) this.settle(each, each.last.time);
      messages.delete(oldest);
      this.kept -= expired.length;
    }
    return false;
  }

  /** Returns the message that it answers. */
  private observeAnswer(answer: Answer): Sent | undefined {
    const { context, latest } = this;
    const { header, response, source, destination } = answer;
    const list = this.messages.get(keyOf(response)) ?? [];
    const goesBack = ({ first }: Sent): boolean => first.source.address === destination.address;
    const between = list.filter((sent) => goesBack(sent) && sent.first.destination.address === source.address);
    const addressed = (sent: Sent): boolean => among(header.recipients, sent.header.originator);
    // Elsewhere, an answer to another unit may be for a message of that unit which the capture lacks.
    const presumed = (sent: Sent): boolean =>
      context.near('receiver') || !excludes(header.recipients, sent.header.originator);
    const sent = between.findLast(addressed) ?? list.findLast(addressed) ?? between.findLast(presumed);
    if (sent) checkAnswer(context, sent, answer);
    else if (latest?.answers.length === 0 && goesBack(latest)) latest.stray ??= answer;
    return sent;
  }

  private settle(sent: Sent, end: Micros): void {
    settleRetransmissions(this.context, sent, end);
    settleResponses(this.context, sent, end);
  }
}
