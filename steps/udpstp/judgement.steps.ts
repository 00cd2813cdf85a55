// Then steps that the judge decides. Each holds if the requirements that it names were exercised and not broken.
import { CannotJudge } from '../../src/core/errors.js';
import { PATIENCE } from '../../src/suites/udpstp/judge/reactions.js';
import type { RequirementId } from '../../src/suites/udpstp/requirements/index.js';
import { activationResponse } from './preconditions.js';
import { step } from './rig.js';

type Name = RequirementId extends `udpstp.${infer Rest}` ? Rest : never;

const PHRASES: Record<string, Name[]> = {
  'the Setup Request is well formed': [
    'setup.size',
    'setup.request-fields',
    'setup.multi-connection-fields',
    'setup.unicast-only',
    'auth.mode-field',
  ],
  'the Setup Response repeats the request and names a new port': [
    'setup.size',
    'setup.response-echo',
    'setup.new-test-port',
  ],
  'the refusal repeats the request and gives a defined code': [
    'setup.answer-authentic',
    'setup.response-echo',
    'setup.refusal-code',
  ],
  'the refusal names the version that the server expects': ['setup.refusal-names-version'],
  'a well-formed Test Activation Request goes to the test port': [
    'activation.follows-setup',
    'activation.to-test-port',
    'activation.size',
    'activation.request-fields',
    'activation.not-ect',
    'activation.rate-zeroed',
  ],
  'the Test Activation Response repeats the request and gives a defined code': [
    'activation.answer-authentic',
    'activation.size',
    'activation.response-echo',
    'activation.response-code',
  ],
  'its srStruct is zero': ['activation.rate-zeroed'],
  'its srStruct gives the client a rate in plain sizes': ['activation.upstream-rate', 'sending-rate.plain-sizes'],
  'the top bit of maxBandwidth gives the direction': ['setup.bandwidth-direction'],
  'the control PDUs keep to version 20 and one authMode, with zeros in their reserved fields': [
    'auth.mode-field',
    'pdu.protocol-version',
    'pdu.reserved-zero',
    'pdu.expected-kind',
  ],
  'the control PDUs carry the time and a digest made with the derived key': [
    'auth.current-time',
    'auth.control-digest',
    'keys.derived',
    'keys.one-per-role',
  ],
  'the Status PDUs carry a digest made with the key of the connection': ['status.digest', 'keys.last-for-connection'],
  'the authentication fields of the Status PDUs are zero': ['status.auth-fields-zero'],
  'the subject ignores those Status PDUs': ['status.ignore-invalid'],
  'the subject ignores PDUs from outside the time window': ['auth.reject-outside-window'],
  'the subject discards the PDUs with a wrong checkSum': ['checksum.discard-invalid'],
  'the subject does not count the invalid datagrams': ['load.discard-invalid'],
  'every checkSum of the subject is correct': ['checksum.correct'],
  'every packet has the DF bit, a UDP checksum and no ECN mark': ['ip.dont-fragment', 'checksum.udp', 'load.not-ect'],
  'the server does not grant the fixed rate': ['rate.no-fixed-rate-for-consumers'],
  'test traffic begins after the activation and not before': ['test.starts', 'security.handshake-first'],

  'the Load PDUs are well formed and numbered from 1': [
    'load.header-size',
    'load.payload-length',
    'load.sequence-numbers',
    'data.flags',
    'data.send-time',
  ],
  'the Load PDUs repeat the time of the last Status PDU and the delay since': [
    'load.echo-status-time',
    'load.response-delay',
  ],
  'spduSeqErr counts only lost Status PDUs': ['load.status-loss-count'],
  'no packet exceeds the size limit': ['load.packet-size-limit'],
  'the client sends the rates and sizes of srStruct': ['load.follows-sending-rate', 'load.follows-sizes'],
  'every Status PDU gives the client a rate': ['status.carries-sending-rate'],
  'the Status PDUs are well formed and numbered from 1': [
    'status.size',
    'status.sequence-numbers',
    'data.flags',
    'data.send-time',
  ],
  'a Status PDU ends each trial interval': ['status.interval', 'status.trial-time'],
  'no Status PDU comes before the first Load PDU': ['status.not-before-load'],
  'the reported datagrams and bytes are those that the path delivered': ['status.datagram-count', 'status.byte-count'],
  'the reported loss is what the path lost': ['status.loss-count'],
  'the reported reordering is what the path did': ['status.reorder-count'],
  'the reported duplicates are those that the path made': ['status.duplicate-count'],
  'the reported one-way delays are those of the path': [
    'status.clock-delta',
    'status.delay-variation',
    'status.delay-consistent',
  ],
  'the reported round-trip times are those of the path': [
    'status.rtt-minimum',
    'status.rtt-sample',
    'status.minimum-updated',
  ],
  'a trial interval without a new round trip reports STATUS_NODEL': ['status.no-delay-value'],
  'each sub-interval is reported and agrees with its trial intervals': [
    'status.sub-interval-numbers',
    'status.sub-interval-time',
    'status.sub-interval-counts',
    'status.accumulated-time',
  ],

  'the sending rate rises while the path is clear': ['rate.increase-when-clear'],
  'the sending rate holds while the delay is between the thresholds': ['rate.hold-between-thresholds'],
  'the sending rate falls while the path is congested': ['rate.decrease-when-congested'],
  'the sending rate moves in smaller steps after congestion is confirmed': ['rate.two-modes'],
  'the sending rate goes on in large steps': ['rate.congestion-threshold'],
  'the steps of the sending rate grow': ['rate.algorithm-c-multiplies'],
  'the sending rate does not change': ['rate.fixed-stays'],
  'the sending rate falls while no Status PDU arrives': ['rate.back-off-without-status'],

  'the subject sends no Load PDU after 1 second of silence': ['watchdog.status-timeout'],
  'the subject sends no Status PDU after 1 second of silence': ['watchdog.load-timeout'],
  'the subject asserts rxStopped for as long as the silence lasts': ['data.rx-stopped'],
  'the server signals STOP2 when the time is up': ['stop.server-signals', 'stop.stop1-is-local'],
  'every later PDU carries STOP2': ['stop.stays-signalled'],
  'the server falls silent on the confirmation': ['stop.server-ends'],
  'the client confirms with STOP2 and falls silent': [
    'stop.client-confirms',
    'stop.stop1-is-local',
    'stop.client-ends',
  ],
  'the subject ends the test by its own timer': ['stop.duration-prevails'],
};

for (const [phrase, names] of Object.entries(PHRASES))
  step(phrase, ({ world }) => world.relyOn(...names.map((name) => `udpstp.${name}`)));

step(
  'the sending rate falls after {int} consecutive congested trial intervals',
  ({ world, exchange }, count: number) => {
    const { slowAdjThresh } = activationResponse(exchange);
    if (exchange.from('client', 'activation')[0]?.slowAdjThresh !== count) {
      throw new CannotJudge(
        `slowAdjThresh is ${slowAdjThresh} in this test. Add: Given the client asks for slowAdjThresh ${count}`,
      );
    }
    world.relyOn('udpstp.rate.back-off-on-congestion');
  },
);

step('a Null Request follows from the test port', async (rig) => {
  if (rig.exchange.from('server', 'null').length === 0) await rig.pause(PATIENCE);
  rig.world.relyOn('udpstp.null.sent', 'udpstp.null.from-test-port', 'udpstp.null.format');
});
