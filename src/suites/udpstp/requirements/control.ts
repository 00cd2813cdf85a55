// RFC 9946 §6 and §7: the control phase.
import { entriesOf, DISPLAY, INTERNAL, PERMISSION } from '../../../core/entries.js';

const { may, must } = entriesOf('RFC 9946');

export const CONTROL = {
  'udpstp.setup.unicast-only': must('6', 'client').byJudge(
    'Neither address of a Setup Request is a broadcast or multicast address.',
  ),
  'udpstp.setup.drop-multicast': must('6', 'both').byJudge(
    'A Setup PDU from or to a broadcast or multicast address is dropped in silence.',
  ),
  'udpstp.setup.initiation-timer': must('6.1', 'client')
    .timed()
    .byScenario('A client gives up if the control phase outlasts its initiation timer.'),
  'udpstp.setup.initiation-error-shown': must('6.1', 'client').unseen(
    'A client that gives up tells its user.',
    DISPLAY,
  ),
  'udpstp.setup.initiation-timer-value': may('6.1', 'client').unseen(
    'The initiation timer may be as long as the termination timeout.',
    PERMISSION,
  ),
  'udpstp.pdu.reserved-zero': must('6.1', 'both').byJudge('Reserved fields are sent as zero.'),
  'udpstp.pdu.reserved-ignored': must('6.1', 'both').timed().byScenario('Reserved fields are ignored on receipt.'),
  'udpstp.pdu.protocol-version': must('6.1', 'both').byJudge('protocolVer is 20 in every control PDU of a connection.'),
  'udpstp.pdu.expected-kind': must('6.1', 'both').byJudge(
    'A connection carries only the PDUs that the RFC gives to each role, with their assigned pduId; a Null Request gets no response (also §6.2.2 to §8.2).',
  ),
  'udpstp.setup.size': must('6.1', 'both').byJudge('A Setup PDU has the 56 octets of Figure 3.'),
  'udpstp.setup.request-fields': must('6.1', 'client').byJudge(
    'A Setup Request has cmdRequest 1, cmdResponse 0 and testPort 0.',
  ),
  'udpstp.setup.multi-connection-fields': must('6.1', 'client').byJudge(
    'mcIndex counts the connections of a test from 0 to below mcCount, and mcIdent is not zero.',
  ),
  'udpstp.setup.common-identifier': must('6.1', 'client')
    .timed()
    .byScenario(
      'All connections of a test go to the control port with the same mcIdent and mcCount, each with its own mcIndex.',
    ),
  'udpstp.setup.bandwidth-direction': must('6.1', 'client').byJudge(
    'Where maxBandwidth is given, its top bit is set for an upstream test and clear for a downstream one.',
  ),
  'udpstp.setup.bandwidth-may-limit': may('6.1', 'server').unseen(
    'A server may keep its rate within maxBandwidth.',
    PERMISSION,
  ),
  'udpstp.setup.admission': must('6.1', 'server')
    .timed()
    .byScenario(
      'A server with a bandwidth limit admits a test only if maxBandwidth fits what is still free (also §6.2.1).',
    ),
  'udpstp.setup.default-jumbo': must('6.1', 'client').byScenario('By default the jumbo bit is set.'),
  'udpstp.setup.default-mtu': must('6.1', 'client').byScenario('By default the traditional MTU bit is clear.'),
  'udpstp.load.packet-size-limit': must('6.1', 'both').byJudge(
    'IP packets have at most 1250 octets; 1500 with the traditional MTU bit; 9000 above 1 Gbit/s with the jumbo bit.',
  ),
  'udpstp.load.larger-packets-optional': may('6.1', 'server').unseen(
    'A server need not use the larger packets that those bits allow.',
    PERMISSION,
  ),
  'udpstp.auth.mode-field': must('6.1', 'both').byJudge(
    'authMode is 1 or 2, and stays the same in the control PDUs of a connection.',
  ),
  'udpstp.setup.verify-request': must('6.2', 'server').byJudge(
    'A Setup Request with an invalid authMode or digest is not accepted (also §5.3.1).',
  ),
  'udpstp.setup.reject-version': must('6.2.1', 'server').byScenario(
    'A Setup Request for a protocol version that the server does not speak is refused.',
  ),
  'udpstp.setup.reject-jumbo-mismatch': must('6.2.1', 'server').byScenario(
    'A Setup Request whose jumbo bit differs from the setting of the server is refused.',
  ),
  'udpstp.setup.reject-mtu-mismatch': must('6.2.1', 'server').byScenario(
    'A Setup Request whose traditional MTU bit differs from the setting of the server is refused.',
  ),
  'udpstp.setup.reject-auth-mode': must('6.2.1', 'server').byScenario(
    'A Setup Request for an authentication mode that the server is not set to is refused.',
  ),
  'udpstp.setup.answer-authentic': must('6.2.1', 'server')
    .timed()
    .byJudge('An authentic Setup Request gets a response, be it a refusal (also §5.3.1 and §6.2.2).'),
  'udpstp.setup.refusal-code': must('6.2.1', 'server').byJudge(
    'The cmdResponse of a refusal is a defined code that names the reason.',
  ),
  'udpstp.setup.refusal-names-version': must('6.2.1', 'server').byJudge(
    'A refusal with code 2 carries the version that the server expects.',
  ),
  'udpstp.setup.silent-on-wrong-size': must('6.2.1', 'server').byJudge(
    'A Setup Request of the wrong size gets no answer.',
  ),
  'udpstp.setup.silent-on-wrong-id': must('6.2.1', 'server').byJudge(
    'A request to the control port with another pduId than 0xACE1 gets no answer.',
  ),
  'udpstp.control.silent-under-attack': must('6.2.1', 'server').unseen(
    'A server that has detected an attack gives no answer (also §7.2.1).',
    'The RFC leaves open what an attack is and how it is detected.',
  ),
  'udpstp.setup.response-echo': must('6.2.1', 'server').byJudge(
    'A Setup Response has cmdRequest 2, and otherwise repeats the request except in the fields that the RFC lists (also §6.2.2).',
  ),
  'udpstp.setup.accept-valid': must('6.2.2', 'server')
    .timed()
    .byScenario(
      'A valid Setup Request in mode 1 that matches the settings of the server is accepted with code 1 (also §5.3).',
    ),
  'udpstp.setup.new-test-port': must('6.2.2', 'server').byJudge(
    'Each accepted connection gets a port of its own, which testPort names.',
  ),
  'udpstp.null.sent': must('6.2.2', 'server')
    .timed()
    .byJudge('On accepting a Setup Request the server at once sends a Null Request (also §5.5).'),
  'udpstp.null.from-test-port': must('6.2.2', 'server').byJudge(
    'The Null Request comes from the port that testPort names.',
  ),
  'udpstp.null.format': must('6.2.2', 'server').byJudge(
    'A Null Request has the 48 octets of Figure 5, with cmdRequest 1 and cmdResponse 0.',
  ),
  'udpstp.null.verified': must('6.2.2', 'client').unseen(
    'A client verifies a Null Request that reaches it.',
    'Valid or not, a Null Request gets no response and changes nothing.',
  ),
  'udpstp.null.not-awaited': must('6.2.2', 'client')
    .timed()
    .byScenario('A client goes on without the Null Request, which a firewall may drop (also §6.3).'),
  'udpstp.setup.close-unused-port': must('6.2.2', 'server')
    .timed()
    .byScenario('If no Test Activation Request comes before the watchdog expires, the server closes the test port.'),
  'udpstp.setup.release-unused-resources': must('6.2.2', 'server')
    .timed()
    .byScenario('With an unused test port, the server gives up what it had reserved for the connection.'),
  'udpstp.setup.verify-response': must('6.3', 'client').byJudge(
    'A client does not go on after a Setup Response whose size, pduId, authMode or digest is invalid (also §5.3.1).',
  ),
  'udpstp.setup.check-response-fields': must('6.3', 'client').byJudge(
    'A client does not go on after a Setup Response whose cmdRequest is not 2, or whose protocolVer is not its own.',
  ),
  'udpstp.setup.stop-on-refusal': must('6.3', 'client').byJudge('A client does not go on after a refusal.'),
  'udpstp.setup.stop-on-unknown-code': must('6.3', 'client').byJudge(
    'A client does not go on after a Setup Response whose cmdResponse is not defined.',
  ),
  'udpstp.control.refusal-shown': must('6.3', 'client').unseen(
    'A client tells its user of a refusal, and exits (also §7.3).',
    DISPLAY,
  ),
  'udpstp.activation.follows-setup': must('6.3', 'client')
    .timed()
    .byJudge('After an accepted Setup Request the client sends a Test Activation Request.'),

  'udpstp.activation.to-test-port': must('7.1', 'client').byJudge(
    'The Test Activation Request goes to the port that testPort named.',
  ),
  'udpstp.activation.size': must('7.1', 'both').byJudge('A Test Activation PDU has the 104 octets of Figure 7.'),
  'udpstp.activation.request-fields': must('7.1', 'client').byJudge(
    'A Test Activation Request has cmdRequest 1 or 2, cmdResponse 0, and 0 or 1 in its Boolean fields.',
  ),
  'udpstp.activation.not-ect': must('7.1', 'client').byJudge('The ECN bits of dscpEcn are zero.'),
  'udpstp.load.not-ect': must('7.1', 'both').byJudge('The ECN bits in the IP header of a Load PDU are zero.'),
  'udpstp.activation.default-index': must('7.1', 'client').byScenario(
    'A client that wants the default search sets srIndexConf to 0xFFFF.',
  ),
  'udpstp.activation.default-is-row-zero': must('7.1', 'server').byScenario(
    'The default search starts at the same rate as a search from row 0 (also §7.2.2).',
  ),
  'udpstp.activation.rate-zeroed': must('7.1', 'both').byJudge(
    'srStruct is zero in a Test Activation Request, and in the response for a downstream test (also §7.2.2).',
  ),
  'udpstp.sending-rate.plain-sizes': must('7.1', 'server').byJudge(
    'The sizes in srStruct are numbers of octets that a Load PDU can have.',
  ),
  'udpstp.activation.response-echo': must('7.2', 'server').byJudge(
    'A Test Activation Response repeats the request, except in the fields that a server may coerce.',
  ),
  'udpstp.activation.verify-request': must('7.2', 'server').byJudge(
    'A Test Activation Request with an invalid authMode or digest is not accepted (also §5.3.1).',
  ),
  'udpstp.activation.may-grant-rate': may('7.2.1', 'server').unseen(
    'A server may let the client choose a fixed or starting rate, and may set a maximum for it (also §8.1).',
    PERMISSION,
  ),
  'udpstp.activation.may-coerce': may('7.2.1', 'server').unseen(
    'A server may coerce the parameters of the search, the intervals and the packet marking.',
    PERMISSION,
  ),
  'udpstp.activation.limit-rate-index': must('7.2.1', 'server').byScenario(
    'A request for a rate above the maximum of the server is refused, or coerced to that maximum.',
  ),
  'udpstp.activation.response-code': must('7.2.1', 'server').byJudge(
    'cmdResponse is 1 if the test is to run, coerced or not, and 2 if it is refused (also §7.2.2).',
  ),
  'udpstp.activation.answer-authentic': must('7.2.1', 'server')
    .timed()
    .byJudge('An authentic Test Activation Request gets a response, be it a refusal (also §5.3.1 and §7.2.2).'),
  'udpstp.activation.silent-on-wrong-size': must('7.2.1', 'server').byJudge(
    'A Test Activation Request of the wrong size gets no answer.',
  ),
  'udpstp.activation.silent-on-wrong-id': must('7.2.1', 'server').byJudge(
    'A request to a new test port with another pduId than 0xACE2 gets no answer.',
  ),
  'udpstp.activation.upstream-rate': must('7.2.2', 'server').byJudge(
    'For an upstream test the response gives the first transmission parameters in srStruct.',
  ),
  'udpstp.activation.starting-row': must('7.2.2', 'server').byScenario(
    'A test starts at the row of the rate table that the response names.',
  ),
  'udpstp.rate.fixed-stays': must('7.2.2', 'server').timed().byJudge('In a fixed-rate test the rate does not change.'),
  'udpstp.activation.timers': must('7.2.2', 'both').unseen(
    'A sender prepares two timers for Load PDUs, and a receiver one for Status PDUs (also §7.3).',
    INTERNAL,
  ),
  'udpstp.test.starts': must('7.2.2', 'both')
    .timed()
    .byJudge(
      'After an accepted activation the sender sends Load PDUs, and the receiver answers them with Status PDUs (also §7.3).',
    ),
  'udpstp.activation.verify-response': must('7.3', 'client').byJudge(
    'A client does not go on after a Test Activation Response whose size, pduId, authMode or digest is invalid (also §5.3.1).',
  ),
  'udpstp.activation.stop-on-refusal': must('7.3', 'client').byJudge(
    'A client does not start a test that was refused.',
  ),
  'udpstp.activation.stop-on-unknown-code': must('7.3', 'client').byJudge(
    'A client does not go on after a Test Activation Response whose cmdResponse is not defined.',
  ),
  'udpstp.activation.adopt-parameters': must('7.3', 'client')
    .timed()
    .byScenario('A client that runs the test uses the parameters in the response.'),
};
