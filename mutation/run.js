// Mutation testing of the UDPSTP reference peers, in which only the scenarios and the judge may kill. See docs/udpstp.md.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { clearTimeout, setTimeout } from 'node:timers';
import { parseArgs } from 'node:util';
import { parse } from 'yaml';
import { select } from '../dist/engine/scenarios/selection.js';
import { shareOut, Worker } from '../dist/engine/scenarios/workers.js';
import { SUITES } from '../dist/suites/index.js';
import { instrument } from './mutants.js';

const BATCH = 40;

// Each word narrows the run to a file, or to a line: rate-search.ts, policy.ts:31.
const { values: flags, positionals: places } = parseArgs({
  allowPositionals: true,
  options: { 'skip-explained': { type: 'boolean' } },
});
const { code, mutants: all } = await instrument();
const explanations = parse(readFileSync(new URL('survivors.yaml', import.meta.url), 'utf8')).flatMap(
  ({ kind, lines }) => Object.entries(lines).flatMap(([file, texts]) => texts.map((text) => ({ kind, file, text }))),
);
const explains = ({ file, text }, mutant) => mutant.file === file && `^${mutant.source}`.includes(text);
const kindOf = (mutant) => explanations.find((each) => explains(each, mutant))?.kind;
const mutants = all
  .filter(({ file, line }) => places.length === 0 || places.includes(file) || places.includes(`${file}:${line}`))
  .filter((mutant) => !flags['skip-explained'] || !kindOf(mutant));

const scenarios = await select(SUITES, ['udpstp']);
const workers = Array.from({ length: availableParallelism() }, () => new Worker(new URL('worker.js', import.meta.url)));
const began = Date.now();
const { outcome: reached, problem, lost } = await workers[0].ask({ code, scenarios });
if (!reached) throw new Error(problem ?? lost);
// A mutant that takes so much longer than all scenarios without one is in a loop, or floods the network.
const timeLimit = 2 * (Date.now() - began);
const reachedBy = new Map(scenarios.map((scenario) => [scenario, new Set(reached[scenario.location])]));

/** The scenarios that have killed, the latest first. They are tried first. */
let killers = [];

function batchesFor({ id }) {
  const reaching = scenarios.filter((scenario) => reachedBy.get(scenario).has(id));
  const proven = killers.flatMap((location) => reaching.find((scenario) => scenario.location === location) ?? []);
  const rest = reaching.filter((scenario) => !proven.includes(scenario));
  const later = Array.from({ length: Math.ceil(rest.length / BATCH) }, (_, index) =>
    rest.slice(index * BATCH, (index + 1) * BATCH),
  );
  return [proven.slice(0, 2), proven.slice(2, 10), proven.slice(10), ...later].filter(({ length }) => length > 0);
}

await shareOut(workers, mutants.values(), undefined, async (worker, mutant) => {
  const limit = setTimeout(() => worker.end(), timeLimit);
  const answer = await worker.ask({ code, id: mutant.id, batches: batchesFor(mutant) });
  clearTimeout(limit);
  const { end, by } = answer.outcome ?? { end: 'problem' in answer ? 'crashed' : 'hung' };
  if (by) killers = [by, ...killers.filter((location) => location !== by)];
  mutant.end = end === 'survived' ? (kindOf(mutant) ?? 'unexplained') : end;
  if (mutant.end === 'unexplained' || end === 'hung')
    console.log(`${mutant.end}  ${mutant.file}:${mutant.line}  ${mutant.original}  =>  ${mutant.replacement}`);
});
await Promise.all(workers.map((worker) => worker.end()));

const count = (...ends) => mutants.filter(({ end }) => ends.includes(end)).length;
const share = (part, whole) => `${((100 * part) / whole).toFixed(1)}%`;
const detected = count('killed', 'crashed', 'hung');
const idle = explanations.filter((each) => !all.some((mutant) => explains(each, mutant)));
for (const { file, text } of idle) console.log(`survivors.yaml names no line of ${file}: ${text}`);
console.log(
  `${mutants.length} mutants: ${count('killed')} killed by a finding, ${count('crashed')} crashed, ${count('hung')} hung`,
);
console.log(
  `survivors: ${count('unseen')} cannot show on the wire, ${count('allowed')} still conform, ${count('missed')} missed, ${count('unexplained')} unexplained`,
);
console.log(
  `score: ${share(detected, mutants.length - count('unseen', 'allowed'))} of those that can break a requirement, ${share(detected, mutants.length - count('unseen'))} of those that show, ${share(detected, mutants.length)} of all`,
);
process.exitCode = count('unexplained') + idle.length > 0 ? 1 : 0;
