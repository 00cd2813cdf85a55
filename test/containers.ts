// Writes containers by hand, from their specifications, for tests that have no packer to call. All but deflate data
// are stored in the plainest way that each format has.
import { createHash } from 'node:crypto';
import { crc32, deflateRawSync } from 'node:zlib';
import { Input } from '../dist/src/input/octet-source.js';

export const joined = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const hex = (text) => Buffer.from(text, 'hex');
const padded = (data) => joined(data, Buffer.alloc(-data.length & 3));
const withCrc = (data) => joined(data, little(crc32(data), 4));

function little(value, size) {
  const octets = Buffer.alloc(8);
  octets.writeBigUInt64LE(BigInt(value));
  return octets.subarray(0, size);
}

const slices = (data, size) =>
  Array.from({ length: Math.ceil(data.length / size) }, (_, index) => data.subarray(index * size, (index + 1) * size));

export function flipped(data, at, bit = 0) {
  const copy = Buffer.from(data);
  copy[at < 0 ? copy.length + at : at] ^= 1 << bit;
  return copy;
}

export function zstd(data) {
  const blocks = slices(data, 1000).flatMap((block) => [little(block.length << 3, 3), block]);
  return joined(hex('28b52ffd8038'), little(data.length, 4), ...blocks, little(1, 3));
}

export function lz4(data) {
  const blocks = slices(data, 1000).flatMap((block) => [little(2 ** 31 + block.length, 4), block]);
  return joined(hex('04224d18604082'), ...blocks, little(0, 4));
}

const varint = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...varint(value >> 7)]);

/** With SHA-256 for its check. */
export function xz(data) {
  const chunks = slices(data, 1000).flatMap((chunk) => [[1], little(chunk.length - 1, 2).reverse(), chunk]);
  const block = joined(withCrc(hex('0200210100000000')), ...chunks, [0]);
  const index = withCrc(padded(Buffer.from([0, 1, ...varint(block.length + 32), ...varint(data.length)])));
  const footer = joined(little(index.length / 4 - 1, 4), hex('000a'));
  const check = createHash('sha256').update(data).digest();
  return joined(
    hex('fd377a585a00'),
    withCrc(hex('000a')),
    padded(block),
    check,
    index,
    little(crc32(footer), 4),
    footer,
    'YZ',
  );
}

/** @param files by name. */
export function zip(files, { method = 8, flags = 0, descriptors = false } = {}) {
  const [members, entries] = [[], []];
  let offset = 0;
  for (const [name, content] of Array.isArray(files) ? files : Object.entries(files)) {
    const data = Buffer.from(content);
    const packed = method === 8 ? deflateRawSync(data) : method === 93 ? zstd(data) : data;
    const sums = joined(little(crc32(data), 4), little(packed.length, 4), little(data.length, 4));
    const start = joined(
      little(20, 2),
      little(flags | 0x800 | (descriptors ? 8 : 0), 2),
      little(method, 2),
      little(0, 4),
    );
    const lengths = little(Buffer.byteLength(name), 4);
    const end = descriptors ? joined('PK\x07\x08', sums) : '';
    members.push(joined('PK\x03\x04', start, descriptors ? Buffer.alloc(12) : sums, lengths, name, packed, end));
    entries.push(joined('PK\x01\x02', little(20, 2), start, sums, lengths, Buffer.alloc(10), little(offset, 4), name));
    offset += members.at(-1).length;
  }
  const [directory, count] = [joined(...entries), little(entries.length, 2)];
  const end = joined(
    'PK\x05\x06',
    little(0, 4),
    count,
    count,
    little(directory.length, 4),
    little(offset, 4),
    little(0, 2),
  );
  return joined(...members, directory, end);
}

/** All that an input gives, and what was said of its containers. */
export async function unpack(source) {
  const input = typeof source === 'string' ? new Input(source) : source;
  const chunks = [];
  const damage = await input.feed((chunk) => chunks.push(chunk) > 0);
  const { warnings, losses, altered } = input.condition;
  return { content: Buffer.concat(chunks), damage, warnings, losses, altered };
}

/** The content of `PACKED`. */
export const SAMPLE = Buffer.from(
  Array.from({ length: 60 }, (_, line) => `line ${line % 7} of ${line % 5}\n`).join(''),
);

/** As the programs of these names wrote it. All have their checksums. */
export const PACKED = {
  gzip: Buffer.from(
    'H4sIAAAAAAAAA+3Rqw2AQBAAUU8VV8L+O4KEhED/jmzWjKQA3Jin5jrvfcl6jiXb1a3dOm3dNu3dPh3dMZ2wBSuwCmuwDhuwCVuwAquwBuuwAZuwBSuwCmuwDhuwCVuwAquwBuuwAZuwBfs/+vToBd8wtivQAgAA',
    'base64',
  ),
  bzip2: Buffer.from(
    'QlpoOTFBWSZTWad/zRAAAQ7ZAAAQQAB/AAMlsACtYFVUH+qf6qhoAioTeqA8oFRVH6gATuziZmZtmZmbMzZszNmxjGYzknMKSwpLCksKSjpykp45SSUqSSkpJK1CQ1CHgCtArYK2CtArYK7BX8XckU4UJCnf80QA',
    'base64',
  ),
  xz: Buffer.from(
    '/Td6WFoAAATm1rRGAgAhARYAAAB0L+Wj4ALPAFRdADYaSh8IoCYDTQcngUbiKEKNinSwOUrzD9Wu+lPrGbKT5P8G/4YV5JqIfysS5Ors1to9LSiYACf6OQqPkVqN4UHde7nIPNVQkLK3oyOVIO/wIBQ8AADjwT6tm4YtFwABcNAFAAAAd1ZcdrHEZ/sCAAAAAARZWg==',
    'base64',
  ),
  zstd: Buffer.from(
    'KLUv/QRYlQMAAokTD9ClA6SEYQDGpEwpUUdM6OEzytgtudXJr9nxc5X4+TU71ui3W3J7mXp6Pb0Wab/dklud/JodP1eJn1+zY41+u+WMMhwRECBsRpmNCAgQc6gR4O//BuDXEJDBB6mqUlVVSlWVqqpSqapUVbL5JFUBW2GPcg==',
    'base64',
  ),
  lz4: Buffer.from(
    'BCJNGGRAp30BAADBbGluZSAwIG9mIDAKDAAQMQwAEjEMABAyDAASMgwAEDMMABIzDAAQNAwAEjQMABA1DAADPAAQNgwAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAAVQAAzwAcDMgb2YgNAoAAAAAUTPTkA==',
    'base64',
  ),
};
