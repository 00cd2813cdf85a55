// Judges the output of STATUS, LIST and GET, from the code that opens it to the one that ends it.
import { entriesOf } from '../../../core/entries.js';
import { Checker, Scoreboard } from '../../../core/scoreboard.js';
import type { RequirementId } from '../../../core/requirements.js';
import { DataReader, type Row } from '../data-reader.js';
import { formatTimestamp } from '../data-writer.js';
import {
  ENCODING,
  fieldFault,
  FIELDS,
  listFault,
  NAME_FIELDS,
  parseGranularity,
  type Selection,
  WILDCARD,
  withoutControls,
  withWildcards,
  wordsOf,
} from '../protocol.js';
import type { Exchange } from './exchange.js';

const { must } = entriesOf('RFC 1856');

export const OUTPUT_REQUIREMENTS = {
  'opstat.select.range': must('3.4', 'server', 4).byJudge(
    'The data of a tag are those of the selected period, in GMT.',
  ),
  'opstat.status.framing': must('3.5', 'server', 1).byJudge('The output of STATUS starts with 931 and ends with 932.', {
    then: 'the status stands between 931 and 932, in the form of the RFC',
    also: ['opstat.status.form'],
  }),
  'opstat.status.form': must('3.5', 'server', 2).byJudge(
    'That output is STATUS= with OK or NOT-OK, then a line with TAG and SIZE for each tag.',
  ),
  'opstat.status.lists-tags': must('3.5', 'server', 3).byJudge('STATUS lists every tag of the session.', {
    then: 'the status lists every tag',
  }),
  'opstat.get.framing': must('3.6', 'server', 5).byJudge(
    'Data come after 951, between START-DATA with the encoding and END-DATA, and 952 follows.',
  ),
  'opstat.list.framing': must('3.7', 'server', 2).byJudge(
    'Entries come after 941, between START-LIST and END-LIST, and 942 follows.',
    { then: 'the entries stand between 941 and 942' },
  ),
  'opstat.list.entry-form': must('3.7', 'server', 3).byJudge(
    'An entry repeats the names before the wildcard, and gives a value for it.',
    { then: 'each entry ends with a value for the leftmost wildcard', also: ['opstat.list.leftmost-only'] },
  ),
  'opstat.list.leftmost-only': must('3.7', 'server', 4).byJudge('Only the leftmost wildcard is expanded.'),
};

export type OutputVerb = 'STATUS' | 'LIST' | 'GET';

export const FRAMING = {
  STATUS: 'opstat.status.framing',
  LIST: 'opstat.list.framing',
  GET: 'opstat.get.framing',
} as const;

const DELIMITERS = { LIST: ['START-LIST', 'END-LIST'], GET: ['START-DATA', 'END-DATA'] } as const;

/**
 * An error code takes back all that came before it (§3.6, §3.7). So the findings on the content wait on a scoreboard of
 * their own until the output has ended well.
 */
export class Output {
  private place: 'before' | 'inside' | 'after' = 'before';
  private readonly draft = new Scoreboard();
  private readonly checker: Checker<RequirementId<'opstat'>>;
  private reader: DataReader | undefined;
  private readonly unlisted: Set<string>;
  private lines = 0;

  /** @param args are missing if it is not certain which command this answers. */
  constructor(
    readonly verb: OutputVerb,
    private readonly args: string[] | undefined,
    private readonly exchange: Exchange,
  ) {
    this.checker = new Checker(this.draft, 'server', exchange.server.address);
    this.unlisted = new Set(verb === 'STATUS' ? exchange.tags.keys() : []);
  }

  get inBlock(): boolean {
    return this.place === 'inside';
  }

  line(raw: string, frame: number): void {
    const { verb, checker } = this;
    if (verb === 'STATUS') {
      this.statusLine(withoutControls(raw).trim(), frame);
      return;
    }
    const [start, end] = DELIMITERS[verb];
    if (this.inBlock) {
      if (raw.includes('END-') && withoutControls(raw).trim() === end) this.place = 'after';
      else if (verb === 'LIST') this.entry(withoutControls(raw), frame);
      else this.reader?.line(raw, frame);
      return;
    }
    const [first, encoding, ...more] = wordsOf(withoutControls(raw)) ?? [];
    const asked = verb === 'GET' ? (this.args?.[1] ?? encoding ?? ENCODING) : undefined;
    const opens = this.place === 'before' && first === start;
    if (!opens || encoding?.toUpperCase() !== asked?.toUpperCase() || more.length > 0) {
      const expected = this.place === 'before' ? [start, asked].join(' ').trim() : 'a return code';
      if (checker.tally(FRAMING[verb]).broken === 0)
        checker.fail(FRAMING[verb], frame, `expected ${expected}, saw ${this.exchange.quote(raw)}`);
    }
    if (!opens) return;
    this.place = 'inside';
    const selection = this.exchange.tags.get(this.args?.[0] ?? '');
    if (verb === 'GET' && encoding === ENCODING)
      this.reader = new DataReader(
        checker,
        (row) => this.row(row, selection),
        (text) => this.exchange.quote(text),
        true,
      );
  }

  /** The code of success has come. */
  complete(frame: number): void {
    const { verb, checker, exchange, reader } = this;
    if (verb === 'STATUS') {
      if (this.lines === 0) checker.fail('opstat.status.form', frame, 'expected a STATUS= line, saw none');
      const [missing] = this.unlisted;
      if (exchange.tags.size > 0)
        checker.check('opstat.status.lists-tags', frame, missing && `it leaves out the tag ${exchange.quote(missing)}`);
    }
    const lacking = verb === 'STATUS' || this.place === 'after' ? undefined : DELIMITERS[verb][Number(this.inBlock)];
    if (checker.tally(FRAMING[verb]).broken === 0)
      checker.check(FRAMING[verb], frame, lacking && `expected ${lacking} before the last code, saw none`);
    // A selection may turn out empty, and RFC 1404 has no form for that.
    if (reader && reader.devices + reader.rows + checker.tally('opstat.data.ascii').held > 0) reader.finish(frame);
    if (reader?.refusal?.includes('RFC 1857')) checker.fail('opstat.data.sections', frame, reader.refusal);
    else if (reader?.refusal) checker.doubt('opstat.data.sections', reader.refusal);
    exchange.rows += reader?.rows ?? 0;
    exchange.scoreboard.absorb(this.draft);
  }

  private statusLine(line: string, frame: number): void {
    const first = this.lines++ === 0;
    const tag = /^TAG +(\S.*?) SIZE +\d+$/.exec(line)?.[1]?.trim();
    const sound = first ? /^STATUS= *(NOT-)?OK$/.test(line) : tag !== undefined;
    const expected = first ? 'STATUS= OK or STATUS= NOT-OK' : 'TAG, a tag, SIZE and a number';
    this.checker.check('opstat.status.form', frame, !sound && `expected ${expected}, saw ${this.exchange.quote(line)}`);
    this.unlisted.delete(tag ?? line.split(/ +/, 2)[1] ?? '');
  }

  private entry(line: string, frame: number): void {
    const { checker } = this;
    if (!this.args || listFault(this.args) !== undefined) return;
    const asked = withWildcards(this.args);
    const wildcard = asked.indexOf(WILDCARD);
    const words = wordsOf(line) ?? line.trim().split(/ +/);
    const shown = this.exchange.quote(line);
    if (wildcard >= 0) {
      // A server may repeat the values that it was given further right, and that expands nothing.
      const expanded = words.slice(wildcard + 1).some((word) => word !== WILDCARD && !asked.includes(word));
      const message = `expected the entry to end after the ${FIELDS[wildcard] ?? ''}, saw ${shown}`;
      // A name may hold spaces (RFC 1404 §6.1.2), but then it does not end in a date or a time.
      const maybeOneName = wildcard < NAME_FIELDS && words.length === wildcard + 2;
      if (expanded && maybeOneName) checker.warn('opstat.list.leftmost-only', frame, message);
      else checker.check('opstat.list.leftmost-only', frame, expanded && message);
    }
    const given = asked.slice(0, wildcard < 0 ? NAME_FIELDS : Math.min(wildcard, NAME_FIELDS));
    const differing = given.findIndex((name, index) => name.toLowerCase() !== words[index]?.toLowerCase());
    const fault =
      (differing >= 0 && `its ${FIELDS[differing] ?? ''} is not the one asked for`) ||
      (words.length <= wildcard && `it has no ${FIELDS[wildcard] ?? ''}`) ||
      (wildcard > NAME_FIELDS && fieldFault(words[wildcard] ?? '', wildcard));
    checker.check('opstat.list.entry-form', frame, fault && `in the entry ${shown}, ${fault}`);
  }

  private row({ time, tag, delta, at }: Row, selection: Selection | undefined): void {
    if (!selection) return;
    // The RFC leaves the ends of the range open to a period either way.
    const margin = Math.max(parseGranularity(selection.granularity) ?? 0, tag.variables[0]?.aggregation ?? 0, delta);
    const { start, end } = selection;
    this.checker.check(
      'opstat.select.range',
      at,
      (time < start - margin || time > end + margin) &&
        `expected rows from ${formatTimestamp(start)} to ${formatTimestamp(end)}, saw ${formatTimestamp(time)}`,
    );
  }
}
