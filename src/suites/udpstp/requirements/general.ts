// RFC 9946 §4, §5, §10 and §11: the entries that the judge does not decide.
import { entriesOf, INTERNAL, OPERATOR, PERMISSION } from '../../../core/entries.js';

const { may, must, should } = entriesOf('RFC 9946');

export const GENERAL = {
  'udpstp.transport.udp': must('4', 'both').unseen(
    'Every message travels over UDP.',
    'Traffic on another transport is not recognised as UDPSTP, so this check could never fail.',
  ),
  'udpstp.rate.fixed-for-maintenance': should('4.1', 'operator', 1).unseen(
    'Fixed-rate tests serve only operation and maintenance, inside the network of the operator.',
    OPERATOR,
  ),
  'udpstp.rate.search-for-diagnosis': should('4.1', 'operator', 2).unseen(
    'A test that a subscriber asks for uses the rate search (also §5.1, item 10).',
    OPERATOR,
  ),
  'udpstp.test.one-per-path': must('4.2', 'operator').unseen(
    'A path carries one independent test at a time (also §10).',
    OPERATOR,
  ),

  'udpstp.algorithm.meets-requirements': must('5.1', 'server', 1).unseen(
    'A rate adjustment algorithm meets the requirements of §5.1.',
    'It sums up the items of §5.1, each of which has its own entry.',
  ),
  'udpstp.algorithm.expert-review': must('5.1', 'IETF', 2).unseen(
    'Experts review a new algorithm before it gets a code point.',
    'It binds the registration of algorithms.',
  ),
  'udpstp.algorithm.not-congestion-control': must('5.1', 'operator', 3).unseen(
    'The rate search does not serve as general congestion control (also RFC 9097 §8.1).',
    OPERATOR,
  ),
  'udpstp.test.diagnostic-use-only': must('5.1', 'operator', 4).unseen(
    'The protocol serves only diagnostic and operational measurements.',
    OPERATOR,
  ),
  'udpstp.test.secure-circumstances': must('5.1', 'operator', 5).unseen(
    'The protocol is used only as the security considerations of RFC 9097 allow.',
    OPERATOR,
  ),
  'udpstp.test.default-duration': must('5.1', 'client', 6).byScenario('By default testIntTime is at most 10 seconds.'),
  'udpstp.rate.default-congestion-threshold': must('5.1', 'client', 9).byScenario(
    'By default 3 trial intervals confirm congestion, and they last at most 500 ms together.',
  ),
  'udpstp.rate.recommended-thresholds': should('5.1', 'client', 11).byScenario(
    'By default seqErrThresh is 10, lowThresh 30 ms and upperThresh 90 ms (also RFC 9097 §8.1).',
  ),
  'udpstp.watchdog.reset-by-load': must('5.1', 'both', 14)
    .timed()
    .byScenario('Each valid Load PDU restarts the timeout of the receiver (also §8.1).'),
  'udpstp.watchdog.reset-by-status': must('5.1', 'both', 15)
    .timed()
    .byScenario('Each valid Status PDU restarts the timeout of the sender (also §8.2).'),
  'udpstp.rate.operator-may-fix': may('5.1', 'operator', 16).unseen(
    'An operator who knows the capacity may test at a fixed rate.',
    PERMISSION,
  ),

  'udpstp.auth.mode-2-optional': may('5.3', 'both').unseen(
    'Authentication mode 2 need not be implemented.',
    PERMISSION,
  ),
  'udpstp.auth.key-by-id': must('5.3.1', 'server', 1)
    .timed()
    .byScenario('keyId selects the shared key from the key table (also §5.4).'),
  'udpstp.auth.accept-inside-window': must('5.3.1', 'both', 5)
    .timed()
    .byScenario('A PDU whose authUnixTime is within 5 seconds is accepted.'),
  'udpstp.keys.table': must('5.4', 'both').unseen(
    'Both modes draw on one key table, whose rows have names, algorithms, and lifetimes for sending and accepting.',
    INTERNAL,
  ),
  'udpstp.keys.void-after-failure': must('5.4.1', 'server', 4).unseen(
    'Keys derived for a Setup Request whose digest fails count as invalid.',
    'What shows of it is udpstp.setup.verify-request. Section 6.2.1 still allows a response in troubleshooting.',
  ),
  'udpstp.firewall.control-port-open': must('5.5', 'operator').unseen(
    'The firewall at the server lets the control port through.',
    OPERATOR,
  ),
  'udpstp.checksum.optional': may('5.6', 'both', 4).unseen('A sender need not fill checkSum.', PERMISSION),
  'udpstp.checksum.accept-correct': must('5.6', 'both', 4)
    .timed()
    .byScenario(
      'A PDU with a correct checkSum is taken like one without, whether or not the receiver verifies it (also §6.2).',
    ),
  'udpstp.checksum.when-uncertain': must('5.6', 'operator', 5).unseen(
    'Load PDUs carry checkSum where UDP cannot be trusted to protect them.',
    'Whether a network stack can be trusted is known to its operator, and no packet shows it.',
  ),

  'udpstp.test.duration-limited': must('10', 'server').byScenario('The duration of a test is constrained.'),
  'udpstp.test.endpoints-near-link': should('10', 'operator').unseen(
    'The endpoints are as near to the measured link as is practical.',
    OPERATOR,
  ),
  'udpstp.test.hop-limit': must('10', 'operator').unseen('MaxHops is set to suit the length of the path.', OPERATOR),
  'udpstp.test.no-other-traffic': should('10', 'operator').unseen(
    'Other traffic of the subscriber pauses during a test.',
    OPERATOR,
  ),
  'udpstp.security.hosts-agree': must('11', 'operator', 1).unseen(
    'The two hosts cooperate, and have agreed to the test.',
    OPERATOR,
  ),
  'udpstp.security.authenticate-feedback': should('11', 'operator', 3).unseen(
    'Feedback messages are authenticated.',
    'The mode is the choice of the operator, and §5.3 makes mode 2 optional.',
  ),
  'udpstp.security.limit-tests': must('11', 'server', 4).byScenario(
    'A host limits the number of tests that run at once.',
  ),
  'udpstp.security.limit-rate': must('11', 'server', 5).timed().byScenario('The rate of a sender is limited.'),
  'udpstp.security.limit-volume': should('11', 'operator', 6).unseen(
    'The frequency or the volume of tests against the hosts of a provider is limited.',
    OPERATOR,
  ),
};
