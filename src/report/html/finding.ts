// A broken requirement, with all that shows it.
import type { Excerpt, Finding, LadderRow, MarkedOctets } from '../../core/finding.js';
import { counted } from '../../core/units.js';
import { citation, findingLine, NOW_PASSES, placeOf, scenarioOf } from '../digest.js';
import { type Content, type Markup, markup } from '../markup.js';
import { failsTheRun, type Report, type RequirementResult } from '../report.js';
import { chartFigure } from './chart.js';
import { facts } from './parts.js';

/** A table whose rows are arrows between two lifelines, so that long text wraps and can be searched. */
function ladder(rows: readonly LadderRow[]): Markup {
  const senders = [...new Set(rows.map(({ sender }) => sender))];
  const left = senders.find((sender) => /^(client|originator)$/.test(sender));
  const fromLeft = ({ sender }: LadderRow): boolean => sender === left;
  const heading = (onLeft: boolean): Markup => {
    const own = rows.find((row) => fromLeft(row) === onLeft);
    return markup`<span>${own?.sender} <span class="dim">${own?.source ?? rows[0]?.destination}</span></span>`;
  };
  const arrows = rows.map(
    (row) => markup`<tr class="${row.marked && 'marked'}"><td>${row.frame}</td><td>${row.time.toFixed(3)}</td>
<td class="lifelines"><div class="arrow ${fromLeft(row) ? 'right' : 'left'}"><b>${row.name}${row.count > 1 && ` ×${row.count}`}</b> ${row.count > 1 && 'the first: '}${row.summary}</div></td></tr>`,
  );
  return markup`<div><h4>The exchange around it</h4><table class="ladder"><thead><tr><th>frame</th><th>s</th><th><div class="ends">${heading(true)}${heading(false)}</div></th></tr></thead><tbody>${arrows}</tbody></table></div>`;
}

function fieldTable(fields: Record<string, string>, message: string): Markup {
  const named = new Set(message.match(/\w+/g));
  const rows = Object.entries(fields).map(
    ([name, value]) =>
      markup`<div class="${named.has(name.split('.').at(-1) ?? '') && 'marked'}"><dt>${name}</dt><dd>${value}</dd></div>`,
  );
  return markup`<div><h4>The packet, decoded</h4><dl class="fields">${rows}</dl></div>`;
}

function excerptHtml({ packets, fields, lines }: Excerpt, message: string): Content {
  const listing = lines?.map(({ text, marked }) => markup`<div class="${marked && 'marked'}">${text}</div>`);
  return [
    packets && ladder(packets),
    fields && fieldTable(fields, message),
    listing && markup`<div><h4>In the file</h4><div class="listing">${listing}</div></div>`,
  ];
}

/** Eight to a row, which fits a phone. A wide screen shows two rows side by side. */
function octetsHtml({ start, hex, length, marks }: MarkedOctets): Content {
  // Where a secret has been hidden, the offsets no longer hold.
  if (!/^[0-9a-f]+$/.test(hex)) return undefined;
  const isMarked = (at: number): boolean => marks.some((mark) => mark.offset <= at && at < mark.offset + mark.length);
  const rows = (hex.match(/.{1,16}/g) ?? []).map((row, index) => {
    const first = start + 8 * index;
    const pairs = (row.match(/../g) ?? []).map((pair, at) =>
      isMarked(first + at) ? markup` <mark>${pair}</mark>` : ` ${pair}`,
    );
    return markup`<span><span class="dim">${String(first).padStart(4)}</span>${pairs}</span>`;
  });
  const where =
    marks.map(({ name, offset }) => `${name}, at offset ${offset}`).join('; ') || 'The finding is about all of it';
  return markup`<div class="octets">${rows}</div><p class="dim">A PDU of ${counted(length, 'octet')}. ${marks.length > 0 && 'Marked: '}${where}.</p>`;
}

function stepsHtml(finding: Finding, report: Report): Content {
  const steps = scenarioOf(finding, report)?.steps;
  return (
    steps &&
    markup`<div class="listing steps">${steps.map((step, index) => markup`<div class="${index === finding.step && 'marked'}">${step}</div>`)}</div>`
  );
}

/** Most messages read "expected …, saw …". For any other, what is expected is the requirement itself. */
function comparison({ message, excerpt }: Finding, statement: string): Markup {
  const [, context = '', expected = statement, actual = message] =
    /^(.*?)\bexpected (.+?), saw (.+)$/s.exec(message) ?? [];
  return markup`${expected !== statement && markup`<p>${statement}</p>`}${context !== '' && markup`<p class="dim">${context.replace(/[:,] $/, '')}</p>`}
<div class="versus"><div><h4>Expected</h4>${expected}</div><div><h4>Actual</h4>${actual}${excerpt?.octets && octetsHtml(excerpt.octets)}</div></div>`;
}

export function evidenceLink(path: string | undefined, { evidence = [] }: Report): Content {
  const file = evidence.find((each) => each.path === path);
  if (!file) return undefined;
  const part = file.renumbered ? `${file.frames} frames around the findings` : `the first ${file.frames} frames`;
  return markup`<a href="./${encodeURI(file.path)}">${file.path}</a>${!file.complete && ` (${part})`}${file.copied && markup` <span class="dim">Copied from the capture, with any other traffic in it.</span>`}${file.madeUpHeaders && markup` <span class="dim">Taken at a socket: its IP, UDP and TCP headers are made up.</span>`}${file.holdsLogin && markup` <strong class="caution">It holds the login, with its password in the clear.</strong>`}`;
}

function findingHtml(first: Finding, result: RequirementResult, report: Report): Markup {
  const { statement, findings, totalFindings, checked } = result;
  const { scenario, repeat, excerpt, evidence } = first;
  const link = evidenceLink(evidence, report);
  const charts = report.conversations.find(
    (each) => each.scenario !== undefined && evidence !== undefined && each.evidence === evidence,
  )?.charts;
  const others = findings.slice(1);
  return markup`${comparison(first, statement)}
${facts({
  Where: placeOf(first),
  'How often': `${totalFindings} of ${counted(checked, 'occasion')}`,
  Scenario: scenario !== undefined && [scenario, stepsHtml(first, report)],
  'Repeat it': repeat !== undefined && markup`<code class="command">${repeat}</code>`,
  Evidence: link,
})}
${excerpt && excerptHtml(excerpt, first.message)}
${charts && markup`<div class="charts">${charts.map(chartFigure)}</div>`}
${others.length > 0 && markup`<details><summary>${counted(others.length, 'further finding')}</summary><ul>${others.map((each) => markup`<li>${findingLine(each)}</li>`)}</ul></details>`}`;
}

export function accusationHtml(result: RequirementResult, report: Report): Markup {
  const { id, findings, knownFailure, statement } = result;
  const [first] = findings;
  const verdict = failsTheRun(result) ? 'fail' : result.verdict;
  return markup`<article class="item finding ${verdict}" data-verdict="${verdict}" id="${id}">
<h3><span class="badge ${verdict}">${verdict}</span> <code>${id}</code> <span class="dim">${citation(result)}</span></h3>
${knownFailure !== undefined && markup`<p><b>Known failure:</b> ${knownFailure}</p>`}
${first ? findingHtml(first, result, report) : markup`<p>${statement}</p><p>${NOW_PASSES}</p>`}</article>\n`;
}
