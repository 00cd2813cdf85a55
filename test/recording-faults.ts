// Random combinations of the faults of recorders, in the order in which they befall a packet.
import fc from 'fast-check';
import { replay } from '../dist/engine/replay.js';
import { SUITES } from '../dist/suites/index.js';
import { ENCAPSULATIONS } from './encapsulations.js';
import * as recorder from './recorder.js';

/** A fault is the name of its function in the recorder, with the arguments, so that a counterexample can be read. */
const fault = (name, ...choices) =>
  fc.tuple(fc.constant(name), ...choices.map((each) => (Array.isArray(each) ? fc.constantFrom(...each) : each)));
const perhaps = (...faults) => fc.option(fc.oneof(...faults), { nil: undefined, freq: 2 });
const rarely = (...faults) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, fc.oneof(...faults));

const SIDES = [[0, 1], [0], [1]];
const MS = 1000;
const offset = fc
  .tuple(fc.constantFrom(-1, 1), fc.constantFrom(0.2, 3, 30, 150, 700, 2000, 6000, 90_000, 3_600_000))
  .map(([sign, ms]) => sign * ms * MS);
const share = fc.integer({ min: 1, max: 99 }).map((percent) => percent / 100);

const copies = perhaps(
  fault('mirrored', [2, 3], [0, 1, 3, 400], SIDES),
  fault('onTwoVlans'),
  fault('inAndOut'),
  fault('withCrcErrors', [3, 50]),
);
const clocks = [
  fault('stepped', offset, share, [[0, 1], ...SIDES]),
  fault('skewed', offset),
  fault('drifting', [-500, 80, 2000], SIDES),
  fault('wandering', [30, 2 * MS]),
  fault(
    'coarse',
    [1, 10, 15.625, 100, 1000].map((ms) => ms * MS),
  ),
  fault('undated', [1, 1, 7]),
];
const units = fc.constantFrom(
  ...['pcap', 'pcapng'].flatMap((format) => [
    ['inWrongUnit', 9, 6, format],
    ['inWrongUnit', 6, 9, format],
  ]),
);
const disorder = [
  fault('swapped', fc.integer({ min: 2, max: 300 })),
  fault(
    'batched',
    [1, 20, 250, 2000].map((ms) => ms * MS),
  ),
];
const wrapping = rarely(
  fault(
    'wrapped',
    ENCAPSULATIONS.map(({ name }) => name),
  ),
);
const files = [rarely(fault('inFiles', ['joined', 'ring', 'by side'])), rarely(fault('gzipped'))];
const listOf = (...stages) => fc.tuple(...stages).map((faults) => faults.filter(Boolean));

/** These leave the evidence whole. */
export const harmlessFaults = listOf(
  rarely(fault('translated')),
  rarely(fault('tapped')),
  copies,
  perhaps(...disorder),
  wrapping,
  ...files,
);

/** Across a longer step that the traffic does not show, a conversation counts as abandoned. */
const briefClocks = fc.oneof(...clocks).filter(([name, size]) => name !== 'stepped' || Math.abs(size) < 60_000 * MS);

/** These leave every packet, and the order of each direction. */
export const clockFaults = listOf(rarely(fault('tapped')), copies, briefClocks, rarely(units)).chain((faults) =>
  fc.constantFrom(faults, faults.at(-1)[0] === 'skewed' ? [...faults, ['merged']] : faults),
);

/** Frames that are sorted by wandering times are in a wrong order, and nothing shows it. */
function isKnowable(faults) {
  const has = (...names) => faults.some(([name]) => names.includes(name));
  return !(has('wandering') && has('merged', 'batched'));
}

export const anyFaults = listOf(
  rarely(fault('translated', [undefined, '20010db80064000000000000']), fault('translatedToIPv4')),
  rarely(fault('tapped')),
  rarely(fault('without', ['side 0', 'side 1', 'the start', 'every 5th', 'every 97th'])),
  copies,
  perhaps(...clocks),
  rarely(...clocks),
  perhaps(...disorder, fault('merged')),
  wrapping,
  rarely(fault('snapped', [96, 128, 400]), fault('sliced', [128, 400])),
  rarely(units),
  ...files,
).filter(isKnowable);

const KEPT = {
  'side 0': ({ side }) => side !== 0,
  'side 1': ({ side }) => side !== 1,
  'the start': (_, index, { length }) => index > length / 4,
  'every 5th': (_, index) => index % 5 !== 4,
  'every 97th': (_, index) => index % 97 !== 96,
};

function made([name, ...args]) {
  if (name === 'without') return recorder.filtered(KEPT[args[0]]);
  if (name === 'wrapped') return recorder.wrapped(ENCAPSULATIONS.find((each) => each.name === args[0]));
  return args.length > 0 || name === 'translated' ? recorder[name](...args) : recorder[name];
}

export function replayed(frames, ...faults) {
  const recording = recorder.recorded(frames, ...faults.map((each) => (Array.isArray(each) ? made(each) : each)));
  // Only pcapng has room for flags.
  if (recording.frames.some(({ flags }) => flags)) recording.format = 'pcapng';
  return replay(SUITES, recorder.written(recording), { key: 'lab-key-1' });
}

/** The requirements that fail or warn. */
export function accusedIn({ requirements }) {
  return requirements.filter(({ verdict }) => verdict === 'fail' || verdict === 'warn').map(({ id }) => id);
}
