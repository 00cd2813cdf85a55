// The lines of RFC 1856: commands, return codes, and the arguments of SELECT and LIST.

export const ROLES = ['server', 'client'] as const;
export type Role = (typeof ROLES)[number];

/** The middle digit of a return code (§3.1). */
export const COMMAND_DIGIT = { LOGIN: 1, SELECT: 2, STATUS: 3, LIST: 4, GET: 5, EXIT: 9 } as const;
export type Verb = keyof typeof COMMAND_DIGIT;

export const CODE = {
  loginInvalid: 110,
  loginSyntax: 113,
  selectFailed: 120,
  statusFailed: 130,
  listFailed: 140,
  listSyntax: 141,
  getFailed: 150,
  badEncoding: 151,
  loginAccepted: 910,
  selected: 920,
  statusStart: 931,
  statusDone: 932,
  listStart: 941,
  listDone: 942,
  getStart: 951,
  getDone: 952,
  bye: 990,
} as const;

/** The RFC names no port. This one is wireproof's own choice for its server. */
export const DEFAULT_PORT = 18_560;

export const ENCODING = '1404';
export const REQUIRED_METHODS = ['none', 'password'];

/** No line that wireproof reads may be longer. */
export const LINE_LIMIT = 1024 * 1024;

/** §3.0: a receiver ignores control characters. */
export function withoutControls(line: string): string {
  // eslint-disable-next-line no-control-regex -- they are what is looked for
  return line.replace(/[\x00-\x1f\x7f]/g, '');
}

/** The words of a line, of which one in quotes may hold spaces. Nothing if a quote is unmatched or inside a word. */
export function wordsOf(line: string): string[] | undefined {
  const words: string[] = [];
  const word = / *(?:"([^"]*)"|([^ "]+))(?= |$)/y;
  const end = line.trimEnd().length;
  while (word.lastIndex < end) {
    const match = word.exec(line);
    if (!match) return undefined;
    words.push(match[1] ?? match[2] ?? '');
  }
  return words;
}

export function lineOf(words: readonly string[]): string {
  return words.map((word) => (/^$| /.test(word) ? `"${word}"` : word)).join(' ');
}

export interface Command {
  /** The first word, in capitals. */
  verb: string;
  /** Nothing if the quotes do not match. */
  args: string[] | undefined;
}

export function parseCommand(line: string): Command {
  const text = line.trimStart();
  const [verb = ''] = text.split(/[ "]/, 1);
  return { verb: verb.toUpperCase(), args: wordsOf(text.slice(verb.length)) };
}

export function isVerb(word: string): word is Verb {
  return Object.hasOwn(COMMAND_DIGIT, word);
}

export interface Reply {
  code: number;
  /** The command that the middle digit names, if it names one. */
  verb: Verb | undefined;
  error: boolean;
  text: string | undefined;
  /** False for a text without its quotes. */
  wellQuoted: boolean;
}

const VERBS = Object.keys(COMMAND_DIGIT) as Verb[];

export function parseReply(line: string): Reply | undefined {
  const [, digits, tail] = /^([1-9]{2}\d)((?:[ "].*)?)$/s.exec(line.trim()) ?? [];
  if (digits === undefined) return undefined;
  const rest = tail?.trim() ?? '';
  const quoted = rest.length >= 2 && rest.startsWith('"') && rest.endsWith('"');
  return {
    code: Number(digits),
    verb: /^[19]/.test(digits) ? VERBS.find((verb) => COMMAND_DIGIT[verb] === Number(digits[1])) : undefined,
    error: digits.startsWith('1'),
    text: quoted ? rest.slice(1, -1).trim() : rest || undefined,
    wellQuoted: quoted || rest === '',
  };
}

/** Between START and END a bare number may be data, so only a code with a quoted text counts as one there. */
export function parseReplyInBlock(line: string): Reply | undefined {
  return line[4] === '"' ? parseReply(line) : undefined;
}

/** Whether the answer to a command ends with this code. */
export function isFinal({ code, error, verb, text }: Reply): boolean {
  const last: number[] = [CODE.loginAccepted, CODE.selected, CODE.statusDone, CODE.listDone, CODE.getDone, CODE.bye];
  return error || last.includes(code) || (verb === 'SELECT' && /^TAG /.test(text ?? ''));
}

/** The tag in the text of a 920, with or without the word TAG before it. */
export function tagOf({ text }: Reply): string | undefined {
  return /^(?:TAG(?: +|$))?(.*)$/s.exec(text ?? '')?.[1] || undefined;
}

/** Seconds since the Unix epoch, or nothing if these digits, YYYYMMDDhhmmss, are no time. */
export function parseTimestamp(digits: string): number | undefined {
  if (!/^\d{14}$/.test(digits)) return undefined;
  const part = (start: number, size = 2): number => Number(digits.slice(start, start + size));
  const [month, day, hour, minute, second] = [part(4), part(6), part(8), part(10), part(12)];
  // Date.UTC takes a year below 100 for 19xx. The calendar repeats after 400 years.
  const year = part(0, 4) + 400;
  const midnight = Date.UTC(year, month - 1, day);
  const valid = month >= 1 && month <= 12 && day >= 1 && (day <= 28 || midnight < Date.UTC(year, month, 1));
  if (!valid || hour > 23 || minute > 59 || second > 59) return undefined;
  return midnight / 1000 - 146_097 * 86_400 + hour * 3600 + minute * 60 + second;
}

/** YYYY-MM-DD and HH:MM:SS. */
export function dateAndTime(seconds: number): [string, string] {
  const text = new Date(seconds * 1000).toISOString();
  return [text.slice(0, 10), text.slice(11, 19)];
}

export function parseMoment(date: string, time: string): number | undefined {
  const wellFormed = /^\d{4}-\d\d-\d\d$/.test(date) && /^\d\d:\d\d:\d\d$/.test(time);
  return wellFormed ? parseTimestamp((date + time).replace(/\D/g, '')) : undefined;
}

const UNITS: Record<string, number> = { '': 1, s: 1, sec: 1, min: 60, h: 3600, hr: 3600, hour: 3600, day: 86_400 };

/** Seconds. The RFC asks for a plain number of them, and its examples say 15min. */
export function parseGranularity(text: string): number | undefined {
  const [, digits, unit = ''] = /^(\d{1,9})(|sec|min|hr|hour|day|h)s?$/.exec(text.toLowerCase()) ?? [];
  return Number(digits) * (UNITS[unit] ?? NaN) || undefined;
}

export const COMPARISONS = {
  LE: (a: bigint, b: bigint) => a <= b,
  GE: (a: bigint, b: bigint) => a >= b,
  EQ: (a: bigint, b: bigint) => a === b,
  NE: (a: bigint, b: bigint) => a !== b,
  LT: (a: bigint, b: bigint) => a < b,
  GT: (a: bigint, b: bigint) => a > b,
};
export type Comparison = keyof typeof COMPARISONS;

export const FIELDS = [
  'network',
  'device',
  'interface',
  'variable',
  'granularity',
  'start date',
  'start time',
  'end date',
  'end time',
] as const;
export const NAME_FIELDS = 4;
/** Appendix A leaves out the last two arguments of LIST. */
export const FEWEST_LIST_ARGUMENTS = 7;
export const WILDCARD = '*';

export interface Selection {
  /** Network, device, interface and variable. */
  names: string[];
  granularity: string;
  start: number;
  end: number;
  aggregation?: 'TOTAL' | 'PEAK';
  condition?: { comparison: Comparison; value: string };
}

/** Returns what is wrong, if the arguments are not those of §3.4. */
export function parseSelection(args: readonly string[] | undefined): Selection | string {
  if (!args) return 'its quotes do not match';
  if (args.length < FIELDS.length) return `expected at least 9 arguments, saw ${args.length}`;
  const [granularity = '', startDate = '', startTime = '', endDate = '', endTime = '', ...more] =
    args.slice(NAME_FIELDS);
  const [start, end] = [parseMoment(startDate, startTime), parseMoment(endDate, endTime)];
  if (start === undefined || end === undefined)
    return `expected the ${start === undefined ? 'start' : 'end'} as YYYY-MM-DD HH:MM:SS, with hours from 0 to 23`;
  const aggregation = (['TOTAL', 'PEAK'] as const).find((word) => word === more[0]?.toUpperCase());
  const clause = more.slice(aggregation ? 1 : 0);
  const selection = { names: args.slice(0, NAME_FIELDS), granularity, start, end, aggregation };
  if (clause.length === 0) return selection;
  const [, comparison] = /^WITH DATA (LE|GE|EQ|NE|LT|GT)$/.exec(clause.slice(0, 3).join(' ').toUpperCase()) ?? [];
  if (comparison === undefined || clause.length !== 4)
    return 'after the times, expected only TOTAL or PEAK, and WITH DATA with a comparison and a value';
  return { ...selection, condition: { comparison: comparison as Comparison, value: clause[3] ?? '' } };
}

/** What is wrong with the date or time that stands at this place of a LIST command or entry. */
export function fieldFault(word: string, index: number): string | undefined {
  const name = FIELDS[index] ?? '';
  if (name.endsWith('date') && parseMoment(word, '00:00:00') === undefined) return `its ${name} is not YYYY-MM-DD`;
  if (name.endsWith('time') && parseMoment('2000-01-01', word) === undefined) return `its ${name} is not HH:MM:SS`;
  return undefined;
}

export function listFault(args: readonly string[] | undefined): string | undefined {
  if (!args) return 'its quotes do not match';
  if (args.length < FEWEST_LIST_ARGUMENTS || args.length > FIELDS.length)
    return `expected 9 arguments, saw ${args.length}`;
  return args.map((word, index) => (word === WILDCARD ? undefined : fieldFault(word, index))).find(Boolean);
}

/** The nine arguments of a LIST that starts with these. */
export function withWildcards(words: readonly string[]): string[] {
  return FIELDS.map((_, index) => words[index] ?? WILDCARD);
}
