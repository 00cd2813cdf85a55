// Defects of authentication, checksums and limits: RFC 9946 §4, §5.3 to §5.6, §10 and §11.
import { type IpDetails, PLAIN_IP } from '../../../src/core/datagram.js';
import type { Rule } from '../../../src/core/link.js';
import { deriveKeys, integrityOf, writeDigest } from '../../../src/suites/udpstp/integrity.js';
import { kindOf, LAYOUTS, layoutOf, secondsOf } from '../../../src/suites/udpstp/pdus.js';
import { otherRole, PDU_ID } from '../../../src/suites/udpstp/protocol.js';
import { isPdu, onPdu, withBadChecksum, withBadDigest } from '../forger.js';
import { REFERENCE_PARTS } from '../parts.js';
import { type Defect, defect, overlooking, replaces, sends, serverWith, swaps } from './defect.js';

function ipWith(details: Partial<IpDetails>): Rule {
  return (datagram, forward) => forward({ ...datagram, ip: { ...(datagram.ip ?? PLAIN_IP), ...details } });
}

export const SECURITY_DEFECTS: Defect[] = [
  { name: 'allows-fragments', breaks: 'udpstp.ip.dont-fragment', stack: ipWith({ dontFragment: false }) },
  { name: 'no-udp-checksum', breaks: 'udpstp.checksum.udp', stack: ipWith({ udpChecksum: 'absent' }) },
  { name: 'marks-ect', breaks: 'udpstp.load.not-ect', stack: ipWith({ trafficClass: 2 }) },
  defect('grants-fixed-rate', 'udpstp.rate.no-fixed-rate-for-consumers', serverWith({ allowFixedRate: true })),
  defect('ignores-key-id', 'udpstp.auth.key-by-id', () => ({
    server: ({ keys }) => ({ keys: keys.slice(0, 1).map(({ key }) => ({ key })) }),
  })),
  defect(
    'old-auth-time',
    'udpstp.auth.current-time',
    sends('activation', (pdu) => ({ authUnixTime: pdu.authUnixTime - 3 })),
  ),
  defect(
    'bad-control-digest',
    'udpstp.auth.control-digest',
    replaces('activation', (datagram) => withBadDigest(datagram)),
  ),
  defect('accepts-any-time', 'udpstp.auth.reject-outside-window', swaps(overlooking('time'))),
  defect(
    'narrow-time-window',
    'udpstp.auth.accept-inside-window',
    swaps({
      verify(kind, datagram, credentials, host) {
        const flaw = REFERENCE_PARTS.verify(kind, datagram, credentials, host);
        if (flaw ?? kind === 'status') return flaw;
        return Math.abs(integrityOf(datagram.data).authUnixTime - secondsOf(host.wallClock())) > 2 ? 'time' : undefined;
      },
    }),
  ),
  defect('answers-bad-digest', 'udpstp.auth.silent-on-bad-digest', serverWith({ troubleshooting: true })),
  defect(
    'bad-status-digest',
    'udpstp.status.digest',
    replaces('status', (datagram) => (integrityOf(datagram.data).authMode === 2 ? withBadDigest(datagram) : datagram)),
  ),
  defect('trusts-forged-status', 'udpstp.status.ignore-invalid', swaps(overlooking('digest', 'status'))),
  defect(
    'dirty-auth-fields',
    'udpstp.status.auth-fields-zero',
    sends('status', ({ authMode }) => (authMode === 1 ? { authDigest: 'beef'.padStart(64, '0') } : undefined)),
  ),
  defect(
    'signs-with-shared-key',
    'udpstp.keys.derived',
    replaces('activation', (datagram, { forger, role, key }) =>
      forger.alter('activation', datagram, role, {}, Buffer.from(key)),
    ),
  ),
  defect(
    'swaps-keys',
    'udpstp.keys.one-per-role',
    replaces('activation', (datagram, { forger, role }) =>
      forger.alter('activation', datagram, role, {}, forger.keysOf(datagram, role)?.[otherRole(role)]),
    ),
  ),
  defect(
    'derives-keys-anew',
    'udpstp.keys.last-for-connection',
    replaces('status', (datagram, { forger, role, key }) =>
      forger.alter('status', datagram, role, {}, deriveKeys(key, integrityOf(datagram.data).authUnixTime)[role]),
    ),
  ),
  defect('wrong-checksum', 'udpstp.checksum.correct', replaces('load', withBadChecksum)),
  defect('ignores-checksum', 'udpstp.checksum.discard-invalid', () => ({
    incoming(datagram, forward) {
      const kind = kindOf(datagram.data);
      forward(
        kind && isPdu(kind, datagram)
          ? { ...datagram, data: layoutOf(kind).patch(datagram.data, { checkSum: 0 }) }
          : datagram,
      );
    },
  })),
  defect('any-duration', 'udpstp.test.duration-limited', serverWith({ maxDuration: Infinity })),
  defect('any-number-of-tests', 'udpstp.security.limit-tests', serverWith({ maxConnections: 1000 })),
  defect('no-rate-limit', 'udpstp.security.limit-rate', () => ({
    server: ({ maxRate }) => ({ maxRate: maxRate * 2 }),
  })),
  defect('load-before-activation', 'udpstp.security.handshake-first', ({ role }) => ({
    outgoing: onPdu(role === 'server' ? 'null' : 'activation', (datagram, forward) => {
      const { size } = LAYOUTS.load;
      forward(datagram);
      forward({
        ...datagram,
        data: LAYOUTS.load.encode({ pduId: PDU_ID.load, lpduSeqNo: 1, udpPayload: size }),
        length: size,
      });
    }),
  })),
  { name: 'ignores-dscp', breaks: 'udpstp.load.dscp', stack: ipWith({ trafficClass: 0 }) },
  defect(
    'short-digest-comparison',
    'udpstp.setup.verify-request',
    swaps({
      verify(kind, datagram, credentials, host) {
        const flaw = REFERENCE_PARTS.verify(kind, datagram, credentials, host);
        if (flaw !== 'digest') return flaw;
        const right = Buffer.from(datagram.data);
        writeDigest(right, credentials.keys[otherRole(credentials.role)]);
        return integrityOf(right).authDigest.startsWith(integrityOf(datagram.data).authDigest.slice(0, 8))
          ? undefined
          : flaw;
      },
    }),
  ),
  defect(
    'digests-the-checksum',
    'udpstp.checksum.accept-correct',
    swaps({
      verify: (kind, datagram, ...rest) =>
        REFERENCE_PARTS.verify(kind, datagram, ...rest) ??
        (integrityOf(datagram.data).checkSum === 0 ? undefined : 'digest'),
    }),
  ),
];
