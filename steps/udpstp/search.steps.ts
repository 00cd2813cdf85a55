// The steps of a scripted search: a table of trial intervals, and what each of them does to the sending rate.
import type { DataTable } from '@cucumber/cucumber';
import { CannotJudge, NotApplicable } from '../../src/core/errors.js';
import type { RequirementId } from '../../src/core/requirements.js';
import { type BitRate, counted, formatRate } from '../../src/core/units.js';
import { isFixedRate } from '../../src/suites/udpstp/judge/activation-checks.js';
import type { ActivationPdu } from '../../src/suites/udpstp/pdus.js';
import { ACTIVATE, DEFAULT_INDEX } from '../../src/suites/udpstp/protocol.js';
import { bitRateOf } from '../../src/suites/udpstp/sending-rate.js';
import type { Trial } from '../../simulators/udpstp/script.js';
import { DEFAULT_PARAMETERS } from '../../simulators/udpstp/settings.js';
import { step, type UdpstpFixture } from './fixture.js';
import { activationResponse } from './preconditions.js';
import { type Line, linesOf, SEARCH_COLUMNS, SearchScript } from './search-script.js';
import { type PlayedLine, type SearchVerdict, searchVerdict, signOf } from './search-verdict.js';
import { rowsOf } from './table.js';

const climbs = new WeakMap<UdpstpFixture, BitRate>();
const scripts = new WeakMap<UdpstpFixture, SearchScript>();

step('the search has first climbed above {rate}', (fixture, rate: BitRate) => climbs.set(fixture, rate));

for (const [part, direction] of [
  ['sends', 'down'],
  ['receives', 'up'],
] as const) {
  step(`the server under test ${part} load through these trial intervals:`, async (fixture, table: DataTable) => {
    const rows = rowsOf(table, SEARCH_COLUMNS);
    // A mistake in a cell is to be found before the test runs.
    linesOf(rows, { ...DEFAULT_PARAMETERS, ...fixture.parameters });
    if (climbs.has(fixture) && direction === 'down')
      throw new CannotJudge('a search climbs first only if the server receives');
    let response: ActivationPdu | undefined;
    const script = new SearchScript(
      rows,
      () => (response ??= activationResponse(fixture.exchange)),
      climbs.get(fixture),
    );
    scripts.set(fixture, script);
    await fixture.play(direction, direction === 'up' ? script.upstream : script.downstream, () => script.done);
  });
}

function causeOf({ trial, times, move }: Line, response: ActivationPdu): string {
  const { lost, late, repeated, oneWay, roundTrip } = trial;
  const delay = (value: number | undefined): string => (value === undefined ? 'no value' : `${value} ms`);
  const errors = `${lost} lost${late + repeated > 0 ? `, ${late} out of order and ${repeated} duplicates` : ''}`;
  const delays = oneWay === roundTrip ? delay(oneWay) : `${delay(oneWay)} one way and ${delay(roundTrip)} round trip`;
  const least = trial.leastOneWay === undefined ? '' : `, but ${trial.leastOneWay} ms in one Load PDU`;
  const names = [
    ...(lost + late + repeated > 0 ? (['seqErrThresh', 'slowAdjThresh'] as const) : []),
    ...(late + repeated > 0 ? (['ignoreOooDup'] as const) : []),
    ...(oneWay !== 0 || roundTrip !== 0 ? (['lowThresh', 'upperThresh', 'useOwDelVar'] as const) : []),
    'highSpeedDelta' as const,
  ];
  const granted = names.map((name) => `${name} ${response[name]}`).join(', ');
  return `${counted(typeof move === 'number' ? 1 : times, 'trial interval')} with ${errors} and a delay variation of ${delays}${least} (the response has ${granted})`;
}

/** How near the delay that counts is to a threshold. */
function distanceOf({ oneWay, roundTrip }: Trial, { useOwDelVar, lowThresh, upperThresh }: ActivationPdu): number {
  const delay = useOwDelVar ? oneWay : roundTrip;
  return delay === undefined ? 0 : Math.min(Math.abs(delay - lowThresh), Math.abs(delay - upperThresh));
}

/** The requirement that says which way the rate goes after a line. */
function ruleFor({ trial, move }: Line, response: ActivationPdu): RequirementId<'udpstp'> {
  if (isFixedRate(response)) return 'udpstp.rate.fixed-stays';
  if (signOf(move) === 0 && distanceOf(trial, response) === 0) return 'udpstp.rate.hold-when-undecided';
  if (trial.leastOneWay !== undefined) return 'udpstp.rate.not-by-least-delay';
  if (trial.oneWay !== trial.roundTrip) return 'udpstp.rate.delay-choice';
  if (trial.late + trial.repeated > 0) return 'udpstp.rate.sequence-error-choice';
  if (signOf(move) === 0) return 'udpstp.rate.hold-between-thresholds';
  return signOf(move) > 0 ? 'udpstp.rate.increase-when-clear' : 'udpstp.rate.decrease-when-congested';
}

function verdictOn(fixture: UdpstpFixture, script: SearchScript, response: ActivationPdu): SearchVerdict {
  const { exchange, realTime } = fixture;
  const stated = response.cmdRequest === ACTIVATE.up;
  const outcomes = script.outcomes(exchange, stated, realTime);
  const reported = stated && !isFixedRate(response) ? script.reported(exchange) : undefined;
  const calmStart = !stated || !script.disturbedLeadIn(exchange);
  const climb = climbs.get(fixture);
  if (climb !== undefined && (outcomes[0]?.rate?.low ?? Infinity) <= climb)
    throw new NotApplicable(`the server's search does not go above ${formatRate(climb)}`);
  const firstRow = stated && response.srIndexConf === DEFAULT_INDEX ? bitRateOf(response.srStruct) : undefined;
  const [prompt, late] = [0, 1].map((lag) => {
    let end = 0;
    const played = script.lines.map((line): PlayedLine => {
      const start = end;
      end += line.times;
      const asScripted = calmStart && !reported?.slice(start, end).includes(false);
      return {
        ...line,
        asScripted,
        cause: causeOf(line, response),
        outcomes: outcomes.slice(1 + lag + start, 1 + lag + end),
      };
    });
    return searchVerdict(outcomes[lag]?.rate, played, firstRow);
  }) as [SearchVerdict, SearchVerdict];
  // A server may apply each decision one trial interval late.
  const lateFits = !late.verdicts.at(-1)?.fault && !late.cutShort && late.verdicts.length > prompt.verdicts.length;
  return prompt.verdicts.at(-1)?.fault && lateFits ? late : prompt;
}

step('the sending rate moves as that table says', (fixture) => {
  const { world } = fixture;
  const script = scripts.get(fixture);
  if (!script) throw new CannotJudge('no table of trial intervals has come before this step');
  world.observer.stop();
  const response = activationResponse(fixture.exchange);
  const { lines } = script;
  const { verdicts, open, cutShort } = verdictOn(fixture, script, response);
  for (const { line, about, fault, frame } of verdicts) {
    const scripted = lines[line];
    if (scripted) world.decide(about === 'size' ? world.topic : ruleFor(scripted, response), fault, frame);
  }
  if (verdicts.at(-1)?.fault) return;
  if (cutShort) throw new NotApplicable("the server's table has too few rows for this scenario");
  // What the server measures may be a millisecond off what was scripted.
  const marginal = ({ trial }: Line): boolean =>
    response.cmdRequest === ACTIVATE.up && distanceOf(trial, response) <= 1;
  if (lines.some((line, index) => open.includes(index) && !marginal(line)))
    world.leaveOpen('a trial interval did not go as scripted, or the rate after it could not be measured');
});
