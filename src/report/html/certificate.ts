// The first page of the report, which is handed on by itself. Every list and text in it is bounded, so that it stays one
// page whatever was found. What it leaves out it counts, and the details follow it.
import { OWN_EXPECTATIONS } from '../../core/requirements.js';
import { counted } from '../../core/units.js';
import type { Verdict } from '../../core/verdicts.js';
import { groupedBy } from '../completeness.js';
import { onTopic, citation, countsOf, coverageText, faultsText, NOW_PASSES } from '../digest.js';
import { flattened } from '../flattened.js';
import { type Content, type Markup, markup } from '../markup.js';
import { failsTheRun, type Report, type RequirementResult } from '../report.js';
import { badge, facts } from './parts.js';

const [FAULTS_SHOWN, REASONS_SHOWN, KNOWN_SHOWN] = [6, 3, 3];
/** In characters: about one printed line, and about three. */
const [LINE, PARAGRAPH] = [110, 330];

/** A page with more characters is printed in smaller type. */
const CROWDED = 2000;

function cut(text: string, most: number): string {
  const line = text.replace(/\s+/g, ' ');
  return line.length > most ? `${line.slice(0, most)}…` : line;
}

/** As many of the texts as fit, and the number of the others. */
function fitting(texts: readonly string[], most = PARAGRAPH): string {
  let length = 0;
  const shown = texts.filter((text, index) => (length += text.length + 2) <= most || index === 0);
  return cut(shown.join(', '), most) + (shown.length < texts.length ? `, and ${texts.length - shown.length} more` : '');
}

function list(texts: readonly string[], most: number, length: number, rest?: string): Content {
  const more = texts.length > most && markup`<li>${rest ?? `and ${texts.length - most} more`}</li>`;
  return (
    texts.length > 0 &&
    markup`<ul>${texts.slice(0, most).map((text) => markup`<li>${cut(text, length)}</li>`)}${more}</ul>`
  );
}

function meaningOf({ verdict, crashes, requirements, completeness }: Report): string {
  const failing = requirements.filter(failsTheRun);
  if (crashes.length > 0) return 'The subject crashed.';
  if (verdict === 'inconclusive') return 'wireproof could not judge.';
  if (verdict === 'warn') return 'There are warnings or known failures only.';
  if (verdict === 'pass')
    return completeness.complete ? 'Nothing that was exercised is broken.' : 'Only a part was looked at.';
  if (failing.every(({ id }) => id === OWN_EXPECTATIONS.id)) return 'An expectation of your own does not hold.';
  return failing.every((result) => result.verdict === 'pass')
    ? 'A known failure has started to pass.'
    : 'The subject broke a requirement.';
}

function faultItem(result: RequirementResult): Markup {
  const { id, findings } = result;
  return markup`<li><a href="#${id}"><code>${id}</code></a> <span class="dim">${citation(result)}</span><br>${cut(findings[0]?.message ?? NOW_PASSES, LINE)}</li>`;
}

function faults(report: Report): Content {
  const heading = faultsText(report);
  const crashes = groupedBy(report.crashes, ({ ending }) => [ending]).map(([ending, { length }]) => ({
    name: 'a crash',
    item: markup`<li>The subject ${cut(ending, LINE)}${length > 1 && markup` <span class="dim">in ${length} scenarios</span>`}</li>`,
  }));
  const all = [
    ...crashes,
    ...report.requirements.filter(failsTheRun).map((result) => ({ name: result.id, item: faultItem(result) })),
  ];
  const rest = all.slice(FAULTS_SHOWN).map(({ name }) => name);
  return (
    heading !== undefined &&
    markup`<h2>${heading}</h2><ol class="faults">${all.slice(0, FAULTS_SHOWN).map(({ item }) => item)}</ol>${rest.length > 0 && markup`<p>Also: ${fitting(rest, 2 * LINE)}</p>`}`
  );
}

function selectionText({
  selection: { features, tags, failed },
  scenarios,
  inputs,
  shard,
}: Report): string | undefined {
  if (scenarios.length === 0)
    return inputs.length > 0
      ? fitting(
          inputs.map(({ path }) => path),
          2 * LINE,
        )
      : undefined;
  const parts = [
    features.length > 0 && `from ${fitting(features, LINE)}`,
    tags !== undefined && `with the tags ${cut(tags, LINE)}`,
    failed !== undefined && `that failed or were undecided in ${cut(failed, LINE)}`,
    shard && `in shard ${shard.index} of ${shard.count}`,
  ].filter(Boolean);
  return cut(
    `${parts.length === 0 ? 'all ' : ''}${counted(scenarios.length, 'scenario')} ${parts.join(', ')}`.trim(),
    2 * LINE,
  );
}

function settings({ subject: { profile }, requirements }: Report): Record<string, Content> {
  if (!profile) return {};
  const {
    tolerance = 1,
    options,
    revisions,
    supports = [],
    knownFailures,
    ...rest
  } = profile as Record<string, object | undefined>;
  const declared = flattened({ ...options, ...(revisions && { revisions: Object.values(revisions).join(' ') }) });
  const switched = [...Object.keys(rest.arguments ?? {}), ...(supports as string[])];
  const verdicts = new Map(requirements.map(({ id, verdict }) => [id, verdict]));
  const known = flattened(knownFailures ?? {}).map(([id, why]) => `${id} (${verdicts.get(id) ?? ''}): ${why}`);
  return {
    Tolerance: `${(tolerance as number | string).toString()} × the usual allowance for timing`,
    Options:
      fitting(
        declared.map((pair) => pair.join(' ')),
        2 * LINE,
      ) || 'none declared',
    'Set as needed': fitting(switched, 2 * LINE),
    'Known failures':
      list(known, KNOWN_SHOWN, LINE, fitting(Object.keys(knownFailures ?? {}).slice(KNOWN_SHOWN))) || 'none',
  };
}

function counts({ requirements, scenarios }: Report): Markup {
  const rows = Object.entries({ requirements, scenarios: scenarios.map(onTopic) }).filter(
    ([, { length }]) => length > 0,
  );
  const row = ([name, results]: [string, { verdict: Verdict }[]]): Markup => {
    const found = countsOf(results);
    return markup`<div class="count" data-of="${name}"><b>${counted(results.length, name.slice(0, -1))}</b>
<div class="bar">${found.map(({ verdict, count }) => markup`<span class="${verdict}" style="flex:${count}"></span>`)}</div>
<p class="key">${found.map(({ verdict, count }) => markup`<span>${count} ${badge(verdict)}</span>`)}</p></div>`;
  };
  return markup`${rows.map(row)}`;
}

/** Whether the details have to repeat the reasons. */
export function cutsReasons({ completeness: { reasons } }: Report): boolean {
  return reasons.length > REASONS_SHOWN || reasons.some(({ length }) => length > 2 * LINE);
}

/** The description, without the name of the product in front. */
function subjectText({ subject: { description, product } }: Report): string {
  const named = product !== undefined && description.startsWith(`${product} (`);
  return named ? description.slice(product.length + 2).replace(')', '') : description;
}

export function certificate(report: Report, written: Date): Markup {
  const { verdict, completeness, subject, problem, requirements, scenarios, tool, seed, seeds, strict } = report;
  const { complete, reasons, blindSpots = [] } = completeness;
  const named = (text: string | undefined): string | undefined => text && cut(text, LINE);
  const run = [
    `wireproof ${tool.version}`,
    seed !== undefined && `seed ${seed}`,
    seeds && `${seeds.failing.length} of ${counted(seeds.count, 'seed')} failing`,
    strict && 'strict',
  ];
  const warned = requirements.filter((result) => result.verdict === 'warn').map(({ id }) => id);
  const aside =
    scenarios.some(({ otherFaults }) => otherFaults) &&
    ' A scenario counts by its own topic, whatever other fault was seen during it.';
  // Only a whole pass is green.
  const tone = complete || verdict !== 'pass' ? verdict : 'warn';
  const page = markup`<p class="dim">Conformance report</p>
<h1><span class="badge">${verdict}</span> ${!complete && markup`<span class="badge warn">INCOMPLETE</span> `}${meaningOf(report)}</h1>
${problem !== undefined && markup`<p><b>The run did not come to its end:</b> ${cut(problem, 2 * LINE)}</p>`}
${facts({
  ...{ Product: named(subject.product), Firmware: named(subject.firmware), 'Serial number': named(subject.serial) },
  Subject: cut(subjectText(report), 2 * LINE),
  Specification: fitting([...new Set(requirements.map(({ document }) => document))], 2 * LINE),
  Lab: named(subject.lab),
  Date: `${written.toISOString().slice(0, 16).replace('T', ' ')} UTC`,
  'Tested with': run.filter(Boolean).join(', '),
})}
${faults(report)}
${warned.length > 0 && markup`<h2>${counted(warned.length, 'warning')}</h2><p>${fitting(warned)}</p>`}
<h2>What was tested</h2>
${facts({
  Completeness: complete
    ? 'complete'
    : markup`<b class="caution">INCOMPLETE</b>${list(reasons, REASONS_SHOWN, 2 * LINE)}`,
  Selection: selectionText(report),
  ...settings(report),
  'Cannot be seen': fitting(
    blindSpots.map(({ reason, requirements: ids }) =>
      ids.length > 1 ? `${ids.length} requirements: ${reason}` : reason,
    ),
    2 * LINE,
  ),
})}
${counts(report)}<p class="dim">${coverageText(report)}${aside}</p>`;
  const crowded = page.source.replace(/<[^>]*>/g, '').length > CROWDED;
  return markup`<header class="${tone}${crowded && ' crowded'}">${page}</header>\n`;
}
