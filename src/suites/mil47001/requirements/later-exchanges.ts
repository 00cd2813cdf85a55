// The entries of revisions C and D about exchanges of messages. Their paragraphs are in counterparts.ts.
import { entriesOf } from '../../../core/entries.js';
import type { Entry } from '../../../core/requirements.js';
import { ADDED_EXCHANGE_RULES, counterpartOf, SHARED_EXCHANGE_RULES } from '../counterparts.js';
import { RESPONSE_REQUIREMENTS } from '../judge/response-checks.js';
import { RETRANSMISSION_REQUIREMENTS } from '../judge/retransmission-checks.js';
import { DOCUMENT_C, DOCUMENT_D } from './later-revisions.js';
import { MESSAGES } from './messages.js';

const { must } = entriesOf(DOCUMENT_D);
const receiver = must('', 'receiver');

const ADDED: Record<keyof typeof ADDED_EXCHANGE_RULES, Entry> = {
  'response.later-version': receiver
    .timed()
    .byScenario('A message of a version from 5 to 14 is processed, with its Future Use groups skipped (also 5.6.1).'),
  'ack.broadcast-urn': receiver.byJudge('A message to the broadcast URN is not acknowledged.'),
  'response.outer-only': receiver.byScenario(
    'Of a redistributed message, only the requests in the redistribution header are answered.',
  ),
  'response.expected': receiver.byJudge(
    'A request for a signed response gets one, or a CANTPRO with a reason from 27 to 31.',
  ),
  'response.version': receiver
    .timed()
    .byScenario(
      'A version that is not implemented gets a reply with version 15, from the recipient to the originator.',
    ),
  'stream.sizes': must('', 'both').byJudge('In a byte stream, a header has its Header Size and each Message Size.'),
  'stream.framing': must('', 'both')
    .timed()
    .byScenario('A station finds the PDUs in a byte stream by their sizes, however the octets arrive (also 5.6.27).'),
  'response.reliable': receiver.byJudge(
    'A message that is larger than a segment and came by a reliable transport is answered by a reliable one.',
  ),
  'response.special': receiver.byJudge(
    'A response names the originator as the message did: by Unit Name, or by URN (also the next paragraph).',
  ),
  'response.same-format': receiver.byJudge(
    'An acknowledgment has the format and the VMF Message Identification Group of the message (also 5.7.2.5.16).',
  ),
  'lower-layer.port': receiver.byJudge(
    'Application PDUs go to port 1581. So does a response, from whatever port the message came.',
  ),
};

const OF_B: Partial<Record<string, Entry>> = { ...MESSAGES, ...RESPONSE_REQUIREMENTS, ...RETRANSMISSION_REQUIREMENTS };

/** Without what refers to the paragraphs, the steps and the ids of revision B. */
function borrowed(name: string): Entry | undefined {
  const entry = OF_B[`mil47001.${name}`];
  const statement = entry?.statement.replace(/ \(also .*\)/, '') ?? '';
  return entry && { ...entry, statement, phrases: undefined, partOf: undefined };
}

export const LATER_EXCHANGES: Record<string, Entry> = Object.fromEntries(
  Object.entries({ ...SHARED_EXCHANGE_RULES, ...ADDED_EXCHANGE_RULES }).flatMap(([name, [c, d]]) => {
    const entry = name in ADDED ? ADDED[name as keyof typeof ADDED] : borrowed(name);
    return [
      [counterpartOf(`mil47001.${name}`, 'C'), DOCUMENT_C, c],
      [counterpartOf(`mil47001.${name}`, 'D1'), DOCUMENT_D, d],
    ].flatMap(([id, document = '', section = '']) =>
      id && entry ? [[id, { ...entry, document, section }] as const] : [],
    );
  }),
);
