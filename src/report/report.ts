// The result of a command, as report.json holds it. Within schema 1, fields are only ever added.
import type { Conversation } from '../core/judge.js';
import type { Finding } from '../core/finding.js';
import type { Tallies } from '../core/scoreboard.js';
import type { Requirement } from '../core/requirements.js';
import type { Verdict } from '../core/verdicts.js';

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
  /** The verdict on those alone. `verdict` also counts whatever else the subject broke meanwhile. */
  topicVerdict: Verdict;
  /** The ids of what else it broke, and then the reason that goes with `topicVerdict`. */
  otherFaults?: string[];
  topicReason?: string;
  /** As in the feature file, if it failed or warned. */
  steps?: string[];
  /** The capture of it, if it failed or warned. */
  evidence?: string;
}

/** The first release did not tell the two verdicts apart. */
export type StoredScenario = Omit<ScenarioResult, 'topicVerdict'> & Partial<ScenarioResult>;

export function withTopic(result: StoredScenario): ScenarioResult {
  return { ...result, topicVerdict: result.topicVerdict ?? result.verdict };
}

export interface EvidenceFile {
  /** Within the output folder. */
  path: string;
  /** Where its first packet goes, for `replay --port`. It is 0 if the file is `copied`. */
  port: number;
  frames: number;
  /** False if the traffic went on past the limit of what is kept. */
  complete: boolean;
  /** It shows a user name and a password. */
  holdsLogin: boolean;
  /** It was taken at a socket, so that only its addresses, ports and payloads are real. */
  madeUpHeaders?: boolean;
  /** Its frames are those of the captures that were judged, with whatever other traffic they hold. */
  copied?: boolean;
  /** It holds only the frames around the findings, and each comment gives the number that the report has. */
  renumbered?: boolean;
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

/** What a profile says of the lab and of the subject. */
export interface Nameplate {
  lab?: string;
  product?: string;
  firmware?: string;
  serial?: string;
}

/** What was asked for. */
export interface Selection {
  /** The suites, folders and feature files that were named. */
  features: string[];
  tags?: string;
  /** The report whose failed and undecided scenarios were run again. */
  failed?: string;
}

export interface Completeness {
  complete: boolean;
  reasons: string[];
  /** What this source can never show. It does not make a run incomplete. */
  blindSpots?: { reason: string; requirements: string[] }[];
  /** From `--require-complete`. */
  required?: boolean;
}

export interface Report {
  schema: 1;
  /** `inconclusive` goes with `problem`. */
  verdict: 'pass' | 'warn' | 'fail' | 'inconclusive';
  /** The verdict says what was found, and this says how much was looked at. */
  completeness: Completeness;
  selection: Selection;
  /** Why wireproof could not judge, or could not finish. */
  problem?: string;
  tool: { name: 'wireproof'; version: string };
  /** `profile` is as it was written, without whatever may be a secret. */
  subject: Nameplate & { description: string; profile?: object };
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

export interface ReportInput extends Partial<
  Omit<Report, 'schema' | 'verdict' | 'requirements' | 'tool' | 'completeness'>
> {
  /** What the use case knows to be missing. What the results themselves show is added to it. */
  incomplete?: string[];
  requireComplete?: boolean;
  catalogue: readonly Requirement[];
  tallies: Tallies;
  /** The role that was under test, if only one was. */
  tested?: { role: string; roles: readonly string[] };
  knownFailures?: Record<string, string>;
}

/** What a use case has found, before the catalogue is laid beside it. */
export type Findings = Omit<ReportInput, 'catalogue'>;

/** A known failure does not fail the run, but one that has come to pass does: the profile is then out of date. */
export function failsTheRun({ verdict, knownFailure }: RequirementResult): boolean {
  return verdict === (knownFailure === undefined ? 'fail' : 'pass');
}

/** It had to be complete, is not, and has no failure to show instead. */
export function fallsShort({ verdict, completeness: { complete, required } }: Report): boolean {
  return required === true && !complete && verdict !== 'fail';
}

/** A run that could not finish exits 2, whatever it found until then. */
export function exitStatusOf(report: Report): number {
  return report.problem !== undefined || fallsShort(report) ? 2 : report.verdict === 'fail' ? 1 : 0;
}
