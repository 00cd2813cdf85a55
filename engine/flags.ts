// Flags are data. A command's flags are a table, from which both its command line and the type of its values follow.
// The key of a flag is its name in camel case. These tables are those that several commands have.
import { CannotJudge, suggest } from '../src/core/errors.js';
import { burstsOf, type LinkSettings } from '../src/core/link.js';
import { type Micros, parseDuration, parseInteger, parsePercentage, parseRate, SECOND } from '../src/core/units.js';

export const DEFAULT_SEED = 1;

export interface Flag<T = unknown> {
  /** Such as `--rate <rate>` or `--ipv6`; or, for an argument, `<address>` or `[words...]`. */
  usage: string;
  help: string;
  /** Throws with the cause. `previous` is for a flag that may be given more than once. */
  parse?(text: string, previous: T | undefined): T;
  initial?: T;
  /** The key of a flag that cannot go with it. */
  conflicts?: string;
  /** The heading that it stands under in the help. */
  group?: string;
}

export type Flags = Record<string, Flag>;
export type Values<F> = { [K in keyof F]: F[K] extends Flag<infer T> ? T : never };

type Parse<T> = (text: string, previous: T | undefined) => T;

export function flag(usage: string, help: string): Flag<string | undefined>;
export function flag<T>(usage: string, help: string, parse: Parse<T>): Flag<T | undefined>;
export function flag<T>(usage: string, help: string, parse: Parse<T>, initial: NoInfer<T>): Flag<T>;
export function flag(usage: string, help: string, parse?: Parse<unknown>, initial?: unknown): Flag {
  return { usage, help, parse, initial };
}

/** A flag without a value. One that starts with `--no-` is true unless it is given. */
export function toggle(usage: string, help: string): Flag<boolean | undefined> {
  return { usage, help };
}

export function grouped<F extends Flags>(group: string, flags: F): F {
  return Object.fromEntries(Object.entries(flags).map(([key, each]) => [key, { ...each, group }])) as F;
}

export function integer(min: number, max: number): (text: string) => number {
  return (text) => parseInteger(text, min, max);
}

/** The limits are in seconds. */
export function timeWithin(least: number, most: number): (text: string) => Micros {
  return (text) => {
    const time = parseDuration(text);
    if (time < least * SECOND || time > most * SECOND) throw new CannotJudge(`Give a time from ${least}s to ${most}s.`);
    return time;
  };
}

export function wholeSeconds(most: number): (text: string) => number {
  return (text) => {
    const seconds = parseDuration(text) / SECOND;
    if (Number.isInteger(seconds) && seconds >= 1 && seconds <= most) return seconds;
    throw new CannotJudge(`Give whole seconds from 1s to ${most}s.`);
  };
}

export function choice<const T extends string>(words: readonly T[]): (text: string) => T {
  return (text) => {
    const word = words.find((each) => each.toLowerCase() === text.toLowerCase());
    if (word === undefined) throw new CannotJudge(`Use ${words.join(' or ')}.`);
    return word;
  };
}

export const REPORT = {
  out: flag('--out <folder>', 'where the reports go', String, 'reports'),
  strict: toggle('--strict', 'fail where it would warn'),
  requireComplete: toggle('--require-complete', 'exit 2 if the result is incomplete and nothing failed'),
};

export const TRAFFIC = {
  seed: flag('--seed <n>', 'decides every random choice', integer(0, Number.MAX_SAFE_INTEGER), DEFAULT_SEED),
  capture: flag('--capture <file>', 'write the traffic to a .pcap or .pcapng file'),
};

export const KEYS = {
  key: flag('--key <text>', 'the shared key, for any key id'),
  keys: flag('--keys <file>', 'a key file, with lines of "id,key"'),
};

/** By suite. */
export type Ports = Record<string, number[]>;

export function portFlag(suites: readonly string[], help: string): Flag<Ports | undefined> {
  return flag<Ports>('--port <suite=n>', help, (text, previous) => {
    const [, suite, port] = /^([^=]*)=(.*)$/.exec(text.toLowerCase()) ?? [];
    if (suite === undefined || port === undefined) throw new CannotJudge(`Write it like ${suites[0] ?? ''}=25000.`);
    if (!suites.includes(suite)) throw new CannotJudge(`There is no suite "${suite}". ${suggest(suite, suites)}`);
    return { ...previous, [suite]: [...(previous?.[suite] ?? []), parseInteger(port, 1, 65535)] };
  });
}

export type PeerFlags = typeof TRAFFIC & { port: Flag<Ports | undefined>; defect: Flag<string | undefined> };

/** For `serve` and `connect`. */
export function peerFlags(suite: string, port = 'the port, in place of that of the address'): PeerFlags {
  const defect = flag('--defect <name>', `seed a defect; "wireproof requirements ${suite}" lists them`);
  return { ...TRAFFIC, port: portFlag([suite], port), defect };
}

export function listenAddress(initial: string): Flag<string> {
  return flag('[address]', 'where to listen', String, initial);
}

export function remoteAddress(help: string): Flag<string> {
  return { usage: '<address>', help };
}

const LINK = {
  rate: flag('--rate <rate>', 'capacity at the IP layer, such as 20Mbit', parseRate),
  queue: flag('--queue <time>', 'size of the drop-tail queue, as time at that rate (default: 40ms)', parseDuration),
  delay: flag('--delay <time>', 'one-way delay, such as 10ms', parseDuration),
  jitter: flag('--jitter <time>', 'each delay is up to this much shorter or longer', parseDuration),
  reorder: toggle('--reorder', 'let jitter reorder packets'),
  loss: flag('--loss <percent>', 'packets lost, such as 0.1%', parsePercentage),
  burst: flag('--burst <packets>', 'lose them in bursts of this mean length', integer(1, 1_000_000)),
  duplicate: flag('--duplicate <percent>', 'packets delivered twice', parsePercentage),
  corrupt: flag('--corrupt <percent>', 'packets with one bit flipped', parsePercentage),
  mtu: flag('--mtu <octets>', 'drop larger IP packets', integer(68, 65_535)),
};

function outages(text: string, previous: { start: Micros; length: Micros }[] = []): typeof previous {
  const [start, length, ...rest] = text.split('+');
  if (!start || !length || rest.length > 0) throw new CannotJudge('Write its start and its length, such as 2s+500ms.');
  return [...previous, { start: parseDuration(start), length: parseDuration(length) }];
}

export const OUTAGE = flag('--outage <start+length>', 'carry nothing for a while, such as 2s+500ms', outages);

export type LinkFlags = Values<typeof LINK>;

export function linkFlags<More extends Flags>(defaultRate: string, more: More): typeof LINK & More;
export function linkFlags(defaultRate?: string): typeof LINK;
export function linkFlags(defaultRate = 'no limit', more = {}): typeof LINK {
  const rate = { ...LINK.rate, help: `${LINK.rate.help} (default: ${defaultRate})` };
  return grouped('The link, in each direction:', { ...LINK, rate, ...more });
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
}: Partial<LinkFlags>): Partial<LinkSettings> {
  if (burst !== undefined && loss === undefined)
    throw new CannotJudge('--burst shapes the loss. Add --loss, such as --loss 1%.');
  if (reorder && jitter === undefined)
    throw new CannotJudge('--reorder needs jitter. Add --jitter, such as --jitter 2ms.');
  const losses = burst === undefined ? { loss } : { burstLoss: burstsOf(loss ?? 0, burst) };
  const settings = { rate, delay, jitter, reorder, queue, mtu, duplication: duplicate, corruption: corrupt, ...losses };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}
