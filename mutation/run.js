// Mutation testing of the reference peers, in which only the scenarios and the judge may kill. See "What it catches" in
// the page of each suite.
//
//   npm run mutation -- [suite] [place]... [--skip-explained] [--survivors] [--workers N]
//
// A place narrows the run to a peer, a file or a line: client, rate-search.ts, policy.ts:31. The suite is udpstp unless
// another is named. --survivors prints the explained survivors too.
//
// <suite>-survivors.yaml is a list of explanations, each with a kind, a reason, and texts for each file. A text names the
// lines that contain it, or begin with it after a ^. A mutant on such a line is still run, and counts as killed if it is.
// Where a line has survivors of several kinds, it stands under the gravest.
//
//   unseen    it cannot show on the wire
//   allowed   it shows, but the peer still conforms, so that a finding would be a false accusation
//   missed    it breaks a requirement, and no scenario finds that
import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { parse } from 'yaml';
import { select } from '../dist/engine/scenarios/selection.js';
import { shareOut, Worker } from '../dist/engine/scenarios/workers.js';
import { SUITES } from '../dist/suites/index.js';
import { instrument } from './mutants.js';

const BATCH = 40;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { 'skip-explained': { type: 'boolean' }, survivors: { type: 'boolean' }, workers: { type: 'string' } },
});
const [suite, ...places] = existsSync(new URL(`${positionals[0]}-survivors.yaml`, import.meta.url))
  ? positionals
  : ['udpstp', ...positionals];
const workerCount = Number(flags.workers) || availableParallelism();
const { PEERS, KILLING_ROLES = {} } = await import(`./${suite}.js`);
const { code, mutants: all } = await instrument(suite, [...new Set(Object.values(PEERS).flat())]);

const survivorsFile = `${suite}-survivors.yaml`;
const explanations = parse(readFileSync(new URL(survivorsFile, import.meta.url), 'utf8')).flatMap(({ kind, lines }) =>
  Object.entries(lines).flatMap(([file, texts]) => texts.map((text) => ({ kind, file, text }))),
);
const explains = ({ file, text }, mutant) => mutant.file === file && `^${mutant.source}`.includes(text);
const kindOf = (mutant) => explanations.find((each) => explains(each, mutant))?.kind;

/** A module that both peers use counts for each. */
const peersOf = ({ file }) => Object.keys(PEERS).filter((peer) => PEERS[peer].includes(file.replace(/\.ts$/, '')));
const isAt = (mutant, place) => [...peersOf(mutant), mutant.file, `${mutant.file}:${mutant.line}`].includes(place);
const nowhere = places.find((place) => !all.some((mutant) => isAt(mutant, place)));
if (nowhere !== undefined) {
  console.error(
    `${nowhere} is no suite with mutation testing, and no peer, file or line of ${suite} that has a mutant.`,
  );
  process.exit(2);
}
const mutants = all
  .filter((mutant) => places.length === 0 || places.some((place) => isAt(mutant, place)))
  .filter((mutant) => !flags['skip-explained'] || !kindOf(mutant));

const scenarios = await select(SUITES, [suite]);
const workers = Array.from({ length: workerCount }, () => new Worker(new URL('worker.js', import.meta.url)));
const { outcome: covered, problem, lost } = await workers[0].ask({ suite, code, scenarios });
if (!covered) throw new Error(problem ?? lost);
const { reached, took } = covered;
// A mutant that takes so much longer than all scenarios without one is in a loop, or floods the network.
const timeLimit = 2 * took;
const reachedBy = new Map(scenarios.map((scenario) => [scenario, new Set(reached[scenario.location])]));

/** The scenarios that have killed, the latest first. They are tried first. */
let killers = [];

function batchesFor(mutant) {
  const mayKill = ({ role }) => peersOf(mutant).some((peer) => (KILLING_ROLES[peer] ?? role) === role);
  const reaching = scenarios.filter((scenario) => mayKill(scenario) && reachedBy.get(scenario).has(mutant.id));
  const proven = killers.flatMap((location) => reaching.find((scenario) => scenario.location === location) ?? []);
  const rest = reaching.filter((scenario) => !proven.includes(scenario));
  const later = Array.from({ length: Math.ceil(rest.length / BATCH) }, (_, index) =>
    rest.slice(index * BATCH, (index + 1) * BATCH),
  );
  return [proven.slice(0, 2), proven.slice(2, 10), proven.slice(10), ...later].filter(({ length }) => length > 0);
}

await shareOut(workers, mutants.values(), undefined, async (worker, mutant) => {
  const answer = await worker.ask({ suite, code, id: mutant.id, batches: batchesFor(mutant), timeLimit });
  const { end, by } = answer.outcome ?? { end: 'problem' in answer ? 'crashed' : 'hung' };
  if (by) killers = [by, ...killers.filter((location) => location !== by)];
  mutant.end = end === 'survived' ? (kindOf(mutant) ?? 'unexplained') : end;
  if (mutant.end === 'unexplained' || end === 'hung' || (flags.survivors && end === 'survived'))
    console.log(`${mutant.end}  ${mutant.file}:${mutant.line}  ${mutant.original}  =>  ${mutant.replacement}`);
});
await Promise.all(workers.map((worker) => worker.end()));

function printScore(name, own) {
  const count = (...ends) => own.filter(({ end }) => ends.includes(end)).length;
  const detected = count('killed', 'crashed', 'hung');
  const share = (...leftOut) => `${((100 * detected) / (own.length - count(...leftOut) || 1)).toFixed(1)}%`;
  console.log(
    [
      `${name}: ${own.length} mutants: ${count('killed')} killed by a finding, ${count('crashed')} crashed, ${count('hung')} hung`,
      `survivors: ${count('unseen')} cannot show on the wire, ${count('allowed')} still conform, ${count('missed')} missed, ${count('unexplained')} unexplained`,
      `score: ${share('unseen', 'allowed')} of those that can break a requirement, ${share('unseen')} of those that show, ${share()} of all`,
    ].join('\n  '),
  );
}

const idle = explanations.filter((each) => !all.some((mutant) => explains(each, mutant)));
for (const { file, text } of idle) console.log(`${survivorsFile} names no line of ${file}: ${text}`);
for (const peer of Object.keys(PEERS)) {
  const own = mutants.filter((mutant) => peersOf(mutant).includes(peer));
  if (own.length > 0) printScore(peer, own);
}
printScore(suite, mutants);
process.exitCode = idle.length > 0 || mutants.some(({ end }) => end === 'unexplained') ? 1 : 0;
