// `certify`: the scenarios of one role against somebody else's implementation, be it a real program or code in virtual time.
import { CannotJudge } from '../src/core/errors.js';
import { redacted } from '../src/core/secrets.js';
import type { KeyFlags } from '../src/live/profile.js';
import type { Findings, Report } from '../src/report/report.js';
import { type CodeSubject, withCodeSubject } from './drivers/code.js';
import { readSubject, supervise, type Work } from './drivers/supervision.js';
import type { ListedScenario, RunParameters, ScenarioRecord } from './scenarios/parameters.js';
import { runScenarios } from './scenarios/runner.js';
import { stepFoldersOf } from './scenarios/selection.js';
import { beginRun, finishRun, type Plan, planRun, type ScenarioOptions } from './scenarios/suite-run.js';
import { lackOfVerdict } from './scenarios/totals.js';
import { protocolNamed, type Suite, type Suites } from './suite.js';

/** A first guess at what a scenario takes beside its test. */
const SECONDS_PER_SCENARIO = 2;

export interface CertifyOptions extends ScenarioOptions, KeyFlags {
  /** Of a user's code, for the head of the report. */
  name?: string;
  /** Is called once there is something to wind up. Its signal then ends a run against a real subject. */
  interruption?: () => AbortSignal;
}

interface Subject {
  suite: Suite;
  role: string;
  /** Tells the scenarios which driver to use. */
  parameters: Pick<RunParameters, 'profile' | 'code'>;
  /** Has the subject at hand while the scenarios run. */
  during(scenarios: readonly ListedScenario[], work: Work): Promise<Findings>;
}

async function realSubject(suites: Suites, path: string, options: CertifyOptions): Promise<Subject> {
  const subject = await readSubject(suites, path, options);
  const { suite, profile } = subject;
  return {
    ...{ suite, role: profile.role, parameters: { profile } },
    during: (scenarios, work) => supervise(subject, scenarios, options.interruption?.(), work),
  };
}

function codeSubject(suites: Suites, code: CodeSubject, { name }: CertifyOptions): Subject {
  const suite = protocolNamed(suites, code.suite);
  const { role, supports, options } = code;
  // The scenarios of any other role have no use for the code, and would pass without having met it.
  if (role !== suite.protocol.initiator && role !== suite.protocol.responder)
    throw new CannotJudge(`none of the selected scenarios speaks of "the ${role} under test".`);
  return {
    ...{ suite, role, parameters: { code: true } },
    during: async (_, work) => ({
      ...(await withCodeSubject(code, () => work(new AbortController().signal, () => undefined))),
      subject: {
        description: `${name ?? 'your implementation'} (${suite.name} ${role}), in virtual time`,
        product: name,
        profile: { supports, options },
      },
      tested: { role, roles: suite.roles },
    }),
  };
}

/** @param given is the path of a profile, or a user's code. */
export async function planOf(
  suites: Suites,
  given: string | CodeSubject,
  words: readonly string[],
  options: CertifyOptions,
): Promise<Plan & { subject: Subject }> {
  const subject =
    typeof given === 'string' ? await realSubject(suites, given, options) : codeSubject(suites, given, options);
  const { suite, role } = subject;
  const plan = await planRun(suites, [words, [suite.name]], options, (selected) => {
    const fitting = selected.filter((scenario) => scenario.role === role);
    if (fitting.length > 0) return fitting;
    const source = typeof given === 'string' ? `, which ${given} describes` : '';
    throw new CannotJudge(`none of the selected scenarios speaks of "the ${role} under test"${source}.`);
  });
  return { ...plan, subject };
}

export async function certify(
  suites: Suites,
  given: string | CodeSubject,
  words: readonly string[],
  options: CertifyOptions,
): Promise<Report> {
  const { strict, capture, steps, out, shard, invocation, onResult } = options;
  const plan = await planOf(suites, given, words, options);
  const { subject, scenarios, seed } = plan;
  beginRun(plan, options);
  const parallel = Math.min(subject.parameters.profile?.parallel ?? 1, scenarios.length);
  const guesses = new Map(
    scenarios.map(({ location, seconds = 0 }) => [location, (SECONDS_PER_SCENARIO + seconds) / parallel]),
  );
  options.onStart?.(
    scenarios.length,
    [...guesses.values()].reduce((sum, guess) => sum + guess),
  );
  const parameters = {
    ...subject.parameters,
    seed,
    strict,
    capture,
    steps,
    out,
    invocation,
    stepFolders: stepFoldersOf(suites),
  };
  const findings = await subject.during(scenarios, async (signal, checkOnSubject) => {
    const onRecord = ({ result, unresponsive }: ScenarioRecord): void => {
      onResult?.(redacted(result), guesses.get(result.location) ?? 0);
      if (unresponsive) checkOnSubject();
    };
    const totals = await runScenarios(scenarios, parameters, { signal, onRecord });
    // Whether any scenario came to a verdict is for `merge` to say.
    return { ...totals, problem: totals.problem ?? (shard ? undefined : lackOfVerdict(totals)) };
  });
  return finishRun([suites, [subject.suite]], plan, findings, options);
}
