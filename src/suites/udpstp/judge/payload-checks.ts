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
  'udpstp.load.random-payload': must('7.1', 'both', 7).byJudge(
    'The content of a Load PDU is pseudorandom exactly if the Test Activation Response grants that.',
    { then: 'the content of the Load PDUs is as the response says', also: ['udpstp.load.payload-content'] },
  ),
  'udpstp.load.payload-content': must('8.1', 'both', 21)
    .onlyWarns('Any run of octets may come from some generator.')
    .byJudge('After its header a Load PDU holds all zeros, all ones or pseudorandom octets.'),
};

const DSCP = 'udpstp.load.dscp';
const RANDOM = 'udpstp.load.random-payload';
const CONTENT = 'udpstp.load.payload-content';
/** So many octets of content are looked at. By chance they are never all alike. */
const SAMPLE = 32;
/** Random octets have so many among those once in 100 million times. */
const TOO_MANY_ZEROS = 6;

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
  // A simulated packet leaves out the zeros at its end. A snap length that cuts so early hides the parameters too.
  if (!parameters || length < end || (data.length < end && data.length > LOAD_HEADER_SIZE)) return;
  const content = Buffer.concat([data.subarray(LOAD_HEADER_SIZE)], SAMPLE);
  const party = session[sender];
  const [zeros = 0, ones = 0] = [0, 0xff].map((value) => content.filter((octet) => octet === value).length);
  const plain = zeros === SAMPLE || ones === SAMPLE;
  if (!plain && zeros >= TOO_MANY_ZEROS) {
    // Any run of octets may come from some generator, so this is not certain.
    party.warn(CONTENT, frame, `${zeros} of the first ${SAMPLE} octets of content are zero, but not all`);
    return;
  }
  party.pass(CONTENT);
  const granted = (parameters.modifierBitmap & RANDOM_PAYLOAD) !== 0;
  if (plain && granted) party.fail(RANDOM, frame, 'the response grants a random payload, but the octets are all alike');
  // §8.1 allows pseudorandom content, and does not tie it to the bit.
  else if (!plain && !granted)
    party.warn(RANDOM, frame, 'the content is random, though the response does not grant that');
  else party.pass(RANDOM);
}
