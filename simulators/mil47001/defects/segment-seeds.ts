// What the defects of Appendix C are made of.
import type { Segment } from '../../../src/suites/mil47001/segments.js';
import { readsSegments, type Seed, sendsSegments } from './defect.js';

export function sends(
  type: Segment['type'],
  change: (segment: Segment) => Partial<Segment> | 'drop' | undefined,
): Seed {
  return sendsSegments((segment) => (segment.type === type ? change(segment) : undefined));
}

export function overlooks(type: Segment['type']): Seed {
  return reads(type, () => 'drop');
}

export function reads(
  type: Segment['type'],
  change: (segment: Segment) => Partial<Segment> | 'drop' | undefined,
): Seed {
  return readsSegments((segment) => (segment.type === type ? change(segment) : undefined));
}

/** The station confirms an abort of any transfer, so it is told of another, and its answer is put right. */
export const onlyConfirmsAborts: Seed = (rewrite) => ({
  incoming: rewrite.segments(({ type, serial }) =>
    type === 'abort-request' ? { serial: serial ^ 0x4000 } : undefined,
  ),
  outgoing: rewrite.segments(({ type, serial }) =>
    type === 'abort-confirm' ? { serial: serial ^ 0x4000 } : undefined,
  ),
});
