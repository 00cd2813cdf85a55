// Defects of Status PDUs: RFC 9946 §8.2.
import { hostWith, withClockError } from '../../../src/core/host.js';
import { MILLISECOND } from '../../../src/core/units.js';
import { LAYOUTS } from '../../../src/suites/udpstp/pdus.js';
import { NO_DELAY, PDU_ID } from '../../../src/suites/udpstp/protocol.js';
import { ASSUMED_HEADERS, NO_SENDING_RATE } from '../../../src/suites/udpstp/sending-rate.js';
import { onPdu } from '../forger.js';
import { type Defect, defect, replaces, sends } from './defect.js';

function plus(value: number, error: number): number {
  return value === NO_DELAY ? value : value + error;
}

export const STATUS_DEFECTS: Defect[] = [
  defect(
    'status-without-rate',
    'udpstp.status.carries-sending-rate',
    sends('status', () => ({ srStruct: NO_SENDING_RATE })),
  ),
  defect('slow-timers', 'udpstp.status.interval', ({ host }) => ({
    host: hostWith(withClockError(host, { drift: -500_000 }), { wallClock: () => host.wallClock() }),
  })),
  defect('status-before-load', 'udpstp.status.not-before-load', ({ host }) => ({
    outgoing: onPdu('activation', (datagram, forward) => {
      const data = LAYOUTS.status.encode({ pduId: PDU_ID.status, spduSeqNo: 1, authMode: 1 });
      forward(datagram);
      host.timer(() => forward({ ...datagram, data, length: data.length })).at(host.now() + 50 * MILLISECOND);
    }),
  })),
  defect(
    'compiler-padding',
    'udpstp.status.size',
    replaces('status', (datagram) => {
      // Four octets that align the 64-bit rxBytes.
      const at = LAYOUTS.status.offsets.sisSav + 4;
      const data = Buffer.concat([datagram.data.subarray(0, at), Buffer.alloc(4), datagram.data.subarray(at)]);
      return { ...datagram, data, length: data.length };
    }),
  ),
  defect(
    'status-counts-from-zero',
    'udpstp.status.sequence-numbers',
    sends('status', ({ spduSeqNo }) => ({ spduSeqNo: spduSeqNo - 1 })),
  ),
  defect(
    'trial-time-in-ms',
    'udpstp.status.trial-time',
    sends('status', (pdu) => ({ tiDeltaTime: Math.round(pdu.tiDeltaTime / MILLISECOND) })),
  ),
  defect(
    'counts-one-more',
    'udpstp.status.datagram-count',
    sends('status', (pdu) => ({ tiRxDatagrams: pdu.tiRxDatagrams + 1 })),
  ),
  defect(
    'counts-ip-headers',
    'udpstp.status.byte-count',
    sends('status', (pdu) => ({ tiRxBytes: pdu.tiRxBytes + pdu.tiRxDatagrams * ASSUMED_HEADERS })),
  ),
  defect(
    'halves-loss',
    'udpstp.status.loss-count',
    sends('status', ({ seqErrLoss }) => ({ seqErrLoss: seqErrLoss >> 1 })),
  ),
  defect(
    'hides-reordering',
    'udpstp.status.reorder-count',
    sends('status', () => ({ seqErrOoo: 0 })),
  ),
  defect(
    'hides-duplicates',
    'udpstp.status.duplicate-count',
    sends('status', () => ({ seqErrDup: 0 })),
  ),
  defect(
    'minimum-never-set',
    'udpstp.status.delay-consistent',
    sends('status', () => ({ delayVarMin: NO_DELAY })),
  ),
  defect(
    'delay-not-normalised',
    'udpstp.status.delay-variation',
    sends('status', (pdu) => {
      const base = Math.abs(pdu.clockDeltaMin) % 10_000;
      return {
        delayVarMin: plus(pdu.delayVarMin, base),
        delayVarMax: pdu.delayVarMax + base,
        delayVarSum: pdu.delayVarSum + base * pdu.delayVarCnt,
      };
    }),
  ),
  defect(
    'unsigned-clock-delta',
    'udpstp.status.clock-delta',
    sends('status', (pdu) => ({ clockDeltaMin: Math.max(0, pdu.clockDeltaMin) })),
  ),
  defect(
    'doubles-rtt',
    'udpstp.status.rtt-minimum',
    sends('status', ({ rttMinimum }) => ({ rttMinimum: plus(rttMinimum, rttMinimum) })),
  ),
  defect(
    'raw-rtt-sample',
    'udpstp.status.rtt-sample',
    sends('status', (pdu) => ({ rttVarSample: plus(pdu.rttVarSample, pdu.rttMinimum) })),
  ),
  defect(
    'zero-for-no-value',
    'udpstp.status.no-delay-value',
    sends('status', ({ rttVarSample }) => ({ rttVarSample: rttVarSample % NO_DELAY })),
  ),
  defect(
    'never-flags-minimum',
    'udpstp.status.minimum-updated',
    sends('status', () => ({ delayMinUpd: 0 })),
  ),
  defect(
    'skips-sub-intervals',
    'udpstp.status.sub-interval-numbers',
    sends('status', ({ subIntSeqNo }) => ({ subIntSeqNo: subIntSeqNo * 2 })),
  ),
  defect(
    'sub-interval-in-ms',
    'udpstp.status.sub-interval-time',
    sends('status', ({ sisSav }) => ({ sisSav: { deltaTime: Math.round(sisSav.deltaTime / MILLISECOND) } })),
  ),
  defect(
    'swapped-byte-count',
    'udpstp.status.sub-interval-counts',
    sends('status', ({ sisSav }) => ({ sisSav: { rxBytes: (sisSav.rxBytes % 2 ** 32) * 2 ** 32 } })),
  ),
  defect(
    'time-not-accumulated',
    'udpstp.status.accumulated-time',
    sends('status', ({ sisSav }) => ({ sisSav: { accumTime: Math.round(sisSav.deltaTime / MILLISECOND) } })),
  ),
  defect('keeps-delay-maximum', 'udpstp.status.delay-variation', (context) => {
    let highest = 0;
    return sends('status', ({ spduSeqNo, delayVarMax }) => ({
      delayVarMax: (highest = Math.max(spduSeqNo === 1 ? 0 : highest, delayVarMax)),
    }))(context);
  }),
  defect(
    'always-flags-minimum',
    'udpstp.status.minimum-flag-cleared',
    sends('status', () => ({ delayMinUpd: 1 })),
  ),
  defect(
    'late-counts-as-lost',
    'udpstp.status.late-is-not-lost',
    sends('status', (pdu) => ({ seqErrLoss: pdu.seqErrLoss + pdu.seqErrOoo })),
  ),
  defect(
    'no-least-round-trip',
    'udpstp.status.sub-interval-delays',
    sends('status', () => ({ sisSav: { rttVarMinimum: 0 } })),
  ),
  defect(
    'status-without-mode',
    'udpstp.status.mode-field',
    sends('status', ({ authMode }) => (authMode === 1 ? { authMode: 0 } : undefined)),
  ),
  defect(
    'client-states-rate',
    'udpstp.status.rate-zeroed',
    sends('status', () => ({ srStruct: { txInterval1: 1000 } })),
  ),
];
