// Holds the sending rates of a scripted search to its script, without knowing the server's table.
//
// A script says by how many rows each trial interval moves the search. Whatever the table is, a higher row has a higher
// rate and the same row the same. So a script that comes back to a row by another way shows the size of its steps.
import { formatRate, MBIT } from '../../src/core/units.js';
import { middle } from '../../src/suites/udpstp/judge/train.js';
import { JUMBO_THRESHOLD, type RateRange } from '../../src/suites/udpstp/sending-rate.js';

/** `more` is than in the trial interval before the line. */
export const MOVES = { rises: 1, falls: -1, stays: 0, 'rises more': 1, 'falls more': -1, 'first row': -1 } as const;

/** A word holds for the trial intervals of a line together, and a number of rows for each of them. */
export type Move = keyof typeof MOVES | number;

export function signOf(move: Move): number {
  return typeof move === 'number' ? Math.sign(move) : MOVES[move];
}

/** The rate that followed one trial interval. It is absent if it could not be measured. */
export interface Outcome {
  rate: RateRange | undefined;
  frame: number | undefined;
}

export interface PlayedLine {
  move: Move;
  /** What its trial intervals held, for a person. */
  cause: string;
  outcomes: Outcome[];
  /** False if the server, by its own account, met something else. */
  asScripted: boolean;
}

export interface LineVerdict {
  /** The index of the line. */
  line: number;
  /** Whether the rate went the right way, or how far it went. */
  about: 'direction' | 'size';
  fault: string | undefined;
  frame: number | undefined;
}

export interface SearchVerdict {
  /** They end with the first fault, since the server's state is unknown from there on. */
  verdicts: LineVerdict[];
  /** The lines that could not be judged. */
  open: number[];
  /** The script ran into the top of the table, or into rows where every step is a single one. */
  cutShort: boolean;
}

/** Nothing if they are too blurred to tell. */
function order(a: RateRange, b: RateRange): number | undefined {
  if (a.low === b.low && a.high === b.high && (a.low === a.high || a.low < a.high / 2)) return 0;
  return a.low > b.high ? 1 : a.high < b.low ? -1 : undefined;
}

function shown(rate: RateRange): string {
  return formatRate(middle(rate));
}

/** The rate from which on the script does not hold. */
function ceilingOf(start: RateRange, lines: readonly PlayedLine[]): number {
  const rates = [start, ...lines.flatMap(({ outcomes }) => outcomes.flatMap(({ rate }) => rate ?? []))];
  const top = Math.max(...rates.map(({ high }) => high));
  const stuck = lines.some(({ move, outcomes }, index) => {
    const before = index === 0 ? start : lines[index - 1]?.outcomes.at(-1)?.rate;
    const atTop = [before, ...outcomes.map(({ rate }) => rate)].filter((rate) => rate?.high === top).length;
    // Algorithm C may rest for one interval.
    return signOf(move) > 0 && atTop > (typeof move === 'number' || outcomes.length === 1 ? 1 : 2);
  });
  return Math.min(stuck ? top : Infinity, start.high < JUMBO_THRESHOLD ? JUMBO_THRESHOLD : Infinity);
}

class Search {
  readonly verdicts: LineVerdict[] = [];
  readonly open: number[] = [];
  /** Rates by row, counted from where the latest run of numbered lines began. */
  private rows = new Map<number, RateRange>();
  private row = 0;
  /** The size of the latest move. */
  private lastChange: number | undefined;
  private modeKnown = true;

  constructor(
    private rate: RateRange | undefined,
    private readonly firstRow: RateRange | undefined,
  ) {}

  play({ move, cause, outcomes, asScripted }: PlayedLine, line: number): void {
    this.modeKnown &&= asScripted;
    if (typeof move !== 'number') this.rows = new Map();
    else if (this.rows.size === 0 && this.rate) this.rows.set(this.row, this.rate);
    for (const group of typeof move === 'number' ? outcomes.map((each) => [each]) : [outcomes]) {
      const [before, earlierChange] = [this.rate, this.lastChange];
      const largest = Math.max(...group.map(({ rate }) => this.moveTo(rate)));
      const after = this.rate;
      const frame = group.at(-1)?.frame;
      if (typeof move === 'number') this.row += move;
      const direction = before && after && asScripted ? this.directionFault(move, before, after) : undefined;
      if (direction === undefined || !before || !after) {
        this.open.push(line);
        continue;
      }
      const went = `the rate went from ${shown(before)} to ${shown(after)} after ${cause}`;
      this.verdicts.push({
        line,
        about: 'direction',
        frame,
        fault: direction ? `${went}; it should ${direction}` : undefined,
      });
      if (direction) return;
      const size = this.modeKnown ? this.sizeFault(move, after, largest / (earlierChange ?? NaN)) : undefined;
      if (size !== undefined)
        this.verdicts.push({ line, about: 'size', frame, fault: size ? `${went}; ${size}` : undefined });
      if (size) return;
    }
  }

  /** Returns the size of the move. */
  private moveTo(rate: RateRange | undefined): number {
    const change = rate && this.rate ? Math.abs(middle(rate) - middle(this.rate)) : NaN;
    if (change !== 0) this.lastChange = change;
    this.rate = rate;
    return change;
  }

  /** False if there is no fault, and nothing if that cannot be told. */
  private directionFault(move: Move, before: RateRange, after: RateRange): string | false | undefined {
    const [wanted, seen] = [signOf(move), order(after, before)];
    if (seen === undefined) return wanted === 0 ? false : undefined;
    const isFirstRow = this.firstRow ? order(after, this.firstRow) === 0 : after.high < MBIT * 0.9;
    if (wanted < 0 && seen === 0 && isFirstRow) return move === 'first row' ? false : undefined;
    return seen !== wanted && (['fall', 'stay', 'rise'][wanted + 1] ?? '');
  }

  /** @param growth compares the largest move of the line with the one before. */
  private sizeFault(move: Move, rate: RateRange, growth: number): string | false | undefined {
    if (move === 'first row')
      return (
        this.firstRow &&
        order(rate, this.firstRow) !== 0 &&
        `it should be that of the first row, ${shown(this.firstRow)}`
      );
    if (move === 'rises more' || move === 'falls more')
      return Number.isNaN(growth) ? undefined : growth < 1.5 && 'it should have moved in a larger step than before';
    if (typeof move !== 'number') return undefined;
    const byDistance = [...this.rows].sort(([a], [b]) => Math.abs(a - this.row) - Math.abs(b - this.row));
    const [row, other] =
      byDistance.find(([each, known]) => ![undefined, Math.sign(this.row - each)].includes(order(rate, known))) ?? [];
    const revisited = this.rows.has(this.row);
    this.rows.set(this.row, rate);
    if (row === undefined || !other) return revisited ? false : undefined;
    const relation = ['below', 'back at', 'above'][Math.sign(this.row - row) + 1] ?? '';
    return `with steps of the agreed sizes, this one being ${move} rows, it would be ${relation} ${shown(other)}`;
  }
}

/**
 * @param start is the rate before the first line.
 * @param firstRow is the rate of row 0, where that is known.
 */
export function searchVerdict(
  start: RateRange | undefined,
  lines: readonly PlayedLine[],
  firstRow?: RateRange,
): SearchVerdict {
  const search = new Search(start, firstRow);
  const ceiling = start ? ceilingOf(start, lines) : Infinity;
  const end = lines.findIndex(
    ({ move, outcomes }) => signOf(move) > 0 && outcomes.some(({ rate }) => rate && rate.high >= ceiling),
  );
  for (const [index, line] of lines.entries()) {
    if (index === end || search.verdicts.at(-1)?.fault) break;
    search.play(line, index);
  }
  return { verdicts: search.verdicts, open: search.open, cutShort: end >= 0 };
}
