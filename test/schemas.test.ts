import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { schemas } from '../scripts/schemas.js';
import { ROOT, wireproof } from './command.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const ajv = new Ajv({ strict: true });
const faults = (name, value) =>
  ajv.validate(JSON.parse(read(`schemas/${name}.json`)), value) ? undefined : ajv.errorsText();

it('the JSON Schemas are current; npm run schemas writes them', async () => {
  const names = readdirSync(join(ROOT, 'schemas'));
  expect(Object.fromEntries(names.map((name) => [name, JSON.parse(read(`schemas/${name}`))]))).toEqual(await schemas());
});

it('the example profiles fit their schemas, and a misspelt setting does not', () => {
  const profiles = readdirSync(join(ROOT, 'examples')).filter((name) => /^(wireproof|ob-udpst)-/.test(name));
  expect(profiles).not.toHaveLength(0);
  for (const profile of profiles.map((name) => parse(read(`examples/${name}`)))) {
    expect(faults(`profile-${profile.suite}`, profile)).toBeUndefined();
    expect(faults(`profile-${profile.suite}`, { ...profile, adress: 'x' })).toMatch(/additional/);
    expect(faults(`profile-${profile.suite}`, { ...profile, role: 'x' })).toMatch(/allowed values/);
  }
});

it.each(['mil47001', 'mrt', 'rir'])('the vectors of %s fit their schema', (suite) => {
  for (const name of readdirSync(join(ROOT, 'vectors', suite)))
    expect(faults(`vectors-${suite}`, parse(read(`vectors/${suite}/${name}`))), name).toBeUndefined();
});

it.concurrent.each([
  'run --defect resends-all-after-gap --shard 1/2',
  'run --defect reveals-users --seeds 2',
  'replay examples/captures/down-20m-algo-b.pcap.gz',
  'check examples/delegated-apnic-extended-latest examples/opstat/data/netx.1404 --gaps',
])('the report of %s fits the schema, and has no field that it lacks', async (command) => {
  const { report } = await wireproof(command.split(' '));
  const closed = JSON.parse(read('schemas/report.json'), (_, node) =>
    node?.type === 'object' && node.properties ? { ...node, additionalProperties: false } : node,
  );
  expect(ajv.validate(closed, report) || ajv.errorsText()).toBe(true);
});
