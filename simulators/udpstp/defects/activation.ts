// Defects of the Activation exchange: RFC 9946 §7, and the defaults of §5.1.
import { ACKNOWLEDGED, DEFAULT_INDEX, INDEX_IS_START } from '../../../src/suites/udpstp/protocol.js';
import { NO_SENDING_RATE } from '../../../src/suites/udpstp/sending-rate.js';
import { chain, DROP } from '../../network/intercept.js';
import { onPdu } from '../forger.js';
import { REFERENCE_PARTS } from '../parts.js';
import { TOP_ROW } from '../rate-table.js';
import { DEFAULT_PARAMETERS } from '../settings.js';
import { clientDefaults, type Defect, defect, overlooking, reads, searchesWith, sends, swaps } from './defect.js';

import { acceptsAnyId, acceptsAnySize, afterSetup, padded, silentRefusals } from './exchange.js';

const { negotiate } = REFERENCE_PARTS;

export const ACTIVATION_DEFECTS: Defect[] = [
  defect('never-activates', 'udpstp.activation.follows-setup', () => ({ outgoing: onPdu('activation', DROP) })),
  defect(
    'activates-on-control-port',
    'udpstp.activation.to-test-port',
    afterSetup(
      ({ destination }) =>
        (datagram, forward) =>
          forward({ ...datagram, destination }),
    ),
  ),
  defect('padded-activation', 'udpstp.activation.size', padded('activation')),
  defect('wide-boolean', 'udpstp.activation.request-fields', clientDefaults({ useOwDelVar: 255 })),
  defect('asks-for-ect', 'udpstp.activation.not-ect', clientDefaults({ dscpEcn: 2 })),
  defect('row-zero-by-default', 'udpstp.activation.default-index', clientDefaults({ srIndexConf: 0 })),
  defect('long-default-test', 'udpstp.test.default-duration', clientDefaults({ testIntTime: 30 })),
  defect(
    'slow-default-confirmation',
    'udpstp.rate.default-congestion-threshold',
    clientDefaults({ slowAdjThresh: 20 }),
  ),
  defect('odd-default-thresholds', 'udpstp.rate.recommended-thresholds', clientDefaults({ seqErrThresh: 0 })),
  defect(
    'default-starts-high',
    'udpstp.activation.default-is-row-zero',
    searchesWith(({ srIndexConf }) =>
      srIndexConf === DEFAULT_INDEX ? { srIndexConf: 5, modifierBitmap: INDEX_IS_START } : {},
    ),
  ),
  defect(
    'dirty-sending-rate',
    'udpstp.activation.rate-zeroed',
    sends('activation', () => ({ srStruct: { txInterval1: 1000 } })),
  ),
  defect(
    'random-size-bit',
    'udpstp.sending-rate.plain-sizes',
    sends('activation', ({ srStruct: { udpAddon2 } }) =>
      udpAddon2 > 0 ? { srStruct: { udpAddon2: udpAddon2 + 2 ** 31 } } : undefined,
    ),
  ),
  defect(
    'size-below-the-header',
    'udpstp.sending-rate.plain-sizes',
    sends('activation', ({ srStruct: { udpAddon2 } }) => (udpAddon2 > 0 ? { srStruct: { udpAddon2: 16 } } : undefined)),
  ),
  defect(
    'changes-key-id',
    'udpstp.activation.response-echo',
    sends('activation', ({ keyId }) => ({ keyId: keyId ^ 1 })),
  ),
  defect(
    'unverified-activation-request',
    'udpstp.activation.verify-request',
    swaps(overlooking('digest', 'activation')),
  ),
  defect(
    'grants-any-row',
    'udpstp.activation.limit-rate-index',
    swaps({ negotiate: (request, settings) => negotiate(request, settings, TOP_ROW) }),
  ),
  defect(
    'no-response-code',
    'udpstp.activation.response-code',
    sends('activation', () => ({ cmdResponse: 0 })),
  ),
  defect('refuses-test-in-silence', 'udpstp.activation.answer-authentic', silentRefusals('activation')),
  defect('any-activation-size', 'udpstp.activation.silent-on-wrong-size', acceptsAnySize('activation')),
  defect('any-activation-id', 'udpstp.activation.silent-on-wrong-id', acceptsAnyId('activation')),
  defect(
    'no-first-rate',
    'udpstp.activation.upstream-rate',
    sends('activation', () => ({ srStruct: NO_SENDING_RATE })),
  ),
  defect(
    'ignores-starting-row',
    'udpstp.activation.starting-row',
    searchesWith(() => ({ srIndexConf: DEFAULT_INDEX })),
  ),
  defect(
    'searches-from-fixed-row',
    'udpstp.rate.fixed-stays',
    searchesWith(() => ({ modifierBitmap: INDEX_IS_START })),
  ),
  defect('never-starts', 'udpstp.test.starts', () => ({ outgoing: chain(onPdu('load', DROP), onPdu('status', DROP)) })),
  defect(
    'unverified-activation-response',
    'udpstp.activation.verify-response',
    swaps(overlooking('digest', 'activation')),
  ),
  defect('ignores-test-refusal', 'udpstp.activation.stop-on-refusal', swaps({ objectToActivation: () => undefined })),
  defect(
    'ignores-unknown-test-code',
    'udpstp.activation.stop-on-unknown-code',
    reads('activation', ({ cmdResponse }) => (cmdResponse > 2 ? { cmdResponse: ACKNOWLEDGED } : undefined)),
  ),
  defect(
    'ignores-coercion',
    'udpstp.activation.adopt-parameters',
    reads('activation', () => ({ trialInt: DEFAULT_PARAMETERS.trialInt })),
  ),
  defect(
    'keeps-default-trial-interval',
    'udpstp.status.interval',
    (context) => {
      let asked = 0;
      const parts = {
        negotiate: (...input: Parameters<typeof negotiate>) => ({
          ...negotiate(...input),
          trialInt: DEFAULT_PARAMETERS.trialInt,
        }),
      };
      const { incoming } = reads('activation', ({ trialInt }) => void (asked = trialInt))(context);
      return { parts, incoming, ...sends('activation', () => ({ trialInt: asked }))(context) };
    },
    'server',
  ),
  defect(
    'grants-long-sub-interval',
    'udpstp.activation.usable-parameters',
    swaps({
      negotiate: (request, ...rest) => ({ ...negotiate(request, ...rest), subIntPeriod: request.subIntPeriod }),
    }),
  ),
  defect('duration-limit-one-short', 'udpstp.activation.keeps-acceptable', () => ({
    server: ({ maxDuration }) => ({ maxDuration: maxDuration - 1 }),
  })),
  defect(
    'any-activation-version',
    'udpstp.activation.check-version',
    reads('activation', () => ({ protocolVer: 20 })),
  ),
  defect('cuts-long-activation', 'udpstp.activation.silent-on-excess-octets', acceptsAnySize('activation')),
  defect('odd-default-sub-interval', 'udpstp.activation.default-parameters', clientDefaults({ subIntPeriod: 2000 })),
  defect('round-trip-by-default', 'udpstp.activation.default-one-way-delay', clientDefaults({ useOwDelVar: 0 })),
];
