// The hooks and parameter types that all suites share.
import {
  After,
  Before,
  type ITestCaseHookParameter,
  setDefaultTimeout,
  setWorldConstructor,
  Status,
} from '@cucumber/cucumber';
import { Random } from '../src/core/random.js';
import { parseDuration, parsePercentage, parseRate } from '../src/core/units.js';
import { findingLine } from '../src/report/digest.js';
import { plain } from '../src/report/text.js';
import { DEFAULT_SEED } from '../engine/flags.js';
import {
  EXCLUSIVE_TAG,
  RECORD_MEDIA_TYPE,
  requirementTags,
  type ScenarioRecord,
  subjectRoles,
} from '../engine/scenarios/parameters.js';
import { Attempts } from '../engine/scenarios/fairness.js';
import { locationOf, stepTextsOf } from '../engine/scenarios/locations.js';
import { recordOf } from '../engine/scenarios/record.js';
import { repeatCommand } from '../engine/scenarios/repeat.js';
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

/** All attempts at one scenario come in a row. */
let current = { pickleId: '', attempts: new Attempts() };

Before(function (this: ScenarioWorld, { pickle, gherkinDocument }: ITestCaseHookParameter) {
  if (current.pickleId !== pickle.id) current = { pickleId: pickle.id, attempts: new Attempts() };
  this.role = subjectRoles(pickle)[0] ?? '';
  this.tags = requirementTags(pickle);
  this.requirements = [...this.tags];
  const { own = [], originals } = this.parameters;
  this.own = this.tags.length === 0 || own.includes(locationOf(gherkinDocument, pickle, originals));
  this.exclusive = pickle.tags.some(({ name }) => name === EXCLUSIVE_TAG);
  this.earlierAttempts = current.attempts.made;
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
  const location = locationOf(gherkinDocument, pickle, this.parameters.originals);
  if (result?.status === Status.FAILED) this.problem ??= result.exception?.message ?? 'a step failed';
  this.addStepFindings();
  const record = await recordOf(
    this,
    { name: pickle.name, location, steps: stepTextsOf(gherkinDocument, pickle) },
    current.attempts,
  );
  // Failing is the way to have Cucumber run a scenario again. A real subject's verdict travels in the record alone.
  if (!record) throw failure(['to be run again']);
  this.attach(JSON.stringify(record), RECORD_MEDIA_TYPE);
  const { verdict } = record.result;
  if (!this.parameters.profile && record.problem === undefined && (verdict === 'fail' || verdict === 'inconclusive')) {
    throw failure([...complaint(record), `repeat: ${repeatCommand(this.parameters, location)}`]);
  }
});
