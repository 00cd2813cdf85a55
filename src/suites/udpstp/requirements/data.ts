// RFC 9946 §8 and §9, and what RFC 9097 §8.1 adds: the data phase.
import { entriesOf, DISPLAY, INTERNAL, PERMISSION } from '../../../core/entries.js';

const { may, must, should } = entriesOf('RFC 9946');

const METHOD = 'RFC 9097';

export const DATA = {
  'udpstp.load.discard-invalid': must('8.1', 'both').byJudge(
    'A datagram that is shorter than the Load PDU header, or has another pduId, does not count as a Load PDU.',
  ),
  'udpstp.load.follows-sending-rate': must('8.1', 'client')
    .timed()
    .byJudge('Upstream, the client sends at the rate of the latest srStruct from the server (also §7.1 and §7.3).'),
  'udpstp.load.follows-sizes': must('8.1', 'client').byJudge(
    'Upstream, Load PDUs have the sizes of the latest srStruct from the server.',
  ),
  'udpstp.load.uses-own-table': must('8.1', 'server').unseen(
    'Downstream, the server takes its transmission parameters from its Sending Rate Table.',
    "The table is the server's own. The decisions that pick its rows have their own entries.",
  ),
  'udpstp.status.carries-sending-rate': must('8.1', 'server').byJudge(
    'Upstream, each Status PDU gives the current transmission parameters in srStruct.',
  ),
  'udpstp.rate.increase-when-clear': must('8.1', 'server')
    .timed()
    .byJudge('Sequence errors within seqErrThresh and delay variation below lowThresh raise the sending rate.'),
  'udpstp.rate.hold-between-thresholds': must('8.1', 'server')
    .timed()
    .byJudge('Delay variation between the two thresholds, without sequence errors, leaves the sending rate as it is.'),
  'udpstp.rate.two-modes': must('8.1', 'server')
    .timed()
    .byJudge('Algorithm B moves in large steps until congestion is confirmed, and in smaller ones from then on.'),
  'udpstp.rate.algorithm-c-optional': may('8.1', 'server').unseen('Algorithm C need not be implemented.', PERMISSION),
  'udpstp.rate.algorithm-c-multiplies': must('8.1', 'server')
    .timed()
    .byJudge('In fast mode algorithm C multiplies the rate, so that its steps grow.'),
  'udpstp.rate.finds-capacity': must('8.1', 'server')
    .timed()
    .byScenario('The search brings the rate to the capacity of the path.'),
  'udpstp.load.header-size': must('8.1', 'both').byJudge('A Load PDU has at least the 32 octets of Figure 9.'),
  'udpstp.data.flags': must('8.1', 'both').byJudge(
    'testAction has a defined value, and rxStopped and delayMinUpd are 0 or 1 (also §8.2).',
  ),
  'udpstp.data.rx-stopped': must('8.1', 'both')
    .timed()
    .byJudge('Once traffic from the peer has stopped, every PDU asserts rxStopped until that traffic is back.'),
  'udpstp.load.sequence-numbers': must('8.1', 'both').byJudge('lpduSeqNo counts the Load PDUs from 1 (also §5.1).'),
  'udpstp.load.payload-length': must('8.1', 'both').byJudge('udpPayload is the size of the UDP payload.'),
  'udpstp.load.status-loss-count': must('8.1', 'both').byJudge('spduSeqErr counts the Status PDUs that were lost.'),
  'udpstp.load.echo-status-time': must('8.1', 'both')
    .timed()
    .byJudge('A Load PDU repeats the spduTime of the Status PDU that was received last.'),
  'udpstp.data.send-time': must('8.1', 'both')
    .timed()
    .byJudge('lpduTime and spduTime give the time of sending, in seconds and nanoseconds (also §8.2).'),
  'udpstp.load.response-delay': must('8.1', 'both')
    .timed()
    .byJudge('rttRespDelay is the number of milliseconds since the last Status PDU arrived.'),
  'udpstp.load.payload-content': must('8.1', 'both').lacksCheck(
    'After its header a Load PDU holds all zeros, all ones or pseudorandom octets.',
    'Any run of octets may be pseudorandom, so no content can be shown to be wrong.',
  ),

  'udpstp.status.interval': must('8.2', 'both').timed().byJudge('The receiver sends a Status PDU every trialInt.'),
  'udpstp.status.not-before-load': must('8.2', 'both').byJudge(
    'No Status PDU is sent before the first Load PDU has arrived.',
  ),
  'udpstp.status.size': must('8.2', 'both').byJudge('A Status PDU has the 204 octets of Figure 11, without padding.'),
  'udpstp.status.sequence-numbers': must('8.2', 'both').byJudge('spduSeqNo counts the Status PDUs from 1 (also §5.1).'),
  'udpstp.status.trial-time': must('8.2', 'both')
    .timed()
    .byJudge('tiDeltaTime is the length of the trial interval in microseconds.'),
  'udpstp.status.datagram-count': must('8.2', 'both')
    .timed()
    .byJudge('tiRxDatagrams counts the Load PDUs received in the trial interval.'),
  'udpstp.status.byte-count': must('8.2', 'both')
    .timed()
    .byJudge('tiRxBytes adds up the UDP payload received in the trial interval.'),
  'udpstp.status.loss-count': must('8.2', 'both')
    .timed()
    .byJudge('seqErrLoss counts the sequence numbers that are missing.'),
  'udpstp.status.reorder-count': must('8.2', 'both')
    .timed()
    .byJudge('seqErrOoo counts the Load PDUs that arrive after one with a higher sequence number.'),
  'udpstp.status.duplicate-count': must('8.2', 'both')
    .timed()
    .byJudge('seqErrDup counts the Load PDUs whose sequence number was received just before.'),
  'udpstp.status.delay-consistent': must('8.2', 'both').byJudge(
    'The minimum, maximum, sum and count of delay variation fit each other and the number of Load PDUs.',
  ),
  'udpstp.status.delay-variation': must('8.2', 'both')
    .timed()
    .byJudge('Delay variation is the clock delta of each Load PDU, less clockDeltaMin.'),
  'udpstp.status.clock-delta': must('8.2', 'both')
    .timed()
    .byJudge(
      'clockDeltaMin is the least difference so far between the arrival of a Load PDU and its lpduTime, and may be negative.',
    ),
  'udpstp.status.rtt-minimum': must('8.2', 'both')
    .timed()
    .byJudge('rttMinimum is the least round-trip time so far, less rttRespDelay, and never negative.'),
  'udpstp.status.rtt-sample': must('8.2', 'both')
    .timed()
    .byJudge('rttVarSample is the latest adjusted round-trip time, less rttMinimum.'),
  'udpstp.status.no-delay-value': must('8.2', 'both')
    .timed()
    .byJudge('rttMinimum and rttVarSample are STATUS_NODEL while there is no value, or no new one, to give.'),
  'udpstp.status.minimum-updated': must('8.2', 'both').byJudge(
    'delayMinUpd is set when clockDeltaMin or rttMinimum has changed.',
  ),
  'udpstp.status.sub-interval-numbers': must('8.2', 'both').byJudge(
    'subIntSeqNo counts the completed sub-intervals from 1, and sisSav changes only with it.',
  ),
  'udpstp.status.sub-interval-time': must('8.2', 'both')
    .timed()
    .byJudge('A sub-interval is reported every subIntPeriod, with its length in deltaTime.'),
  'udpstp.status.sub-interval-counts': must('8.2', 'both').byJudge(
    'The counts in sisSav are filled in, and agree with the trial intervals that they span.',
  ),
  'udpstp.status.accumulated-time': must('8.2', 'both').byJudge(
    'accumTime is the sum of every deltaTime so far, in milliseconds.',
  ),

  'udpstp.stop.server-signals': must('9', 'server')
    .timed()
    .byJudge('When testIntTime is over, and not before, the server marks its PDUs with STOP2.'),
  'udpstp.stop.stop1-is-local': must('9', 'both').byJudge('STOP1 is a state of the server, and is never sent.'),
  'udpstp.stop.stays-signalled': must('9', 'both').byJudge(
    'After its first STOP2, an endpoint marks every PDU with STOP2.',
  ),
  'udpstp.stop.may-reduce-bursts': may('9', 'both').unseen(
    'While stopping, a sender may cut its bursts to one Load PDU.',
    PERMISSION,
  ),
  'udpstp.stop.results-shown': must('9', 'client').unseen(
    'On STOP2 the client finishes the test and displays its results.',
    DISPLAY,
  ),
  'udpstp.stop.client-confirms': must('9', 'client')
    .timed()
    .byJudge('A client that receives STOP2 marks its next PDU with STOP2.'),
  'udpstp.stop.client-ends': must('9', 'client')
    .timed()
    .byJudge('Having confirmed the stop, the client ends the connection at once.'),
  'udpstp.stop.server-ends': must('9', 'server')
    .timed()
    .byJudge('On the confirmation, the server ends the connection at once.'),
  'udpstp.stop.timeout-shown': must('9', 'both').unseen(
    'An endpoint whose watchdog expires logs or displays that.',
    DISPLAY,
  ),
  'udpstp.stop.duration-prevails': must('9', 'both')
    .timed()
    .byJudge(
      'If STOP2 does not get through, each endpoint ends the connection by its own test duration timer (also §11).',
    ),

  'udpstp.table.prebuilt': must('8.1', 'server')
    .in(METHOD)
    .unseen('The rates that a server offers stand in a table, built beforehand.', INTERNAL),
  'udpstp.table.recommended-steps': should('8.1', 'server')
    .in(METHOD)
    .unseen(
      'The table starts at 0.5 Mbit/s, rises by 1 Mbit/s to 1 Gbit/s, by 100 Mbit/s to 10 Gbit/s, and then by 1 Gbit/s.',
      'The administrator of a server builds its table, so the checks judge bit rates and no row numbers.',
    ),
  'udpstp.table.brackets-capacity': should('8.1', 'operator')
    .in(METHOD)
    .unseen(
      'The table reaches below and above the capacity to be measured.',
      'It depends on the paths that the operator means to measure.',
    ),
  'udpstp.table.safe-parameters': should('8.1', 'operator')
    .in(METHOD)
    .unseen(
      'The parameters of the search stay within the ranges of Table 1.',
      'The operator chooses them for each test.',
    ),
  'udpstp.rate.back-off-without-status': must('8.1', 'server')
    .in(METHOD)
    .timed()
    .byJudge(
      'A server that misses Status PDUs for upperThresh plus two trial intervals lowers its rate, and again with each further interval.',
    ),
  'udpstp.rate.back-off-counter-start': should('8.1', 'server')
    .in(METHOD)
    .unseen('The count of missed Status timeouts starts at zero, or higher where the round trip is long.', INTERNAL),
};
