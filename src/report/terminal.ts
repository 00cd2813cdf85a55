// A report for a person at a terminal. Every text that comes from outside passes through `oneLine`.
import { isatty } from 'node:tty';
import { createColors } from 'picocolors';
import type { Conversation } from '../core/judge.js';
import { counted } from '../core/units.js';
import { type Verdict } from '../core/verdicts.js';
import {
  accusedOf,
  onTopic,
  citation,
  countsText,
  faultsText,
  findingLine,
  NOW_PASSES,
  octetsLine,
  verdictText,
} from './digest.js';
import {
  type Crash,
  type Difference,
  failsTheRun,
  type Observation,
  type Report,
  type RequirementResult,
  type ScenarioResult,
} from './report.js';
import { aligned, oneLine } from './text.js';

// In a pipe isTTY is undefined, which the library would take as leave to decide by itself: it colours wherever CI is set.
const colors = createColors(isatty(1) && process.stdout.hasColors());

const INDENT = '      ';
const CONVERSATIONS_SHOWN = 20;
const ROWS_SHOWN = 60;
const ITEMS_SHOWN = 20;

const LABELS: Record<Verdict, string> = {
  fail: colors.red('FAIL '),
  warn: colors.yellow('WARN '),
  inconclusive: colors.cyan('  ?  '),
  pass: colors.green('pass '),
  'not-applicable': colors.dim(' n/a '),
  'not-exercised': colors.dim('  -  '),
};

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => INDENT + oneLine(line));
}

export function scenarioLine(result: ScenarioResult): string {
  const { verdict, name, reason } = onTopic(result);
  return `${LABELS[verdict]} ${oneLine(name)}${reason ? colors.dim(`  (${oneLine(reason)})`) : ''}`;
}

function conversationLines({ suite, parties, firstFrame, summary, table = [], notes }: Conversation): string[] {
  const ends = Object.entries(parties).map(([role, endpoint]) => `${role} ${endpoint}`);
  const hidden = table.length > ROWS_SHOWN ? [`… ${table.length - ROWS_SHOWN} more in report.json`] : [];
  return [
    `${colors.bold(suite)}  ${oneLine(summary)}`,
    ...indented([
      `${ends.join(', ')}, from frame ${firstFrame}`,
      ...aligned(table.slice(0, ROWS_SHOWN)),
      ...hidden,
      ...notes,
    ]),
    '',
  ];
}

function accusationLines(result: RequirementResult): string[] {
  const { id, verdict, statement, findings, totalFindings, checked, knownFailure } = result;
  const label =
    knownFailure === undefined ? LABELS[verdict] : failsTheRun(result) ? LABELS.fail : colors.yellow('KNOWN');
  const [first] = findings;
  const octets = first?.excerpt?.octets && octetsLine(first.excerpt.octets);
  const details = [
    statement,
    first && `${findingLine(first)}${checked > 1 ? `  (${totalFindings} of ${checked} checked)` : ''}`,
    octets && `octets:   ${octets}`,
    // The faults of a file or a vector are few and each is of its own, where those of a stream, and mere habits, repeat.
    ...((first?.path === undefined && first?.frame !== undefined) || verdict === 'warn'
      ? []
      : [...new Set(findings.map(findingLine))].slice(1)),
    first?.scenario && `scenario: ${first.scenario}`,
    // Outside a scenario it is the command that has just been typed.
    first?.scenario && first.repeat && `repeat:   ${first.repeat}`,
    knownFailure !== undefined && (first ? `known:    ${knownFailure}` : NOW_PASSES),
  ];
  return [
    `${label} ${colors.bold(id)}  (${citation(result)})`,
    ...indented(details.filter((line) => typeof line === 'string')),
    '',
  ];
}

/** Requirements that are undecided for the same reason are listed together. */
function undecidedLines(results: readonly RequirementResult[]): string[] {
  const byReason = new Map<string, string[]>();
  for (const { id, verdict, reason = '' } of results) {
    if (verdict === 'inconclusive') byReason.set(reason, [...(byReason.get(reason) ?? []), id]);
  }
  const lines = [...byReason].flatMap(([reason, ids]) => [
    `${LABELS.inconclusive} inconclusive: ${oneLine(reason)}`,
    ...indented(ids.join(', ').match(/\S.{0,100}(?= |$)/g) ?? []).map(colors.dim),
  ]);
  return lines.length > 0 ? [...lines, ''] : [];
}

function crashLines({ scenario, ending, output }: Crash): string[] {
  const printed = output ? ['Its last output:', ...output.split('\n').map((line) => `| ${line}`)] : [];
  return [
    `${colors.red('CRASH')} the subject ${oneLine(ending)}`,
    ...indented([...(scenario ? [`scenario: ${scenario}`] : []), ...printed]),
    '',
  ];
}

function differenceLines(differences: readonly Difference[]): string[] {
  if (differences.length === 0) return ['The subject answered as in the recording.', ''];
  const lines = differences.map(
    ({ frame, what, recorded, live }) => `from frame ${frame}, ${what}: recorded ${recorded}; live ${live}`,
  );
  return [`${colors.yellow('DIFF ')} The subject answered otherwise than in the recording.`, ...indented(lines), ''];
}

function observationLines({ summary, total, items }: Observation): string[] {
  const more = total > ITEMS_SHOWN ? [`… ${total - ITEMS_SHOWN} more; report.json lists ${items.length}`] : [];
  return [`${colors.cyan('INFO ')} ${oneLine(summary)}`, ...indented([...items.slice(0, ITEMS_SHOWN), ...more]), ''];
}

function tallyLine(noun: string, results: readonly { verdict: Verdict }[]): string[] {
  return results.length > 0 ? [`${counted(results.length, noun)}: ${countsText(results)}`] : [];
}

function verdictLines(report: Report): string[] {
  const {
    verdict,
    completeness: { complete, reasons },
    requirements,
  } = report;
  const faults = faultsText(report);
  const tone = complete || verdict === 'fail' ? verdict : 'warn';
  const paint = { pass: colors.green, warn: colors.yellow, fail: colors.red, inconclusive: colors.cyan }[tone];
  const endings = new Set(report.crashes.map(({ ending }) => `the subject ${oneLine(ending)}`));
  const ids = [...endings, ...requirements.filter(failsTheRun).map(({ id }) => id)];
  return [
    ...(faults ? [`${faults}: ${ids.slice(0, ITEMS_SHOWN).join(', ')}${ids.length > ITEMS_SHOWN ? ', …' : ''}`] : []),
    ...tallyLine('scenario', report.scenarios.map(onTopic)),
    ...tallyLine('requirement', requirements),
    `Verdict: ${paint(colors.bold(verdictText(report)))}`,
    ...indented(reasons.slice(0, ITEMS_SHOWN)),
    ...(reasons.length > ITEMS_SHOWN ? indented([`… ${reasons.length - ITEMS_SHOWN} more in report.json`]) : []),
  ];
}

export function reportLines(report: Report): string[] {
  const conversations = report.conversations.filter(({ scenario }) => scenario === undefined);
  const unlisted = conversations.length - CONVERSATIONS_SHOWN;
  return [
    ...report.warnings.map((warning) => `${colors.yellow('warning:')} ${oneLine(warning)}`),
    ...(report.warnings.length > 0 ? [''] : []),
    ...report.inputs.flatMap((input) =>
      'summary' in input ? [`${colors.bold(input.kind)}  ${oneLine(`${input.path}: ${input.summary}`)}`, ''] : [],
    ),
    ...conversations.slice(0, CONVERSATIONS_SHOWN).flatMap(conversationLines),
    ...(unlisted > 0 ? [`… and ${counted(unlisted, 'more conversation')} in report.json`, ''] : []),
    ...(report.differences ? differenceLines(report.differences) : []),
    ...accusedOf(report).flatMap(accusationLines),
    ...report.crashes.slice(0, 3).flatMap(crashLines),
    ...(report.observations ?? []).flatMap(observationLines),
    ...undecidedLines(report.requirements),
    ...verdictLines(report),
  ];
}
