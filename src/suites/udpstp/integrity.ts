// Key derivation (RFC 9946 §5.4.1), the digest (§5.3) and the optional checksum (§5.6).
import { createHmac, timingSafeEqual } from 'node:crypto';
import { addToSum, foldSum, nonZeroChecksum } from '../../core/checksum.js';
import { type Integrity, integrityLayout } from './pdus.js';
import type { Role } from './protocol.js';

/** The key with which each role signs. */
export type ConnectionKeys = Record<Role, Buffer>;

const DIGEST_SIZE = 32;

/** Counter-mode derivation (NIST SP 800-108 §4.1): block n is the HMAC of n, label, zero, context and total bits. */
export function deriveKeys(sharedKey: string, authUnixTime: number): ConnectionKeys {
  const word = (value: number): Buffer => Buffer.from([0, 0, value >> 8, value & 0xff]);
  const block = (counter: number): Buffer =>
    createHmac('sha256', sharedKey).update(word(counter)).update(`UDPSTP\0${authUnixTime}`).update(word(512)).digest();
  return { client: block(1), server: block(2) };
}

export function integrityOf(pdu: Buffer): Integrity {
  return integrityLayout.read(pdu, pdu.length - integrityLayout.size);
}

export function setIntegrity(pdu: Buffer, fields: Partial<Integrity>): void {
  integrityLayout.update(pdu, pdu.length - integrityLayout.size, fields);
}

export function digestOffset(pdu: Buffer): number {
  return pdu.length - integrityLayout.size + integrityLayout.offsets.authDigest;
}

/** @param start is where the digest stands, for a PDU that has been cut or padded. */
export function digestOf(pdu: Buffer, key: Buffer, start = digestOffset(pdu)): Buffer {
  const { authDigest, checkSum } = integrityLayout.offsets;
  const blank = Buffer.from(pdu)
    .fill(0, start, start + DIGEST_SIZE)
    .fill(0, start + checkSum - authDigest);
  return createHmac('sha256', key).update(blank).digest();
}

export function writeDigest(pdu: Buffer, key: Buffer): void {
  digestOf(pdu, key).copy(pdu, digestOffset(pdu));
}

export function digestMatches(pdu: Buffer, key: Buffer): boolean {
  const start = digestOffset(pdu);
  return timingSafeEqual(digestOf(pdu, key), pdu.subarray(start, start + DIGEST_SIZE));
}

/** Fills the checkSum field, which is the last two of the `covered` octets. */
export function writeChecksum(pdu: Buffer, covered = pdu.length): void {
  pdu.writeUInt16BE(nonZeroChecksum(addToSum(0, pdu, 0, covered - 2)), covered - 2);
}

export function checksumState(pdu: Buffer, covered = pdu.length): 'unused' | 'right' | 'wrong' {
  if (pdu[covered - 2] === 0 && pdu[covered - 1] === 0) return 'unused';
  return foldSum(addToSum(0, pdu, 0, covered)) === 0xffff ? 'right' : 'wrong';
}
