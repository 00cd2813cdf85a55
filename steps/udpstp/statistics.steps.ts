// The steps of scripted load: a table of trains, and what the receiver reports of them. The judge holds each trial
// interval to the Load PDUs. These steps add what takes knowing that every train came at once, with a size of its own.
import type { DataTable } from '@cucumber/cucumber';
import { CannotJudge } from '../../src/core/errors.js';
import { MILLISECOND } from '../../src/core/units.js';
import { LOAD_HEADER_SIZE, type SubIntervalStats } from '../../src/suites/udpstp/pdus.js';
import { NO_DELAY, TESTING } from '../../src/suites/udpstp/protocol.js';
import type { ScriptedTrain } from '../../simulators/udpstp/scripted-sender.js';
import { DEFAULT_PARAMETERS } from '../../simulators/udpstp/settings.js';
import { step, type UdpstpFixture } from './fixture.js';
import { activationResponse } from './preconditions.js';
import { amountOf, listOf, LONGEST_SCRIPT, rowsOf } from './table.js';
import type { Tapped } from './wire.js';

const COLUMNS = ['times', 'numbers', 'size', 'one-way delay', 'round trip'] as const;
const LARGEST_SIZE = 1202;
const LONGEST_DELAY = 4000;
const FILLER: ScriptedTrain = { numbers: [1], size: 64, oneWay: [0], roundTrip: undefined };

const scripts = new WeakMap<UdpstpFixture, ScriptedTrain[]>();

function trainsOf(table: DataTable): ScriptedTrain[] {
  const amount = (cell: string, most: number): number => amountOf(cell, DEFAULT_PARAMETERS, most);
  return rowsOf(table, COLUMNS)
    .flatMap((row) => Array.from({ length: amount(row.times ?? '1', LONGEST_SCRIPT) }, () => row))
    .map((row, index) => ({
      numbers: row.numbers === 'none' ? [] : listOf(row.numbers ?? '1..4'),
      size: Math.max(LOAD_HEADER_SIZE, row.size ? amount(row.size, LARGEST_SIZE) : 100 + ((index * 7) % 400)),
      oneWay: listOf(row['one-way delay'] ?? '0').map((delay) => amount(String(delay), LONGEST_DELAY)),
      roundTrip: row['round trip'] === 'none' ? undefined : amount(row['round trip'] ?? '0', LONGEST_DELAY),
    }));
}

step(
  'the {role} under test receives these trains of Load PDUs, one in each trial interval:',
  async (fixture, _role: string, table: DataTable) => {
    const trains = trainsOf(table);
    scripts.set(fixture, trains);
    let sent = 0;
    const load = {
      longestRoundTrip: () => Math.max(...trains.map(({ roundTrip }) => roundTrip ?? 0)),
      next: () => trains[sent++] ?? { ...FILLER, oneWay: trains.at(-1)?.oneWay ?? [] },
    };
    await fixture.play(fixture.directionIn('receives'), { load }, () => sent > trains.length);
  },
);

type Status = Tapped<'status'>;

/** The Status PDUs on the trains, or nothing if one of them has not counted its own train and no other. */
function reportsOf(fixture: UdpstpFixture): { trains: ScriptedTrain[]; statuses: Status[] } | undefined {
  const { exchange, subject, world } = fixture;
  const trains = scripts.get(fixture);
  if (!trains) throw new CannotJudge('no table of trains has come before this step');
  world.observer.stop();
  const statuses = exchange.from(subject, 'status').slice(0, trains.length);
  const inStep = trains.every(({ numbers }, index) => {
    const { testAction, tiRxDatagrams = NaN, seqErrDup = 0 } = statuses[index] ?? {};
    return testAction === TESTING && [tiRxDatagrams, tiRxDatagrams + seqErrDup].includes(numbers.length);
  });
  if (inStep) return { trains, statuses };
  world.leaveOpen('a train did not fall into a trial interval of its own');
  return undefined;
}

step('what came late within its trial interval is not reported as lost', (fixture) => {
  const { trains = [], statuses = [] } = reportsOf(fixture) ?? {};
  for (const [index, { numbers }] of trains.entries()) {
    const { seqErrLoss = 0, seqErrOoo = 0, frame } = statuses[index] ?? {};
    const missing = Math.max(0, ...numbers) - new Set(numbers.filter((number) => number > 0)).size;
    const fault = `expected seqErrLoss ${missing}, saw ${seqErrLoss}: the ${seqErrOoo} out of order did arrive`;
    if (seqErrOoo > 0) fixture.world.decide('udpstp.status.late-is-not-lost', seqErrLoss > missing && fault, frame);
  }
});

/** What sisSav has to say of these trial intervals. A field without a sample is left out. */
function totalOf(trials: readonly Status[]): Partial<SubIntervalStats> {
  const sum = (field: keyof Status & `${'ti' | 'seqErr' | 'delayVar'}${string}`): number =>
    trials.reduce((total, trial) => total + trial[field], 0);
  const sampled = trials.filter(({ delayVarCnt }) => delayVarCnt > 0);
  const roundTrips = trials.map(({ rttVarSample }) => rttVarSample).filter((sample) => sample !== NO_DELAY);
  return {
    ...{ rxDatagrams: sum('tiRxDatagrams'), rxBytes: sum('tiRxBytes'), seqErrLoss: sum('seqErrLoss') },
    ...{ seqErrOoo: sum('seqErrOoo'), seqErrDup: sum('seqErrDup') },
    ...{ delayVarSum: sum('delayVarSum'), delayVarCnt: sum('delayVarCnt') },
    ...(sampled.length > 0 && {
      delayVarMin: Math.min(...sampled.map(({ delayVarMin }) => delayVarMin)),
      delayVarMax: Math.max(...sampled.map(({ delayVarMax }) => delayVarMax)),
    }),
    ...(roundTrips.length > 0 && { rttVarMinimum: Math.min(...roundTrips), rttVarMaximum: Math.max(...roundTrips) }),
  };
}

function differences(saved: SubIntervalStats, trials: readonly Status[]): [keyof SubIntervalStats, number][] {
  return (Object.entries(totalOf(trials)) as [keyof SubIntervalStats, number][]).filter(([field, expected]) => {
    // Each delay may have been rounded on its own.
    const rounding = field === 'delayVarSum' ? trials.length : /Min|Max/.test(field) ? 1 : 0;
    return Math.abs(saved[field] - expected) > rounding;
  });
}

step('each sub-interval sums up its trial intervals, field by field', (fixture) => {
  const { world } = fixture;
  const { statuses = [] } = reportsOf(fixture) ?? {};
  // The first sub-interval may begin with the first Load PDU, or with the first Status PDU.
  let starts = [0, 1];
  for (const [index, { sisSav, subIntSeqNo, frame }] of statuses.entries()) {
    if (subIntSeqNo === (statuses[index - 1]?.subIntSeqNo ?? 0)) continue;
    const [span] = starts
      .flatMap((start) =>
        [index + 1, index, index - 1].map((end) => ({ end, trials: statuses.slice(start, Math.max(end, 0)) })),
      )
      .map((each) => ({ ...each, wrong: differences(sisSav, each.trials) }))
      .filter(({ wrong }) => wrong.filter(([field]) => field.startsWith('rx')).length < 2)
      .sort((a, b) => a.wrong.length - b.wrong.length);
    if (!span) {
      world.leaveOpen(`sub-interval ${subIntSeqNo} does not begin and end between two trains`);
      return;
    }
    starts = [span.end];
    for (const [id, fields] of [
      ['udpstp.status.sub-interval-counts', /^(rx|seqErr)/],
      ['udpstp.status.sub-interval-delays', /^(delay|rtt)/],
    ] as const) {
      const [field, expected] = span.wrong.find(([name]) => fields.test(name)) ?? [];
      const source = `the Status PDUs from frame ${span.trials[0]?.frame ?? 0} to ${span.trials.at(-1)?.frame ?? 0}`;
      world.decide(
        id,
        field && `${field} of sisSav is ${sisSav[field]}, but ${source} make it ${expected ?? 0}`,
        frame,
      );
    }
  }
});

step('each sub-interval ends with the trial interval that is nearest to its end', ({ exchange, subject, world }) => {
  const { subIntPeriod, trialInt } = activationResponse(exchange);
  const saved = exchange
    .from(subject, 'status')
    .filter(({ subIntSeqNo, testAction }) => subIntSeqNo > 0 && testAction === TESTING);
  const errors = [
    ...new Map(saved.map((pdu) => [pdu.subIntSeqNo, pdu.sisSav.deltaTime / MILLISECOND - subIntPeriod])).values(),
  ];
  const off = errors.length >= 3 && [1, -1].some((sign) => errors.every((error) => error * sign > trialInt * 0.75));
  const fault = `every deltaTime is about ${Math.abs(Math.round(errors[0] ?? 0))} ms off subIntPeriod ${subIntPeriod}`;
  if (errors.length >= 3) world.decide('udpstp.status.sub-interval-time', off && fault, saved[0]?.frame, true);
});
