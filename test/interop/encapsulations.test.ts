import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFile } from '../command.js';
import { datagramOf, fragmentsOf, frameOf, SEGMENT } from '../dissection.js';
import { be16, be32, le16, le32, LINKS, octets, TUNNELS, vxlan } from '../encapsulations.js';
import { haveProgram, tool } from './environment.js';
import { ourFrames, TSHARK_FIELDS, tsharkFrames } from './tshark-packets.js';

/** Each frame has an interface of its own, and so its own link type. */
function pcapngFile(frames, [half, word]) {
  const block = (type, ...parts) => {
    const body = octets(...parts);
    const size = word(12 + body.length + (-body.length & 3));
    return octets(word(type), size, body, Buffer.alloc(-body.length & 3), size);
  };
  const blocks = frames.flatMap(({ linkType, data }, index) => [
    block(1, half(linkType), '0000', word(0)),
    block(6, word(index), word(0), word(index), word(data.length), word(data.length), data),
  ]);
  return scratchFile(
    'links.pcapng',
    octets(block(0x0a0d0d0a, word(0x1a2b3c4d), half(1), '0000 ffffffffffffffff'), ...blocks),
  );
}

const theirFrames = (path, ...options) => tsharkFrames(tool('tshark', '-nr', path, ...options, ...TSHARK_FIELDS));

describe.skipIf(!haveProgram('tshark'))('tshark', () => {
  const samples = [4, 6].flatMap((version) => [
    frameOf(datagramOf(Buffer.alloc(100, 'x'), version), { version }),
    frameOf(SEGMENT, { version, protocol: 6 }),
  ]);
  // What the ends have agreed on is not in the capture. Wireshark has to be told it, and wireproof finds it out.
  const SETTINGS = [
    'mpls.label==3001,pwethnocw',
    'mpls.label==3002,pwethcw',
    'l2tp.pw_type==0,eth',
    'udp.port==8472,vxlan',
  ].flatMap((rule) => ['-d', rule]);
  const APART = ['L2TPv3 with a cookie and a sublayer', 'NFLOG of a big-endian host'];
  const l2tp = (cookie, sublayer) => ['-o', `l2tp.cookie_size:${cookie}`, '-o', `l2tp.l2_specific:${sublayer}`];

  it.each([
    ['every tunnel and link', false, [le16, le32], l2tp('None', 'None')],
    [
      'those that need other settings, or a big-endian file',
      true,
      [be16, be32],
      l2tp('8 Byte Cookie', 'Default L2-Specific'),
    ],
  ])('finds the same packets in %s', async (_, apart, byteOrder, options) => {
    const frames = [...TUNNELS, ...LINKS]
      .filter(({ name }) => APART.includes(name) === apart)
      .flatMap(({ name, linkType, wrap }) => samples.map((sample) => ({ name, linkType, data: wrap(sample) })));
    const inner = fragmentsOf(samples[0], 64).map((fragment) => vxlan(fragment));
    for (const data of inner.flatMap((frame, index) => fragmentsOf(frame, 48, index)))
      frames.push({ name: 'fragments inside and outside', linkType: 1, data });

    const path = pcapngFile(frames, byteOrder);
    const named = (found) => frames.map(({ name }, index) => ({ name, ...found.get(index + 1) }));
    const theirs = named(theirFrames(path, ...SETTINGS, ...options));
    expect(theirs.filter(({ name, innermost }) => !innermost && !name.startsWith('fragments'))).toEqual([]);
    expect(named(await ourFrames(path))).toEqual(theirs);
  });

  const folder = process.env.WIREPROOF_CAPTURES;
  if (folder)
    it.each(readdirSync(folder))('finds the same packets in %s', async (name) => {
      const path = join(folder, name);
      expect(await ourFrames(path)).toEqual(theirFrames(path));
    });
});
