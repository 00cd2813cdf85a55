// Runs scenarios against a mutant. Only the subject is mutated: wireproof's own peer and the judge are not, and the subject
// stands where `wireproof run` has its reference peer.
import { compileFunction } from 'node:vm';
import { SimulatedDriver } from '../dist/engine/drivers/simulated.js';
import { loadSteps } from '../dist/engine/scenarios/cucumber.js';
import { recordsOf } from '../dist/engine/scenarios/in-process.js';
import { stepFoldersOf } from '../dist/engine/scenarios/selection.js';
import { takeOrders } from '../dist/engine/scenarios/workers.js';
import { SUITES } from '../dist/suites/index.js';
import { allow, processorTime } from './watchdog.js';

/** In one scenario. Beyond it Stryker throws, since the mutant is in a loop. */
const HIT_LIMIT = 2_000_000;

const stryker = (globalThis.__stryker__ = {});
const bodies = new Map();
const outside = new Map();
let folder;
let load;

function takePlaceOfSubject({ startResponder, startInitiator, takeOtherPlaces }) {
  const loadModule = (module) => load(resolve(`./${module}.js`, folder));
  takeOtherPlaces?.(loadModule);
  if (!startResponder) return;
  const given = ({ testbed, settings }, setup) => ({
    load: loadModule,
    ...{ host: testbed.farHost, setup, settings },
  });
  const driver = SimulatedDriver.prototype;
  const original = { responder: driver.startResponder, initiator: driver.startInitiator };
  driver.startResponder = function (launch) {
    const reference = (_host, _defect, show) => startResponder(given(this, launch.setup(show)));
    return original.responder.call(this, { ...launch, reference });
  };
  driver.startInitiator = function (peer, launch) {
    const reference = (_host, _defect, show) => startInitiator({ ...given(this, launch.setup(show)), peer });
    return original.initiator.call(this, peer, { ...launch, reference });
  };
}

const resolve = (path, from) => (path.startsWith('.') ? new URL(path, from).href : path);

async function prepare(suite, code) {
  takePlaceOfSubject(await import(`./${suite}.js`));
  folder = new URL(`../dist/simulators/${suite}/`, import.meta.url);
  const modules = Object.entries(code).map(([name, text]) => [resolve(`./${name}`, folder), text]);
  for (const [url, text] of modules) bodies.set(url, compileFunction(text, ['exports', 'require']));
  for (const [url, text] of modules) {
    const imports = [...text.matchAll(/require\("(.+?)"\)/g)].map(([, path]) => resolve(path, url));
    for (const each of imports) if (!bodies.has(each)) outside.set(each, await import(each));
  }
}

/** The modules are evaluated anew for each mutant, since it may be in a constant. */
function freshLoader() {
  const modules = new Map(outside);
  return function require(url) {
    if (!modules.has(url)) bodies.get(url)(modules.set(url, {}).get(url), (path) => require(resolve(path, url)));
    return modules.get(url);
  };
}

const run = (scenarios, onRecord) =>
  recordsOf({ scenarios, parameters: { stepFolders: stepFoldersOf(SUITES) } }, onRecord);

/** For each scenario, the mutants that it reaches. */
async function coverage(scenarios) {
  load = freshLoader();
  for (const url of bodies.keys()) load(url);
  const reached = {};
  stryker.currentTestId = 'scenario';
  await run(scenarios, ({ result }) => {
    if (result.verdict !== 'pass' && result.verdict !== 'not-applicable')
      throw new Error(`${result.location} does not pass without a mutant`);
    reached[result.location] = Object.keys({
      ...stryker.mutantCoverage.static,
      ...stryker.mutantCoverage.perTest.scenario,
    });
    stryker.mutantCoverage.perTest = {};
  });
  return { reached, took: processorTime() };
}

/** A scenario that is merely undecided kills nothing. */
async function attack(id, batches) {
  Object.assign(stryker, { activeMutant: id, currentTestId: undefined, hitCount: 0, hitLimit: HIT_LIMIT });
  load = freshLoader();
  for (const batch of batches) {
    const records = await run(batch, () => (stryker.hitCount = 0));
    const accusing = records.find(({ result }) => result.verdict === 'fail' || result.verdict === 'warn');
    if (accusing) return { end: 'killed', by: accusing.result.location };
    // A mutant that throws while the scenario is being closed leaves no record.
    if (records.length < batch.length) return { end: 'crashed' };
    const { problem } = records.find((record) => record.problem !== undefined) ?? {};
    if (problem) return { end: problem.includes('Hit count limit') ? 'hung' : 'crashed' };
  }
  return { end: 'survived' };
}

takeOrders(async ({ suite, code, id, scenarios, batches, timeLimit = Infinity }) => {
  if (bodies.size === 0) {
    await prepare(suite, code);
    await loadSteps({ stepFolders: stepFoldersOf(SUITES) });
  }
  allow(timeLimit);
  return (id === undefined ? coverage(scenarios) : attack(id, batches)).finally(() => allow(Infinity));
});
