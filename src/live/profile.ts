// The settings that the profiles of all suites share.
import { availableParallelism } from 'node:os';
import { dirname, resolve } from 'node:path';
import { z } from 'zod';
import { type Endpoint, parseEndpoint } from '../core/datagram.js';
import { causeOf, suggest } from '../core/errors.js';
import { isChecked, type Requirement } from '../core/requirements.js';
import { resolved } from './udp-socket.js';
import { wholeNumber, oneOf, scalar, type YamlFile } from './yaml-file.js';

/** A profile that has been read and checked. Plain data, so that it can cross to a worker process. */
export interface Profile {
  path: string;
  /** Of the product, for the report. */
  name?: string;
  suite: string;
  role: string;
  address: Endpoint;
  local?: string;
  /** The command that starts the subject, with its placeholders. */
  start?: string[];
  /** What takes the place of `{arguments}` in it, by what a scenario asks of the subject. */
  arguments: Partial<Record<string, string[]>>;
  /** The values of the placeholders that are the same for every start. */
  placeholders: Record<string, string | number>;
  /** To be hidden wherever the subject prints them. */
  secrets: string[];
  /** Each scenario starts the subject anew. Otherwise one process serves them all. */
  perScenario: boolean;
  /** The subject can be told the server's port, so that each scenario takes a free one. */
  anyPort: boolean;
  /** Its wall clock agrees with ours. */
  sameClock?: boolean;
  /** How the subject is set. What is absent is not known, and no scenario presumes it. */
  options: object;
  /** Where the command runs: beside the profile. */
  folder: string;
  /** Scales every allowance for timing. */
  tolerance: number;
  /** Scenarios that run side by side. */
  parallel: number;
  knownFailures: Record<string, string>;
}

/** Keys from the command line, which replace those of a profile. */
export interface KeyFlags {
  key?: string;
  keys?: string;
}

export const argumentList = z.array(z.string());

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the type is the schema itself
export function commonSettings(roles: readonly string[], defaultPort: number) {
  return {
    name: z.string().optional(),
    suite: z.string(),
    role: oneOf(roles),
    address: scalar((text) => parseEndpoint(text, defaultPort)),
    local: scalar((text) => parseEndpoint(text, 0).address).optional(),
    start: argumentList.min(1, 'name the program first.').optional(),
    tolerance: scalar((text) => {
      if (!(Number(text) >= 1 && Number(text) <= 10)) throw new Error(`"${text}" is not a number from 1 to 10.`);
      return Number(text);
    }).default(1),
    parallel: wholeNumber(1, 32).default(Math.min(availableParallelism() + 1, 8)),
    knownFailures: z.record(z.string(), z.string().min(1, 'give the reason for expecting it.')).default({}),
  };
}

type CommonSettings = z.infer<z.ZodObject<ReturnType<typeof commonSettings>>>;

const PLACEHOLDER = /\$?\{(\w+)\}/g;

export function usesPlaceholder(command: readonly string[] | undefined, ...names: string[]): boolean {
  return command?.some((word) => names.some((name) => word.includes(`{${name}}`))) ?? false;
}

/** Replaces each `{name}`. A value is never split, and never looked into for further placeholders. */
export function fillPlaceholders(command: readonly string[], values: Record<string, string | number>): string[] {
  return command.map((word) =>
    word.replace(PLACEHOLDER, (whole, name: string) => (whole.startsWith('$') ? whole : String(values[name] ?? whole))),
  );
}

/** The command that starts a subject. `extra` takes the place of the word `{arguments}`. */
export function startCommand(
  start: readonly string[],
  values: Record<string, string | number>,
  extra: readonly string[],
): string[] {
  return start.flatMap((word) => (word === '{arguments}' ? extra : fillPlaceholders([word], values)));
}

/** Refuses unknown placeholders, and replaces each `${NAME}` with that environment variable. */
export function checkedCommand(
  file: YamlFile,
  keys: string[],
  command: readonly string[],
  known: readonly string[],
): string[] {
  return command.map((word, index) =>
    word.replace(PLACEHOLDER, (whole, name: string) => {
      const variable = whole.startsWith('$');
      const value = variable ? process.env[name] : known.includes(name) ? whole : undefined;
      if (value !== undefined) return value;
      const hint = suggest(
        whole,
        known.map((each) => `{${each}}`),
      );
      throw file.errorAt(
        [...keys, index],
        variable ? `the environment variable ${name} is not set.` : `${whole} is not a placeholder. ${hint}`,
      );
    }),
  );
}

/** The `arguments` of a profile, with each list checked as `checkedCommand` does. */
export function checkedArguments(
  file: YamlFile,
  lists: Record<string, string[] | undefined>,
  start: readonly string[] | undefined,
  known: readonly string[],
): Record<string, string[]> {
  const entries = Object.entries(lists);
  if (entries.length > 0 && !start?.includes('{arguments}'))
    throw file.errorAt(['arguments'], 'these need a start command with "{arguments}" as one of its words.');
  return Object.fromEntries(
    entries.map(([name, words = []]) => [name, checkedCommand(file, ['arguments', name], words, known)]),
  );
}

export async function commonProfile(
  file: YamlFile,
  settings: CommonSettings,
  catalogue: readonly Requirement[],
): Promise<Profile> {
  const { suite, role, start, tolerance, parallel, knownFailures } = settings;
  const ids = catalogue.filter(isChecked).map(({ id }) => id);
  for (const id of Object.keys(knownFailures)) {
    if (!ids.includes(id))
      throw file.errorAt(['knownFailures', id], `no checked requirement has this id. ${suggest(id, ids)}`);
  }
  const lookUp = (name: string, endpoint: Endpoint): Promise<Endpoint> =>
    resolved(endpoint).catch((error: unknown) => Promise.reject(file.errorAt([name], causeOf(error))));
  const address = await lookUp('address', settings.address);
  if (address.port === 0) throw file.errorAt(['address'], 'the port must not be 0.');
  const local =
    settings.local === undefined ? undefined : (await lookUp('local', { address: settings.local, port: 0 })).address;
  const { path } = file;
  return {
    path,
    name: settings.name,
    folder: dirname(resolve(path)),
    suite: suite.toLowerCase(),
    role,
    address,
    local,
    start,
    ...{ arguments: {}, placeholders: {}, secrets: [], perScenario: false, anyPort: false, options: {} },
    tolerance,
    parallel,
    knownFailures,
  };
}
