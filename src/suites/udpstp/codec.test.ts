import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { checksumState, deriveKeys, digestMatches, writeChecksum, writeDigest } from './integrity.js';
import { encodeLoadHeader, readLoadHeader } from './load-header.js';
import { kindOf, LAYOUTS } from './pdus.js';

function vectors(name) {
  return parse(readFileSync(new URL(`../../../vectors/udpstp/${name}.yaml`, import.meta.url), 'utf8')).vectors;
}

function anyOctets(size) {
  return fc.uint8Array({ minLength: size, maxLength: size }).map((octets) => Buffer.from(octets));
}

it.each(vectors('key-derivation'))('derives the keys: $name', ({ key, authUnixTime, client, server }) => {
  const keys = deriveKeys(key, authUnixTime);
  expect([keys.client.toString('hex'), keys.server.toString('hex')]).toEqual([client, server]);
});

describe.each(Object.keys(LAYOUTS).flatMap(vectors))(
  '$name',
  ({ pdu, octets, fields, signed, checksum = 'unused' }) => {
    const data = Buffer.from(octets.replaceAll(' ', ''), 'hex');

    it('decodes to its fields, and encodes from them', () => {
      expect(kindOf(data)).toBe(pdu);
      expect(LAYOUTS[pdu].read(data)).toMatchObject(fields);
      expect(LAYOUTS[pdu].encode(fields)).toEqual(data);
      expect(checksumState(data)).toBe(checksum);
    });

    if (!signed && checksum !== 'right') return;
    it('gets the same digest and checkSum from us', () => {
      const ours = LAYOUTS[pdu].encode({ ...fields, authDigest: undefined, checkSum: 0 });
      if (signed) writeDigest(ours, deriveKeys(signed.key, signed.setupTime)[signed.by]);
      if (checksum === 'right') writeChecksum(ours);
      expect(ours).toEqual(data);
    });
  },
);

describe('the codec', () => {
  it('reads and writes the Load PDU header on the fast path as the layout does', () => {
    const property = fc.property(anyOctets(32), (data) => {
      expect(readLoadHeader(data)).toEqual(LAYOUTS.load.read(data));
      expect(encodeLoadHeader(readLoadHeader(data))).toEqual(data);
    });
    fc.assert(property, { seed: 1 });
  });

  it('notices any flipped bit: by the digest outside checkSum, and by checkSum anywhere', () => {
    const key = deriveKeys('k', 1).client;
    const property = fc.property(anyOctets(56), fc.nat(55), fc.nat(7), (data, offset, bit) => {
      writeDigest(data, key);
      writeChecksum(data);
      data[offset] ^= 1 << bit;
      expect(digestMatches(data, key)).toBe(offset >= 54);
      expect(checksumState(data)).not.toBe('right');
    });
    fc.assert(property, { seed: 1 });
  });
});
