import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { TcpReassembler } from './tcp.js';

const [FIN, SYN, RESET, ACK] = [1, 2, 4, 16];

/** Returns the stream from port 1, with ? for each missing octet and $ at its end. */
function reassemble(segments, { finish = true } = {}) {
  let text = '';
  const ours = (append) => (stream, value) => stream.source.port === 1 && (text += append(value));
  const tcp = new TcpReassembler({
    data: ours(String),
    gap: ours((octets) => '?'.repeat(octets)),
    end: ours(() => '$'),
  });
  for (const { sequence, data = '', flags = 0, acknowledged = 0, back = false, snap = Infinity } of segments) {
    const header = Buffer.alloc(20);
    header.writeUInt32BE(back ? 0x20001 : 0x10002, 0);
    header.writeUInt32BE(sequence >>> 0, 4);
    header.writeUInt32BE(acknowledged >>> 0, 8);
    header.writeUInt16BE(0x5000 + flags, 12);
    const payload = Buffer.concat([header, Buffer.from(data.slice(0, snap))]);
    tcp.add(
      {
        source: '192.0.2.1',
        destination: '192.0.2.1',
        data: payload,
        start: 0,
        end: payload.length,
        length: 20 + data.length,
      },
      1,
      0,
    );
  }
  if (finish) tcp.finish();
  return text;
}

describe('TCP reassembly', () => {
  it('gives each octet once, however segments are reordered, repeated or overlap, across the wrap', () => {
    const text = 'the quick brown fox jumps over the lazy dog';
    const tiles = Array.from({ length: 11 }, (_, index) => [index * 4, 4]);
    const pieces = fc.array(fc.tuple(fc.nat(text.length - 1), fc.integer({ min: 1, max: 12 }))).chain((extra) => {
      const all = [...tiles, ...extra];
      return fc.shuffledSubarray(all, { minLength: all.length });
    });
    const property = fc.property(fc.constantFrom(0, 2 ** 31 - 20, 2 ** 32 - 20), pieces, (initial, chosen) => {
      const segments = chosen.map(([start, size]) => ({
        sequence: initial + 1 + start,
        data: text.slice(start, start + size),
      }));
      expect(reassemble([{ sequence: initial, flags: SYN }, ...segments])).toBe(`${text}$`);
    });
    fc.assert(property, { seed: 1 });
  });

  const open = [
    { sequence: 0, flags: SYN },
    { sequence: 1, data: 'ab' },
  ];

  it.each([
    ['waits for a missing segment', [{ sequence: 5, data: 'ef' }], 'ab'],
    [
      'gives up on one that the other end has acknowledged',
      [
        { sequence: 5, data: 'ef' },
        { back: true, sequence: 9, flags: ACK, acknowledged: 7 },
      ],
      'ab??ef',
    ],
    ['keeps the first of two differing copies', [{ sequence: 2, data: 'Xc' }], 'abc'],
    [
      'reports what the snap length cut',
      [
        { sequence: 3, data: 'cde', snap: 1 },
        { sequence: 6, data: 'f' },
      ],
      'abc??f',
    ],
    [
      'ends only when all before the FIN has come',
      [
        { sequence: 4, flags: FIN },
        { sequence: 3, data: 'c' },
      ],
      'abc$',
    ],
    [
      'ends on a reset from the other end',
      [
        { back: true, sequence: 9, flags: RESET },
        { sequence: 3, data: 'c' },
      ],
      'ab$',
    ],
    [
      'starts anew when the ports are used again',
      [
        { sequence: 500, flags: SYN },
        { sequence: 501, data: 'z' },
      ],
      'ab$z',
    ],
  ])('%s', (_, segments, expected) => expect(reassemble([...open, ...segments], { finish: false })).toBe(expected));

  it('holds only so many segments behind a hole', () => {
    const segments = Array.from({ length: 1100 }, (_, index) => ({ sequence: 4 + index, data: 'x' }));
    expect(reassemble([...open, ...segments], { finish: false })).toBe(`ab?${'x'.repeat(1100)}`);
  });
});
