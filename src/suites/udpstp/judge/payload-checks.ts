// What the activation has settled for the Load PDUs beyond their header: their content and their DSCP (RFC 9946 §7.1).
import { entriesOf } from '../../../core/entries.js';
import type { Observed } from '../../../core/judge.js';
import { LOAD_HEADER_SIZE } from '../pdus.js';
import { RANDOM_PAYLOAD, type Role } from '../protocol.js';
import type { Session } from './session.js';

const { must, should } = entriesOf('RFC 9946');

export const PAYLOAD_REQUIREMENTS = {
  'udpstp.load.dscp': should('7.1', 'both', 5).byJudge(
    'Load PDUs carry the DSCP that dscpEcn gives in the Test Activation Response (also §7.3).',
    { then: 'the Load PDUs carry that DSCP' },
  ),
  'udpstp.load.payload-content': must('8.1', 'both', 21).byJudge(
    'After its header a Load PDU holds pseudorandom octets if the response grants that, and otherwise all zeros or all ones (also §7.1).',
    { then: 'the content of the Load PDUs is as the response says' },
  ),
};

const DSCP = 'udpstp.load.dscp';
const CONTENT = 'udpstp.load.payload-content';
/** So many octets of content are looked at. By chance they are never all alike. */
const SAMPLE = 32;

export function checkDscp(session: Session, sender: Role, { ip, frame }: Observed): void {
  const party = session[sender];
  const agreed = (session.parameters?.dscpEcn ?? 0) >> 2;
  if (agreed === 0) return;
  const fault = ip && ip.trafficClass >> 2 !== agreed && `expected DSCP ${agreed}, saw ${ip.trafficClass >> 2}`;
  if (!ip) party.doubt(DSCP, (party.tally(DSCP).blindSpot = 'a socket does not show the DSCP of a packet'));
  else if (fault && !session.near(sender))
    party.doubt(DSCP, `in frame ${frame}: ${fault}; the path may have done that`);
  else party.check(DSCP, frame, fault);
}

export function checkContent(session: Session, sender: Role, { data, length, frame }: Observed): void {
  const { parameters } = session;
  const end = LOAD_HEADER_SIZE + SAMPLE;
  // A simulated packet leaves out the zeros at its end. In a capture, what is missing was cut off.
  if (!parameters || length < end || (data.length < end && !session.near(sender))) return;
  const content = Buffer.concat([data.subarray(LOAD_HEADER_SIZE)], SAMPLE);
  const plain = content.every((octet) => octet === content[0]) && (content[0] === 0 || content[0] === 0xff);
  const random = (parameters.modifierBitmap & RANDOM_PAYLOAD) !== 0;
  if (plain && random)
    session[sender].fail(CONTENT, frame, 'the response grants a random payload, but the content is not');
  // §8.1 allows pseudorandom content, and does not tie it to the bit.
  else if (!plain && !random)
    session[sender].warn(CONTENT, frame, 'the content is neither zeros nor ones, though no random payload was granted');
  else session[sender].pass(CONTENT);
}
