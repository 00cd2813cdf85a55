// A YAML file that is checked against a schema, with errors that name the line. All errors are reported at once.
import { type Document, isMap, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import { z } from 'zod';
import { attempt, CannotJudge, causeOf, likelyWord, suggest } from '../core/errors.js';
import { keepSecret, namedSecretsIn } from '../core/secrets.js';
import { NOT_TEXT, readTextFile } from '../core/text-file.js';
import { parseInteger } from '../core/units.js';

/** A scalar that `parse` reads. It may throw to refuse it. */
export function scalar<T>(parse: (text: string) => T): z.ZodType<T> {
  return z.string().transform((text, context) => {
    try {
      return parse(text);
    } catch (error) {
      context.addIssue(causeOf(error));
      return z.NEVER;
    }
  });
}

/** One of some words, in any letter case. */
export function oneOf<const T extends string>(words: readonly T[]): z.ZodType<T> {
  return scalar((text) => {
    const word = words.find((each) => each.toLowerCase() === text.toLowerCase());
    if (word === undefined) throw new Error(`"${text}" is not known. ${suggest(text, words)}`);
    return word;
  }).meta({ enum: [...words] });
}

export const yesOrNo = scalar((text) => {
  if (!/^(true|false|yes|no|on|off)$/i.test(text)) throw new Error(`"${text}" is neither true nor false.`);
  return /^(true|yes|on)$/i.test(text);
}).meta({ examples: [true, false] });

export function wholeNumber(min: number, max: number): z.ZodType<number> {
  return scalar((text) => parseInteger(text, min, max));
}

export const hexadecimal = scalar((text) => {
  const digits = text.replace(/\s/g, '');
  if (digits.length % 2 !== 0 || /[^0-9a-f]/i.test(digits)) throw new Error('expected pairs of hexadecimal digits.');
  return Buffer.from(digits, 'hex');
});

/** A mapping that refuses keys it does not know. Its message is the list of those that it does. */
export function mapping<T extends z.ZodRawShape>(shape: T): z.ZodObject<T, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) => (issue.code === 'unrecognized_keys' ? Object.keys(shape).join(' ') : undefined),
  });
}

const SHAPES: Record<string, string> = {
  string: 'a single value (put a {placeholder} in quotes)',
  array: 'a list, such as [a, b]',
  object: 'lines of "name: value"',
  record: 'lines of "name: value"',
};

const COMMENT = /(?:^|\s)#.*/;
const ERRORS_SHOWN = 20;

interface Fault {
  line: number;
  text: string;
}

export class YamlFile {
  private readonly faults: Fault[] = [];
  /** The top-level settings that the schema has refused, or that seem to be misspelt. */
  private readonly doubtful = new Set<PropertyKey | undefined>();
  private readonly lines = new LineCounter();
  private readonly document: Document;
  private readonly content: unknown;

  /** Every scalar stays the text that was typed, so that a key such as 007 or 1e3 is not taken for a number. */
  constructor(readonly path: string) {
    const text = readTextFile(path, COMMENT);
    this.document = attempt(path, () =>
      parseDocument(text, { schema: 'failsafe', lineCounter: this.lines, prettyErrors: false }),
    );
    const [error] = [...this.document.errors, ...this.document.warnings];
    // The parser's message may quote the line, which may hold a key. Its code says enough.
    if (error) {
      const cause =
        error.code === 'RESOURCE_EXHAUSTION'
          ? 'it is nested too deeply'
          : error.code.toLowerCase().replaceAll('_', ' ');
      throw new CannotJudge(`${path}:${this.lineAt(error.pos[0])}: this is not valid YAML (${cause}).`);
    }
    visit(this.document, {
      Scalar: (_, { value, range }) => {
        // A setting that lacks the blank after its colon ends up inside a name or a value, which an error may quote.
        keepSecret(...namedSecretsIn(String(value)));
        if (String(value).includes('\uFFFD'))
          throw new CannotJudge(`${path}:${this.lineAt(range?.[0] ?? 0)}: ${NOT_TEXT}`);
      },
    });
    try {
      this.content = this.document.toJS({ maxAliasCount: 100 });
    } catch {
      throw new CannotJudge(
        `${path}: an alias has no anchor, or aliases expand too far. Put a value that starts with * in quotes.`,
      );
    }
  }

  parse<T>(schema: z.ZodType<T>): T {
    const result = this.check(schema);
    this.refuseIfFaulty();
    return result.data as T;
  }

  /**
   * Goes on past faults, so that the checks which follow can `note` theirs too. Call `refuseIfFaulty` after those.
   *
   * @param standIns take the place of required settings that are faulty. Any other counts as left out.
   */
  parseSettings<T>(schema: z.ZodType<T> & { shape: z.ZodRawShape }, standIns: Record<string, unknown>): T {
    const result = this.check(schema);
    if (result.success) return result.data;
    const settings = Object.entries(schema.shape).map(([name, type]) => {
      const written = z.safeParse(type, this.valueAt([name]));
      return [name, (written.success ? written : z.safeParse(type, standIns[name])).data];
    });
    return Object.fromEntries(settings) as T;
  }

  /** Notes a fault, unless it may only follow from one in the setting itself or in those named by `restsOn`. */
  note(keys: readonly PropertyKey[], message: string, ...restsOn: string[]): void {
    if (![keys[0], ...restsOn].some((name) => this.doubtful.has(name))) this.faults.push(this.faultAt(keys, message));
  }

  refuseIfFaulty(): void {
    const lines = [...new Set(this.faults.sort((a, b) => a.line - b.line).map(({ text }) => text))];
    const more = lines.length > ERRORS_SHOWN ? [`… and ${lines.length - ERRORS_SHOWN} more errors.`] : [];
    if (lines.length > 0) throw new CannotJudge([...lines.slice(0, ERRORS_SHOWN), ...more].join('\n'));
  }

  errorAt(keys: readonly PropertyKey[], message: string): CannotJudge {
    return new CannotJudge(this.faultAt(keys, message).text);
  }

  private check<T>(schema: z.ZodType<T>): z.ZodSafeParseResult<T> {
    const result = schema.safeParse(this.content ?? {}, {
      error: (issue) =>
        issue.code !== 'invalid_type'
          ? undefined
          : issue.input === undefined
            ? 'this setting is missing.'
            : `expected ${SHAPES[issue.expected] ?? issue.expected}.`,
    });
    const issues = result.error?.issues.slice(0, 10 * ERRORS_SHOWN) ?? [];
    // A misspelt name also leaves a setting missing, and explains that.
    const meant = issues.flatMap((issue) =>
      issue.code === 'unrecognized_keys'
        ? issue.keys
            .slice(0, 10 * ERRORS_SHOWN)
            .map((key) => this.noteUnknown(issue.path, key, issue.message.split(' ')))
        : [],
    );
    for (const { code, path, message } of issues) {
      if (code === 'unrecognized_keys' || (meant.includes(path.join('.')) && this.valueAt(path) === undefined))
        continue;
      this.faults.push(this.faultAt(path, message));
      this.doubtful.add(path[0]);
    }
    // Nothing more can be said of a file that is no mapping.
    if (this.doubtful.has(undefined)) this.refuseIfFaulty();
    return result;
  }

  /** Returns the dotted name that was probably meant. What stands in a wrong place may be a part of a key. */
  private noteUnknown(path: readonly PropertyKey[], key: string, known: string[]): string {
    const [word = ''] = /^[\w-]*/.exec(key) ?? [];
    const likely = likelyWord(word, known);
    const isName = likely !== undefined || (word === key && Boolean(this.valueAt([...path, key])));
    const shown = [...path, isName ? word + (word === key ? '' : '…') : '…'];
    const advice = word === key ? suggest(word, known) : 'Write "name: value", with a blank after the colon.';
    this.faults.push(this.faultAt([...path, key], `unknown setting. ${advice}`, shown));
    this.doubtful.add(path[0] ?? likely ?? key);
    return [...path, likely].join('.');
  }

  private valueAt(keys: readonly PropertyKey[]): unknown {
    return keys.reduce<unknown>(
      (value, key) => (value as Record<PropertyKey, unknown> | null | undefined)?.[key],
      this.content,
    );
  }

  private lineAt(offset: number): number {
    return this.lines.linePos(offset).line || 1;
  }

  /** At the deepest part of `keys` that the file has. */
  private faultAt(keys: readonly PropertyKey[], message: string, shown = keys): Fault {
    let node: unknown = this.document.contents;
    let offset = 0;
    for (const key of keys) {
      const pair = isMap(node) ? node.items.find((item) => isScalar(item.key) && item.key.value === key) : undefined;
      const marker: unknown = pair?.key ?? (isSeq(node) ? node.items[Number(key)] : undefined);
      if (isScalar(marker) || isMap(marker)) offset = marker.range?.[0] ?? offset;
      node = pair ? pair.value : marker;
    }
    const name = shown.filter((key) => typeof key === 'string').join('.');
    const line = this.lineAt(offset);
    return { line, text: `${this.path}:${line}: ${name ? `${name}: ` : ''}${message}`.trimEnd() };
  }
}
