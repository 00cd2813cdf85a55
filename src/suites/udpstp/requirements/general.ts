// RFC 9946 §4, §5, §10 and §11.
import { entriesOf, INTERNAL, OPERATOR, PERMISSION } from '../../../core/entries.js';

const { may, must, should } = entriesOf('RFC 9946');

export const GENERAL = {
  'udpstp.transport.udp': must('4', 'both').unseen(
    'Every message travels over UDP.',
    'Traffic on another transport is not recognised as UDPSTP, so this check could never fail.',
  ),
  'udpstp.rate.fixed-for-maintenance': should('4.1', 'operator').unseen(
    'Fixed-rate tests serve only operation and maintenance, inside the network of the operator.',
    OPERATOR,
  ),
  'udpstp.rate.search-for-diagnosis': should('4.1', 'operator').unseen(
    'A test that a subscriber asks for uses the rate search (also §5.1, item 10).',
    OPERATOR,
  ),
  'udpstp.rate.no-fixed-rate-for-consumers': must('4.1', 'server').byJudge(
    'A consumer cannot start a fixed-rate test.',
  ),
  'udpstp.test.one-per-path': must('4.2', 'operator').unseen(
    'A path carries one independent test at a time (also §10).',
    OPERATOR,
  ),

  'udpstp.ip.dont-fragment': should('5', 'both').byJudge(
    'IPv4 packets have the DF bit set, unless fragmentation is what is being measured.',
  ),
  'udpstp.algorithm.meets-requirements': must('5.1', 'server').unseen(
    'A rate adjustment algorithm meets the requirements of §5.1.',
    'It sums up the items of §5.1, each of which has its own entry.',
  ),
  'udpstp.algorithm.expert-review': must('5.1', 'IETF').unseen(
    'Experts review a new algorithm before it gets a code point.',
    'It binds the registration of algorithms.',
  ),
  'udpstp.algorithm.not-congestion-control': must('5.1', 'operator').unseen(
    'The rate search does not serve as general congestion control (also RFC 9097 §8.1).',
    OPERATOR,
  ),
  'udpstp.test.diagnostic-use-only': must('5.1', 'operator').unseen(
    'The protocol serves only diagnostic and operational measurements.',
    OPERATOR,
  ),
  'udpstp.test.secure-circumstances': must('5.1', 'operator').unseen(
    'The protocol is used only as the security considerations of RFC 9097 allow.',
    OPERATOR,
  ),
  'udpstp.test.default-duration': must('5.1', 'client').byScenario('By default testIntTime is at most 10 seconds.'),
  'udpstp.rate.back-off-on-congestion': must('5.1', 'server')
    .timed()
    .byJudge(
      'Once fast mode has confirmed congestion, the rate goes below that of the first congested trial interval.',
    ),
  'udpstp.rate.congestion-threshold': must('5.1', 'server')
    .timed()
    .byJudge('slowAdjThresh sets how many congested trial intervals in a row end fast mode (also §8.1).'),
  'udpstp.rate.default-congestion-threshold': must('5.1', 'client').byScenario(
    'By default 3 trial intervals confirm congestion, and they last at most 500 ms together.',
  ),
  'udpstp.rate.decrease-when-congested': must('5.1', 'server')
    .timed()
    .byJudge(
      'Sequence errors above seqErrThresh, or delay variation above upperThresh, lower the sending rate (also §8.1).',
    ),
  'udpstp.rate.recommended-thresholds': should('5.1', 'client').byScenario(
    'By default seqErrThresh is 10, lowThresh 30 ms and upperThresh 90 ms (also RFC 9097 §8.1).',
  ),
  'udpstp.watchdog.load-timeout': must('5.1', 'both')
    .timed()
    .byJudge('A receiver that gets no valid Load PDU for 1 second sends no more Status PDUs (also §9).'),
  'udpstp.watchdog.status-timeout': must('5.1', 'both')
    .timed()
    .byJudge('A sender that gets no valid Status PDU for 1 second sends no more Load PDUs (also §5.3.2 and §9).'),
  'udpstp.watchdog.reset-by-load': must('5.1', 'both')
    .timed()
    .byScenario('Each valid Load PDU restarts the timeout of the receiver (also §8.1).'),
  'udpstp.watchdog.reset-by-status': must('5.1', 'both')
    .timed()
    .byScenario('Each valid Status PDU restarts the timeout of the sender (also §8.2).'),
  'udpstp.rate.operator-may-fix': may('5.1', 'operator').unseen(
    'An operator who knows the capacity may test at a fixed rate.',
    PERMISSION,
  ),

  'udpstp.auth.mode-2-optional': may('5.3', 'both').unseen(
    'Authentication mode 2 need not be implemented.',
    PERMISSION,
  ),
  'udpstp.auth.key-by-id': must('5.3.1', 'server')
    .timed()
    .byScenario('keyId selects the shared key from the key table (also §5.4).'),
  'udpstp.auth.current-time': must('5.3.1', 'both')
    .timed()
    .byJudge('authUnixTime is the wall-clock time at which the PDU is sent (also §5.3.2, §6.2.1 and §6.2.2).'),
  'udpstp.auth.control-digest': must('5.3.1', 'both').byJudge(
    'Every control PDU carries the HMAC-SHA-256 of itself, taken with authDigest and checkSum zero.',
  ),
  'udpstp.auth.reject-outside-window': must('5.3.1', 'both')
    .timed()
    .byJudge('A PDU whose authUnixTime is more than 5 seconds off is not accepted (also §6.2).'),
  'udpstp.auth.accept-inside-window': must('5.3.1', 'both')
    .timed()
    .byScenario('A PDU whose authUnixTime is within 5 seconds is accepted.'),
  'udpstp.auth.silent-on-bad-digest': should('5.3.1', 'server').byJudge(
    'A request with an invalid digest gets no answer, except in troubleshooting (also §6.2.1 and §7.2.1).',
  ),
  'udpstp.status.digest': must('5.3.2', 'both').byJudge(
    'In authentication mode 2 every Status PDU carries a valid digest.',
  ),
  'udpstp.status.ignore-invalid': must('5.3.2', 'both').byJudge(
    'A Status PDU that fails verification is ignored (also §8.2).',
  ),
  'udpstp.status.auth-fields-zero': must('5.3.2', 'both').byJudge(
    'In authentication mode 1 a Status PDU carries zeros in keyId, authUnixTime and authDigest.',
  ),
  'udpstp.keys.table': must('5.4', 'both').unseen(
    'Both modes draw on one key table, whose rows have names, algorithms, and lifetimes for sending and accepting.',
    INTERNAL,
  ),
  'udpstp.keys.derived': must('5.4.1', 'both').byJudge(
    'Digests use keys from the counter-mode HMAC-SHA-256 KDF, with its label, context and sizes, never the shared key itself (also §5.4).',
  ),
  'udpstp.keys.one-per-role': must('5.4.1', 'both').byJudge(
    'The client signs with the first 32 derived octets, and the server with the second 32.',
  ),
  'udpstp.keys.last-for-connection': must('5.4.1', 'both').byJudge(
    'The keys derived for the Setup Request serve the whole connection.',
  ),
  'udpstp.keys.void-after-failure': must('5.4.1', 'server').unseen(
    'Keys derived for a Setup Request whose digest fails count as invalid.',
    'What shows of it is udpstp.setup.verify-request. Section 6.2.1 still allows a response in troubleshooting.',
  ),
  'udpstp.firewall.control-port-open': must('5.5', 'operator').unseen(
    'The firewall at the server lets the control port through.',
    OPERATOR,
  ),
  'udpstp.checksum.udp': must('5.6', 'both').byJudge('Every datagram has a UDP checksum.'),
  'udpstp.checksum.correct': must('5.6', 'both').byJudge(
    'A checkSum that is not zero is the Internet checksum of the finished PDU, or of the header of a Load PDU.',
  ),
  'udpstp.checksum.discard-invalid': must('5.6', 'both').byJudge(
    'A receiver that is set to verify checkSum discards a PDU in which it is wrong (also §6.2 and §8.1).',
  ),
  'udpstp.checksum.optional': may('5.6', 'both').unseen('A sender need not fill checkSum.', PERMISSION),
  'udpstp.checksum.when-uncertain': must('5.6', 'operator').unseen(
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
  'udpstp.security.hosts-agree': must('11', 'operator').unseen(
    'The two hosts cooperate, and have agreed to the test.',
    OPERATOR,
  ),
  'udpstp.security.handshake-first': must('11', 'both').byJudge(
    'No Load or Status PDU is sent before the Setup and Activation exchanges have succeeded (also §6.1).',
  ),
  'udpstp.security.authenticate-feedback': should('11', 'operator').unseen(
    'Feedback messages are authenticated.',
    'The mode is the choice of the operator, and §5.3 makes mode 2 optional.',
  ),
  'udpstp.security.limit-tests': must('11', 'server').byScenario('A host limits the number of tests that run at once.'),
  'udpstp.security.limit-rate': must('11', 'server').timed().byScenario('The rate of a sender is limited.'),
  'udpstp.security.limit-volume': should('11', 'operator').unseen(
    'The frequency or the volume of tests against the hosts of a provider is limited.',
    OPERATOR,
  ),
};
