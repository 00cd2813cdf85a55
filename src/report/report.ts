// The result of a command, as report.json holds it. Within schema 1, fields are only ever added.
import type { Conversation } from '../core/judge.js';
import type { Finding, Tallies } from '../core/ledger.js';
import { isChecked, type Requirement } from '../core/requirements.js';
import { decide, type Verdict } from '../core/verdicts.js';

export interface CaptureInput {
  path: string;
  kind: 'capture';
  firstFrame: number;
  counts: { frames: number; udp: number; tcp: number };
}

export interface FileInput {
  path: string;
  /** The name of a suite. */
  kind: string;
  /** `types` counts the records of each type. */
  counts: { records: number; types?: Record<string, number> };
  summary: string;
}

export interface RequirementResult extends Pick<
  Requirement,
  'id' | 'document' | 'section' | 'level' | 'role' | 'statement'
> {
  verdict: Verdict;
  /** Why the verdict is neither a pass nor an accusation. */
  reason?: string;
  /** The occasions on which the requirement was put to the test. */
  checked: number;
  totalFindings: number;
  /** The first few. */
  findings: Finding[];
  /** The reason that the profile gives for expecting a failure. */
  knownFailure?: string;
}

export interface ScenarioResult {
  name: string;
  /** `file:line`, as `run` takes it. */
  location: string;
  verdict: Verdict;
  reason?: string;
  /** The ids that it is tagged with. */
  requirements: string[];
}

export interface Crash {
  scenario?: string;
  /** How the process ended. */
  ending: string;
  /** The last of what it printed, if wireproof started it. */
  output?: string;
}

/** Where a live subject answered otherwise than the recorded one. */
export interface Difference {
  /** The first frame of the recorded conversation. */
  frame: number;
  what: string;
  recorded: string;
  live: string;
}

/** Something worth knowing, on which no verdict rests. */
export interface Observation {
  /** Stable: `gap`, `unassigned-route` or `unassigned-origin`. */
  kind: string;
  summary: string;
  total: number;
  /** The first of them. */
  items: string[];
}

export interface Report {
  schema: 1;
  /** `inconclusive` goes with `problem`. */
  verdict: 'pass' | 'warn' | 'fail' | 'inconclusive';
  /** Why wireproof could not judge, or could not finish. */
  problem?: string;
  seed?: number;
  inputs: (CaptureInput | FileInput)[];
  warnings: string[];
  requirements: RequirementResult[];
  scenarios: ScenarioResult[];
  conversations: Conversation[];
  crashes: Crash[];
  differences?: Difference[];
  observations?: Observation[];
}

export interface Evidence extends Partial<Omit<Report, 'schema' | 'verdict' | 'requirements'>> {
  catalogue: readonly Requirement[];
  tallies: Tallies;
  strict?: boolean;
  /** The role that was under test, if only one was. */
  subject?: { role: string; roles: readonly string[] };
  knownFailures?: Record<string, string>;
}

function resultOf(
  requirement: Requirement,
  { tallies, strict = false, subject, knownFailures }: Evidence,
): RequirementResult {
  const { id, document, section, level, role, statement } = requirement;
  const tally = tallies[id];
  const decision = decide(tally, level, strict);
  if (decision.verdict === 'not-exercised' && subject && role !== subject.role && subject.roles.includes(role)) {
    Object.assign(decision, { verdict: 'not-applicable', reason: `it binds a ${role}` });
  } else if (!isChecked(requirement)) decision.reason = requirement.reason;
  return {
    ...{ id, document, section, level, role, statement },
    ...decision,
    checked: (tally?.held ?? 0) + (tally?.broken ?? 0),
    totalFindings: tally?.broken ?? 0,
    findings: tally?.findings ?? [],
    knownFailure: knownFailures?.[id],
  };
}

/** A known failure does not fail the run, but one that has come to pass does: the profile is then out of date. */
export function failsTheRun({ verdict, knownFailure }: RequirementResult): boolean {
  return verdict === (knownFailure === undefined ? 'fail' : 'pass');
}

export function buildReport(evidence: Evidence): Report {
  const {
    problem,
    seed,
    inputs = [],
    warnings = [],
    scenarios = [],
    conversations = [],
    crashes = [],
    differences,
  } = evidence;
  const requirements = evidence.catalogue.map((requirement) => resultOf(requirement, evidence));
  const failed = crashes.length > 0 || requirements.some(failsTheRun);
  const warned = requirements.some(({ verdict }) => verdict === 'warn' || verdict === 'fail');
  const verdict = failed ? 'fail' : problem !== undefined ? 'inconclusive' : warned ? 'warn' : 'pass';
  return {
    schema: 1,
    verdict,
    problem,
    seed,
    inputs,
    warnings,
    requirements,
    scenarios,
    conversations,
    crashes,
    differences,
    observations: evidence.observations,
  };
}

/** A run that could not finish exits 2, whatever it found until then. */
export function exitStatusOf({ verdict, problem }: Report): number {
  return problem !== undefined ? 2 : verdict === 'fail' ? 1 : 0;
}
