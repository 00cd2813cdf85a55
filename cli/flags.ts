// Flags that several commands have.
import { type Command, InvalidArgumentError } from 'commander';
import { CannotJudge, causeOf, suggest } from '../src/core/errors.js';
import { burstsOf, type LinkSettings } from '../src/core/link.js';
import {
  type BitRate,
  type Micros,
  parseDuration,
  parseInteger,
  parsePercentage,
  parseRate,
} from '../src/core/units.js';
import type { Shard } from '../src/report/report.js';
import { DEFAULT_SEED } from '../steps/contract.js';

/** Lets Commander name the flag in front of what `parse` has to say. */
export function parsed<T>(parse: (text: string, previous: T) => T): (text: string, previous: T) => T {
  return (text, previous) => {
    try {
      return parse(text, previous);
    } catch (error) {
      throw new InvalidArgumentError(causeOf(error));
    }
  };
}

export function integer(min: number, max: number): (text: string, previous: number) => number {
  return parsed((text) => parseInteger(text, min, max));
}

export function choice<T extends string>(words: readonly T[]): (text: string, previous: T) => T {
  return parsed((text) => {
    const word = words.find((each) => each.toLowerCase() === text.toLowerCase());
    if (word === undefined) throw new CannotJudge(`Use ${words.join(' or ')}.`);
    return word;
  });
}

export interface ReportFlags {
  out: string;
  strict?: boolean;
}

export function addReportFlags(command: Command): Command {
  return command
    .option('--out <folder>', 'where the reports go', 'reports')
    .option('--strict', 'fail where it would warn');
}

export interface TrafficFlags {
  seed: number;
  capture?: string;
}

export function addTrafficFlags(command: Command): Command {
  return command
    .option('--seed <n>', 'decides every random choice', integer(0, Number.MAX_SAFE_INTEGER), DEFAULT_SEED)
    .option('--capture <file>', 'write the traffic to a .pcap or .pcapng file');
}

export function addStepsFlag(command: Command): Command {
  const add = (path: string, previous: string[] = []): string[] => [...previous, path];
  return command.option('--steps <file>', 'a JavaScript module with steps of your own', add);
}

function parseShard(text: string): Shard {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text) ?? [];
  if (index === undefined || count === undefined) throw new CannotJudge('Write it like 1/4.');
  const shards = parseInteger(count, 1, 1000);
  return { index: parseInteger(index, 1, shards), count: shards };
}

export function addScenarioFlags(command: Command): Command {
  command
    .option(
      '--tags <expression>',
      'only scenarios whose tags match, such as "@udpstp.status.size or @udpstp.setup.size"',
    )
    .option('--shard <i/n>', 'only the i-th of n parts; "wireproof merge" joins their reports', parsed(parseShard));
  return addReportFlags(addTrafficFlags(addStepsFlag(command)));
}

export interface KeyFlags {
  key?: string;
  keys?: string;
}

export function addKeyFlags(command: Command): Command {
  return command
    .option('--key <text>', 'the shared key, for any key id')
    .option('--keys <file>', 'a key file, with lines of "id,key"');
}

export interface PortFlags {
  port?: Record<string, number[]>;
}

export function addPortFlag(command: Command, suites: readonly string[], description: string): Command {
  const add = (text: string, previous: PortFlags['port']): PortFlags['port'] => {
    const [, suite, port] = /^([^=]*)=(.*)$/.exec(text.toLowerCase()) ?? [];
    if (suite === undefined || port === undefined) throw new CannotJudge(`Write it like ${suites[0] ?? ''}=25000.`);
    if (!suites.includes(suite)) throw new CannotJudge(`There is no suite "${suite}". ${suggest(suite, suites)}`);
    return { ...previous, [suite]: [...(previous?.[suite] ?? []), parseInteger(port, 1, 65535)] };
  };
  return command.option('--port <suite=n>', description, parsed(add));
}

/** For `serve` and `connect`. */
export function addPeerFlags(
  command: Command,
  suite: string,
  port = 'the port, in place of that of the address',
): Command {
  return addPortFlag(addTrafficFlags(command), [suite], port).option(
    '--defect <name>',
    `seed a defect; "wireproof requirements ${suite}" lists them`,
  );
}

export interface LinkFlags {
  rate?: BitRate;
  delay?: Micros;
  jitter?: Micros;
  reorder?: boolean;
  queue?: Micros;
  loss?: number;
  burst?: number;
  duplicate?: number;
  corrupt?: number;
  mtu?: number;
}

export function addLinkFlags(command: Command, defaultRate: string): Command {
  return command
    .optionsGroup('The link, in each direction:')
    .option('--rate <rate>', `capacity at the IP layer, such as 20Mbit (default: ${defaultRate})`, parsed(parseRate))
    .option(
      '--queue <time>',
      'size of the drop-tail queue, as time at that rate (default: 40ms)',
      parsed(parseDuration),
    )
    .option('--delay <time>', 'one-way delay, such as 10ms', parsed(parseDuration))
    .option('--jitter <time>', 'each delay is up to this much shorter or longer', parsed(parseDuration))
    .option('--reorder', 'let jitter reorder packets')
    .option('--loss <percent>', 'packets lost, such as 0.1%', parsed(parsePercentage))
    .option('--burst <packets>', 'lose them in bursts of this mean length', integer(1, 1_000_000))
    .option('--duplicate <percent>', 'packets delivered twice', parsed(parsePercentage))
    .option('--corrupt <percent>', 'packets with one bit flipped', parsed(parsePercentage))
    .option('--mtu <octets>', 'drop larger IP packets', integer(68, 65_535));
}

export function linkSettingsOf({
  rate,
  delay,
  jitter,
  reorder,
  queue,
  loss,
  burst,
  duplicate,
  corrupt,
  mtu,
}: LinkFlags): Partial<LinkSettings> {
  if (burst !== undefined && loss === undefined)
    throw new CannotJudge('--burst shapes the loss. Add --loss, such as --loss 1%.');
  if (reorder && jitter === undefined)
    throw new CannotJudge('--reorder needs jitter. Add --jitter, such as --jitter 2ms.');
  const losses = burst === undefined ? { loss } : { burstLoss: burstsOf(loss ?? 0, burst) };
  const settings = { rate, delay, jitter, reorder, queue, mtu, duplication: duplicate, corruption: corrupt, ...losses };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}
