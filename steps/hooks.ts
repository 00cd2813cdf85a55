// The hooks and parameter types that all suites share.
import {
  After,
  Before,
  type ITestCaseHookParameter,
  setDefaultTimeout,
  setParallelCanAssign,
  setWorldConstructor,
  Status,
} from '@cucumber/cucumber';
import type { Pickle } from '@cucumber/messages' with { 'resolution-mode': 'require' };
import { Random } from '../src/core/random.js';
import { parseDuration, parsePercentage, parseRate } from '../src/core/units.js';
import { findingLine } from '../src/report/digest.js';
import { plain } from '../src/report/text.js';
import { DEFAULT_SEED } from '../engine/flags.js';
import {
  RECORD_MEDIA_TYPE,
  requirementTags,
  type ScenarioRecord,
  subjectRoles,
} from '../engine/scenarios/parameters.js';
import { Attempts } from '../engine/scenarios/fairness.js';
import { locationOf } from '../engine/scenarios/locations.js';
import { recordOf, repeatCommand } from '../engine/scenarios/record.js';
import { addParameter } from './vocabulary.js';
import { ScenarioWorld } from './world.js';

setWorldConstructor(ScenarioWorld);
// Every wait inside a step has a limit of its own.
setDefaultTimeout(-1);

addParameter({
  name: 'rate',
  example: '20 Mbit/s',
  regexp: /\d+(?:\.\d+)? ?[kMG]?bit(?:\/s)?/,
  transformer: parseRate,
});
addParameter({
  name: 'time',
  example: '10 ms, 2 s, 5 seconds',
  regexp: /\d+(?:\.\d+)? ?(?:us|ms|seconds?|s|min)/,
  transformer: parseDuration,
});
addParameter({ name: 'percent', example: '0.5%', regexp: /\d+(?:\.\d+)?%/, transformer: parsePercentage });

/** The scenario needs the subject to itself. */
function isExclusive({ tags }: Pickle): boolean {
  return tags.some(({ name }) => name === '@exclusive');
}

setParallelCanAssign((pickle, running) => running.length === 0 || ![pickle, ...running].some(isExclusive));

// A worker that is told to end, or has lost its runner, exits in the ordinary way, which ends its subject too.
if (process.env.CUCUMBER_PARALLEL === 'true') {
  for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']) process.on(event, () => process.exit(1));
}

/** A worker runs all attempts at one scenario in a row. */
let current = { pickleId: '', attempts: new Attempts() };

Before(function (this: ScenarioWorld, { pickle }: ITestCaseHookParameter) {
  if (current.pickleId !== pickle.id) current = { pickleId: pickle.id, attempts: new Attempts() };
  this.role = subjectRoles(pickle)[0] ?? '';
  this.requirements = requirementTags(pickle);
  this.exclusive = isExclusive(pickle);
  this.earlierAttempts = current.attempts.count;
  // By its text, so that a scenario gets the same numbers alone as among others.
  this.random = new Random(this.parameters.seed ?? DEFAULT_SEED).fork(pickle.steps.map(({ text }) => text).join('\n'));
});

function complaint({ result, tallies }: ScenarioRecord): string[] {
  const accusations = Object.entries(tallies).flatMap(([id, { findings }]) =>
    findings.slice(0, 1).map((finding) => `${id}: ${findingLine(finding)}`),
  );
  return accusations.length > 0 ? accusations : [`${result.verdict}: ${result.reason ?? ''}`];
}

/** Cucumber prints an error's stack, which says nothing about the subject. */
function failure(lines: string[]): Error {
  const error = new Error(plain(lines.join('\n')));
  error.stack = error.message;
  return error;
}

After(async function (this: ScenarioWorld, { pickle, gherkinDocument, result }: ITestCaseHookParameter) {
  const location = locationOf(gherkinDocument, pickle);
  if (result?.status === Status.FAILED) this.problem ??= result.exception?.message ?? 'a step failed';
  this.addStepFindings();
  const record = await recordOf(this, pickle.name, location, current.attempts);
  // Failing is the way to have Cucumber run a scenario again. A real subject's verdict travels in the record alone.
  if (!record) throw failure(['to be run again']);
  this.attach(JSON.stringify(record), RECORD_MEDIA_TYPE);
  const { verdict } = record.result;
  if (!this.parameters.profile && record.problem === undefined && (verdict === 'fail' || verdict === 'inconclusive')) {
    throw failure([...complaint(record), `repeat: ${repeatCommand(this.parameters, location)}`]);
  }
});
