// What the defects of revision D's segmentation are made from.
import { isData, type Segment } from '../../../src/suites/mil47001/segments.js';
import type { StationSettings } from '../settings.js';
import { readsSegments, type Seed, sendsSegments } from './defect.js';

export type Edit = (segment: Segment) => Partial<Segment> | 'drop' | undefined;

/** `data` stands for both of its types. */
export function only(type: Segment['type'], edit: Edit): Edit {
  return (segment) => ((type === 'data' ? isData(segment) : segment.type === type) ? edit(segment) : undefined);
}

export const sends = (type: Segment['type'], edit: Edit): Seed => sendsSegments(only(type, edit));
export const reads = (type: Segment['type'], edit: Edit): Seed => readsSegments(only(type, edit));
export const setTo =
  (settings: Partial<StationSettings>): Seed =>
  () => ({ settings });

/** Keeps back each segment for which `early` holds, until one for which it does not. */
export function postpones(
  direction: 'incoming' | 'outgoing',
  early: (segment: Segment, passed: Set<string>) => boolean,
): Seed {
  return (rewrite) => {
    const passed = new Set<string>();
    const held: (() => void)[] = [];
    const rule = rewrite.segments((segment, datagram, forward) => {
      if (!isData(segment)) return undefined;
      if (early(segment, passed)) held.push(() => forward(datagram));
      else {
        passed.add(`${segment.serial} ${segment.number ?? 0}`);
        forward(datagram);
        for (const release of held.splice(0)) release();
      }
      return 'drop';
    });
    return { [direction]: rule };
  };
}
