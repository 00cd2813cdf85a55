// Small changes to valid input. PROPERTY_RUNS and PROPERTY_SEED make a long run of any target.
import fc from 'fast-check';
import { expect } from 'vitest';
import { htmlOf } from '../../dist/src/report/html/page.js';
import { buildReport } from '../../dist/src/report/build.js';
import { REPORT_SCHEMA } from '../../dist/src/report/schema.js';

const EDGES = ['00', '01', '7f', '80', 'ff', '0000', 'ffff', '00000000', '7fffffff', 'ffffffff'].map((hex) =>
  Buffer.from(hex, 'hex'),
);
const WORDS = [
  '\n',
  '\r',
  '"',
  '|',
  ',',
  ' ',
  '*',
  '#',
  ':',
  '::',
  '[',
  ']',
  '-1',
  '1e999',
  '9'.repeat(30),
  '__proto__',
  'constructor',
];

/** fast-check prefers the ends of a range, where this is to be spread evenly. */
export const anyIndex = fc.noBias(fc.nat(2 ** 30));

const edit = fc.record({
  kind: fc.constantFrom('flip', 'flip', 'overwrite', 'overwrite', 'insert', 'remove', 'repeat', 'cut'),
  at: anyIndex,
  // Headers come first, and are the smaller part.
  within: fc.constantFrom(Infinity, Infinity, 40, 400),
  size: fc.integer({ min: 1, max: 64 }),
  octets: fc.oneof(
    fc.constantFrom(...EDGES),
    fc.constantFrom(...WORDS).map((word) => Buffer.from(word)),
    fc.uint8Array({ minLength: 1, maxLength: 4 }).map((octets) => Buffer.from(octets)),
  ),
});

export const edits = fc.array(edit, { minLength: 1, maxLength: 5 });

export function mutated(original, changes) {
  return changes.reduce((data, { kind, at: anywhere, within, size, octets }) => {
    const at = anywhere % Math.min(data.length + 1, within);
    const [before, after] = [data.subarray(0, at), data.subarray(at)];
    const parts = {
      flip: () => [
        before,
        Buffer.from(after.subarray(0, 1).map((octet) => octet ^ (1 << (size % 8)))),
        after.subarray(1),
      ],
      overwrite: () => [before, octets.subarray(0, after.length), after.subarray(octets.length)],
      insert: () => [before, octets, after],
      remove: () => [before, after.subarray(size)],
      repeat: () => [before, after.subarray(0, size), after],
      cut: () => [before],
    };
    return Buffer.concat(parts[kind]());
  }, original);
}

export function mutationsOf(samples) {
  return fc.tuple(anyIndex, edits).map(([index, changes]) => mutated(samples[index % samples.length], changes));
}

/** Whatever a judge has found has to make a report that fits its schema, and that can be drawn. */
export function expectReport(catalogue, scoreboard, conversations = []) {
  const tallies = scoreboard.tallies();
  const report = buildReport({ catalogue: catalogue.filter(({ id }) => tallies[id]?.broken), tallies, conversations });
  expect(Object.keys(tallies).filter((id) => !catalogue.some((each) => each.id === id))).toEqual([]);
  expect(REPORT_SCHEMA.safeParse(report).error).toBeUndefined();
  expect(htmlOf(report, new Date(0))).not.toMatch(/ d="[^"]*(NaN|Infinity)/);
}
