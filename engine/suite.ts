// A suite, as the engine sees it. The engine names no suite: every use case is handed a list of these descriptions, and
// a description supplies only what differs from one specification to the next. All descriptions are loaded at every
// start of the command, so whatever is slow to load stands behind a function.
import type { z } from 'zod';
import type { SeededDefect } from '../simulators/defect.js';
import { CannotJudge, suggest } from '../src/core/errors.js';
import type { Requirement } from '../src/core/requirements.js';
import type { FileSupport } from '../src/files/file-judge.js';
import type { KeyFlags, Profile } from '../src/live/profile.js';
import type { Vectors } from '../src/live/vector-files.js';
import type { YamlFile } from '../src/live/yaml-file.js';
import type { DissectorParts } from './dissector-parts.js';
import type { Preflight } from './drivers/preflight.js';
import type { PeerCommands, Peers } from './traffic/peers.js';
import type { CaptureJudge } from './traffic/captures.js';
import type { Recorder } from './traffic/playback.js';

export interface Suite {
  /** The first word of its requirement ids. */
  name: string;
  /** What a subject can be. */
  roles: readonly string[];
  /** The folder of its feature files. */
  features: string;
  /** The folder of its `*.steps.js` files. */
  steps: string;
  catalogue(): Promise<readonly Requirement[]>;
  defects(): Promise<readonly SeededDefect[]>;
  protocol?: Protocol;
  files?: Files;
}

/** For a suite whose subjects exchange packets. */
export interface Protocol {
  /** The role that begins an exchange, and the one that waits for it. */
  initiator: string;
  responder: string;
  /** For captures. */
  judge(): Promise<CaptureJudge>;
  profiles(): Promise<{ PROFILE_SCHEMA: z.ZodType; readProfile(file: YamlFile, flags: KeyFlags): Promise<Profile> }>;
  preflight(): Promise<Preflight>;
  /** For `replay --against`, with the roles that a recording can be played to. */
  playback?: { roles: readonly string[]; load(): Promise<{ recorder: Recorder }> };
  /** For `simulate`, `serve` and `connect`. `port` is that of an address that gives none. */
  peers?: { port: number; commands: PeerCommands; load(): Promise<Peers> };
  /** For `dissector`. */
  dissector?: () => Promise<DissectorParts>;
  /** For `init`: a folder with the settings of each role as `<role>.yaml`, and an id to show as a known failure. */
  templates?: { folder: string; exampleId: string };
}

/** For a suite that judges files. */
export interface Files {
  /** The words that `--as` takes. */
  kinds: readonly string[];
  /** Whether a file with these first octets is clearly the suite's. */
  recognises?(start: Buffer): boolean;
  support(): Promise<FileSupport>;
  vectors?(): Promise<Vectors>;
}

export type Suites = readonly Suite[];
export type ProtocolSuite = Suite & { protocol: Protocol };
export type PeerSuite = Suite & { protocol: Protocol & Required<Pick<Protocol, 'peers'>> };

export function namesOf(suites: Suites): string[] {
  return suites.map(({ name }) => name);
}

export function protocolsOf(suites: Suites): ProtocolSuite[] {
  return suites.filter((suite): suite is ProtocolSuite => suite.protocol !== undefined);
}

export function withPeers(suites: Suites): PeerSuite[] {
  return suites.filter((suite): suite is PeerSuite => suite.protocol?.peers !== undefined);
}

export async function requirementsOf(suites: Suites): Promise<Requirement[]> {
  return (await Promise.all(suites.map((suite) => suite.catalogue()))).flat();
}

export function findSuite(suites: Suites, name: string): Suite | undefined {
  return suites.find((suite) => suite.name === name.toLowerCase());
}

export function suiteNamed(suites: Suites, name: string): Suite {
  const suite = findSuite(suites, name);
  if (!suite) throw new CannotJudge(`there is no suite "${name}". ${suggest(name, namesOf(suites))}`);
  return suite;
}

export function protocolNamed(suites: Suites, name: string): ProtocolSuite {
  const [suite] = protocolsOf([suiteNamed(suites, name)]);
  if (!suite)
    throw new CannotJudge(`${name} is a file format, and has no peers. To judge a file: wireproof check FILE`);
  return suite;
}
