// report.html: one file, which loads nothing else.
import { createHash } from 'node:crypto';
import type { Conversation } from '../../core/judge.js';
import { counted } from '../../core/units.js';
import { accusedOf, onTopic, countsOf, verdictText } from '../digest.js';
import { type Content, Markup, markup } from '../markup.js';
import type { Report, RequirementResult, ScenarioResult } from '../report.js';
import { SCRIPT, STYLE } from './assets.js';
import { certificate, cutsReasons } from './certificate.js';
import { chartFigure } from './chart.js';
import { accusationHtml, evidenceLink } from './finding.js';
import { badge } from './parts.js';

const CONVERSATIONS_SHOWN = 200;
const ROWS_SHOWN = 200;

function section(title: string, body: readonly Content[], filtered = false): Content {
  return body.length > 0 && markup`<section class="${filtered && 'group'}"><h2>${title}</h2>\n${body}</section>\n`;
}

function table(rows: readonly (readonly Content[])[], classes = ''): Markup {
  const [head = [], ...body] = rows;
  return markup`<table class="${classes}"><thead><tr>${head.map((cell) => markup`<th>${cell}</th>`)}</tr></thead><tbody>${body.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>`)}</tbody></table>`;
}

function filter({ requirements, scenarios }: Report): Markup {
  const options = countsOf([...requirements, ...scenarios.map(onTopic)]).map(
    ({ verdict }) => markup`<option value="${verdict}">${verdict}</option>`,
  );
  return markup`<div id="filter" role="search" hidden><input type="search" placeholder="Filter by id, section or words" aria-label="Filter by text">
<select aria-label="Filter by verdict"><option value="">every verdict</option>${options}</select><output></output></div>\n`;
}

function requirementRow({
  id,
  section,
  level,
  statement,
  verdict,
  reason,
  checked,
  totalFindings,
}: RequirementResult): Markup {
  const name = totalFindings > 0 ? markup`<a href="#${id}">${id}</a>` : id;
  return markup`<tr class="item" data-verdict="${verdict}"><td>§${section}</td><td>${badge(verdict)}</td><td><code>${name}</code> <span class="dim">${level}</span><br>${statement}${reason !== undefined && markup`<br><i class="dim">${reason}</i>`}</td><td>${checked > 0 && checked}</td></tr>\n`;
}

function requirementTables(requirements: readonly RequirementResult[]): Markup[] {
  return [...new Set(requirements.map(({ document }) => document))].map(
    (document) => markup`<div class="group"><h3>${document}</h3><table class="requirements">
<thead><tr><th>section</th><th>verdict</th><th>requirement</th><th>occasions</th></tr></thead>
<tbody>${requirements.filter((each) => each.document === document).map(requirementRow)}</tbody></table></div>`,
  );
}

/** With a link to each of the faults that it names. */
function linked(reason: string, faults: readonly string[] = []): Content {
  return reason
    .split(/(?=[ ,])|(?<= )/)
    .map((word) => (faults.includes(word) ? markup`<a href="#${word}">${word}</a>` : word));
}

function scenarioTable(report: Report): Markup[] {
  const row = ({ name, location, verdict, reason, evidence, otherFaults }: ScenarioResult): Markup =>
    markup`<tr class="item" data-verdict="${verdict}"><td>${badge(verdict)}</td><td>${name} <span class="dim">${location}</span>${reason !== undefined && markup`<br><i class="dim">${linked(reason, otherFaults)}</i>`}${evidence !== undefined && markup`<br>${evidenceLink(evidence, report)}`}</td></tr>\n`;
  const scenarios = report.scenarios.map(onTopic);
  const ordered = countsOf(scenarios).flatMap(({ verdict }) =>
    scenarios.filter((scenario) => scenario.verdict === verdict),
  );
  return ordered.length > 0 ? [markup`<table class="scenarios"><tbody>${ordered.map(row)}</tbody></table>`] : [];
}

function conversationHtml(conversation: Conversation, index: number): Markup {
  const { suite, summary, parties, firstFrame, notes, charts = [], table: rows, scenario } = conversation;
  const ends = Object.entries(parties).map(([role, endpoint]) => `${role} ${endpoint}`);
  return markup`<details ${index < (scenario === undefined ? 3 : 1) && 'open'}><summary><b>${scenario ?? suite}</b> ${summary}</summary>
<p class="dim">${ends.join(', ')}, from frame ${firstFrame}</p>${notes.map((note) => markup`<p>${note}</p>`)}
<div class="charts">${charts.map(chartFigure)}</div>${rows && table(rows.slice(0, ROWS_SHOWN), 'figures')}</details>\n`;
}

function conversationsHtml({ conversations }: Report): Markup[] {
  const unlisted = conversations.length - CONVERSATIONS_SHOWN;
  return [
    ...conversations.slice(0, CONVERSATIONS_SHOWN).map(conversationHtml),
    ...(unlisted > 0 ? [markup`<p>${unlisted} more are in report.json.</p>`] : []),
  ];
}

function remarks(report: Report): Markup[] {
  const { problem, completeness, crashes, warnings, differences = [], observations = [] } = report;
  const changes = differences.map(({ frame, what, recorded, live }) => [frame, what, recorded, live]);
  return [
    ...(problem === undefined ? [] : [markup`<div class="listing">${problem}</div>`]),
    ...(cutsReasons(report) ? completeness.reasons : []).map(
      (reason) => markup`<p><span class="badge warn">incomplete</span> ${reason}</p>`,
    ),
    ...crashes.map(
      ({ ending, scenario, output }) =>
        markup`<article class="finding fail"><h3>The subject ${ending}</h3>${scenario !== undefined && markup`<p>Scenario: ${scenario}</p>`}${output !== undefined && markup`<div class="listing">${output}</div>`}</article>`,
    ),
    ...warnings.map((warning) => markup`<p>${badge('warn')} ${warning}</p>`),
    ...(changes.length > 0 ? [table([['from frame', 'what differs', 'recorded', 'live'], ...changes])] : []),
    ...observations.map(
      ({ summary, items, total }) =>
        markup`<details><summary>${summary}</summary><div class="listing">${items.slice(0, ROWS_SHOWN).join('\n')}${total > ROWS_SHOWN && '\n… report.json lists more'}</div></details>`,
    ),
  ];
}

function provenance({ subject: { profile }, inputs, sources = [] }: Report): Markup[] {
  const rows = [
    ...inputs.map((input) => ({
      ...input,
      content: 'summary' in input ? input.summary : counted(input.counts.frames, 'frame'),
    })),
    ...sources.map((source) => ({ ...source, content: '' })),
  ].map(({ path, content, sha256 }) => [path, content, markup`<code class="hash">${sha256}</code>`]);
  return [
    ...(profile
      ? [markup`<h3>The profile, without secrets</h3><div class="listing">${JSON.stringify(profile, null, 2)}</div>`]
      : []),
    ...(rows.length > 0 ? [table([['file', 'content', 'SHA-256'], ...rows])] : []),
  ];
}

export function htmlOf(report: Report, written: Date): string {
  const script = createHash('sha256').update(SCRIPT).digest('base64');
  const measured = section('Measurements', conversationsHtml(report));
  const fromScenarios = report.scenarios.length > 0;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${script}'">
<link rel="icon" href="data:,"><title>${verdictText(report)}: ${report.subject.description} (wireproof)</title>
<style>${new Markup(STYLE)}</style></head><body>
${certificate(report, written)}<input type="checkbox" id="whole"><label for="whole">Print the details too</label><main>
${section('Remarks', remarks(report))}${filter(report)}
${section(
  'Failures and warnings',
  accusedOf(report).map((result) => accusationHtml(result, report)),
  true,
)}
${!fromScenarios && measured}
${section('Requirements, by section', requirementTables(report.requirements), true)}
${section('Scenarios', scenarioTable(report), true)}
${fromScenarios && measured}${section('Inputs', provenance(report))}</main>
<script>${new Markup(SCRIPT)}</script></body></html>
`.source;
}
