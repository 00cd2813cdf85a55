// The settings that the profiles of all suites share.
import { availableParallelism } from 'node:os';
import { dirname, resolve } from 'node:path';
import { z } from 'zod';
import { type Endpoint, parseEndpoint } from '../core/datagram.js';
import { causeOf, suggest } from '../core/errors.js';
import { isChecked, type Requirement } from '../core/requirements.js';
import { keepSecret, namedSecretsIn, SHORTEST_DISTINCT } from '../core/secrets.js';
import type { Nameplate } from '../report/report.js';
import { resolved } from './udp-socket.js';
import { wholeNumber, oneOf, scalar, type YamlFile } from './yaml-file.js';

/** A profile that has been read and checked. Plain data, so that it can cross to a worker process. */
export interface Profile {
  path: string;
  /** For the head of the report. */
  nameplate: Nameplate;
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
  /** Variables that the command gets beside ours. */
  environment?: Record<string, string>;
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

/** For `parseSettings`. */
export function standInsFor(role: string): Record<string, unknown> {
  return { suite: '', role, address: '127.0.0.1:1' };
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
    lab: z.string().optional(),
    product: z.string().optional(),
    name: z.string().optional().describe('The same as product.'),
    firmware: z.string().optional(),
    serial: z.string().optional(),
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

/** It may hold a token. A report shows its name in place of its value. */
function variable(name: string): string | undefined {
  const text = process.env[name];
  if (text) keepSecret({ text, standIn: `\${${name}}`, outputOnly: text.length < SHORTEST_DISTINCT });
  return text;
}

/** Notes unknown placeholders, and replaces each `${NAME}` with that environment variable. */
export function checkedCommand(
  file: YamlFile,
  keys: string[],
  command: readonly string[],
  known: readonly string[],
): string[] {
  keepSecret(...namedSecretsIn(command.join(' ')));
  const placeholders = known.map((each) => `{${each}}`);
  return command.map((word, index) =>
    word.replace(PLACEHOLDER, (whole, name: string) => {
      const place = [...keys, index];
      if (whole.startsWith('$')) {
        const value = variable(name);
        if (value === undefined) file.note(place, `the environment variable ${name} is not set.`);
        return value ?? whole;
      }
      if (!known.includes(name))
        file.note(place, `${whole} is not a placeholder. ${suggest(whole, placeholders)}`, 'role');
      return whole;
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
    file.note(['arguments'], 'these need a start command with "{arguments}" as one of its words.', 'start');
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
  const { lab, product, name, firmware, serial } = settings;
  if (product !== undefined && name !== undefined) file.note(['name'], 'give product or name, not both.');
  const ids = catalogue.filter(isChecked).map(({ id }) => id);
  for (const id of Object.keys(knownFailures)) {
    if (!ids.includes(id)) file.note(['knownFailures', id], `no checked requirement has this id. ${suggest(id, ids)}`);
  }
  const lookUp = (setting: string, endpoint: Endpoint): Promise<Endpoint> =>
    resolved(endpoint).catch((error: unknown) => {
      file.note([setting], causeOf(error));
      return { ...endpoint, address: '127.0.0.1' };
    });
  const address = await lookUp('address', settings.address);
  if (address.port === 0) file.note(['address'], 'the port must not be 0.');
  const local =
    settings.local === undefined ? undefined : (await lookUp('local', { address: settings.local, port: 0 })).address;
  const { path } = file;
  return {
    path,
    nameplate: { lab, product: product ?? name, firmware, serial },
    folder: dirname(resolve(path)),
    suite: suite.toLowerCase(),
    role,
    address,
    local,
    start,
    ...{ arguments: {}, placeholders: {}, perScenario: false, anyPort: false, options: {} },
    tolerance,
    parallel,
    knownFailures,
  };
}
