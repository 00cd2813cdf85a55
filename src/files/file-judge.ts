// What a suite supplies for its files. `check` and the scenarios both judge them through this, and in no other way.
import type { Finding } from '../core/finding.js';
import type { Scoreboard } from '../core/scoreboard.js';
import type { UnassignedSpace } from '../core/unassigned-space.js';
import type { Input } from '../input/octet-source.js';
import type { YamlFile } from '../live/yaml-file.js';
import type { FileInput, Observation } from '../report/report.js';

export const FORMATS = ['text', 'jsonl', 'yaml', 'bgpdump'] as const;
export type Format = (typeof FORMATS)[number];

/** A file, a pipe or a vector. */
export type Source = Pick<Input, 'path' | 'name' | 'feed' | 'whole'> & Partial<Pick<Input, 'again'>>;

export interface KnownFile {
  input: Source;
  /** One of the suite's `kinds`. */
  kind: string;
  /** All files that were named together, this one too, for a format that has parts in several. The same array for each. */
  named?: readonly Source[];
}

/** Takes long output. */
export interface Listing {
  line(text: string): void;
  /** Waits for the reader, and returns false once that has left. */
  flush(more?: Buffer): Promise<boolean>;
}

/** What the files that are judged together have in common. */
export interface FileContext {
  scoreboard: Scoreboard;
  /** The suites that they belong to. */
  suites: string[];
  gaps: boolean;
  observations: Observation[];
  /** What the registries' files, if there are any, show as neither allocated nor assigned. */
  unassigned?: UnassignedSpace;
}

export interface FileJudge {
  /** Writes to the scoreboard, and returns what the report says of the file. `unread` says which parts were not judged. */
  check(file: KnownFile): Promise<Pick<FileInput, 'counts' | 'summary'> & { refusal?: string; unread?: string[] }>;
  /** Judges what concerns several files. */
  finish?(): void;
}

export interface FileSupport {
  judge(context: FileContext): FileJudge;
  /** Whether a file that no suite knows by its first octets is this one's, at a closer look. */
  claims?(start: Buffer): boolean;
  formats: readonly Format[];
  /** Returns what stopped the decoding, if anything did. */
  decode(file: KnownFile, format: Format, listing: Listing): Promise<string | undefined>;
  /** Gives each of these findings in the file what stands at its place. */
  addExcerpts(file: KnownFile, findings: Finding[]): Promise<void>;
  /** Text is for a format that is text. */
  encode?(file: YamlFile): Buffer | Promise<Buffer | string>;
}
