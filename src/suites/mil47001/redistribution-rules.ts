// What revision D demands of the header in front of a forwarded PDU (5.6.4.2). It has one Operation Indicator, one
// classification and one list of markings, where the original may have several messages that differ in them. It then
// has the operation of one, the highest classification, and the markings of one.
import { CLASSIFICATIONS, nameOf } from './codes.js';
import type { Handling } from './header.js';
import { REVISION_D } from './revisions.js';
import type { Rule } from './rule.js';

const ID = 'body.forwarded-markings';

function listed(codes: number[] = []): string {
  return [...new Set(codes)].sort((a, b) => a - b).join(', ');
}

function markingsRule({ markings }: Handling, originals: Handling[], path: string, rule: Rule): void {
  // Revisions B and C mark with text, for which D has no field.
  if (originals.some(({ marking }) => marking !== undefined)) {
    rule(ID, path, !markings && 'it is missing, and the original has a marking in text', true);
    return;
  }
  const lists = [...new Set(originals.flatMap((each) => (each.markings ? listed(each.markings) : [])))];
  const same = markings ? lists.includes(listed(markings)) : lists.length === 0;
  const codes = originals.flatMap((each) => each.markings ?? []);
  const combined = lists.length > 1 && markings?.every((code) => codes.includes(code));
  const fault = `it has ${listed(markings) || 'none'}, and the original has ${lists.join(' or ') || 'none'}`;
  rule(ID, path, !same && fault, combined);
}

export function redistributionRules(outer: Handling, originals: Handling[], path: string, rule: Rule): void {
  if (originals.length === 0) return;
  const operations = [...new Set(originals.map(({ operation }) => nameOf(REVISION_D.operations, operation)))];
  const operation = nameOf(REVISION_D.operations, outer.operation);
  rule(
    ID,
    `${path}.operation`,
    !operations.includes(operation) && `it is ${operation}, and that of the original is ${operations.join(' or ')}`,
  );
  const highest = Math.max(...originals.map(({ classification }) => classification));
  rule(
    ID,
    `${path}.classification`,
    outer.classification !== highest &&
      `it is ${nameOf(CLASSIFICATIONS, outer.classification)}, and the original is ${nameOf(CLASSIFICATIONS, highest)}`,
  );
  markingsRule(outer, originals, `${path}.markings`, rule);
}
