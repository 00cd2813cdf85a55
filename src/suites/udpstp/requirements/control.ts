// RFC 9946 §6 and §7, the control phase: the entries that the judge does not decide.
import { entriesOf, DISPLAY, INTERNAL, PERMISSION } from '../../../core/entries.js';

const { may, must, should } = entriesOf('RFC 9946');

export const CONTROL = {
  'udpstp.setup.initiation-timer': must('6.1', 'client', 1)
    .timed()
    .byScenario('A client gives up if the control phase outlasts its initiation timer.'),
  'udpstp.setup.initiation-error-shown': must('6.1', 'client', 2).unseen(
    'A client that gives up tells its user.',
    DISPLAY,
  ),
  'udpstp.setup.initiation-timer-value': may('6.1', 'client', 3).unseen(
    'The initiation timer may be as long as the termination timeout.',
    PERMISSION,
  ),
  'udpstp.pdu.reserved-ignored': must('6.1', 'both', 5).timed().byScenario('Reserved fields are ignored on receipt.'),
  'udpstp.setup.common-identifier': must('6.1', 'client', 11)
    .timed()
    .byScenario(
      'All connections of a test go to the control port with the same mcIdent and mcCount, each with its own mcIndex.',
    ),
  'udpstp.setup.bandwidth-may-limit': may('6.1', 'server', 13).unseen(
    'A server may keep its rate within maxBandwidth.',
    PERMISSION,
  ),
  'udpstp.setup.admission': must('6.1', 'server', 14)
    .timed()
    .byScenario(
      'A server with a bandwidth limit admits a test only if maxBandwidth fits what is still free (also §6.2.1).',
    ),
  'udpstp.setup.states-bandwidth': should('6.1', 'client', 14).byScenario(
    'maxBandwidth gives the Mbit/s that the client expects, for its test or for that connection.',
  ),
  'udpstp.setup.states-options': should('6.1', 'client', 16).byScenario(
    'The Setup Request has the keyId, and the jumbo and traditional MTU bits, that the client is set to.',
  ),
  'udpstp.pdu.defined-command': should('5.3.1', 'both', 7).byScenario(
    'A control PDU whose cmdRequest is not defined is not acted on.',
  ),
  'udpstp.setup.reject-multi-connection': should('6.2.1', 'server', 4).byScenario(
    'A Setup Request whose mcIndex is not below its mcCount is refused.',
  ),
  'udpstp.setup.default-jumbo': must('6.1', 'client', 15).byScenario('By default the jumbo bit is set.'),
  'udpstp.setup.default-mtu': must('6.1', 'client', 16).byScenario('By default the traditional MTU bit is clear.'),
  'udpstp.load.larger-packets-optional': may('6.1', 'server', 18).unseen(
    'A server need not use the larger packets that those bits allow.',
    PERMISSION,
  ),
  'udpstp.setup.reject-version': must('6.2.1', 'server', 1).byScenario(
    'A Setup Request for a protocol version that the server does not speak is refused.',
  ),
  'udpstp.setup.reject-jumbo-mismatch': must('6.2.1', 'server', 2).byScenario(
    'A Setup Request whose jumbo bit differs from the setting of the server is refused.',
  ),
  'udpstp.setup.reject-mtu-mismatch': must('6.2.1', 'server', 3).byScenario(
    'A Setup Request whose traditional MTU bit differs from the setting of the server is refused.',
  ),
  'udpstp.setup.reject-auth-mode': must('6.2.1', 'server', 4).byScenario(
    'A Setup Request for an authentication mode that the server is not set to is refused.',
  ),
  'udpstp.control.silent-under-attack': must('6.2.1', 'server', 10).unseen(
    'A server that has detected an attack gives no answer (also §7.2.1).',
    'The RFC leaves open what an attack is and how it is detected.',
  ),
  'udpstp.setup.accept-valid': must('6.2.2', 'server', 1)
    .timed()
    .byScenario(
      'A valid Setup Request in mode 1 that matches the settings of the server is accepted with code 1 (also §5.3).',
    ),
  'udpstp.null.verified': must('6.2.2', 'client', 6).unseen(
    'A client verifies a Null Request that reaches it.',
    'Valid or not, a Null Request gets no response and changes nothing.',
  ),
  'udpstp.null.not-awaited': must('6.2.2', 'client', 7)
    .timed()
    .byScenario('A client goes on without the Null Request, which a firewall may drop (also §6.3).'),
  'udpstp.setup.close-unused-port': must('6.2.2', 'server', 8)
    .timed()
    .byScenario('If no Test Activation Request comes before the watchdog expires, the server closes the test port.'),
  'udpstp.setup.release-unused-resources': must('6.2.2', 'server', 9)
    .timed()
    .byScenario('With an unused test port, the server gives up what it had reserved for the connection.'),
  'udpstp.control.refusal-shown': must('6.3', 'client', 5).unseen(
    'A client tells its user of a refusal, and exits (also §7.3).',
    DISPLAY,
  ),

  'udpstp.activation.default-index': must('7.1', 'client', 6).byScenario(
    'A client that wants the default search sets srIndexConf to 0xFFFF.',
  ),
  'udpstp.activation.default-parameters': should('7.1', 'client', 6).byScenario(
    'By default a client asks for algorithm B, highSpeedDelta 10, trialInt 50 ms, subIntPeriod 1000 ms, ignoreOooDup set, and no modifier (also RFC 9097 §8.1).',
  ),
  'udpstp.activation.default-one-way-delay': should('7.1', 'client', 6).byScenario('By default useOwDelVar is set.'),
  'udpstp.activation.default-is-row-zero': must('7.1', 'server', 7).byScenario(
    'The default search starts at the same rate as a search from row 0 (also §7.2.2).',
  ),
  'udpstp.activation.may-grant-rate': may('7.2.1', 'server', 1).unseen(
    'A server may let the client choose a fixed or starting rate, and may set a maximum for it (also §8.1).',
    PERMISSION,
  ),
  'udpstp.activation.may-coerce': may('7.2.1', 'server', 2).unseen(
    'A server may coerce the parameters of the search, the intervals and the packet marking.',
    PERMISSION,
  ),
  'udpstp.activation.limit-rate-index': must('7.2.1', 'server', 3).byScenario(
    'A request for a rate above the maximum of the server is refused, or coerced to that maximum.',
  ),
  'udpstp.activation.silent-on-excess-octets': must('7.2.1', 'server', 6)
    .partOf('udpstp.activation.silent-on-wrong-size')
    .byScenario(
      'A Test Activation Request that has octets beyond its 104 gets no answer, though it holds all that a request needs.',
    ),
  'udpstp.activation.check-version': should('5.3.1', 'server', 7).byScenario(
    'A Test Activation Request in another protocol version than its connection is not accepted.',
  ),
  'udpstp.activation.keeps-acceptable': should('7.2', 'server', 1).byScenario(
    'A duration or a row that is within the limit of the server comes back as it was asked for.',
  ),
  'udpstp.activation.starting-row': must('7.2.2', 'server', 2).byScenario(
    'A test starts at the row of the rate table that the response names.',
  ),
  'udpstp.activation.timers': must('7.2.2', 'both', 4).unseen(
    'A sender prepares two timers for Load PDUs, and a receiver one for Status PDUs (also §7.3).',
    INTERNAL,
  ),
  'udpstp.activation.adopt-parameters': must('7.3', 'client', 4)
    .timed()
    .byScenario('A client that runs the test uses the parameters in the response.'),
};
