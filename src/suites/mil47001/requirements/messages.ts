// What stations do with messages: 5.7 and 5.8.
import { entriesOf, INTERNAL, DISPLAY } from '../../../core/entries.js';

const { must, should } = entriesOf('MIL-STD-2045-47001B');

export const MESSAGES = {
  'mil47001.message.broadcast': must('5.6.3', 'originator').unseen(
    'A message without recipients is broadcast by the rules of the lower layer (also Condition 6).',
    'Those rules belong to the network below, and may hide it from IP.',
  ),
  'mil47001.retransmit.indicator': must('5.6.11', 'originator')
    .timed()
    .byJudge('The Retransmit Indicator is 1 in a retransmission.'),
  'mil47001.ack.repeats-dtg': must('5.6.21', 'receiver')
    .timed()
    .byJudge('An acknowledgment has the DTG and the extension of the message that it answers (also 5.7.5.2).'),
  'mil47001.response.reason': must('5.6.24', 'receiver').byScenario('The reason in a CANTPRO is the one that applies.'),
  'mil47001.response.validates': must('5.7.1.9', 'receiver').byJudge(
    'A receiver validates each header, and gives no machine receipt for a message that it cannot process (also 5.6.22).',
  ),
  'mil47001.message.defaults': must('5.7.2.3', 'originator').unseen(
    'The user sets the defaults for precedence, acknowledgments and classification.',
    INTERNAL,
  ),
  'mil47001.response.machine': must('5.7.3.1', 'receiver')
    .timed()
    .byJudge('A request for a machine acknowledgment gets a machine receipt or a CANTPRO.'),
  'mil47001.response.operator': must('5.7.3.2', 'receiver')
    .timed()
    .byJudge('A request for an operator acknowledgment gets an OPRACK or a CANTPRO.'),
  'mil47001.response.reply': must('5.7.3.3', 'receiver')
    .timed()
    .byJudge('A request for an operator reply gets a WILCO, a HAVCO, a CANTCO or a CANTPRO.'),
  'mil47001.response.perished': must('5.7.4.1', 'receiver').byJudge(
    'A message past its Perishability DTG gets a CANTPRO with reason 25 in place of a machine receipt.',
  ),
  'mil47001.message.perished-ignored': must('5.7.4.1', 'receiver').unseen(
    'The data of a message past its Perishability DTG is ignored.',
    INTERNAL,
  ),
  'mil47001.ack.recipients-only': must('5.7.5.1', 'receiver').byJudge('An information addressee does not acknowledge.'),
  'mil47001.ack.addressed': must('5.7.5.2', 'receiver').byJudge(
    'An acknowledgment goes from a recipient of the message to its originator.',
  ),
  'mil47001.ack.duplicates': must('5.7.5.3', 'receiver')
    .timed()
    .byJudge('A duplicate is acknowledged again if it asks for that.'),
  'mil47001.message.duplicate-discarded': must('5.7.5.3', 'receiver').unseen(
    'A duplicate is not handed to the application a second time.',
    INTERNAL,
  ),
  'mil47001.ack.unmatched-ignored': must('5.7.5.3', 'originator')
    .timed()
    .byScenario('An acknowledgment whose originator, DTG or extension matches no message is ignored.'),
  'mil47001.retransmit.unacknowledged': must('5.7.5.4', 'originator')
    .timed()
    .byScenario(
      'A message whose machine acknowledgment does not come is sent again, as often and as soon as was selected.',
    ),
  'mil47001.retransmit.only-for-machine-ack': must('5.7.5.4', 'originator')
    .timed()
    .byScenario('A message that asks for no machine acknowledgment is not sent again automatically.'),
  'mil47001.retransmit.stops-on-ack': must('5.7.5.4', 'originator')
    .timed()
    .byJudge('Any acknowledgment ends the retransmissions.'),
  'mil47001.retransmit.limit': must('5.7.5.4', 'originator')
    .timed()
    .byJudge('A message is sent again automatically at most 3 times.'),
  'mil47001.retransmit.timer': must('5.7.5.4', 'originator')
    .timed()
    .byJudge('The retransmission timer is at least 5 seconds.'),
  'mil47001.retransmit.operator-told': must('5.7.5.4', 'originator').unseen(
    'The operator is told when the last retransmission goes unanswered.',
    DISPLAY,
  ),
  'mil47001.retransmit.outlives-timer': must('5.7.5.4', 'originator').byJudge(
    'A perishable message that asks for a machine acknowledgment lasts longer than the retransmission timer.',
  ),
  'mil47001.lower-layer.guidance': should('5.8.3', 'both').unseen(
    'Lower layers take classification, precedence, addresses and quality of service from the header.',
    'It binds the layers below, and names no encoding for them.',
  ),
  'mil47001.lower-layer.qos-parameters': must('5.8.3.3', 'originator').unseen(
    'The size threshold and the perish time of the quality-of-service mapping can be set within their ranges.',
    INTERNAL,
  ),
  'mil47001.lower-layer.port': should('5.8.3.7', 'both').unseen(
    'Application PDUs go to port 1581.',
    'The profile gives the port, and in a capture it is how PDUs are recognised.',
  ),
};
