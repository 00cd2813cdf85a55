// Plays a table of trial intervals to a server's search. Downstream our client reports them in its Status PDUs, and the
// rate is measured. Upstream it makes them happen with its Load PDUs, and the server states the rate.
import type { BitRate } from '../../src/core/units.js';
import { readingOf } from '../../src/suites/udpstp/judge/conditions.js';
import { type ActivationPdu, type StatusPdu, timeOf } from '../../src/suites/udpstp/pdus.js';
import { bitRateOf } from '../../src/suites/udpstp/sending-rate.js';
import { holdingReport, reportOf, type Script, type Trial } from '../../simulators/udpstp/script.js';
import type { ScriptedTrain } from '../../simulators/udpstp/scripted-sender.js';
import type { TestParameters } from '../../simulators/udpstp/settings.js';
import { ratesOf } from './bursts.js';
import { type Move, MOVES, type Outcome, signOf } from './search-verdict.js';
import { amountOf, LONGEST_SCRIPT, type Row, valueOf } from './table.js';
import type { Exchange } from './wire.js';

export const SEARCH_COLUMNS = [
  'times',
  'lost',
  'late',
  'repeated',
  'delay',
  'one-way delay',
  'least one-way delay',
  'round trip',
  'rate',
] as const;
export type SearchRow = Row<(typeof SEARCH_COLUMNS)[number]>;

export interface Line {
  trial: Trial;
  times: number;
  move: Move;
}

const CLEAR: Trial = { lost: 0, late: 0, repeated: 0, oneWay: 0, roundTrip: 0 };
/** Clear trial intervals before the first line, which take the search off its first row. */
const LEAD_IN = 2;
const LONGEST_CLIMB = 30;
/** The last line's rate shows in these. */
const LEAD_OUT = 3;

export function linesOf(rows: readonly SearchRow[], parameters: TestParameters): Line[] {
  const delay = (cell: string | undefined): number | undefined =>
    cell === 'none' ? undefined : amountOf(cell, parameters, 70_000);
  return rows
    .map(({ times = '1', lost, late, repeated, rate = 'stays', ...row }) => ({
      times: amountOf(times, parameters, 70_000),
      move: Object.hasOwn(MOVES, rate) ? (rate as Move) : valueOf(rate, parameters),
      trial: {
        lost: amountOf(lost, parameters, 1_000_000),
        late: amountOf(late, parameters, LONGEST_SCRIPT),
        repeated: amountOf(repeated, parameters, LONGEST_SCRIPT),
        oneWay: delay(row['one-way delay'] ?? row.delay),
        leastOneWay: row['least one-way delay'] === undefined ? undefined : delay(row['least one-way delay']),
        roundTrip: delay(row['round trip'] ?? row.delay),
      },
    }))
    .filter(({ times }) => times > 0);
}

function trainFor({ lost, late, repeated, oneWay = 0, leastOneWay = oneWay, roundTrip }: Trial): ScriptedTrain {
  const overtaking = 2 + lost + late;
  const overtaken = Array.from({ length: late }, (_, index) => overtaking - late + index);
  const last = Array.from({ length: repeated + 1 }, () => overtaking + 1);
  return {
    numbers: [1, overtaking, ...overtaken, ...last],
    size: 100,
    oneWay: [leastOneWay, oneWay, oneWay],
    roundTrip,
  };
}

export class SearchScript {
  /** The spduSeqNo of the Status PDU that ends the first line's first trial interval. */
  private begin: number | undefined;
  private latest = 0;
  private plan: { lines: Line[]; trials: Trial[] } | undefined;

  /** @param climb is a rate that the search has to pass before the first line. */
  constructor(
    private readonly rows: readonly SearchRow[],
    private readonly response: () => ActivationPdu,
    private readonly climb: BitRate = 0,
  ) {}

  get lines(): Line[] {
    return this.planned().lines;
  }

  get done(): boolean {
    return this.begin !== undefined && this.latest >= this.begin + this.planned().trials.length + LEAD_OUT;
  }

  get upstream(): Script {
    const longestRoundTrip = (): number => Math.max(0, ...this.lines.map(({ trial }) => trial.roundTrip ?? 0));
    let readyFor = 0;
    const next = (heard: readonly StatusPdu[], ready: boolean): ScriptedTrain => {
      const last = heard.at(-1);
      const climbed = (last ? bitRateOf(last.srStruct).low : 0) > this.climb || heard.length > LONGEST_CLIMB;
      return trainFor(this.trialFor((last?.spduSeqNo ?? 0) + 1, ready && ++readyFor >= LEAD_IN && climbed) ?? CLEAR);
    };
    return { load: { longestRoundTrip, next } };
  }

  get downstream(): Script {
    return {
      status: ({ spduSeqNo }) => {
        const trial = this.trialFor(spduSeqNo, spduSeqNo > LEAD_IN + 1);
        return trial ? reportOf(trial) : holdingReport(this.response());
      },
    };
  }

  /** What followed each trial interval, from the one before the first line on. */
  outcomes(exchange: Exchange, stated: boolean, realTime: boolean): Outcome[] {
    const statuses = this.statuses(exchange, stated);
    if (stated) return statuses.map((pdu) => ({ rate: pdu && bitRateOf(pdu.srStruct), frame: pdu?.frame }));
    const { loads } = exchange;
    const times = statuses.map((pdu) => pdu && timeOf(pdu.spduTime_sec, pdu.spduTime_nsec));
    const spans = times.map((time) => loads.filter(({ echo }) => echo === time));
    return ratesOf(spans, realTime).map((rate, index) => ({ rate, frame: spans[index]?.at(-1)?.frame }));
  }

  /** For each trial interval of the lines, whether the server's own Status PDU shows what the line is about. */
  reported(exchange: Exchange): boolean[] {
    const signs = { clear: 1, hold: 0, congested: -1, calm: undefined, unsure: undefined };
    const moves = this.lines.flatMap(({ move, times }) => Array.from({ length: times }, () => move));
    const statuses = this.statuses(exchange, true).slice(1);
    return moves.map((move, index) => {
      const status = statuses[index];
      return status !== undefined && signs[readingOf(status, this.response())] === signOf(move);
    });
  }

  /** Whether the server met congestion before the first line. */
  disturbedLeadIn(exchange: Exchange): boolean {
    return exchange
      .from('server', 'status')
      .some(
        (pdu) =>
          pdu.spduSeqNo < (this.begin ?? 0) &&
          pdu.tiRxDatagrams > 0 &&
          /congested|unsure/.test(readingOf(pdu, this.response())),
      );
  }

  private statuses(exchange: Exchange, stated: boolean): ((StatusPdu & { frame: number }) | undefined)[] {
    const byNumber = new Map(exchange.from(stated ? 'server' : 'client', 'status').map((pdu) => [pdu.spduSeqNo, pdu]));
    return Array.from({ length: this.planned().trials.length + 2 }, (_, index) =>
      byNumber.get((this.begin ?? NaN) - 1 + index),
    );
  }

  private planned(): { lines: Line[]; trials: Trial[] } {
    if (this.plan) return this.plan;
    const lines = linesOf(this.rows, this.response());
    const trials = lines.flatMap(({ trial, times }) => Array.from({ length: times }, () => trial));
    return (this.plan = { lines, trials });
  }

  /** Nothing once the lines are over. */
  private trialFor(spduSeqNo: number, mayBegin: boolean): Trial | undefined {
    this.latest = spduSeqNo;
    if (mayBegin) this.begin ??= spduSeqNo;
    return this.begin === undefined ? CLEAR : this.planned().trials[spduSeqNo - this.begin];
  }
}
