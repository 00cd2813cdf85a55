import type { Observation } from '../report/report.js';

const ITEMS_KEPT = 10_000;

/** An item that is a function is worked out only if it is kept. */
export function observationOf(
  kind: string,
  all: Iterable<string | (() => string)>,
  summary: (total: number) => string,
): Observation {
  const items: string[] = [];
  let total = 0;
  for (const item of all) if (total++ < ITEMS_KEPT) items.push(typeof item === 'string' ? item : item());
  return { kind, summary: summary(total), total, items };
}
