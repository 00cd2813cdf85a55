import type { Command } from 'commander';
import type { Judge, Observed } from '../src/core/judge.js';
import type { Ledger } from '../src/core/ledger.js';
import type { Requirement } from '../src/core/requirements.js';
import type { Profile } from '../src/live/profile.js';
import type { YamlFile } from '../src/live/yaml-file.js';
import type { Evidence } from '../src/report/report.js';
import type { Engagement } from '../steps/outcomes.js';
import type { Listed } from '../steps/survey.js';
import type { KeyFlags } from './flags.js';

/** What `decode` prints of one PDU. */
export interface DecodedPdu {
  packet: Observed;
  sender: string;
  name: string;
  summary: string;
  fields?: object;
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

export interface FileReading {
  /** Writes the evidence, and returns what the report says of the file. */
  check(ledger: Ledger): { records: number; summary: string; refusal?: string };
  /** The lines of `decode`, and what stopped the decoding, if anything did. */
  decode(format: 'text' | 'jsonl' | 'yaml'): { lines: string[]; fault?: string };
}

export interface FileSupport {
  /** The words that `--as` takes for this suite. */
  kinds: readonly string[];
  /** Without `kind`, returns nothing unless the content is clearly the suite's. */
  read(path: string, kind: string | undefined): FileReading | undefined;
  encode(file: YamlFile): Buffer;
}

export interface SeededDefect {
  name: string;
  breaks: string;
  roles: string[];
}

export interface Rehearsal {
  /** Records what it is shown. */
  judge: Judge;
  play(signal: AbortSignal, capture: string | undefined): Promise<Omit<Evidence, 'catalogue'>>;
}

/** What the commands need to test a real subject. */
export interface LiveSubject {
  profile: Profile;
  /** Throws `CannotJudge` if the subject cannot be tested. */
  engage(scenarios?: readonly Listed[]): Promise<Engagement>;
  rehearse(options: CaptureOptions): Rehearsal;
}

/** A suite as the commands see it. Whatever is slow to load is behind a function. */
export interface Suite {
  name: string;
  roles: readonly string[];
  requirements: readonly Requirement[];
  /** Adds the suite under `simulate`, `serve` and `connect`. */
  defineCommands(parents: Record<'simulate' | 'serve' | 'connect', Command>): void;
  captures(): Promise<CaptureSupport>;
  /** For a suite that has files of its own to check, decode and encode. */
  files?(): Promise<FileSupport>;
  defects(): Promise<SeededDefect[]>;
  subject(file: YamlFile, flags: KeyFlags): Promise<LiveSubject>;
  /** A commented profile to start from. */
  template(role: string): Promise<string>;
}
