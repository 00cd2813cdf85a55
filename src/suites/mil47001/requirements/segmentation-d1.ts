// The entries of revision D's Appendix C: those beside the checks, and those that the judge does not decide.
import { DISPLAY, INTERNAL, PERMISSION } from '../../../core/entries.js';
import { ABORT_REQUIREMENTS } from '../basic/abort-checks.js';
import { ANSWER_REQUIREMENTS } from '../basic/answer-checks.js';
import { DATA_REQUIREMENTS } from '../basic/data-checks.js';
import { FLOW_REQUIREMENTS } from '../basic/flow-checks.js';
import { HOLDING_REQUIREMENTS } from '../basic/holdings.js';
import { SORTING_REQUIREMENTS } from '../basic/judge.js';
import { PDU_REQUIREMENTS } from '../basic/pdu-rules.js';
import { may, must, should } from '../basic/rules.js';

const NO_IP = 'It concerns MIL-STD-188-220, and wireproof sees only IP.';

const BY_SCENARIO = {
  'mil47001.d1.transfer.segmented': must('C.3', 'originator', 1).byScenario(
    'An application PDU that is larger than the segment size is sent in segments, each in one datagram (also C.1.1 and C.3.3.2).',
  ),
  'mil47001.d1.transfer.reassembled': must('C.3', 'receiver', 2)
    .timed()
    .byScenario(
      'The segments are put together by their numbers, and handed to the application once all are there (also C.3.5.1.2).',
    ),
  'mil47001.d1.transfer.kept-apart': must('C.3.3.1.6', 'receiver', 3)
    .timed()
    .byScenario('Segments are gathered by their source address and serial number (also C.3.5.1.2).'),
  'mil47001.d1.transfer.last-unpadded': must('C.3.3.2', 'originator', 2).byScenario(
    'The last segment is not padded (also C.3.5.1.1).',
  ),
  'mil47001.d1.transfer.completes': must('C.3.5.1.1.2', 'originator', 5)
    .timed()
    .byScenario(
      'After each acknowledgment the originator goes on with what is missing or new, until all has arrived unchanged or a retry limit is reached (also C.3.5.4.2 to C.3.5.4.4).',
    ),
  'mil47001.d1.transfer.asks-on-timeout': must('C.3.5.1.1.2', 'originator', 8)
    .timed()
    .byScenario(
      'When its timer expires without an acknowledgment, the originator sends an Acknowledgment Request (also C.3.5.5.1).',
    ),
  'mil47001.d1.transfer.gives-up': must('C.3.5.1.1.2', 'originator', 9)
    .timed()
    .byScenario(
      'The originator aborts when as many requests in a row as its retry limit allows have gone unanswered, and no sooner (also C.3.5.3.1 and C.3.5.5.1).',
    ),
  'mil47001.d1.transfer.takes-any-order': must('C.3.5.1.2', 'receiver', 2)
    .timed()
    .byScenario(
      'In S/R Basic, a destination goes on with a transfer whose later segments come in any order, late or twice.',
    ),
  'mil47001.d1.transfer.stray-aborted': must('C.3.5.4.3', 'originator', 1)
    .timed()
    .byScenario(
      'A Partial Acknowledgment of an unknown serial number, or from a station that is no destination, gets an Abort Request with that number.',
    ),
  'mil47001.d1.transfer.stray-ignored': must('C.3.5.4.3', 'originator', 2)
    .timed()
    .byScenario(
      'An acknowledgment or an abort with another serial number, or from another address, does not affect a transfer (also C.3.5.4.7).',
    ),
  'mil47001.d1.transfer.aborts-at-retry-limit': must('C.3.5.4.4', 'originator', 2)
    .timed()
    .byScenario('The originator aborts when a segment is still missing after its last retry (also C.3.5.3.1).'),
  'mil47001.d1.transfer.aborts-on-timeout': must('C.3.5.5.3', 'receiver')
    .timed()
    .byScenario('In S/R Basic, a destination aborts a transfer of which no more comes, within MAX_ISRIT_VALUE.'),
  'mil47001.d1.transfer.request-timer': must('C.3.5.6.1', 'originator')
    .timed()
    .byScenario(
      'In S/R Basic, the wait for an acknowledgment is 2.2 times the initial round trip, then SCL times that, then 2.2 times the longest measured, within MAX_RFAIT_VALUE (also C.3.5.5.1 and C.3.5.7.2).',
    ),
  'mil47001.d1.transfer.segment-timer': must('C.3.5.6.3', 'receiver')
    .timed()
    .byScenario(
      'In S/R Basic, the wait for a segment begins anew with each segment and request, ends with the transfer, and is 11 times the longest interval so far or the initial one (also C.3.5.5.2 and C.3.5.7.3).',
    ),
};

const UNCHECKED = {
  'mil47001.d1.transfer.configurable': must('C.1.3.1', 'both').unseen(
    'The segment size, which defaults to the MSS, and the parameters of Tables C-V and C-VI can be changed (also C.3.3.2, C.3.5.2.2 and C.3.5.3.2).',
    INTERNAL,
  ),
  'mil47001.d1.transfer.link-service': should('C.3', 'originator', 4).unseen(
    'Segments do not go as Type 3 packets of the data link.',
    NO_IP,
  ),
  'mil47001.d1.transfer.primitives': should('C.3.2', 'both').unseen(
    'The application uses the layer through the given primitives, which also name the Source Port (also C.3.2.1).',
    INTERNAL,
  ),
  'mil47001.d1.transfer.pass-through': must('C.3.2.2', 'both').unseen(
    'With n-layer pass through, the Intranet Message Type is 10 and the MSS follows from the MTU of that network (also C.3.1.2).',
    NO_IP,
  ),
  'mil47001.d1.transfer.either-may-abort': may('C.3.3.5', 'both', 4).unseen(
    'Either end may abort a transfer.',
    PERMISSION,
  ),
  'mil47001.d1.transfer.failure-reported': must('C.3.3.5', 'originator', 5).unseen(
    'The application is told when a transfer has ended, and whether it failed (also C.3.5.4.3 to C.3.5.5.1).',
    DISPLAY,
  ),
  'mil47001.d1.transfer.may-poll': may('C.3.4', 'originator', 2).unseen(
    'Any data segment to a unicast address may have the poll bit.',
    PERMISSION,
  ),
  'mil47001.d1.transfer.several-destinations': must('C.3.5.1', 'originator').lacksCheck(
    'In S/R Basic, unicast addresses and groups get separate transfers. With several destinations, the originator waits for all, sends again to all, and goes on without one that fails (also C.3.5.1.1.2 and C.3.5.4).',
    'In a scenario wireproof is one destination. In a capture, what goes to each address is judged by itself.',
  ),
  'mil47001.d1.transfer.duplicates-ignored': must('C.3.5.1.2', 'receiver', 3).unseen(
    'The data of a segment that has come before is ignored.',
    'A true copy has the same data, so it does not show which of the two was kept.',
  ),
  'mil47001.d1.transfer.timer-ratio': should('C.3.5.3.1', 'operator').unseen(
    'MAX_ISRIT_VALUE is at least three times MAX_RFAIT_VALUE.',
    'It binds whoever sets up the network.',
  ),
  'mil47001.d1.transfer.variables': must('C.3.5.3.3', 'both').unseen(
    'A station keeps the given variables and timers, and finds its initial values from the hop count and the network (also C.3.5.5 and C.3.5.7).',
    'They are inside the station. What follows from them has entries of its own.',
  ),
  'mil47001.d1.transfer.first-on-air': must('C.3.5.4.1', 'originator').unseen(
    'The first segment to a group has left before the others are handed to the layer below.',
    'It keeps the data link from joining them, which IP does not show.',
  ),
  'mil47001.d1.transfer.procedures': must('C.3.6', 'both').lacksCheck(
    'A station that does not follow S/R Basic follows S/R Enhanced (also C.1.1, and the timers of C.3.3.2 and C.3.4.1).',
    'S/R Enhanced is not judged, beyond the rules that it shares with S/R Basic.',
  ),
};

export const SEGMENTATION_D1 = {
  ...PDU_REQUIREMENTS,
  ...SORTING_REQUIREMENTS,
  ...DATA_REQUIREMENTS,
  ...FLOW_REQUIREMENTS,
  ...ANSWER_REQUIREMENTS,
  ...HOLDING_REQUIREMENTS,
  ...ABORT_REQUIREMENTS,
  ...BY_SCENARIO,
  ...UNCHECKED,
};
