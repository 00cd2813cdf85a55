// Defects of Load PDUs: RFC 9946 §7.1 and §8.1.
import { kindOf, LAYOUTS, LOAD_HEADER_SIZE } from '../../../src/suites/udpstp/pdus.js';
import { PDU_ID } from '../../../src/suites/udpstp/protocol.js';
import { ASSUMED_HEADERS } from '../../../src/suites/udpstp/sending-rate.js';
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

export const LOAD_DEFECTS: Defect[] = [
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
  defect(
    'one-status-loss-at-most',
    'udpstp.load.status-loss-number',
    sends('load', ({ spduSeqErr }) => ({ spduSeqErr: Math.min(spduSeqErr, 1) })),
  ),
  defect(
    'load-counts-in-twos',
    'udpstp.load.no-number-skipped',
    sends('load', ({ lpduSeqNo }) => ({ lpduSeqNo: 2 * lpduSeqNo - 1 })),
  ),
  defect(
    'no-add-on-after-burst',
    'udpstp.load.sends-add-on',
    reads('status', ({ srStruct }) => (srStruct.burstSize2 > 0 ? { srStruct: { udpAddon2: 0 } } : undefined)),
  ),
  defect(
    'never-randomises',
    'udpstp.load.random-payload',
    replaces('load', (datagram) => ({ ...datagram, data: datagram.data.subarray(0, LOAD_HEADER_SIZE) })),
  ),
  defect(
    'left-overs-in-payload',
    'udpstp.load.payload-content',
    replaces('load', (datagram) => {
      const header = datagram.data.subarray(0, LOAD_HEADER_SIZE);
      return { ...datagram, data: Buffer.concat([header, header.subarray(0, 8)], datagram.length) };
    }),
  ),
];
