// A test moves a million Load PDUs, so their header has code of its own. A property test holds it to the layout.
import { u16, u32 } from '../../core/octets.js';
import { LOAD_HEADER_SIZE, type LoadPdu } from './pdus.js';

function write16(data: Buffer, offset: number, value: number): void {
  data[offset] = value >>> 8;
  data[offset + 1] = value;
}

function write32(data: Buffer, offset: number, value: number): void {
  write16(data, offset, value >>> 16);
  write16(data, offset + 2, value & 0xffff);
}

export function readLoadHeader(data: Buffer): LoadPdu {
  return {
    pduId: u16(data, 0),
    testAction: data[2] ?? 0,
    rxStopped: data[3] ?? 0,
    lpduSeqNo: u32(data, 4),
    udpPayload: u16(data, 8),
    spduSeqErr: u16(data, 10),
    spduTime_sec: u32(data, 12),
    spduTime_nsec: u32(data, 16),
    lpduTime_sec: u32(data, 20),
    lpduTime_nsec: u32(data, 24),
    rttRespDelay: u16(data, 28),
    checkSum: u16(data, 30),
  };
}

export function encodeLoadHeader(pdu: LoadPdu): Buffer {
  const data = Buffer.allocUnsafe(LOAD_HEADER_SIZE);
  write16(data, 0, pdu.pduId);
  data[2] = pdu.testAction;
  data[3] = pdu.rxStopped;
  write32(data, 4, pdu.lpduSeqNo);
  write16(data, 8, pdu.udpPayload);
  write16(data, 10, pdu.spduSeqErr);
  write32(data, 12, pdu.spduTime_sec);
  write32(data, 16, pdu.spduTime_nsec);
  write32(data, 20, pdu.lpduTime_sec);
  write32(data, 24, pdu.lpduTime_nsec);
  write16(data, 28, pdu.rttRespDelay);
  write16(data, 30, pdu.checkSum);
  return data;
}
