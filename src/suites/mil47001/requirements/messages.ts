// The entries of 5.7 and 5.8, what stations do with messages, that the judge does not decide.
import { entriesOf, INTERNAL, DISPLAY } from '../../../core/entries.js';

const { must, should } = entriesOf('MIL-STD-2045-47001B');

export const MESSAGES = {
  'mil47001.message.version': must('5.6.1', 'originator').byScenario(
    'The Version field of a message names the revision that its originator follows.',
  ),
  'mil47001.message.addresses': must('5.6.3', 'originator', 4).byScenario(
    'A message names the unit that sends it as its originator, and the one that it is for as a recipient.',
  ),
  'mil47001.message.user-data': must('5.6.4.1', 'originator').byScenario(
    'A file travels as the user data of a binary file, with nothing added or lost (also 5.7.5).',
  ),
  'mil47001.retransmit.first-unmarked': must('5.6.11', 'originator')
    .partOf('mil47001.retransmit.indicator')
    .byScenario('The Retransmit Indicator is 0 in the first transmission.'),
  'mil47001.message.zulu-time': must('5.6.15', 'originator').byScenario(
    'The Originator DTG is the time at which the message was prepared, in UTC.',
  ),
  'mil47001.message.requests': must('5.6.18', 'originator').byScenario(
    'A message has the request indicators that were chosen for it, and a Perishability DTG if it perishes (also 5.6.19 and 5.7.5.4).',
  ),
  'mil47001.station.no-flood': must('5.7.5.4', 'both').byScenario(
    'A station sends its data, a limited number of repetitions, and answers: it does not flood the network (also C.3.2).',
  ),
  'mil47001.message.broadcast': must('5.6.3', 'originator', 3).unseen(
    'A message without recipients is broadcast by the rules of the lower layer (also Condition 6).',
    'Those rules belong to the network below, and may hide it from IP.',
  ),
  'mil47001.response.reason': must('5.6.24', 'receiver').byScenario('The reason in a CANTPRO is the one that applies.'),
  'mil47001.message.defaults': must('5.7.2.3', 'originator').unseen(
    'The user sets the defaults for precedence, acknowledgments and classification.',
    INTERNAL,
  ),
  'mil47001.message.told-apart': must('5.7.5.3', 'receiver', 4)
    .timed()
    .byScenario('A message is a duplicate only if its originator, its DTG and its extension are all those of another.'),
  'mil47001.message.duplicate-discarded': must('5.7.5.3', 'receiver', 2).unseen(
    'A duplicate is not handed to the application a second time.',
    INTERNAL,
  ),
  'mil47001.ack.unmatched-ignored': must('5.7.5.3', 'originator', 3)
    .timed()
    .byScenario('An acknowledgment whose originator, DTG or extension matches no message is ignored.'),
  'mil47001.retransmit.unacknowledged': must('5.7.5.4', 'originator', 1)
    .timed()
    .byScenario(
      'A message whose machine acknowledgment does not come is sent again, as often and as soon as was selected.',
    ),
  'mil47001.retransmit.only-for-machine-ack': must('5.7.5.4', 'originator', 2)
    .timed()
    .byScenario('A message that asks for no machine acknowledgment is not sent again automatically.'),
  'mil47001.retransmit.operator-told': must('5.7.5.4', 'originator', 6).unseen(
    'The operator is told when the last retransmission goes unanswered.',
    DISPLAY,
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
