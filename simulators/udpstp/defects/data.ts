// Defects of Load and Status PDUs: RFC 9946 §8.
import { hostWith, withClockError } from '../../../src/core/host.js';
import { MILLISECOND } from '../../../src/core/units.js';
import { kindOf, LAYOUTS, LOAD_HEADER_SIZE } from '../../../src/suites/udpstp/pdus.js';
import { NO_DELAY, PDU_ID } from '../../../src/suites/udpstp/protocol.js';
import { ASSUMED_HEADERS, NO_SENDING_RATE } from '../../../src/suites/udpstp/sending-rate.js';
import { chain, watch } from '../../network/intercept.js';
import { onPdu, withLength } from '../forger.js';
import { type Defect, defect, onData, reads, replaces, type Seed, sends } from './defect.js';

/** Load PDUs of another size, which udpPayload states truly. */
function resizes(resize: (length: number) => number): Seed {
  return replaces('load', (datagram, { forger, role }) => {
    const length = Math.max(resize(datagram.length), LOAD_HEADER_SIZE);
    return withLength(forger.alter('load', datagram, role, { udpPayload: length }), length);
  });
}

function plus(value: number, error: number): number {
  return value === NO_DELAY ? value : value + error;
}

const LOAD_DEFECTS: Defect[] = [
  defect(
    'large-packets',
    'udpstp.load.packet-size-limit',
    resizes((length) => length + 250),
    'server',
  ),
  defect('counts-foreign-datagrams', 'udpstp.load.discard-invalid', () => ({
    incoming(datagram, forward) {
      const foreign = !kindOf(datagram.data) && datagram.length >= LOAD_HEADER_SIZE;
      forward(foreign ? { ...datagram, data: LAYOUTS.load.patch(datagram.data, { pduId: PDU_ID.load }) } : datagram);
    },
  })),
  defect(
    'sends-twice-as-fast',
    'udpstp.load.follows-sending-rate',
    reads('status', ({ srStruct }) => ({ srStruct: { txInterval2: srStruct.txInterval2 >> 1 } })),
  ),
  defect(
    'subtracts-headers',
    'udpstp.load.follows-sizes',
    resizes((length) => length - ASSUMED_HEADERS),
  ),
  defect(
    'runt-load',
    'udpstp.load.header-size',
    replaces('load', (datagram) =>
      LAYOUTS.load.read(datagram.data).lpduSeqNo % 100 === 0 ? withLength(datagram, 24) : datagram,
    ),
  ),
  defect('wide-flag', 'udpstp.data.flags', (context) => ({
    outgoing: onData(context, context.role, () => ({ rxStopped: 255 })),
  })),
  defect(
    'load-counts-from-zero',
    'udpstp.load.sequence-numbers',
    sends('load', ({ lpduSeqNo }) => ({ lpduSeqNo: lpduSeqNo - 1 })),
  ),
  defect(
    'payload-with-udp-header',
    'udpstp.load.payload-length',
    sends('load', ({ udpPayload }) => ({ udpPayload: udpPayload + 8 })),
  ),
  defect(
    'hides-status-loss',
    'udpstp.load.status-loss-count',
    sends('load', () => ({ spduSeqErr: 0 })),
  ),
  defect('late-status-as-65535', 'udpstp.load.status-loss-count', ({ forger, role }) => {
    let highest = 0;
    let late = false;
    const note = watch(({ data }) => {
      const { spduSeqNo } = LAYOUTS.status.read(data);
      late = spduSeqNo <= highest;
      highest = spduSeqNo === 1 ? 1 : Math.max(highest, spduSeqNo);
    });
    return {
      incoming: onPdu('status', note),
      outgoing: forger.rule('load', role, () => (late ? { spduSeqErr: 0xffff } : undefined)),
    };
  }),
  defect(
    'echoes-own-time',
    'udpstp.load.echo-status-time',
    sends('load', (pdu) => ({ spduTime_sec: pdu.lpduTime_sec, spduTime_nsec: pdu.lpduTime_nsec })),
  ),
  defect('unnormalised-time', 'udpstp.data.send-time', ({ forger, role }) => ({
    outgoing: chain(
      forger.rule('load', role, (pdu) => ({
        lpduTime_sec: pdu.lpduTime_sec - 1,
        lpduTime_nsec: pdu.lpduTime_nsec + 1e9,
      })),
      forger.rule('status', role, (pdu) => ({
        spduTime_sec: pdu.spduTime_sec - 1,
        spduTime_nsec: pdu.spduTime_nsec + 1e9,
      })),
    ),
  })),
  defect(
    'no-response-delay',
    'udpstp.load.response-delay',
    sends('load', () => ({ rttRespDelay: 0 })),
  ),
];

const STATUS_DEFECTS: Defect[] = [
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
];

export const DATA_DEFECTS = [...LOAD_DEFECTS, ...STATUS_DEFECTS];
