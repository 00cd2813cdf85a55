// The entries of Appendix C, segmentation/reassembly, that the judge does not decide. The text numbers C.3.4 as "C.3".
import { entriesOf, DISPLAY, PERMISSION } from '../../../core/entries.js';

const { may, must } = entriesOf('MIL-STD-2045-47001B');

export const SEGMENTATION = {
  'mil47001.transfer.segmented': must('C.3', 'originator').byScenario(
    'Data that is larger than the maximum segment size is sent in segments (also C.1.1 and C.3.4).',
  ),
  'mil47001.transfer.completes': must('C.3.2', 'originator', 2)
    .timed()
    .byScenario('The segments that are missing are sent again, until all the data has arrived unchanged (also C.3).'),
  'mil47001.transfer.asks-on-timeout': must('C.3.4', 'originator', 2)
    .timed()
    .byScenario(
      'When its timer expires without an acknowledgment, the originator sends an Acknowledgment Request, and repeats it.',
    ),
  'mil47001.transfer.gives-up': must('C.3.4', 'originator', 3)
    .timed()
    .byScenario('After its last unanswered Acknowledgment Request, the originator aborts the transfer (also C.4.5).'),
  'mil47001.transfer.error-shown': must('C.3.4', 'originator', 4).unseen(
    'The application is told of an aborted transfer.',
    DISPLAY,
  ),
  'mil47001.transfer.unacknowledged-ends': must('C.3.4', 'originator', 5)
    .timed()
    .byScenario('A transfer without end-to-end acknowledgment has type 2, and counts as done without any answer.'),
  'mil47001.transfer.acks-on-timeout': must('C.3.5', 'receiver')
    .timed()
    .byScenario(
      'When its accumulation timer expires with segments missing, the receiver sends a Partial Acknowledgment (also C.3.2).',
    ),
  'mil47001.transfer.kept-apart': must('C.3.5', 'receiver')
    .timed()
    .byScenario('Segments are gathered by source address and serial number.'),
  'mil47001.transfer.reassembled': must('C.3.5', 'receiver')
    .timed()
    .byScenario('The segments are put together by their numbers, and handed to the application (also C.3.2).'),
  'mil47001.transfer.either-may-abort': may('C.4.5', 'both', 2).unseen('Either end may abort a transfer.', PERMISSION),
};
