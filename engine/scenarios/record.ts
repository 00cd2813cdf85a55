// The end of a scenario: what its judge and its steps have found becomes its record. A scenario that did not get as far
// as its topic passes nothing, and against a real subject one that may have met an accident is run again.
import { causeOf, NotApplicable, Undecided } from '../../src/core/errors.js';
import { excuseFor, type Requirement } from '../../src/core/requirements.js';
import { emptyTally, type Scoreboard, type Tallies } from '../../src/core/scoreboard.js';
import { decide, gravest } from '../../src/core/verdicts.js';
import type { EvidenceFile, ScenarioResult } from '../../src/report/report.js';
import { oneLine } from '../../src/report/text.js';
import type { Circumstances } from '../drivers/driver.js';
import { accusationsIn } from '../traffic/evidence.js';
import type { Recording } from '../traffic/recording.js';
import { LIVE_ATTEMPTS, type RunParameters, type ScenarioRecord } from './parameters.js';
import { type Attempts, fragileIds } from './fairness.js';
import { repeatCommand } from './repeat.js';

const CRASHED = 'the subject crashed';

interface Scenario {
  name: string;
  location: string;
  steps: string[];
}

/** What a scenario has come to when its steps are over. */
export interface ScenarioState {
  readonly parameters: RunParameters;
  readonly role: string;
  readonly requirements: string[];
  readonly catalogue: readonly Requirement[];
  readonly scoreboard: Scoreboard;
  readonly recording: Recording;
  /** The report draws its conversations even if it passes. */
  readonly measured: boolean;
  /** Why the steps ended early. */
  interruption: NotApplicable | Undecided | undefined;
  problem: string | undefined;
  /** Lets go of the subject. `suspicious` is true if something went wrong that a dead subject would explain. */
  close(suspicious: boolean): Promise<Circumstances>;
}

/** A doubt on the side must not spoil what another scenario, which is about that requirement, has shown. */
function talliesOf(state: ScenarioState): Tallies {
  const tallies = state.scoreboard.tallies(state.role);
  for (const [id, tally] of Object.entries(tallies)) {
    if (tally.doubt === undefined || state.requirements.includes(id)) continue;
    tallies[id] = { ...tally, held: 0, passedOver: tally.doubt, doubt: undefined };
  }
  return tallies;
}

function verdictOn(
  ids: readonly string[],
  state: ScenarioState,
  tallies: Tallies,
): Pick<ScenarioResult, 'verdict' | 'reason'> {
  const { strict = false, profile } = state.parameters;
  const decisions = state.catalogue
    .filter(({ id }) => ids.includes(id))
    .map((requirement) => {
      const { id, level } = requirement;
      const { verdict, reason } = decide(tallies[id], level, strict);
      const known = verdict === 'fail' && excuseFor(requirement, profile?.knownFailures) !== undefined;
      return { id, verdict: known ? 'warn' : verdict, reason };
    });
  const verdict = gravest(decisions.map((decision) => decision.verdict));
  const deciding = decisions.filter((decision) => decision.verdict === verdict);
  if (verdict === 'fail' || verdict === 'warn') return { verdict, reason: deciding.map(({ id }) => id).join(', ') };
  if (state.interruption) {
    return {
      verdict: state.interruption instanceof NotApplicable ? 'not-applicable' : 'inconclusive',
      reason: state.interruption.message,
    };
  }
  return verdict === 'inconclusive' ? { verdict, reason: deciding[0]?.reason } : { verdict: 'pass' };
}

/** A fault that is not the scenario's topic counts in `verdict`, and is kept out of `topicVerdict`. */
function verdictsOf(
  state: ScenarioState,
  tallies: Tallies,
): Omit<ScenarioResult, 'name' | 'location' | 'requirements'> {
  const topic = verdictOn(state.requirements, state, tallies);
  const otherFaults = state.catalogue
    .map(({ id }) => id)
    .filter((id) => tallies[id]?.broken && !state.requirements.includes(id));
  if (otherFaults.length === 0) return { ...topic, topicVerdict: topic.verdict };
  const whole = verdictOn([...state.requirements, ...otherFaults], state, tallies);
  return { ...whole, topicVerdict: topic.verdict, topicReason: topic.reason, otherFaults };
}

function savedEvidence(
  state: ScenarioState,
  tallies: Tallies,
  name: string,
  location: string,
): EvidenceFile | undefined {
  const { out, strict } = state.parameters;
  const accusations = accusationsIn(tallies, state.catalogue, strict);
  try {
    return out === undefined ? undefined : state.recording.saveEvidence(out, accusations, name, location);
  } catch (error) {
    state.problem ??= causeOf(error);
    return undefined;
  }
}

function concluded(
  state: ScenarioState,
  { name, location, steps }: Scenario,
  tallies: Tallies,
  { crash, unresponsive }: Circumstances,
): ScenarioRecord {
  const { interruption, parameters, requirements } = state;
  for (const id of requirements) {
    const tally = (tallies[id] ??= emptyTally());
    if (interruption) tally.held = 0;
    if (interruption instanceof NotApplicable)
      Object.assign(tally, { notApplicable: interruption.message, passedOver: undefined, doubt: undefined });
    else if (interruption) tally.doubt = interruption.message;
    else if (tally.held === 0) tally.passedOver ??= 'the scenario did not bring the situation about';
  }
  const repeat = parameters.code ? undefined : repeatCommand(parameters, location);
  for (const tally of Object.values(tallies))
    tally.findings = tally.findings.map((finding) => ({ ...finding, scenario: name, location, repeat }));
  const outcome = crash
    ? { verdict: 'fail' as const, topicVerdict: 'fail' as const, reason: CRASHED }
    : verdictsOf(state, tallies);
  const accused = outcome.verdict === 'fail' || outcome.verdict === 'warn';
  const evidence = accused ? savedEvidence(state, tallies, name, location) : undefined;
  const drawn = state.recording.conversations.filter(({ charts }) => charts && (accused || state.measured));
  return {
    result: { name, location, ...outcome, requirements, steps: accused ? steps : undefined, evidence: evidence?.path },
    conversations: drawn.map((conversation) => ({ ...conversation, scenario: name, evidence: evidence?.path })),
    evidence,
    tallies,
    unresponsive,
    crash: crash && { ...crash, scenario: name },
    problem: state.problem === undefined ? undefined : `${oneLine(location)}: ${state.problem}`,
  };
}

/** Returns nothing if the scenario is to be run again. */
export async function recordOf(
  state: ScenarioState,
  scenario: Scenario,
  attempts: Attempts,
): Promise<ScenarioRecord | undefined> {
  const { parameters, requirements } = state;
  if (requirements.length === 0 && !state.interruption)
    state.problem ??= 'the scenario checks nothing: give it a Then step, or tag it with a requirement';
  let tallies = talliesOf(state);
  const fragile = fragileIds(state.catalogue);
  const suspicious = state.interruption instanceof Undecided || fragile.some((id) => tallies[id]?.broken);
  const { disturbance, crash, unresponsive, outOfStep } = await state.close(suspicious);
  const gone = crash ? CRASHED : unresponsive ? 'the subject stopped answering' : undefined;
  const amiss = state.interruption instanceof Undecided || Object.values(tallies).some(({ broken }) => broken > 0);
  if (outOfStep !== undefined && (amiss || state.problem !== undefined)) [tallies, state.problem] = [{}, outOfStep];
  const cause = gone ?? state.problem;
  if (cause !== undefined) state.interruption = new Undecided(cause);

  if (parameters.profile) {
    const unconfirmed = attempts.review(tallies, fragile, gone ?? disturbance);
    const undecided = state.interruption instanceof Undecided && attempts.count < LIVE_ATTEMPTS - 1;
    if ((unconfirmed || undecided) && !gone && state.problem === undefined) return undefined;
  }

  const earlier = cause === undefined ? attempts.betterThan(tallies) : undefined;
  if (earlier) return earlier;
  const record = concluded(state, scenario, tallies, { crash, unresponsive });
  return parameters.profile && !state.interruption && attempts.tryAgainAfter(record) ? undefined : record;
}
