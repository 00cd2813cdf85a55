// Keys and passwords never reach a report. Whatever reads one says so with `keepSecret`, and whatever leaves the process
// passes through `redacted`: a report, a shard, a comment in evidence, an error. Nothing in between has to take care,
// except that a text is redacted before it is cut.
import { readingsOf, spellingsOf } from './spellings.js';

export const HIDDEN = '[hidden]';

/** A shorter secret occurs by chance within other words. */
export const SHORTEST_DISTINCT = 6;
/** So much of a secret in front of an ellipsis is taken for one that has been cut. */
const [SHORTEST_STUB, LONGEST_STUB] = [3, 512];

/** The fields of a result that hold identifiers, paths and our own words. Programs rely on them, whatever the key is. */
const OWN_FIELDS = new Set(
  `id verdict topicVerdict level check role roles suite suites sender kind style unit direction outcome document section
  statement name scenario location requirements otherFaults version sha256 path evidence repeat features tags`.split(
    /\s+/,
  ),
);

export interface Secret {
  text: string;
  /** What is shown in its place. */
  standIn?: string;
  /** It is too common a word to be hidden anywhere but in what the subject prints. */
  outputOnly?: boolean;
}

type Span = [start: number, end: number];
type Spellings = ReturnType<typeof spellingsOf>;

function spansOf({ literals, patterns }: Spellings, text: string): Span[] {
  const spans = patterns.flatMap((pattern) =>
    [...text.matchAll(pattern)].map(({ 0: found, index }): Span => [index, index + found.length]),
  );
  for (const literal of literals) {
    // One occurrence may begin inside another.
    const step = literal.length > LONGEST_STUB ? literal.length : 1;
    for (let at = text.indexOf(literal); at >= 0; at = text.indexOf(literal, at + step))
      spans.push([at, at + literal.length]);
    const stub = literal.slice(0, SHORTEST_STUB);
    for (let end = text.indexOf('…'); end >= 0; end = text.indexOf('…', end + 1)) {
      for (let at = Math.max(0, end - Math.min(literal.length, LONGEST_STUB)); at <= end - SHORTEST_STUB; at++)
        if (text.startsWith(stub, at) && literal.startsWith(text.slice(at, end))) spans.push([at, end]);
    }
  }
  return spans;
}

export class Secrets {
  private readonly known = new Map<string, Secret & { spellings?: Spellings }>();

  get size(): number {
    return this.known.size;
  }

  list(): Secret[] {
    return [...this.known.values()].map(({ text, standIn, outputOnly }) => ({ text, standIn, outputOnly }));
  }

  add(secret: Secret): void {
    const { text } = secret;
    const earlier = this.known.get(text);
    if (text.trim() !== '' && (!earlier || earlier.outputOnly)) this.known.set(text, { ...secret });
  }

  /**
   * All secrets are looked for in the text as it came, so that hiding one cannot leave the rest of another.
   *
   * @param ours says that most of the text is wireproof's, so that a short secret counts only as a word of its own.
   */
  hide(text: string, ours = false): string {
    if (this.known.size === 0) return text;
    const readings = readingsOf(text);
    const isWord = ([start, end]: Span): boolean => !/[a-z\d]/i.test(text.charAt(start - 1) + text.charAt(end));
    const spans = [...this.known.values()].flatMap((secret) => {
      if (ours && secret.outputOnly) return [];
      const spellings = (secret.spellings ??= spellingsOf(secret.text));
      return readings
        .flatMap((reading) =>
          spansOf(spellings, reading.text).map(([start, end]): Span => [reading.origin(start), reading.origin(end)]),
        )
        .filter((span) => !ours || secret.text.length >= SHORTEST_DISTINCT || isWord(span))
        .map(([start, end]) => [start, end, secret.standIn ?? HIDDEN] as const);
    });
    let [result, reached] = ['', -1];
    for (const [start, end, standIn] of spans.sort((a, b) => a[0] - b[0] || b[1] - a[1])) {
      if (start > reached) result += text.slice(Math.max(0, reached), start) + standIn;
      reached = Math.max(reached, end);
    }
    return result + text.slice(Math.max(0, reached));
  }
}

/** Those of this process. */
const SECRETS = new Secrets();

export function keepSecret(...secrets: (Secret | string | undefined)[]): void {
  for (const secret of secrets)
    if (secret !== undefined) SECRETS.add(typeof secret === 'string' ? { text: secret } : secret);
}

/** For a worker, which reads no profile. */
export function keptSecrets(): Secret[] {
  return SECRETS.list();
}

/** What follows a name such as `key` or `token` in a command, or in a setting that has been mistyped. */
export function namedSecretsIn(text: string): string[] {
  const named =
    /(?:(?:key|token|secret|passw(?:or)?d)[=:]|-[\w-]{0,40}(?:key|token|secret|passw(?:or)?d) +(?!-))([^\s${][^\s}]*)/gi;
  return [...text.matchAll(named)].flatMap(([, value]) => value ?? []);
}

/** For what a subject has printed. */
export function redactedOutput(text: string): string {
  return SECRETS.hide(text);
}

/** A text, or a copy of plain data, without any secret. */
export function redacted<T>(data: T): T {
  // A report on a long capture says the same things many times.
  const texts = new Map<string, string>();
  const isOwn = (name: string, field: unknown): boolean =>
    OWN_FIELDS.has(name) && [field].flat().every((each) => typeof each === 'string');
  const copy = (value: unknown): unknown => {
    if (typeof value === 'string') return texts.get(value) ?? texts.set(value, SECRETS.hide(value, true)).get(value);
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(copy);
    return Object.fromEntries(
      Object.entries(value).map(([name, field]: [string, unknown]) => [name, isOwn(name, field) ? field : copy(field)]),
    );
  };
  return SECRETS.size === 0 ? data : (copy(data) as T);
}
