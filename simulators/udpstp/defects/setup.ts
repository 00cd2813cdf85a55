// Defects of the Setup exchange: RFC 9946 §6.
import type { Datagram } from '../../../src/core/datagram.js';
import { SECOND } from '../../../src/core/units.js';
import { LAYOUTS, layoutOf, reservedFields, type SetupPdu } from '../../../src/suites/udpstp/pdus.js';
import {
  ACKNOWLEDGED,
  JUMBO,
  PROTOCOL_VERSION,
  REFUSAL,
  SETUP_RESPONSE,
  TRADITIONAL_MTU,
  UPSTREAM_BIT,
} from '../../../src/suites/udpstp/protocol.js';
import { DROP, watch } from '../../network/intercept.js';
import { onPdu } from '../forger.js';
import { REFERENCE_PARTS } from '../parts.js';
import { setupModifiers } from '../policy.js';
import { type ServerSettings } from '../settings.js';
import {
  type Defect,
  defect,
  onData,
  overlooking,
  reads,
  replaces,
  type Seed,
  sends,
  serverWith,
  swaps,
  waits,
} from './defect.js';

import { acceptsAnyId, acceptsAnySize, afterSetup, padded, silentRefusals } from './exchange.js';

const { admit, verify } = REFERENCE_PARTS;

/** The server admits a request as if some of its fields were other. */
function admitsAs(change: (request: SetupPdu, settings: ServerSettings) => Partial<SetupPdu>): Seed {
  return swaps({
    admit: (request, settings, open) => admit({ ...request, ...change(request, settings) }, settings, open),
  });
}

function ignoresModifier(bit: number): Seed {
  return admitsAs(({ modifierBitmap }, settings) => ({
    modifierBitmap: (modifierBitmap & ~bit) | (setupModifiers(settings) & bit),
  }));
}

const keepsBandwidth: Seed = () => {
  const everAdmitted: SetupPdu[] = [];
  return {
    parts: {
      admit(request, settings, open) {
        const code = admit(request, settings, settings.bandwidthLimit === undefined ? open : everAdmitted);
        if (code === ACKNOWLEDGED && settings.bandwidthLimit !== undefined) everAdmitted.push(request);
        return code;
      },
    },
  };
};

export const SETUP_DEFECTS: Defect[] = [
  {
    name: 'multicasts-setup',
    breaks: 'udpstp.setup.unicast-only',
    stack: onPdu('setup', (datagram, forward) =>
      forward({ ...datagram, destination: { ...datagram.destination, address: '224.0.0.1' } }),
    ),
  },
  defect(
    'serves-broadcast',
    'udpstp.setup.drop-multicast',
    () => ({ incoming: (datagram, forward) => forward({ ...datagram, destination: datagram.source }) }),
    'server',
  ),
  defect(
    'heeds-multicast',
    'udpstp.setup.drop-multicast',
    () => {
      let request: Datagram | undefined;
      return {
        outgoing: onPdu(
          'setup',
          watch((datagram) => (request = datagram)),
        ),
        incoming: onPdu('setup', (datagram, forward) =>
          forward({ ...datagram, source: request?.destination ?? datagram.source }),
        ),
      };
    },
    'client',
  ),
  defect('waits-for-ever', 'udpstp.setup.initiation-timer', waits({ initiation: 60 * SECOND })),
  defect(
    'dirty-reserved-field',
    'udpstp.pdu.reserved-zero',
    sends('activation', () => ({ reserved3: 1 })),
  ),
  defect(
    'minds-reserved-fields',
    'udpstp.pdu.reserved-ignored',
    swaps({
      verify(kind, datagram, ...rest) {
        const flaw = verify(kind, datagram, ...rest);
        return (
          flaw ??
          (reservedFields(kind).some((name) => layoutOf(kind).read(datagram.data)[name] !== 0) ? 'format' : undefined)
        );
      },
    }),
  ),
  defect('changes-version', 'udpstp.pdu.protocol-version', (context) =>
    sends(context.role === 'client' ? 'activation' : 'null', () => ({ protocolVer: PROTOCOL_VERSION - 1 }))(context),
  ),
  defect('unknown-pdu', 'udpstp.pdu.expected-kind', (context) => {
    let count = 0;
    return { outgoing: onData(context, context.role, () => (++count % 20 === 0 ? { pduId: 0xbeee } : undefined)) };
  }),
  defect('padded-setup', 'udpstp.setup.size', padded('setup')),
  defect(
    'names-test-port',
    'udpstp.setup.request-fields',
    sends('setup', () => ({ testPort: 1 })),
  ),
  defect(
    'zero-identifier',
    'udpstp.setup.multi-connection-fields',
    sends('setup', () => ({ mcIdent: 0 })),
  ),
  defect(
    'identifier-per-connection',
    'udpstp.setup.common-identifier',
    sends('setup', ({ mcIndex }) => ({ mcIdent: mcIndex + 1 })),
  ),
  defect(
    'no-upstream-bit',
    'udpstp.setup.bandwidth-direction',
    sends('setup', (pdu) => ({ maxBandwidth: pdu.maxBandwidth & ~UPSTREAM_BIT })),
  ),
  defect('admits-everyone', 'udpstp.setup.admission', serverWith({ bandwidthLimit: undefined })),
  defect('no-jumbo-by-default', 'udpstp.setup.default-jumbo', () => ({ client: () => ({ jumbo: false }) })),
  defect('traditional-mtu-by-default', 'udpstp.setup.default-mtu', () => ({
    client: () => ({ traditionalMtu: true }),
  })),
  defect(
    'changes-auth-mode',
    'udpstp.auth.mode-field',
    sends('activation', ({ authMode }) => ({ authMode: authMode === 1 ? 2 : 1 })),
  ),
  defect('unverified-setup-request', 'udpstp.setup.verify-request', swaps(overlooking('digest', 'setup'))),
  defect(
    'accepts-any-version',
    'udpstp.setup.reject-version',
    admitsAs(() => ({ protocolVer: PROTOCOL_VERSION })),
  ),
  defect('ignores-jumbo-bit', 'udpstp.setup.reject-jumbo-mismatch', ignoresModifier(JUMBO)),
  defect('ignores-mtu-bit', 'udpstp.setup.reject-mtu-mismatch', ignoresModifier(TRADITIONAL_MTU)),
  defect(
    'accepts-any-mode',
    'udpstp.setup.reject-auth-mode',
    admitsAs(() => ({ authMode: 1 })),
  ),
  defect('refuses-in-silence', 'udpstp.setup.answer-authentic', silentRefusals('setup')),
  defect(
    'wrong-refusal-code',
    'udpstp.setup.refusal-code',
    sends('setup', ({ cmdResponse }) =>
      cmdResponse === ACKNOWLEDGED ? undefined : { cmdResponse: REFUSAL.authRequired },
    ),
  ),
  defect('repeats-refused-version', 'udpstp.setup.refusal-names-version', ({ forger }) => {
    let protocolVer = PROTOCOL_VERSION;
    return {
      incoming: onPdu(
        'setup',
        watch(({ data }) => ({ protocolVer } = LAYOUTS.setup.read(data))),
      ),
      outgoing: forger.rule('setup', 'server', () => ({ protocolVer })),
    };
  }),
  defect('any-setup-size', 'udpstp.setup.silent-on-wrong-size', acceptsAnySize('setup')),
  defect('any-setup-id', 'udpstp.setup.silent-on-wrong-id', acceptsAnyId('setup')),
  defect(
    'forgets-identifier',
    'udpstp.setup.response-echo',
    sends('setup', () => ({ mcIdent: 0 })),
  ),
  defect(
    'refuses-everyone',
    'udpstp.setup.accept-valid',
    admitsAs(() => ({ mcCount: 0 })),
  ),
  defect(
    'offers-control-port',
    'udpstp.setup.new-test-port',
    replaces('setup', (datagram, { forger }) =>
      forger.alter('setup', datagram, 'server', { testPort: datagram.source.port }),
    ),
  ),
  defect('no-null-request', 'udpstp.null.sent', () => ({ outgoing: onPdu('null', DROP) })),
  defect(
    'null-from-control-port',
    'udpstp.null.from-test-port',
    afterSetup(({ source }) => onPdu('null', (datagram, forward) => forward({ ...datagram, source }))),
  ),
  defect('padded-null-request', 'udpstp.null.format', padded('null')),
  defect('awaits-null-request', 'udpstp.null.not-awaited', () => {
    let release: (() => void) | undefined;
    return {
      outgoing: onPdu('activation', (datagram, forward) => (release = () => forward(datagram))),
      incoming: onPdu('null', () => release?.()),
    };
  }),
  defect('keeps-unused-port', 'udpstp.setup.close-unused-port', waits({ activation: 60 * SECOND })),
  defect('leaks-bandwidth', 'udpstp.setup.release-unused-resources', keepsBandwidth),
  defect('unverified-setup-response', 'udpstp.setup.verify-response', swaps(overlooking('digest', 'setup'))),
  defect(
    'any-setup-command',
    'udpstp.setup.check-response-fields',
    reads('setup', () => ({ cmdRequest: SETUP_RESPONSE })),
  ),
  defect('ignores-setup-refusal', 'udpstp.setup.stop-on-refusal', swaps({ objectToSetup: () => undefined })),
  defect(
    'ignores-unknown-setup-code',
    'udpstp.setup.stop-on-unknown-code',
    reads('setup', ({ cmdResponse }) =>
      cmdResponse > REFUSAL.allocationFailure ? { cmdResponse: ACKNOWLEDGED } : undefined,
    ),
  ),
  defect(
    'forgets-bandwidth',
    'udpstp.setup.acceptance-echo',
    sends('setup', ({ mcCount }) => ({ maxBandwidth: mcCount })),
  ),
  defect(
    'any-connection-index',
    'udpstp.setup.reject-multi-connection',
    swaps({ admit: (request, ...rest) => REFERENCE_PARTS.admit({ ...request, mcIndex: 0, mcCount: 1 }, ...rest) }),
  ),
  defect('undefined-setup-command', 'udpstp.pdu.defined-command', (context) =>
    reads('setup', () => ({ cmdRequest: context.role === 'server' ? 1 : 2 }))(context),
  ),
  defect(
    'bandwidth-in-one-octet',
    'udpstp.setup.states-bandwidth',
    sends('setup', ({ maxBandwidth }) => ({ maxBandwidth: maxBandwidth & 0x80ff })),
  ),
  defect('never-asks-for-traditional-mtu', 'udpstp.setup.states-options', () => ({
    client: () => ({ traditionalMtu: false }),
  })),
  defect('keeps-bandwidth-after-test', 'udpstp.stop.release-resources', keepsBandwidth),
];
