// A summary for the page of a CI job.
import { counted } from '../core/units.js';
import {
  accusedOf,
  onTopic,
  citation,
  countsText,
  coverageText,
  findingLine,
  NOW_PASSES,
  verdictText,
} from './digest.js';
import { failsTheRun, type Report, type RequirementResult } from './report.js';
import { plain } from './text.js';

const ACCUSED_SHOWN = 50;

/** In a code span nothing is markup, a link or a mention. */
function code(text: string): string {
  const line = plain(text).replace(/[\n\t\u2028\u2029]/g, ' ');
  const fence = '`'.repeat(1 + (line.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0));
  return `${fence} ${line} ${fence}`;
}

function item(result: RequirementResult): string[] {
  const { id, verdict, findings, knownFailure } = result;
  const [first] = findings;
  const label = failsTheRun(result) ? 'fail' : knownFailure === undefined ? verdict : 'known failure';
  return [
    `- **${label}** \`${id}\` (${citation(result)})`,
    `  - ${first ? code(findingLine(first)) : NOW_PASSES}`,
    ...(first?.repeat ? [`  - repeat: ${code(first.repeat)}`] : []),
  ];
}

export function markdownOf(report: Report): string {
  const { completeness, subject, problem, requirements, scenarios, crashes, warnings, tool, seed } = report;
  const accused = accusedOf(report);
  const unlisted = accused.length - ACCUSED_SHOWN;
  const blocks = [
    [`## wireproof: ${verdictText(report)}`],
    [`Subject: ${code(subject.description)}`],
    problem === undefined ? [] : [`**It could not judge to the end:** ${code(problem)}`],
    completeness.reasons.slice(0, ACCUSED_SHOWN).map((reason) => `- **incomplete** ${code(reason)}`),
    accused.length + crashes.length + warnings.length > 0 ? ['### Findings'] : [],
    [
      ...crashes.slice(0, 3).map(({ ending }) => `- **crash** ${code(`the subject ${ending}`)}`),
      ...accused.slice(0, ACCUSED_SHOWN).flatMap(item),
      ...(unlisted > 0 ? [`- ${unlisted} more are in report.html`] : []),
      ...warnings.slice(0, ACCUSED_SHOWN).map((warning) => `- **input** ${code(warning)}`),
    ],
    ['### Counts'],
    Object.entries({ requirement: requirements, scenario: scenarios.map(onTopic) })
      .filter(([, results]) => results.length > 0)
      .map(([noun, results]) => `- ${counted(results.length, noun)}: ${countsText(results)}`),
    [coverageText(report)],
    [`wireproof ${tool.version}${seed === undefined ? '' : `, seed ${seed}`}`],
  ];
  return `${blocks.flatMap((lines) => (lines.length > 0 ? lines.join('\n') : [])).join('\n\n')}\n`;
}
