// Little-endian pcap files, taken apart and put together without the code under test.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { ROOT, scratchFile } from './command.js';

export function example(name) {
  return join(ROOT, 'examples/captures', `${name}.pcap.gz`);
}

export function framesOf(path) {
  const file = path.endsWith('.gz') ? gunzipSync(readFileSync(path)) : readFileSync(path);
  const perMicro = file.readUInt32LE(0) === 0xa1b23c4d ? 1000 : 1;
  const frames = [];
  for (let at = 24; at < file.length; at += 16 + file.readUInt32LE(at + 8)) {
    const time = file.readUInt32LE(at) * 1e6 + Math.floor(file.readUInt32LE(at + 4) / perMicro);
    const data = Buffer.from(file.subarray(at + 16, at + 16 + file.readUInt32LE(at + 8)));
    frames.push({ time, data, length: file.readUInt32LE(at + 12) });
  }
  return { frames, linkType: file.readUInt32LE(20) };
}

export function words(...values) {
  const data = Buffer.alloc(values.length * 4);
  values.forEach((value, index) => data.writeUInt32LE(value, index * 4));
  return data;
}

export function pcapFile(frames, linkType = 1) {
  const records = frames.flatMap(({ time = 0, data, length = data.length }) => [
    words(Math.floor(time / 1e6), time % 1e6, data.length, Math.max(length, data.length)),
    data,
  ]);
  return scratchFile('made.pcap', Buffer.concat([words(0xa1b2c3d4, 0x40002, 0, 0, 262144, linkType), ...records]));
}

/** The UDP payload of an Ethernet frame without IP options, as a view that can be changed. */
export function payloadOf({ data }) {
  const [protocol, start] = data.readUInt16BE(12) === 0x86dd ? [data[20], 62] : [data[23], 42];
  return protocol === 17 ? data.subarray(start) : Buffer.alloc(0);
}

/** The PDUs with one pduId, each with its frame number. */
export function pdusOf(frames, pduId) {
  return frames
    .map((frame, index) => ({ number: index + 1, pdu: payloadOf(frame) }))
    .filter(({ pdu }) => pdu.length >= 2 && pdu.readUInt16BE(0) === pduId);
}

/** What the real client printed for each sub-interval. */
export function printedSubIntervals(path) {
  const lines = readFileSync(path, 'utf8').matchAll(/^Sub-Interval.*Dup: (\d+)\/.*L3\/IP\): ([\d.]+)$/gm);
  return [...lines].map(([, lost, rate]) => ({ lost: Number(lost), ipCapacityMbps: Number(rate) }));
}
