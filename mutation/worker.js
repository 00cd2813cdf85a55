// Runs scenarios against a mutant. Only the subject is mutated: wireproof's own peer and the judge are not, and the subject
// stands where `wireproof run` has its reference peer.
import { compileFunction } from 'node:vm';
import { SimulatedDriver } from '../dist/engine/drivers/simulated.js';
import { recordsOf } from '../dist/engine/scenarios/in-process.js';
import { stepFoldersOf } from '../dist/engine/scenarios/selection.js';
import { takeOrders } from '../dist/engine/scenarios/workers.js';
import { clientSettingsFor, serverSettingsFor } from '../dist/simulators/udpstp/subject-settings.js';
import { SUITES } from '../dist/suites/index.js';

/** In one scenario. Beyond it Stryker throws, since the mutant is in a loop. */
const HIT_LIMIT = 2_000_000;

const stryker = (globalThis.__stryker__ = {});
const bodies = new Map();
const outside = new Map();
let load;

SimulatedDriver.prototype.startResponder = async function (launch) {
  const { options, keys } = launch.setup();
  new (load('./server.js').Server)(this.testbed.farHost, serverSettingsFor(options, keys));
  return this.endpoint;
};
SimulatedDriver.prototype.startInitiator = async function (server, launch) {
  return new (load('./client.js').Client)(this.testbed.farHost, server, clientSettingsFor(launch.setup()));
};

async function compile(code) {
  for (const [name, text] of Object.entries(code)) {
    bodies.set(name, compileFunction(text, ['exports', 'require']));
    for (const [, path] of text.matchAll(/require\("(\.\.\/.+?)"\)/g))
      outside.set(path, await import(new URL(path, new URL('../dist/simulators/udpstp/', import.meta.url))));
  }
}

/** The modules are evaluated anew for each mutant, since it may be in a constant. */
function freshLoader() {
  const modules = new Map(outside);
  return function require(name) {
    if (!modules.has(name)) bodies.get(name)(modules.set(name, {}).get(name), require);
    return modules.get(name);
  };
}

const run = (scenarios, onRecord) =>
  recordsOf({ scenarios, parameters: { stepFolders: stepFoldersOf(SUITES) } }, onRecord);

/** For each scenario, the mutants that it reaches. */
async function coverage(scenarios) {
  load = freshLoader();
  for (const name of bodies.keys()) load(name);
  const reached = {};
  stryker.currentTestId = 'scenario';
  await run(scenarios, ({ result }) => {
    if (result.verdict !== 'pass') throw new Error(`${result.location} does not pass without a mutant`);
    reached[result.location] = Object.keys({
      ...stryker.mutantCoverage.static,
      ...stryker.mutantCoverage.perTest.scenario,
    });
    stryker.mutantCoverage.perTest = {};
  });
  return reached;
}

/** A scenario that is merely undecided kills nothing. */
async function attack(id, batches) {
  Object.assign(stryker, { activeMutant: id, currentTestId: undefined, hitCount: 0, hitLimit: HIT_LIMIT });
  load = freshLoader();
  for (const batch of batches) {
    const records = await run(batch, () => (stryker.hitCount = 0));
    const accusing = records.find(({ result }) => result.verdict === 'fail' || result.verdict === 'warn');
    if (accusing) return { end: 'killed', by: accusing.result.location };
    const { problem } = records.find((record) => record.problem !== undefined) ?? {};
    if (problem) return { end: problem.includes('Hit count limit') ? 'hung' : 'crashed' };
  }
  return { end: 'survived' };
}

takeOrders(async ({ code, id, scenarios, batches }) => {
  if (bodies.size === 0) await compile(code);
  return id === undefined ? coverage(scenarios) : attack(id, batches);
});
