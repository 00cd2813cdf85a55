import type { Datagram } from '../../src/core/datagram.js';
import type { Fields } from '../../src/core/layout.js';
import type { Rule } from '../../src/core/link.js';
import {
  checksumState,
  type ConnectionKeys,
  deriveKeys,
  digestOf,
  digestOffset,
  integrityOf,
  writeChecksum,
  writeDigest,
} from '../../src/suites/udpstp/integrity.js';
import { keyFor, type KeyTable } from '../../src/suites/udpstp/keys.js';
import { kindOf, LAYOUTS, layoutOf, LOAD_HEADER_SIZE, type Pdu, type PduKind } from '../../src/suites/udpstp/pdus.js';
import type { Role } from '../../src/suites/udpstp/protocol.js';

const CONNECTIONS_REMEMBERED = 1024;

/** Whether a datagram is a whole PDU of this kind. */
export function isPdu(kind: PduKind, { data }: Datagram): boolean {
  return (
    kindOf(data) === kind && (kind === 'load' ? data.length >= LOAD_HEADER_SIZE : data.length === LAYOUTS[kind].size)
  );
}

/** A rule that applies `rule` to the PDUs of one kind, and passes everything else. */
export function onPdu(kind: PduKind, rule: Rule): Rule {
  return (datagram, forward) => (isPdu(kind, datagram) ? rule(datagram, forward) : forward(datagram));
}

type Octets = Pick<Datagram, 'data'>;

function withOctetFlipped<T extends Octets>(datagram: T, offset: number): T {
  const data = Buffer.from(datagram.data);
  data.writeUInt8(data.readUInt8(offset) ^ 0x55, offset);
  return { ...datagram, data };
}

function checksumCoverage(data: Buffer): number {
  return kindOf(data) === 'load' ? LOAD_HEADER_SIZE : data.length;
}

/** The PDU with one wrong octet in its digest, and nothing else wrong. */
export function withBadDigest<T extends Octets>(datagram: T, octet = 0): T {
  const spoilt = withOctetFlipped(datagram, digestOffset(datagram.data) + octet);
  if (checksumState(datagram.data) === 'right') writeChecksum(spoilt.data);
  return spoilt;
}

export function withChecksum<T extends Octets>(datagram: T): T {
  const data = Buffer.from(datagram.data);
  writeChecksum(data, checksumCoverage(data));
  return { ...datagram, data };
}

export function withBadChecksum<T extends Octets>(datagram: T): T {
  const right = withChecksum(datagram);
  const last = checksumCoverage(right.data) - 1;
  const spoilt = withOctetFlipped(right, last);
  // A checkSum of zero would mean that none is in use.
  return checksumState(spoilt.data, last + 1) === 'wrong' ? spoilt : withOctetFlipped(right, last - 1);
}

/** Cut short, or padded with zeros. */
export function withLength(datagram: Datagram, length: number): Datagram {
  return { ...datagram, data: Buffer.concat([datagram.data], length), length };
}

/** As `withLength`, with a digest that holds for a receiver which takes in all that came. */
export function signedAtLength(datagram: Datagram, length: number, key: Buffer): Datagram {
  const start = digestOffset(datagram.data);
  const { data } = withLength(datagram, length);
  digestOf(data, key, start).copy(data, start);
  return { ...datagram, data, length };
}

/**
 * Changes PDUs and signs them again, as their sender would have. Scenarios use it to make our peer misbehave in one
 * chosen way, and seeded defects to do the same to a simulated subject.
 */
export class Forger {
  private readonly byClientPort = new Map<number, ConnectionKeys>();

  constructor(private readonly table: KeyTable) {}

  /** Must see the Setup Requests, from which the keys derive. */
  readonly learn: Rule = onPdu('setup', (datagram, forward) => {
    const { keyId, authUnixTime } = integrityOf(datagram.data);
    const entry = keyFor(this.table, keyId);
    if (this.byClientPort.size >= CONNECTIONS_REMEMBERED) this.byClientPort.clear();
    if (entry) this.byClientPort.set(datagram.source.port, deriveKeys(entry.key, authUnixTime));
    forward(datagram);
  });

  keysOf({ source, destination }: Datagram, sender: Role): ConnectionKeys | undefined {
    return this.byClientPort.get((sender === 'client' ? source : destination).port);
  }

  /** @param key replaces the sender's key. */
  alter<K extends PduKind>(kind: K, datagram: Datagram, sender: Role, fields: Fields<Pdu<K>>, key?: Buffer): Datagram {
    const data = layoutOf(kind).patch(datagram.data, fields);
    const covered = checksumCoverage(datagram.data);
    const signingKey = key ?? this.keysOf(datagram, sender)?.[sender];
    const signed = kind !== 'load' && (kind !== 'status' || integrityOf(data).authMode === 2);
    if (signed && signingKey) writeDigest(data, signingKey);
    if (checksumState(datagram.data, covered) === 'right') writeChecksum(data, covered);
    return { ...datagram, data };
  }

  /** A rule that alters every PDU of one kind. `change` returns nothing to leave one alone. */
  rule<K extends PduKind>(kind: K, sender: Role, change: (pdu: Pdu<K>) => Fields<Pdu<K>> | undefined): Rule {
    return onPdu(kind, (datagram, forward) => {
      const fields = change(layoutOf(kind).read(datagram.data));
      forward(fields ? this.alter(kind, datagram, sender, fields) : datagram);
    });
  }
}
