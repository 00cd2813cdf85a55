// RFC 9946 §8 and §9, the data phase: the entries that the judge does not decide.
import { entriesOf, DISPLAY, PERMISSION } from '../../../core/entries.js';

const { may, must, should } = entriesOf('RFC 9946');

export const DATA = {
  'udpstp.load.uses-own-table': must('8.1', 'server', 4)
    .timed()
    .byScenario('Downstream, the server sends by the same row of its Sending Rate Table that it would give a client.'),
  'udpstp.load.sends-add-on': must('7.1', 'client', 9)
    .partOf('udpstp.load.follows-sending-rate')
    .timed()
    .byScenario(
      'Each burst of the second transmitter ends with one Load PDU of udpAddon2 octets, even if it has no other.',
    ),
  'udpstp.load.no-number-skipped': must('8.1', 'both', 15)
    .partOf('udpstp.load.sequence-numbers')
    .timed()
    .byScenario('The first Load PDU has lpduSeqNo 1, and each further one the next number.'),
  'udpstp.status.late-is-not-lost': should('8.2', 'both', 9)
    .timed()
    .byScenario('A Load PDU that comes late, but within its trial interval, is out of order and not lost.'),

  'udpstp.stop.may-reduce-bursts': may('9', 'both', 4).unseen(
    'While stopping, a sender may cut its bursts to one Load PDU.',
    PERMISSION,
  ),
  'udpstp.stop.results-shown': must('9', 'client', 5).unseen(
    'On STOP2 the client finishes the test and displays its results.',
    DISPLAY,
  ),
  'udpstp.stop.release-resources': must('9', 'server', 8)
    .timed()
    .byScenario('When a test ends, the server gives up what it had reserved for it, no more and no less.'),
  'udpstp.stop.timeout-shown': must('9', 'both', 9).unseen(
    'An endpoint whose watchdog expires logs or displays that.',
    DISPLAY,
  ),
};
