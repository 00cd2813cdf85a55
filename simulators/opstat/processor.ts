// The PROCESS state of §3.8. An answer is a generator of lines, in which nothing stands for a step of work.
import {
  CODE,
  type Command,
  ENCODING,
  listFault,
  parseSelection,
  withWildcards,
} from '../../src/suites/opstat/protocol.js';
import type { Archive } from './archive.js';
import { encoded, type Extent, listEntries, planQuery, type Query } from './queries.js';

export type Answer = Generator<string | undefined, void>;

/** §3.4 lets a server tell more with these. */
const SELECT_SYNTAX = 121;
const NO_ROOM = 122;

export function reply(code: number, text: string): string {
  return `${code} "${text}"`;
}

function nothingYet(): Extent {
  return { rows: 0, first: 0, last: 0 };
}

export class Processor {
  private readonly tags = new Map<string, { query: Query; extent: Extent; size: number }>();

  /** @param archive is what the user may read. */
  constructor(
    private readonly archive: Archive,
    private readonly tagLimit: number,
  ) {}

  /** Other commands are ignored. */
  *answer({ verb, args }: Command): Answer {
    if (verb === 'LIST') yield* this.list(args);
    else if (verb === 'SELECT') yield* this.select(args);
    else if (verb === 'STATUS') yield* this.status(args);
    else if (verb === 'GET') yield* this.get(args);
  }

  private *list(args: string[] | undefined): Answer {
    const fault = listFault(args);
    if (!args || fault !== undefined) {
      yield reply(CODE.listSyntax, `Bad LIST: ${fault ?? ''}`);
      return;
    }
    const entries = listEntries(this.archive, withWildcards(args));
    if (entries.length === 0) yield reply(CODE.listFailed, 'No data match');
    else
      yield* [
        reply(CODE.listStart, 'List follows'),
        'START-LIST',
        ...entries,
        'END-LIST',
        reply(CODE.listDone, 'List done'),
      ];
  }

  private *select(args: string[] | undefined): Answer {
    const selection = parseSelection(args);
    if (typeof selection === 'string' || this.tags.size >= this.tagLimit) {
      yield typeof selection === 'string'
        ? reply(SELECT_SYNTAX, `Bad SELECT: ${selection}`)
        : reply(NO_ROOM, `A session has at most ${this.tagLimit} tags`);
      return;
    }
    const query = planQuery(this.archive, selection);
    const extent = nothingYet();
    let size = 0;
    try {
      for (const line of query ? encoded(query, nothingYet(), extent) : []) {
        if (line !== undefined) size += line.length + 2;
        yield undefined;
      }
    } catch {
      yield reply(CODE.selectFailed, 'The data cannot be read');
      return;
    }
    const tag = `t${this.tags.size + 1}`;
    if (query && extent.rows > 0) this.tags.set(tag, { query, extent, size });
    yield this.tags.has(tag) ? reply(CODE.selected, `TAG ${tag}`) : reply(CODE.selectFailed, 'No data match');
  }

  private *status(args: string[] | undefined): Answer {
    if (args?.length !== 0) {
      yield reply(CODE.statusFailed, 'STATUS has no arguments');
      return;
    }
    yield* [reply(CODE.statusStart, 'Status follows'), 'STATUS= OK'];
    for (const [tag, { size }] of this.tags) yield `TAG ${tag} SIZE ${size}`;
    yield reply(CODE.statusDone, 'Status done');
  }

  private *get(args: string[] | undefined): Answer {
    const tagged = args?.length === 2 ? this.tags.get(args[0] ?? '') : undefined;
    if (!tagged || args?.[1] !== ENCODING) {
      yield tagged
        ? reply(CODE.badEncoding, `The only encoding is ${ENCODING}`)
        : reply(CODE.getFailed, args?.length === 2 ? 'No such tag' : 'GET has a tag and an encoding');
      return;
    }
    yield* [reply(CODE.getStart, 'Data follow'), `START-DATA ${ENCODING}`];
    const found = nothingYet();
    try {
      yield* encoded(tagged.query, tagged.extent, found);
    } catch {
      found.rows = -1;
    }
    const { rows, first, last } = tagged.extent;
    const whole = found.rows === rows && found.first === first && found.last === last;
    yield* [
      'END-DATA',
      whole ? reply(CODE.getDone, 'Data done') : reply(CODE.getFailed, 'The data have changed since the SELECT'),
    ];
  }
}
