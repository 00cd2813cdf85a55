// What can be wrong with a recording, what that leaves it unfit for, and how it is said.
import { addToGroup } from '../../core/groups.js';
import { counted, formatDuration, type Micros, MILLISECOND } from '../../core/units.js';
import type { Flow } from './survey.js';

export type FaultKind =
  | 'copies'
  | 'disorder'
  | 'undated'
  | 'coarse'
  | 'unit'
  | 'step'
  | 'wander'
  | 'recorders'
  | 'skew'
  | 'contradiction'
  | 'radio'
  | 'unmended';

export interface Fault {
  kind: FaultKind;
  /** Absent if it concerns the whole recording. */
  flow?: Flow;
  /** Where it first shows. */
  frame: number;
  /** A number of frames, a time or a factor, by the kind. */
  amount: number;
}

export interface Fitness {
  /** A sentence for each kind of fault. */
  warnings: string[];
  clock: boolean;
  order: boolean;
}

/** Network cards date what they send and what they receive this far apart. */
const HARMLESS_SKEW: Micros = 2 * MILLISECOND;

function sentenceOn({ kind, amount }: Fault, all: Fault[], place: string): string {
  const frames = counted(
    all.reduce((sum, fault) => sum + fault.amount, 0),
    'frame',
  );
  const largest = formatDuration(all.reduce((most, fault) => Math.max(most, fault.amount), MILLISECOND / 10));
  switch (kind) {
    case 'copies':
      return `the recorder wrote packets more than once, as a mirror port or pktmon does. Each was judged once, and ${frames} left out`;
    case 'disorder':
      return `it has ${frames} out of order, the first being ${place}. They were judged in the order of their times`;
    case 'undated':
      return `timestamps are missing, or all the same, from ${place} on`;
    case 'coarse':
      return `the timestamps are coarse: the recorder's clock ticks every ${formatDuration(amount)}`;
    case 'unit':
      return `the timestamps are in the wrong unit: the recorder's clock runs ${Math.round(Math.max(amount, 1 / amount))} times too ${amount > 1 ? 'fast' : 'slowly'}`;
    case 'step':
      return `the recorder's clock steps ${amount < 0 ? 'back' : 'forward'} by ${formatDuration(Math.abs(amount))} at ${place}`;
    case 'wander':
      return `the times and the order of the file disagree again and again, by up to ${largest} from ${place} on, as when timestamps wander`;
    case 'recorders':
      return `it holds the traffic twice, as from two recorders whose clocks differ. The later ${frames} were left out`;
    case 'skew':
      return `${place} is recorded before the packet that it answers, as when each direction has a clock of its own. The directions were aligned, by up to ${largest}`;
    case 'contradiction':
      return `no order of the frames fits both their times and what they answer, from ${place} on`;
    case 'radio':
      return `${frames} of 802.11 came only as a retry, and the receiver may have put the packets back in their order`;
    case 'unmended':
      return 'its times or its order look wrong, and it is too large to be put right, or cannot be read again';
  }
}

/** Copies and disorder are put right for certain. Whatever else is mended rests on an estimate. */
export function fitnessOf(faults: readonly Fault[], placeOf: (frame: number) => string): Fitness {
  const byKind = new Map<FaultKind, [Fault, ...Fault[]]>();
  for (const fault of faults.toSorted((a, b) => a.frame - b.frame)) addToGroup(byKind, fault.kind, fault);
  const estimated = faults.filter(
    ({ kind, amount }) => kind !== 'copies' && kind !== 'disorder' && !(kind === 'skew' && amount < HARMLESS_SKEW),
  );
  return {
    warnings: [...byKind.values()].map((all) => `${sentenceOn(all[0], all, placeOf(all[0].frame))}.`),
    clock: estimated.every(({ kind }) => kind === 'radio' || kind === 'wander'),
    // A wrong unit leaves the order as it is.
    order: estimated.every(({ kind }) => kind === 'unit'),
  };
}
