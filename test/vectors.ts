import { readFileSync } from 'node:fs';
import { parse } from 'yaml';

export function vectorsIn(name) {
  return parse(readFileSync(new URL(`../vectors/${name}.yaml`, import.meta.url), 'utf8')).vectors;
}

/** For a property test: seeded and quick, unless the environment asks for more. */
export function runs(numRuns) {
  return { numRuns: Number(process.env.PROPERTY_RUNS ?? numRuns), seed: Number(process.env.PROPERTY_SEED ?? 1) };
}
