// A YAML file that is checked against a schema, with errors that name the line.
import { type Document, isMap, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import { z } from 'zod';
import { attempt, CannotJudge, causeOf, suggest } from '../core/errors.js';
import { readTextFile } from '../core/text-file.js';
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

/** A mapping that refuses keys it does not know, and suggests the nearest. */
export function mapping<T extends z.ZodRawShape>(shape: T): z.ZodObject<T, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `unknown setting. ${suggest(issue.keys[0] ?? '', Object.keys(shape))}`
        : undefined,
  });
}

const SHAPES: Record<string, string> = {
  string: 'a single value (put a {placeholder} in quotes)',
  array: 'a list, such as [a, b]',
  object: 'lines of "name: value"',
  record: 'lines of "name: value"',
};

export class YamlFile {
  private readonly lines = new LineCounter();
  private readonly document: Document;
  private readonly content: unknown;

  /** Every scalar stays the text that was typed, so that a key such as 007 or 1e3 is not taken for a number. */
  constructor(readonly path: string) {
    const text = readTextFile(path);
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
      throw new CannotJudge(`${path}:${this.lines.linePos(error.pos[0]).line}: this is not valid YAML (${cause}).`);
    }
    try {
      this.content = this.document.toJS({ maxAliasCount: 100 });
    } catch {
      throw new CannotJudge(
        `${path}: an alias has no anchor, or aliases expand too far. Put a value that starts with * in quotes.`,
      );
    }
  }

  parse<T>(schema: z.ZodType<T>): T {
    const result = schema.safeParse(this.content ?? {}, {
      error: (issue) =>
        issue.code !== 'invalid_type'
          ? undefined
          : issue.input === undefined
            ? 'this setting is missing.'
            : `expected ${SHAPES[issue.expected] ?? issue.expected}.`,
    });
    if (result.success) return result.data;
    // A misspelt name also leaves a setting missing, and explains that.
    const { issues } = result.error;
    const unknown = issues.find((issue) => issue.code === 'unrecognized_keys');
    if (unknown) throw this.errorAt([...unknown.path, ...unknown.keys.slice(0, 1)], unknown.message);
    throw this.errorAt(issues[0]?.path ?? [], issues[0]?.message ?? '');
  }

  /** An error at the deepest part of `keys` that the file has. */
  errorAt(keys: readonly PropertyKey[], message: string): CannotJudge {
    let node: unknown = this.document.contents;
    let offset = 0;
    for (const key of keys) {
      const pair = isMap(node) ? node.items.find((item) => isScalar(item.key) && item.key.value === key) : undefined;
      const marker: unknown = pair?.key ?? (isSeq(node) ? node.items[Number(key)] : undefined);
      if (isScalar(marker) || isMap(marker)) offset = marker.range?.[0] ?? offset;
      node = pair ? pair.value : marker;
    }
    const name = keys.filter((key) => typeof key === 'string').join('.');
    return new CannotJudge(
      `${this.path}:${this.lines.linePos(offset).line || 1}: ${name ? `${name}: ` : ''}${message}`,
    );
  }
}
