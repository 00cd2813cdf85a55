// The segmentation/reassembly protocol: Appendix C. The text numbers C.3.4 as "C.3".
import { entriesOf, DISPLAY, PERMISSION } from '../../../core/entries.js';

const { may, must, should } = entriesOf('MIL-STD-2045-47001B');

export const SEGMENTATION = {
  'mil47001.transfer.segmented': must('C.3', 'originator').byScenario(
    'Data that is larger than the maximum segment size is sent in segments (also C.1.1 and C.3.4).',
  ),
  'mil47001.transfer.segment-size': should('C.3.1', 'originator').byJudge(
    'No segment carries more than the maximum segment size, which is 496 octets unless another is designated.',
  ),
  'mil47001.transfer.only-missing': must('C.3.2', 'originator')
    .timed()
    .byJudge('Only segments that a Partial Acknowledgment shows to be missing are sent again.'),
  'mil47001.transfer.completes': must('C.3.2', 'originator')
    .timed()
    .byScenario('The segments that are missing are sent again, until all the data has arrived unchanged (also C.3).'),
  'mil47001.transfer.udp-port': must('C.3.3', 'both').byJudge(
    'A PDU with a segmentation header goes to the segmentation port, or in reply to the port that the request came from.',
  ),
  'mil47001.transfer.in-sequence': must('C.3.4', 'originator')
    .timed()
    .byJudge('The segments are first sent in order, starting with number 1.'),
  'mil47001.transfer.asks-on-timeout': must('C.3.4', 'originator')
    .timed()
    .byScenario(
      'When its timer expires without an acknowledgment, the originator sends an Acknowledgment Request, and repeats it.',
    ),
  'mil47001.transfer.gives-up': must('C.3.4', 'originator')
    .timed()
    .byScenario('After its last unanswered Acknowledgment Request, the originator aborts the transfer (also C.4.5).'),
  'mil47001.transfer.error-shown': must('C.3.4', 'originator').unseen(
    'The application is told of an aborted transfer.',
    DISPLAY,
  ),
  'mil47001.transfer.unacknowledged-ends': must('C.3.4', 'originator')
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
  'mil47001.segment.reply-ports': must('C.4.1.1', 'both').byJudge(
    'A reply has the Source Port of the request as its Destination Port.',
  ),
  'mil47001.segment.type': must('C.4.1.3', 'both').byJudge('The type is a defined one.'),
  'mil47001.segment.header-length': must('C.4.1.4', 'both').byJudge(
    'The header is whole, and HLEN is its length in 32-bit words.',
  ),
  'mil47001.transfer.poll-answered': must('C.4.1.5', 'receiver')
    .timed()
    .byJudge('A data segment with the poll bit is answered at once, by an acknowledgment with the final bit.'),
  'mil47001.transfer.abort-final': must('C.4.1.5', 'both')
    .timed()
    .byJudge('The Abort Confirm for a request with the poll bit has the final bit.'),
  'mil47001.transfer.serial-identifies': must('C.4.1.6', 'originator').byJudge(
    'A serial number stands for one transfer, so that a segment has the same data each time.',
  ),
  'mil47001.transfer.equal-lengths': must('C.4.2', 'originator').byJudge(
    'All segments of a transfer but the last are equally long, and the last is no longer.',
  ),
  'mil47001.transfer.complete-ack': must('C.4.2', 'receiver')
    .timed()
    .byJudge('When all segments of an acknowledged transfer are in, the receiver says so (also C.3.5).'),
  'mil47001.segment.numbering': must('C.4.2.2', 'originator').byJudge(
    'Segment numbers run from 1 to a Last Segment Number that stays the same (also C.4.2.1).',
  ),
  'mil47001.segment.bit-map-form': must('C.4.3.2', 'receiver').byJudge(
    'A bit map starts with a 0 for the first missing segment, and is padded with zeros to the next 32 bits only (also C.4.3.1).',
  ),
  'mil47001.transfer.bit-map-true': must('C.4.3.2', 'receiver')
    .timed()
    .byJudge('A Partial Acknowledgment shows exactly the segments that have been received (also C.4.3.1).'),
  'mil47001.transfer.complete-ack-true': must('C.4.4', 'receiver').byJudge(
    'A Complete Acknowledgment comes only when all segments have been received.',
  ),
  'mil47001.segment.no-data': must('C.4.4', 'both').byJudge(
    'A Complete Acknowledgment, an Abort Request and an Abort Confirm carry no data (also C.4.5 and C.4.6).',
  ),
  'mil47001.transfer.stops-on-abort': must('C.4.5', 'originator')
    .timed()
    .byJudge('An originator sends no more of a transfer that the receiver has aborted.'),
  'mil47001.transfer.either-may-abort': may('C.4.5', 'both').unseen('Either end may abort a transfer.', PERMISSION),
  'mil47001.transfer.abort-confirmed': must('C.4.6', 'both')
    .timed()
    .byJudge('An Abort Request is answered with an Abort Confirm.'),
  'mil47001.transfer.abort-discards': must('C.4.6', 'receiver').byJudge(
    'After an abort the receiver no longer has the segments of that transfer (also C.4.5).',
  ),
  'mil47001.transfer.request-answered': must('C.4.7', 'receiver')
    .timed()
    .byJudge('An Acknowledgment Request is answered with an acknowledgment.'),
  'mil47001.transfer.last-sent': must('C.4.7.1', 'originator')
    .timed()
    .byJudge('An Acknowledgment Request names the highest segment that has been sent.'),
};
