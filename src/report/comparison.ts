// What has changed from one report to another.
import type { Verdict } from '../core/verdicts.js';
import { findingLine } from './digest.js';
import type { Report } from './report.js';

const KINDS = ['regression', 'lapse', 'improvement'] as const;

export interface Change {
  /** A lapse is a verdict that the later run no longer comes to. */
  kind: (typeof KINDS)[number];
  what: string;
  was: string;
  is: string;
  detail?: string;
}

interface Outcome {
  verdict: Verdict;
  detail?: string;
}

const GRAVITY: Partial<Record<Verdict, number>> = { pass: 0, warn: 1, fail: 2 };

function outcomesOf({ requirements, scenarios, crashes }: Report): Map<string, Outcome> {
  const outcomes = new Map<string, Outcome>();
  for (const { id, verdict, findings, reason } of requirements)
    outcomes.set(id, { verdict, detail: findings[0] ? findingLine(findings[0]) : reason });
  // Lines move when a feature is edited, so a scenario goes by its name, and an example by its turn.
  const turns = new Map<string, number>();
  for (const { name, requirements: tags, verdict, reason } of scenarios) {
    const named = `scenario "${name}" of ${tags[0]?.split('.')[0] ?? 'no suite'}`;
    const turn = (turns.get(named) ?? 0) + 1;
    turns.set(named, turn);
    outcomes.set(turn > 1 ? `${named} (${turn})` : named, { verdict, detail: reason });
  }
  const [crash] = crashes;
  outcomes.set('the subject stays up', { verdict: crash ? 'fail' : 'pass', detail: crash && `it ${crash.ending}` });
  return outcomes;
}

function kindOf(was: number | undefined, is: number | undefined): Change['kind'] | undefined {
  if (is === undefined) return was === undefined ? undefined : 'lapse';
  if (is > (was ?? 0)) return 'regression';
  return was === undefined || is < was ? 'improvement' : undefined;
}

export function changesBetween(before: Report, after: Report): Change[] {
  const [earlier, later] = [outcomesOf(before), outcomesOf(after)];
  const changes = [...new Set([...later.keys(), ...earlier.keys()])].flatMap((what): Change[] => {
    const [was, is] = [earlier.get(what), later.get(what)];
    const kind = kindOf(was && GRAVITY[was.verdict], is && GRAVITY[is.verdict]);
    return kind ? [{ kind, what, was: was?.verdict ?? 'absent', is: is?.verdict ?? 'absent', detail: is?.detail }] : [];
  });
  return changes.sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
}
