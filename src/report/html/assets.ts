// The style sheet and the script of report.html.

export const STYLE = `
:root { --ink: #1c2128; --dim: #59636e; --rule: #d5dae0; --shade: #f5f7f9; print-color-adjust: exact; }
.pass { --tone: #1a7f37; --tint: #e3f6e7; }
.fail { --tone: #c4232d; --tint: #ffebe9; }
.warn { --tone: #8f6000; --tint: #fff3cd; }
.inconclusive { --tone: #0b62c4; --tint: #e1effe; }
.not-applicable { --tone: #66707b; --tint: #eceff2; }
.not-exercised { --tone: #66707b; --tint: #f6f8fa; }
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { max-width: 72rem; margin: 0 auto; padding: 1.5rem; font: 15px/1.45 system-ui, sans-serif; color: var(--ink); background: #fff; overflow-wrap: anywhere; }
code, .listing, .fields, .octets { font: 0.87em/1.5 ui-monospace, Menlo, Consolas, monospace; }
h1 { margin: 0 0 0.8rem; font-size: 1.4rem; }
h2 { margin: 2rem 0 0.6rem; font-size: 1.25rem; }
h3 { margin: 1.2rem 0 0.4rem; font-size: 1.02rem; }
h4 { margin: 0.9rem 0 0.25rem; font-size: 0.75rem; letter-spacing: 0.05em; text-transform: uppercase; color: var(--dim); }
h2, h3, h4, summary { break-after: avoid; }
p { margin: 0.4rem 0; }
a { color: #0b62c4; }
.dim { color: var(--dim); font-weight: normal; }
header { padding: 0.8rem 1.3rem; border: 1px solid var(--rule); border-top: 6px solid var(--tone); border-radius: 6px; }
.badge { padding: 0.08em 0.55em; border-radius: 4px; font-size: 0.8em; font-weight: 600; white-space: nowrap; color: var(--tone); background: var(--tint); }
h1 .badge { font-size: 1em; text-transform: uppercase; color: #fff; background: var(--tone); }
header h2 { margin: 1rem 0 0.3rem; padding-top: 0.6rem; font-size: 1.05rem; border-top: 1px solid var(--rule); }
header ul, .faults { margin: 0; padding-left: 1.3rem; }
.faults li { margin: 0.25rem 0; }
.count { margin-top: 0.6rem; }
#whole { margin: 0.8rem 0.4rem 0 0; }
.facts { display: grid; grid-template-columns: 8.5rem minmax(0, 1fr); gap: 0.15rem 0.5rem; margin: 0.7rem 0; }
dt { color: var(--dim); }
dd { margin: 0; }
.bar { display: flex; gap: 1px; height: 8px; margin-top: 0.2rem; }
.bar span { min-width: 4px; background: var(--tone); }
.bar .not-applicable { background: #aab2bb; }
.bar .not-exercised { background: #dde1e6; }
.key { display: flex; flex-wrap: wrap; gap: 0.3rem 1.2rem; }
#filter { position: sticky; top: 0; z-index: 1; display: flex; gap: 0.6rem; align-items: center; margin-top: 1rem; padding: 0.5rem 0; background: #fff; }
#filter input, #filter select { min-width: 0; padding: 0.35rem 0.6rem; font: inherit; border: 1px solid #aab2bb; border-radius: 4px; background: #fff; }
#filter input { flex: 1; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: 0.3rem 0.5rem; text-align: left; vertical-align: top; border-bottom: 1px solid var(--rule); }
th { font-size: 0.85em; font-weight: 600; color: var(--dim); overflow-wrap: normal; }
tr, figure, .versus { break-inside: avoid; }
.requirements td:first-child { width: 7.5rem; }
.requirements td:nth-child(2), .scenarios td:first-child { width: 7.5rem; }
.requirements td:last-child, .figures td, .figures th { text-align: right; white-space: nowrap; }
.figures { width: auto; margin: 0.5rem 0 1rem; }
.finding { margin: 1rem 0; padding: 0 1.1rem 0.8rem; border: 1px solid var(--rule); border-left: 5px solid var(--tone); border-radius: 6px; scroll-margin-top: 4rem; }
.finding h3 { margin-top: 0.8rem; }
.versus { display: grid; grid-template-columns: minmax(0, 2fr) minmax(0, 3fr); gap: 0.7rem; margin: 0.6rem 0; }
.versus > div { padding: 0.5rem 0.8rem; border-radius: 4px; background: var(--shade); }
.versus > div + div, .marked { background: var(--tint); }
.versus h4 { margin-top: 0; }
.octets { display: flex; flex-wrap: wrap; max-width: 61ch; margin-top: 0.4rem; white-space: pre; }
.octets > span { width: 30ch; }
mark { font-weight: 700; color: #fff; background: var(--tone); box-shadow: 0 0 0 2px var(--tone); }
.listing.steps { margin: 0.2rem 0; }
.listing.steps div { padding-left: 2ch; text-indent: -2ch; }
.command { user-select: all; }
.caution { color: #8f6000; }
.listing { padding: 0.5rem; white-space: pre-wrap; background: var(--shade); border-radius: 4px; }
.fields { columns: 19rem; column-gap: 1.5rem; margin: 0; font-size: 0.8em; }
.fields div { display: flex; justify-content: space-between; gap: 1rem; padding: 0 0.3rem; break-inside: avoid; }
.fields dt { flex: none; max-width: 75%; }
.fields dd { text-align: right; }
.ladder { font-size: 0.87em; }
.ladder td, .ladder th { border: 0; }
.ladder td:not(.lifelines) { width: 3.6rem; vertical-align: bottom; text-align: right; white-space: nowrap; color: var(--dim); }
.ladder th:not(:last-child) { text-align: right; }
.ladder th:last-child { padding-inline: 0; }
.ends { display: flex; justify-content: space-between; font-size: 1.15em; color: var(--ink); }
.ladder .lifelines { padding: 0.1rem 0 0.45rem; border-inline: 3px solid #8c959f; }
.arrow { position: relative; padding: 0 1rem; text-align: center; border-bottom: 1.5px solid; }
.arrow::after { content: ''; position: absolute; bottom: -6px; border: 5px solid transparent; }
.arrow.right::after { right: -5px; border-left: 10px solid; }
.arrow.left::after { left: -5px; border-right: 10px solid; }
.marked .arrow { color: var(--tone); }
details { margin: 0.4rem 0; }
summary { cursor: pointer; }
.charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(17rem, 100%), 1fr)); gap: 0.3rem 1rem; }
.chart { margin: 0.7rem 0 0; }
.chart.wide { grid-column: 1 / -1; max-width: 52rem; }
figcaption { font-size: 0.9em; font-weight: 600; }
svg { display: block; width: 100%; }
svg text { font-size: 11px; fill: var(--dim); }
svg .x { text-anchor: middle; }
svg .y { text-anchor: end; }
svg path { fill: none; stroke: currentColor; stroke-width: 1.7; stroke-linejoin: round; }
svg .grid { stroke: #e2e6ea; stroke-width: 1; }
svg .dots { stroke-width: 5; stroke-linecap: round; }
svg .steps { stroke-dasharray: 5 3; stroke-width: 1.3; }
.s0 { color: #0b62c4; }
.s1 { color: #c96a00; }
.s2 { color: #1c2128; }
.legend { display: flex; justify-content: center; gap: 1rem; margin: 0; font-size: 0.82em; }
.legend span::before { content: '━ '; }
.legend .dots::before { content: '● '; }
.legend .steps::before { content: '- - '; }
.legend .crosses::before { content: '× '; }
.hash { font-size: 0.75em; }
@media screen and (max-width: 40rem) {
  body { padding: 0.5rem; }
  header, .finding { padding-inline: 0.7rem; }
  h1 { font-size: 1.15rem; }
  .facts { grid-template-columns: 7.2rem minmax(0, 1fr); }
  .versus, .finding .facts { grid-template-columns: minmax(0, 1fr); }
  th, td { padding-inline: 0.25rem; }
  .requirements td:first-child, .requirements td:nth-child(2), .scenarios td:first-child, .ladder td:not(.lifelines) { width: auto; }
  .requirements thead, .requirements td:last-child { display: none; }
  .requirements td:first-child { white-space: nowrap; }
  .requirements td:nth-child(3), .ladder .lifelines { width: 100%; }
  .ends { flex-wrap: wrap; font-size: 1em; }
  .figures { display: block; overflow-x: auto; }
  #filter { flex-wrap: wrap; }
}
@page { margin: 12mm; }
@media print {
  body { max-width: none; padding: 0; font-size: 9pt; line-height: 1.35; }
  h1 { font-size: 14pt; }
  header h2 { margin-top: 0.5rem; padding-top: 0.3rem; font-size: 10.5pt; }
  header.crowded { font-size: 7pt; line-height: 1.3; }
  main { break-before: page; }
  #whole, label, #whole:not(:checked) ~ main:not(:has(#filter.active)) { display: none; }
  #filter { position: static; }
  #filter:not(.active), details:not([open]) { display: none; }
}
`;

export const SCRIPT = `
const filter = document.getElementById('filter');
const [text, verdict, count] = filter.children;
const items = [...document.querySelectorAll('.item')].map((node) => ({ node, words: node.textContent.toLowerCase() }));
function apply() {
  const wanted = text.value.toLowerCase().split(/\\s+/).filter(Boolean);
  for (const { node, words } of items) {
    node.hidden = (verdict.value !== '' && node.dataset.verdict !== verdict.value) || !wanted.every((word) => words.includes(word));
  }
  for (const group of document.querySelectorAll('.group')) group.hidden = !group.querySelector('.item:not([hidden])');
  const active = filter.classList.toggle('active', wanted.length > 0 || verdict.value !== '');
  count.textContent = active ? items.filter(({ node }) => !node.hidden).length + ' of ' + items.length + ' shown' : '';
}
filter.addEventListener('input', apply);
filter.hidden = items.length === 0;
apply();
`;
