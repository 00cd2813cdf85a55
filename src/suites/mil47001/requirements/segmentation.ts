// The entries of Appendix C, segmentation/reassembly, that the judge does not decide. The text numbers C.3.4 as "C.3".
import { entriesOf, DISPLAY, INTERNAL, PERMISSION } from '../../../core/entries.js';

const { may, must } = entriesOf('MIL-STD-2045-47001B');

export const SEGMENTATION = {
  'mil47001.transfer.short-unsegmented': must('C.1.1', 'originator').byScenario(
    'Data that is shorter than the maximum segment size has no segmentation header, unless it is to be acknowledged.',
  ),
  'mil47001.transfer.supported': must('C.1.2', 'both').unseen(
    'Every end system has the segmentation/reassembly protocol.',
    'It is the sum of the other entries of Appendix C.',
  ),
  'mil47001.transfer.segmented': must('C.3', 'originator').byScenario(
    'Data that is larger than the maximum segment size is sent in segments (also C.1.1 and C.3.4).',
  ),
  'mil47001.transfer.completes': must('C.3.2', 'originator', 2)
    .timed()
    .byScenario('The segments that are missing are sent again, until all the data has arrived unchanged (also C.3).'),
  'mil47001.transfer.service-parameters': must('C.3.3', 'both', 1).unseen(
    'The layer offers the application the parameters of UDP, and passes its ports on where there is no segmentation header.',
    INTERNAL,
  ),
  'mil47001.transfer.udp-source-port': must('C.3.3', 'originator', 2).lacksCheck(
    'The UDP source port of a segment is that of the process above.',
    'Revision C makes this a recommendation, and stations that send from port 1624 are accepted, as the reference station does.',
  ),
  'mil47001.transfer.type-as-asked': must('C.3.4', 'originator', 1).byScenario(
    'A transfer that is to be acknowledged has segments of type 0 (also C.3 and C.4.2).',
  ),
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
  'mil47001.transfer.timer-stopped': must('C.3.5', 'receiver')
    .timed()
    .byScenario('The accumulation timer stops when all segments are in, or the transfer is aborted (also C.4.6).'),
  'mil47001.transfer.kept-apart': must('C.3.5', 'receiver')
    .timed()
    .byScenario('Segments are gathered by source address and serial number.'),
  'mil47001.transfer.reassembled': must('C.3.5', 'receiver')
    .timed()
    .byScenario('The segments are put together by their numbers, and handed to the application (also C.3.2).'),
  'mil47001.transfer.delivered-whole': must('C.3.5', 'receiver').byScenario(
    'The application gets nothing of a transfer that lacks a segment (also C.3 and C.4.6).',
  ),
  'mil47001.transfer.delivered-by-port': must('C.3.5', 'receiver').byScenario(
    'The data goes to the process that the Destination Port names, and to no other (also C.4.1.2).',
  ),
  'mil47001.transfer.other-serials-ignored': must('C.4.1.6', 'originator')
    .timed()
    .partOf('mil47001.transfer.completes')
    .byScenario(
      'An acknowledgment or an abort bears only on the transfer whose serial number it has (also C.4.4 and C.4.5).',
    ),
  'mil47001.transfer.data-unchanged': must('C.4.2', 'originator')
    .partOf('mil47001.transfer.completes')
    .byScenario('The segments carry the data and nothing else: the last one is not filled up (also C.3.4).'),
  'mil47001.transfer.whole-bit-map': must('C.4.3.2', 'originator')
    .timed()
    .partOf('mil47001.transfer.completes')
    .byScenario('Every 0 in a bit map stands for a segment to send again, however long the bit map is (also C.3.2).'),
  'mil47001.transfer.either-may-abort': may('C.4.5', 'both', 2).unseen('Either end may abort a transfer.', PERMISSION),
};
