// The faults of recorders, made without the code under test. Each takes a sound recording of Ethernet frames, and gives
// what such a recorder would have written of the same traffic.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { scratchFile } from './command.js';
import { be16, checksum, octets } from './encapsulations.js';
import { words } from './pcap.js';

/** A recording is its frames, and how they are to be written. */
export const recordingOf = (frames) => ({ frames, linkType: 1 });

const isIPv4 = ({ data }) => data.readUInt16BE(12) === 0x0800;
const sourceOf = (frame) => frame.data.toString('hex', ...(isIPv4(frame) ? [26, 30] : [22, 38]));
const changed = (change) => (recording) => ({ ...recording, frames: change(recording.frames) });
const each = (change) => changed((frames) => frames.flatMap((frame, index) => change(frame, index, frames)));
const byTime = (frames) => frames.toSorted((a, b) => a.time - b.time);

/** Notes the side of each frame: 0 for the host that sends first. To be applied before any other fault. */
export const sided = each((frame, _, [first]) => ({ ...frame, side: Number(sourceOf(frame) !== sourceOf(first)) }));

// The path

function withTransportChecksum(data, addresses, protocol, start) {
  const at = start + (protocol === 17 ? 6 : 16);
  data.writeUInt16BE(0, at);
  const sum = checksum(octets(addresses, be16(protocol), be16(data.length - start), data.subarray(start)));
  data.writeUInt16BE(sum.readUInt16BE() || 0xffff, at);
  return data;
}

const rebuilt = (frame, data) => ({ ...frame, data, length: data.length });

/** Seen on the IPv6 side of a translator with this prefix of 96 bits, in hex. */
export const translated = (prefix = '0064ff9b0000000000000000') =>
  each((frame) => {
    const { data } = frame;
    if (!isIPv4(frame)) return frame;
    const addresses = octets(prefix, data.subarray(26, 30), prefix, data.subarray(30, 34));
    const body = data.subarray(34, 14 + data.readUInt16BE(16));
    const header = octets(data.subarray(0, 12), '86dd 60000000', be16(body.length), Buffer.of(data[23], 63), addresses);
    return rebuilt(frame, withTransportChecksum(octets(header, body), addresses, data[23], 54));
  });

/** Seen on the IPv4 side of a translator. */
export const translatedToIPv4 = each((frame) => {
  const { data } = frame;
  if (isIPv4(frame)) return frame;
  const addresses = octets(frame.side ? 'c6336402 c0000202' : 'c0000202 c6336402');
  const header = octets('4500', be16(data.length - 34), '0000 4000 3f', Buffer.of(data[20]), '0000', addresses);
  checksum(header).copy(header, 10);
  const whole = octets(data.subarray(0, 12), '0800', header, data.subarray(54));
  return rebuilt(frame, withTransportChecksum(whole, addresses, data[20], 34));
});

/** The frames that `pick` takes go to another address than the one that answers. */
export const calledElsewhere = (pick) =>
  each((frame, index) => {
    if (frame.side !== 0 || !pick(index)) return frame;
    const data = Buffer.from(frame.data);
    data[33] = 99;
    return rebuilt(frame, withTransportChecksum(data, data.subarray(26, 34), 17, 34));
  });

// Copies

/** A mirror port or pktmon shows the frames of these sides so many times, `gap` microseconds apart. */
export const mirrored = (times, gap, sides = [0, 1]) =>
  changed((frames) =>
    byTime(
      frames.flatMap((frame) =>
        Array.from({ length: sides.includes(frame.side) ? times : 1 }, (_, n) => ({
          ...frame,
          time: frame.time + n * gap,
        })),
      ),
    ),
  );

const twice = (first, second) =>
  changed((frames) => byTime(frames.flatMap((frame) => [first(frame), second({ ...frame, time: frame.time + 20 })])));
const tagged = (id) => (frame) =>
  rebuilt(frame, octets(frame.data.subarray(0, 12), '8100', be16(id), frame.data.subarray(12)));

export const onTwoVlans = twice(tagged(10), tagged(20));
export const inAndOut = twice(
  (frame) => ({ ...frame, flags: 1 }),
  (frame) => ({ ...frame, flags: 2 }),
);

/** The captures of two recorders, whose clocks are so far apart, have been merged. */
export const recordedTwice = (offset) => mirrored(2, offset);

/** Every nth frame has come once before, garbled, and the recorder has flagged that as a CRC error. */
export const withCrcErrors = (nth) =>
  each((frame, index) => {
    const data = Buffer.from(frame.data).fill(0x55, Math.min(44, frame.data.length));
    return index % nth === 0 ? [{ ...frame, data, flags: 1 << 24 }, frame] : frame;
  });

// The clock

const dated = (change) =>
  each((frame, index, frames) => ({ ...frame, time: Math.max(0, change(frame, index, frames)) }));

/** @param share is the part of the frames that comes before the step. */
export const stepped = (size, share, sides = [0, 1]) =>
  dated(({ time, side }, index, { length }) => time + (index >= share * length && sides.includes(side) ? size : 0));
export const skewed = (size) => dated(({ time, side }) => time + side * size);
export const drifting = (ppm, sides = [0, 1]) =>
  dated(({ time, side }, _, [first]) =>
    Math.round(time + (sides.includes(side) ? ((time - first.time) * ppm) / 1e6 : 0)),
  );
export const wandering = (most) => dated(({ time }, index) => time + ((index * 7919) % most));
export const coarse = (tick) => dated(({ time }) => time - (time % tick));
export const undated = (nth = 1) => dated(({ time }, index) => (index % nth === 0 ? 0 : time));
/** The file says that its ticks are 10^-`stated` s, and they are 10^-`real` s. */
export const inWrongUnit = (real, stated, format) => (recording) => ({ ...recording, unit: { real, stated }, format });

// The order of the file

/** Every nth frame is written after the next one. */
export const swapped = (nth, from = nth) =>
  changed((frames) => {
    const all = [...frames];
    for (let at = from; at + 1 < all.length; at += nth) [all[at], all[at + 1]] = [all[at + 1], all[at]];
    return all;
  });

/** A tap has an interface for each direction. */
export const tapped = each((frame) => ({ ...frame, interfaceId: frame.side }));

/** What has come in each period is written side by side. */
export const batched = (period) =>
  changed((frames) =>
    frames.toSorted((a, b) => Math.floor(a.time / period) - Math.floor(b.time / period) || b.side - a.side),
  );

/** As mergecap joins the two sides. */
export const merged = changed(byTime);

// What is kept of the frames

export const wrapped =
  ({ linkType, wrap }, sides = [0, 1]) =>
  (recording) => ({
    ...each((frame) => (sides.includes(frame.side) ? rebuilt(frame, wrap(frame.data)) : frame))(recording),
    linkType,
  });
export const snapped = (size) => each((frame) => ({ ...frame, data: frame.data.subarray(0, size) }));
/** By a switch, so that the file does not know of it. */
export const sliced = (size) => each((frame) => rebuilt(frame, frame.data.subarray(0, size)));
export const filtered = (keep) => changed((frames) => frames.filter(keep));

// The files

export const inFiles = (files) => (recording) => ({ ...recording, files });
export const gzipped = (recording) => ({ ...recording, pack: gzipSync });

function pcap(frames, { linkType, unit = { real: 6, stated: 6 } }) {
  const records = frames.flatMap(({ time, data, length }) => [
    words(Math.floor(time / 1e6), Math.floor((time % 1e6) * 10 ** (unit.real - 6)), data.length, length),
    data,
  ]);
  return Buffer.concat([
    words(unit.stated === 9 ? 0xa1b23c4d : 0xa1b2c3d4, 0x40002, 0, 0, 262144, linkType),
    ...records,
  ]);
}

export function block(type, ...parts) {
  const body = Buffer.concat(parts.flatMap((part) => [part, Buffer.alloc(-part.length & 3)]));
  return Buffer.concat([words(type, body.length + 12), body, words(body.length + 12)]);
}

function pcapng(frames, { linkType, unit = { real: 6, stated: 6 } }) {
  const described = block(1, words(linkType, 0, 0x10009, unit.stated, 0));
  const packets = frames.map(({ time, data, length, interfaceId = 0, flags }) => {
    const ticks = (BigInt(time) * 10n ** BigInt(unit.real)) / 1_000_000n;
    const head = words(interfaceId, Number(ticks >> 32n), Number(ticks & 0xffffffffn), data.length, length);
    return block(6, head, data, flags ? words(0x40002, flags, 0) : words());
  });
  return Buffer.concat([
    block(0x0a0d0d0a, words(0x1a2b3c4d, 1, 0xffffffff, 0xffffffff)),
    described,
    described,
    ...packets,
  ]);
}

export function octetsOf(recording, frames = recording.frames, format = recording.format) {
  const rich = frames.some(({ flags, interfaceId }) => flags || interfaceId);
  const content = ((format ?? (rich ? 'pcapng' : 'pcap')) === 'pcap' ? pcap : pcapng)(frames, recording);
  return recording.pack?.(content) ?? content;
}

/** Writes the recording, and returns what to name on the command line. */
export function written(recording) {
  const { frames, files } = recording;
  const third = Math.ceil(frames.length / 3);
  const parts = [0, 1, 2].map((part) => frames.slice(part * third, (part + 1) * third));
  if (files === 'joined') {
    const contents = parts.map((part, index) =>
      octetsOf(recording, part, recording.format ?? (index === 1 ? 'pcapng' : undefined)),
    );
    return [scratchFile('joined.pcap', Buffer.concat(contents))];
  }
  if (files === 'by side')
    return [0, 1].map((n) =>
      scratchFile(
        'side.pcap',
        octetsOf(
          recording,
          frames.filter(({ side }) => side === n),
        ),
      ),
    );
  if (files !== 'ring') return [scratchFile('made.pcap', octetsOf(recording))];
  const folder = scratchFile('ring');
  mkdirSync(folder);
  for (const [index, part] of parts.entries())
    writeFileSync(join(folder, `dump${index + 9}`), octetsOf(recording, part));
  return [folder];
}

export const recorded = (frames, ...faults) =>
  [sided, ...faults].reduce((recording, fault) => fault(recording), recordingOf(frames));
