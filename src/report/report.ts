// The result of a command, as report.json holds it. Within schema 1, fields are only ever added.
import type { Conversation } from '../core/judge.js';
import type { Finding } from '../core/finding.js';
import type { Tallies } from '../core/scoreboard.js';
import { VERSION } from '../core/package.js';
import { isChecked, type Requirement } from '../core/requirements.js';
import { decide, type Verdict } from '../core/verdicts.js';
import { nameOf } from '../input/octet-source.js';

export interface CaptureInput {
  path: string;
  kind: 'capture';
  /** Absent for a pipe that was not read to its end. */
  sha256?: string;
  firstFrame: number;
  counts: { frames: number; udp: number; tcp: number };
}

export interface FileInput {
  path: string;
  /** The name of a suite. */
  kind: string;
  sha256?: string;
  /** `types` counts the records of each type. */
  counts: { records: number; types?: Record<string, number> };
  summary: string;
}

export interface RequirementResult extends Pick<
  Requirement,
  'id' | 'document' | 'section' | 'level' | 'role' | 'statement' | 'check'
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
  /** The capture of it, if it failed or warned. */
  evidence?: string;
}

export interface EvidenceFile {
  /** Within the output folder. */
  path: string;
  /** Where its first packet goes, for `replay --port`. */
  port: number;
  frames: number;
  /** False if the traffic went on past the limit of what is kept. */
  complete: boolean;
  /** It shows a user name and a password. */
  holdsLogin: boolean;
}

export interface Shard {
  /** From 1. */
  index: number;
  count: number;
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
  tool: { name: 'wireproof'; version: string };
  /** `profile` is as it was written, without whatever may be a secret. */
  subject: { description: string; profile?: object };
  strict: boolean;
  seed?: number;
  /** From `run --seeds`. The rest of the report is on the first that fails, or else on the first. */
  seeds?: { first: number; count: number; failing: number[] };
  /** Set if the report covers only a part of the selected scenarios. */
  shard?: Shard;
  /** The files of features and steps. */
  sources?: { path: string; sha256: string }[];
  evidence?: EvidenceFile[];
  inputs: (CaptureInput | FileInput)[];
  warnings: string[];
  requirements: RequirementResult[];
  scenarios: ScenarioResult[];
  conversations: Conversation[];
  crashes: Crash[];
  differences?: Difference[];
  observations?: Observation[];
}

export interface ReportInput extends Partial<Omit<Report, 'schema' | 'verdict' | 'requirements' | 'tool'>> {
  catalogue: readonly Requirement[];
  tallies: Tallies;
  /** The role that was under test, if only one was. */
  tested?: { role: string; roles: readonly string[] };
  knownFailures?: Record<string, string>;
}

/** What a use case has found, before the catalogue is laid beside it. */
export type Findings = Omit<ReportInput, 'catalogue'>;

function resultOf(
  requirement: Requirement,
  { tallies, strict = false, tested, knownFailures }: ReportInput,
): RequirementResult {
  const { id, document, section, level, role, statement, check } = requirement;
  const tally = tallies[id];
  const decision = decide(tally, level, strict);
  if (decision.verdict === 'not-exercised' && tested && role !== tested.role && tested.roles.includes(role)) {
    Object.assign(decision, { verdict: 'not-applicable', reason: `it binds a ${role}` });
  } else if (!isChecked(requirement)) decision.reason = requirement.reason;
  return {
    ...{ id, document, section, level, role, statement, check },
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

export function buildReport(input: ReportInput): Report {
  const { problem, strict = false, seed, seeds, shard, sources, differences, observations } = input;
  const { inputs = [], warnings = [], scenarios = [], conversations = [], crashes = [] } = input;
  const requirements = input.catalogue.map((requirement) => resultOf(requirement, input));
  const failed = crashes.length > 0 || requirements.some(failsTheRun);
  const warned = requirements.some(({ verdict }) => verdict === 'warn' || verdict === 'fail');
  return {
    schema: 1,
    verdict: failed ? 'fail' : problem !== undefined ? 'inconclusive' : warned ? 'warn' : 'pass',
    problem,
    tool: { name: 'wireproof', version: VERSION },
    subject: input.subject ?? { description: inputs.map(({ path }) => nameOf(path)).join(', ') },
    ...{ strict, seed, seeds, shard, inputs, sources, warnings, requirements, scenarios, conversations, crashes },
    ...{ evidence: input.evidence, differences, observations },
  };
}

/** A run that could not finish exits 2, whatever it found until then. */
export function exitStatusOf({ verdict, problem }: Report): number {
  return problem !== undefined ? 2 : verdict === 'fail' ? 1 : 0;
}
