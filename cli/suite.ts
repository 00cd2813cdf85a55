import type { Command } from 'commander';
import type { Finding } from '../src/core/finding.js';
import type { Judge, Observed } from '../src/core/judge.js';
import type { Ledger } from '../src/core/ledger.js';
import type { Requirement } from '../src/core/requirements.js';
import type { UnassignedSpace } from '../src/core/unassigned-space.js';
import type { Input } from '../src/input/octet-source.js';
import type { Profile } from '../src/live/profile.js';
import type { YamlFile } from '../src/live/yaml-file.js';
import type { Evidence, FileInput, Observation } from '../src/report/report.js';
import type { Engagement } from '../steps/outcomes.js';
import type { Recording } from '../steps/recording.js';
import type { Listed } from '../steps/survey.js';
import type { KeyFlags } from './flags.js';
import type { Listing } from './listing.js';

/** What `decode` prints of one PDU. */
export interface DecodedPdu {
  packet: Pick<Observed, 'source' | 'destination' | 'length' | 'frame' | 'time'>;
  sender: string;
  describe: () => { name: string; summary: string; fields?: object };
}

export interface CaptureOptions extends KeyFlags {
  ledger: Ledger;
  /** Ports that the user has named for this suite. */
  ports: number[];
}

/** What the commands need to judge a suite's traffic in a capture. */
export interface CaptureSupport {
  judge(options: CaptureOptions, onPdu?: (pdu: DecodedPdu) => void): Judge;
}

export const FORMATS = ['text', 'jsonl', 'yaml', 'bgpdump'] as const;
export type Format = (typeof FORMATS)[number];

export interface KnownFile {
  input: Input;
  /** One of the suite's `kinds`. */
  kind: string;
}

/** What the files of one `check` have in common. */
export interface Checking {
  ledger: Ledger;
  /** The suites that have files in it. */
  suites: string[];
  gaps: boolean;
  observations: Observation[];
  /** What the registries' files, if there are any, show as neither allocated nor assigned. */
  unassigned?: UnassignedSpace;
}

export interface FileChecker {
  /** Writes the evidence, and returns what the report says of the file. */
  check(file: KnownFile): Promise<Pick<FileInput, 'counts' | 'summary'> & { refusal?: string }>;
  /** Judges what concerns several files. */
  finish?(): void;
}

export interface FileSupport {
  checker(checking: Checking): FileChecker;
  formats: readonly Format[];
  /** Returns what stopped the decoding, if anything did. */
  decode(file: KnownFile, format: Format, listing: Listing): Promise<string | undefined>;
  /** Gives each of these findings in the file what stands at its place. */
  addExcerpts(file: KnownFile, findings: Finding[]): Promise<void>;
  /** Text is for a format that is text. */
  encode?(file: YamlFile): Buffer | Promise<Buffer | string>;
}

export interface SeededDefect {
  name: string;
  breaks: string;
  roles: string[];
}

export interface Rehearsal {
  /** Records what it is shown. */
  judge: Judge;
  play(signal: AbortSignal, recording: Recording): Promise<Omit<Evidence, 'catalogue'>>;
}

/** What the commands need to test a real subject. */
export interface LiveSubject {
  profile: Profile;
  /** Throws `CannotJudge` if the subject cannot be tested. */
  engage(scenarios?: readonly Listed[]): Promise<Engagement>;
  rehearse(options: CaptureOptions): Rehearsal;
}

/** What a suite of a protocol has, and one of a file format has not. */
export interface Traffic {
  /** Adds the suite under `simulate`, `serve` and `connect`. */
  defineCommands(parents: Record<'simulate' | 'serve' | 'connect', Command>): void;
  captures(): Promise<CaptureSupport>;
  subject(file: YamlFile, flags: KeyFlags): Promise<LiveSubject>;
  /** A commented profile to start from. */
  template(role: string): Promise<string>;
}

/** A suite as the commands see it. Whatever is slow to load is behind a function. */
export interface Suite {
  name: string;
  roles: readonly string[];
  requirements: readonly Requirement[];
  defects(): Promise<SeededDefect[]>;
  traffic?: Traffic;
  files?: {
    /** The words that `--as` takes. */
    kinds: readonly string[];
    /** Whether a file with these first octets is clearly the suite's. */
    recognises?(start: Buffer): boolean;
    support(): Promise<FileSupport>;
  };
}

export type TrafficSuite = Suite & { traffic: Traffic };
