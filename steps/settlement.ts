// Turns the evidence of one scenario into its record.
import { causeOf } from '../src/core/errors.js';
import { emptyTally, type Tallies } from '../src/core/ledger.js';
import { decide, gravest } from '../src/core/verdicts.js';
import type { EvidenceFile, ScenarioResult } from '../src/report/report.js';
import { shellWord } from '../src/report/text.js';
import { DEFAULT_SEED, LIVE_ATTEMPTS, type RunParameters, type ScenarioRecord } from './contract.js';
import { type Attempts, fragileIds } from './fairness.js';
import { NotApplicable, Undecided } from './outcomes.js';
import type { ScenarioWorld } from './world.js';

export function repeatCommand(
  { seed = DEFAULT_SEED, profile, defect, strict, steps = [] }: RunParameters,
  location: string,
): string {
  const words = [
    ...['npx', 'wireproof', ...(profile ? ['certify', profile.path] : ['run']), location, '--seed', String(seed)],
    ...(defect === undefined ? [] : ['--defect', defect]),
    ...steps.flatMap((path) => ['--steps', path]),
    ...(strict ? ['--strict'] : []),
  ];
  return words.map(shellWord).join(' ');
}

/** A doubt on the side must not spoil what another scenario, which is about that requirement, has shown. */
function evidenceOf(world: ScenarioWorld): Tallies {
  const tallies = world.ledger.tallies(world.role);
  for (const [id, tally] of Object.entries(tallies)) {
    if (tally.doubt === undefined || world.requirements.includes(id)) continue;
    tallies[id] = { ...tally, held: 0, passedOver: tally.doubt, doubt: undefined };
  }
  return tallies;
}

function verdictOf(world: ScenarioWorld, tallies: Tallies): Pick<ScenarioResult, 'verdict' | 'reason'> {
  const { strict = false, profile } = world.parameters;
  const decisions = world.catalogue
    .filter(({ id }) => world.requirements.includes(id) || (tallies[id]?.broken ?? 0) > 0)
    .map(({ id, level }) => {
      const { verdict, reason } = decide(tallies[id], level, strict);
      const known = verdict === 'fail' && profile?.knownFailures[id] !== undefined;
      return { id, verdict: known ? 'warn' : verdict, reason };
    });
  const verdict = gravest(decisions.map((decision) => decision.verdict));
  const deciding = decisions.filter((decision) => decision.verdict === verdict);
  if (verdict === 'fail' || verdict === 'warn') return { verdict, reason: deciding.map(({ id }) => id).join(', ') };
  if (world.interruption) {
    return {
      verdict: world.interruption instanceof NotApplicable ? 'not-applicable' : 'inconclusive',
      reason: world.interruption.message,
    };
  }
  return verdict === 'inconclusive' ? { verdict, reason: deciding[0]?.reason } : { verdict: 'pass' };
}

function savedEvidence(
  world: ScenarioWorld,
  tallies: Tallies,
  name: string,
  location: string,
): EvidenceFile | undefined {
  const { out } = world.parameters;
  try {
    return out === undefined ? undefined : world.recording.saveEvidence(out, tallies, name, location);
  } catch (error) {
    world.problem ??= causeOf(error);
    return undefined;
  }
}

/** Returns nothing if the scenario is to be run again. */
export async function settle(
  world: ScenarioWorld,
  name: string,
  location: string,
  attempts: Attempts,
): Promise<ScenarioRecord | undefined> {
  const { rig, parameters, requirements } = world;
  world.closeLedger();
  if (requirements.length === 0 && !world.interruption)
    world.problem ??= 'the scenario checks nothing: give it a Then step, or tag it with a requirement';
  const tallies = evidenceOf(world);
  const fragile = fragileIds(rig?.catalogue ?? []);
  const suspicious = world.interruption instanceof Undecided || fragile.some((id) => tallies[id]?.broken);
  const { disturbance, crash, unresponsive } = (await rig?.conclude(suspicious)) ?? {};
  const gone = crash ? 'the subject crashed' : unresponsive ? 'the subject stopped answering' : undefined;
  if (gone) world.interruption = new Undecided(gone);

  if (parameters.profile) {
    const unsettled = attempts.review(tallies, fragile, gone ?? disturbance);
    const undecided = world.interruption instanceof Undecided && attempts.count < LIVE_ATTEMPTS - 1;
    if ((unsettled || undecided) && !gone && world.problem === undefined) return undefined;
  }

  const { interruption } = world;
  for (const id of requirements) {
    const tally = (tallies[id] ??= emptyTally());
    if (interruption) tally.held = 0;
    if (interruption instanceof NotApplicable)
      Object.assign(tally, { notApplicable: interruption.message, passedOver: undefined, doubt: undefined });
    else if (interruption) tally.doubt = interruption.message;
    else if (tally.held === 0) tally.passedOver ??= 'the scenario did not bring the situation about';
  }
  const repeat = parameters.embedded ? undefined : repeatCommand(parameters, location);
  for (const tally of Object.values(tallies))
    tally.findings = tally.findings.map((finding) => ({ ...finding, scenario: name, repeat }));
  const outcome = crash ? { verdict: 'fail' as const, reason: gone } : verdictOf(world, tallies);
  const accused = outcome.verdict === 'fail' || outcome.verdict === 'warn';
  const evidence = accused ? savedEvidence(world, tallies, name, location) : undefined;
  const drawn = world.recording.conversations.filter(({ charts }) => charts && (accused || world.measured));
  return {
    result: { name, location, ...outcome, requirements, evidence: evidence?.path },
    conversations: drawn.map((conversation) => ({ ...conversation, scenario: name, evidence: evidence?.path })),
    evidence,
    tallies,
    unresponsive,
    crash: crash && { ...crash, scenario: name },
    problem: world.problem === undefined ? undefined : `${location}: ${world.problem}`,
  };
}
