// The report as JUnit XML. It has a failure or an error exactly if the exit status is not 0.
import { citation, findingLine, NOW_PASSES } from './digest.js';
import { type Markup, markup } from './markup.js';
import { failsTheRun, type Report, type RequirementResult, type ScenarioResult } from './report.js';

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

function requirementCase(result: RequirementResult): TestCase {
  const { id, statement, findings, knownFailure, verdict } = result;
  const [first] = findings;
  const lines = [`${verdict} (${citation(result)}): ${statement}`, ...findings.map(findingLine)];
  const details = first && [...lines, ...(first.repeat ? [`repeat: ${first.repeat}`] : [])].join('\n');
  const named = { group: id.split('.', 2).join('.'), name: id, details };
  if (failsTheRun(result)) return { ...named, outcome: 'failure', message: first ? findingLine(first) : NOW_PASSES };
  if (verdict === 'fail') return { ...named, outcome: 'skipped', message: `known failure: ${knownFailure ?? ''}` };
  return { ...named, ...unjudged(result) };
}

function scenarioCases(scenarios: readonly ScenarioResult[]): TestCase[] {
  const seen = new Map<string, number>();
  return scenarios.map((result) => {
    const { name, location, verdict, reason } = result;
    const group = /([^/\\]+[/\\])?[^/\\]+(?=\.feature:)/.exec(location)?.[0].replace(/[/\\]/, '.') ?? location;
    // CI systems drop a test case that has the name of an earlier one.
    const number = (seen.get(`${group} ${name}`) ?? 0) + 1;
    seen.set(`${group} ${name}`, number);
    const outcome = verdict === 'fail' ? { outcome: 'failure' as const, message: reason } : unjudged(result);
    return { group, name: number > 1 ? `${name} (${number})` : name, ...outcome };
  });
}

function runCases({ problem, crashes }: Report): TestCase[] {
  const group = 'wireproof';
  return [
    ...(problem === undefined ? [] : [{ group, name: 'the run ends', outcome: 'error' as const, message: problem }]),
    ...crashes.map(({ scenario = 'the run', ending, output }) => ({
      ...{ group, name: `the subject survives ${scenario}`, outcome: 'failure' as const },
      ...{ message: `the subject ${ending}`, details: output },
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
    requirements: report.requirements.map(requirementCase),
    scenarios: scenarioCases(report.scenarios),
  }).filter(([, cases]) => cases.length > 0);
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="wireproof" ${totals(suites.flatMap(([, cases]) => cases))}>
${suites.map(([name, cases]) => markup`  <testsuite name="${name}" ${totals(cases)}>\n${cases.map(caseXml)}  </testsuite>\n`)}</testsuites>
`.source;
}
