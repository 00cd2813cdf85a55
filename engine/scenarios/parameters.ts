// What passes between the runner and the scenarios, which may be in other processes. All of it is plain data.
import type { Pickle } from '@cucumber/messages' with { 'resolution-mode': 'require' };
import type { Conversation } from '../../src/core/judge.js';
import type { Tallies } from '../../src/core/scoreboard.js';
import type { Profile } from '../../src/live/profile.js';
import type { Crash, EvidenceFile, ScenarioResult } from '../../src/report/report.js';
import type { Originals } from './locations.js';

export interface ListedScenario {
  name: string;
  /** `file:line`. */
  location: string;
  /** What the subject is. */
  role: string;
  tags: string[];
  requirements: string[];
  /** Of its name, its requirements and its steps. A shard of the first release has none. */
  digest?: string;
  /** The length of the tests that its steps name, as in "a 5 second test". */
  seconds?: number;
  /** A user wrote it, so that what its steps expect binds no specification. */
  own?: boolean;
}

/** Parts of the command line that is running, as a shell needs them. */
export interface Invocation {
  program: string;
  /** Those that give the keys. */
  keyFlags: string[];
}

/** Cucumber's world parameters. */
export interface RunParameters {
  seed?: number;
  strict?: boolean;
  /** Seeded into the simulated subject. */
  defect?: string;
  /** With a profile the subject is real. */
  profile?: Profile;
  /** Where to write the traffic. */
  capture?: string;
  /** The output folder, for the evidence of a failure. */
  out?: string;
  /** The folders of the suites' steps. Under `cucumber-js` its configuration loads them. */
  stepFolders?: readonly string[];
  /** A user's files of steps. */
  steps?: string[];
  /** The subject is code in this process: see `withCodeSubject`. */
  code?: boolean;
  /** The locations of the scenarios that are the user's own. */
  own?: string[];
  originals?: Originals;
  invocation?: Invocation;
}

/** The attachment that each scenario ends with. */
export interface ScenarioRecord {
  result: ScenarioResult;
  /** The evidence on the subject. */
  tallies: Tallies;
  crash?: Crash;
  /** Those that have something to draw. */
  conversations?: Conversation[];
  evidence?: EvidenceFile;
  /** The subject did not answer at the end of the scenario. */
  unresponsive?: boolean;
  /** A fault of ours, of the feature file or of the set-up. It ends the run. */
  problem?: string;
}

/** The scenario needs the subject to itself. */
export const EXCLUSIVE_TAG = '@exclusive';

export const RECORD_MEDIA_TYPE = 'application/vnd.wireproof.scenario+json';

/** In real time a scenario is run again while its result may be an accident of scheduling. */
export const LIVE_ATTEMPTS = 3;
/** So many attempts that wireproof itself has disturbed are not counted among those. */
export const SPARE_ATTEMPTS = 2;

/** The roles that a scenario speaks of as "the … under test". */
export function subjectRoles({ steps }: Pick<Pickle, 'steps'>): string[] {
  return [...new Set(steps.flatMap(({ text }) => /\bthe (\w+) under test\b/.exec(text)?.[1] ?? []))];
}

/** Tags of the form `@suite.topic.name`. */
export function requirementTags({ tags }: Pick<Pickle, 'tags'>): string[] {
  return tags.map(({ name }) => name.slice(1)).filter((name) => /^\w+\.[\w-]+\./.test(name));
}
