import fc from 'fast-check';
import { expect, it } from 'vitest';
import { datagramOf, dissect, fragmentsOf, frameOf, SEGMENT } from '../dissection.js';
import { ENCAPSULATIONS, TUNNELS } from '../encapsulations.js';
import { runs } from '../vectors.js';
import { anyIndex, edits, mutated } from './mutation.js';

const pick = (items) => anyIndex.map((index) => items[index % items.length]);

const TRAFFIC = [4, 6].flatMap((version) => {
  const datagram = frameOf(datagramOf(Buffer.alloc(40, 'x'), version), { version });
  return [[datagram], [frameOf(SEGMENT, { version, protocol: 6 })], fragmentsOf(datagram, 16)];
});
/** These carry the whole frame, so they fit around any other. */
const CARRIERS = TUNNELS.filter(({ wrap }) => wrap(TRAFFIC[0][0]).includes(TRAFFIC[0][0]));

const recording = fc
  .tuple(pick(TRAFFIC), pick(ENCAPSULATIONS), fc.array(pick(CARRIERS), { maxLength: 2 }), edits, anyIndex, fc.nat(40))
  .map(([traffic, { linkType, wrap }, carriers, changes, victim, missing]) => {
    const around = linkType === 1 ? carriers : [];
    const frames = traffic.map((frame) => around.reduce((data, carrier) => carrier.wrap(data), wrap(frame)));
    const data = mutated(frames[victim % frames.length], changes);
    return { linkType, frames: [{ data, length: data.length + (missing % 2) * missing }, ...frames] };
  });

it('any damage to a tunnel or a link gives packets within their bounds, and the same ones each time', () => {
  const property = fc.property(recording, ({ linkType, frames }) => {
    const { packets, counts, unopened } = dissect(frames, linkType);
    const sound = ({ protocol, payload, length, leg }) =>
      payload.length <= length && Number.isInteger(leg) && (protocol === 6 || (protocol === 17 && payload.length >= 8));
    expect(packets.filter((packet) => !sound(packet))).toEqual([]);
    expect(Math.max(counts.udp, counts.tcp, counts.sliced)).toBeLessThanOrEqual(frames.length);
    expect(Object.keys(unopened).join()).not.toMatch(/undefined|NaN/);
    expect(JSON.stringify(dissect(frames, linkType).packets)).toBe(JSON.stringify(packets));
  });
  fc.assert(property, runs(1000));
}, 600_000);

it('no header that is repeated without end exhausts the stack', () => {
  for (const { linkType, wrap } of ENCAPSULATIONS) {
    const [frame] = TRAFFIC[0];
    const data = wrap(frame);
    const headers = data.subarray(0, data.indexOf(frame.subarray(14)));
    for (const start of [0, 12, 14, 34, 42].filter((each) => each < headers.length)) {
      const endless = Buffer.concat([headers.subarray(0, start), Buffer.alloc(200_000, headers.subarray(start))]);
      expect(dissect([endless], linkType).packets.length).toBeLessThanOrEqual(1);
    }
  }
});
