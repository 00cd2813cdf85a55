// Signing, and the Message Verification Procedure of RFC 9946 §6.2, for one end of one connection.
import type { Datagram } from '../../src/core/datagram.js';
import type { Host } from '../../src/core/host.js';
import type { Fields } from '../../src/core/layout.js';
import {
  checksumState,
  type ConnectionKeys,
  digestMatches,
  integrityOf,
  setIntegrity,
  writeChecksum,
  writeDigest,
} from '../../src/suites/udpstp/integrity.js';
import { kindOf, LAYOUTS, layoutOf, type Pdu, reservedFields, secondsOf } from '../../src/suites/udpstp/pdus.js';
import { AUTH_WINDOW, otherRole, PDU_ID, type Role } from '../../src/suites/udpstp/protocol.js';

export type SignedKind = 'setup' | 'null' | 'activation' | 'status';

/** The first step of the procedure that a PDU fails. */
export type Flaw = 'format' | 'checksum' | 'mode' | 'digest' | 'time';

export interface Credentials {
  role: Role;
  authMode: number;
  keyId: number;
  keys: ConnectionKeys;
  /** Fill checkSum in what we send. It is verified whenever the peer fills it. */
  checksum: boolean;
}

export function hasFormat(kind: SignedKind, { data, length }: Datagram): boolean {
  return length === LAYOUTS[kind].size && data.length === length && kindOf(data) === kind;
}

function isSigned(kind: SignedKind, { authMode }: Credentials): boolean {
  return kind !== 'status' || authMode === 2;
}

export function verify(kind: SignedKind, datagram: Datagram, credentials: Credentials, host: Host): Flaw | undefined {
  const { data } = datagram;
  if (!hasFormat(kind, datagram)) return 'format';
  if (checksumState(data) === 'wrong') return 'checksum';
  if (!isSigned(kind, credentials)) return undefined;
  const { authMode, authUnixTime } = integrityOf(data);
  if (authMode !== credentials.authMode) return 'mode';
  if (!digestMatches(data, credentials.keys[otherRole(credentials.role)])) return 'digest';
  return Math.abs(authUnixTime - secondsOf(host.wallClock())) > AUTH_WINDOW ? 'time' : undefined;
}

/** Encodes a PDU with its pduId, zeros in the reserved fields, and the integrity fields that the mode calls for. */
export function seal<K extends SignedKind>(
  kind: K,
  fields: Fields<Pdu<K>>,
  credentials: Credentials,
  authUnixTime: number,
): Buffer {
  const reserved = Object.fromEntries(reservedFields(kind).map((name) => [name, 0]));
  const data = layoutOf(kind).encode({ ...fields, ...reserved, pduId: PDU_ID[kind], checkSum: 0 });
  setIntegrity(data, { authMode: credentials.authMode });
  if (isSigned(kind, credentials)) {
    setIntegrity(data, { authUnixTime, keyId: credentials.keyId });
    writeDigest(data, credentials.keys[credentials.role]);
  }
  if (credentials.checksum) writeChecksum(data);
  return data;
}
