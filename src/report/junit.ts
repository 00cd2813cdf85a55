// The report as JUnit XML. It has a failure or an error exactly if the exit status is not 0, and one fault is one failure:
// that of its requirement. Only what a user's scenario expects fails under that scenario, since each is a matter of its own.
import { OWN_EXPECTATIONS } from '../core/requirements.js';
import { groupedBy } from './completeness.js';
import { onTopic, citation, findingLine, NOW_PASSES, octetsLine, scenarioOf } from './digest.js';
import { type Markup, markup } from './markup.js';
import { failsTheRun, fallsShort, type Report, type RequirementResult, type ScenarioResult } from './report.js';

interface TestCase {
  group: string;
  name: string;
  outcome?: 'failure' | 'error' | 'skipped';
  message?: string;
  details?: string;
}

function unjudged({ verdict, reason }: RequirementResult | ScenarioResult): Partial<TestCase> {
  if (verdict === 'pass' || verdict === 'warn') return {};
  return { outcome: 'skipped', message: reason === undefined ? verdict : `${verdict}: ${reason}` };
}

function detailsOf(result: RequirementResult, report: Report): string | undefined {
  const { statement, findings, verdict } = result;
  const [first] = findings;
  if (!first) return undefined;
  const octets = first.excerpt?.octets && octetsLine(first.excerpt.octets);
  const scenario = scenarioOf(first, report);
  return [
    `${verdict} (${citation(result)}): ${statement}`,
    ...findings.map(findingLine),
    ...(octets ? [`octets: ${octets}`] : []),
    ...(scenario ? [`scenario: ${scenario.name}`, ...(scenario.steps ?? []).map((step) => `  ${step}`)] : []),
    ...(first.repeat ? [`repeat: ${first.repeat}`] : []),
  ].join('\n');
}

function failsOwnExpectation({ verdict, reason }: ScenarioResult): boolean {
  return verdict === 'fail' && (reason?.includes(OWN_EXPECTATIONS.id) ?? false);
}

function requirementCase(result: RequirementResult, report: Report): TestCase {
  const { id, findings, knownFailure, verdict } = result;
  const [first] = findings;
  const named = { group: id.split('.', 2).join('.'), name: id, details: detailsOf(result, report) };
  if (id === OWN_EXPECTATIONS.id && report.scenarios.some(failsOwnExpectation))
    return { ...named, outcome: 'skipped', message: 'fail: counted under each scenario that failed' };
  if (failsTheRun(result)) return { ...named, outcome: 'failure', message: first ? findingLine(first) : NOW_PASSES };
  if (verdict === 'fail') return { ...named, outcome: 'skipped', message: `known failure: ${knownFailure ?? ''}` };
  return { ...named, ...unjudged(result) };
}

function scenarioOutcome(result: ScenarioResult, { requirements }: Report): Partial<TestCase> {
  const { verdict, reason, location, steps } = result;
  if (failsOwnExpectation(result)) {
    const finding = requirements
      .find(({ id }) => id === OWN_EXPECTATIONS.id)
      ?.findings.find((each) => each.location === location);
    const details = [...(steps ?? []), ...(finding?.repeat ? [`repeat: ${finding.repeat}`] : [])].join('\n');
    return { outcome: 'failure', message: finding ? findingLine(finding) : reason, details };
  }
  if (verdict === 'fail') return { outcome: 'skipped', message: `fail, and counted once as: ${reason ?? ''}` };
  return verdict === 'pass' || verdict === 'warn' ? { details: reason } : unjudged(result);
}

function scenarioCases(report: Report): TestCase[] {
  const seen = new Map<string, number>();
  return report.scenarios.map(onTopic).map((result) => {
    const { name, location } = result;
    const group = /([^/\\]+[/\\])?[^/\\]+(?=\.feature:)/i.exec(location)?.[0].replace(/[/\\]/, '.') ?? location;
    // CI systems drop a test case that has the name of an earlier one.
    const number = (seen.get(`${group} ${name}`) ?? 0) + 1;
    seen.set(`${group} ${name}`, number);
    return { group, name: number > 1 ? `${name} (${number})` : name, ...scenarioOutcome(result, report) };
  });
}

function runCases(report: Report): TestCase[] {
  const { problem, crashes, completeness } = report;
  const group = 'wireproof';
  const incomplete: TestCase = {
    ...{ group, name: 'the run is complete', outcome: fallsShort(report) ? 'error' : 'skipped' },
    message: `INCOMPLETE: ${completeness.reasons.join('; ')}`,
  };
  return [
    ...(problem === undefined ? [] : [{ group, name: 'the run ends', outcome: 'error' as const, message: problem }]),
    ...(completeness.complete ? [] : [incomplete]),
    ...groupedBy(crashes, ({ ending }) => [ending]).map(([ending, [{ scenario = 'the run', output }, ...others]]) => ({
      ...{ group, name: `the subject survives ${scenario}`, outcome: 'failure' as const },
      message: `the subject ${ending}`,
      details: [output ?? '', ...others.map((crash) => `also in: ${crash.scenario ?? 'the run'}`)].join('\n'),
    })),
  ];
}

function totals(cases: readonly TestCase[]): Markup {
  const count = (outcome: string): number => cases.filter((each) => each.outcome === outcome).length;
  return markup`tests="${cases.length}" failures="${count('failure')}" errors="${count('error')}" skipped="${count('skipped')}"`;
}

function caseXml({ group, name, outcome, message, details }: TestCase): Markup {
  const body = outcome
    ? markup`<${outcome} message="${message}">${details}</${outcome}>`
    : details !== undefined && markup`<system-out>${details}</system-out>`;
  return markup`    <testcase classname="${group}" name="${name}">${body}</testcase>\n`;
}

export function junitOf(report: Report): string {
  const suites = Object.entries({
    run: runCases(report),
    requirements: report.requirements.map((result) => requirementCase(result, report)),
    scenarios: scenarioCases(report),
  }).filter(([, cases]) => cases.length > 0);
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="wireproof" ${totals(suites.flatMap(([, cases]) => cases))}>
${suites.map(([name, cases]) => markup`  <testsuite name="${name}" ${totals(cases)}>\n${cases.map(caseXml)}  </testsuite>\n`)}</testsuites>
`.source;
}
