import { CannotJudge, suggest } from '../src/core/errors.js';
import { mil47001 } from './mil47001/suite.js';
import { mrt } from './mrt/suite.js';
import { opstat } from './opstat/suite.js';
import { rir } from './rir/suite.js';
import type { Suite, TrafficSuite } from './suite.js';
import { udpstp } from './udpstp/suite.js';

/** The registry. */
export const SUITES: readonly Suite[] = [udpstp, mil47001, opstat, rir, mrt];

export const TRAFFIC_SUITES = SUITES.filter((suite): suite is TrafficSuite => suite.traffic !== undefined);

export const SUITE_NAMES = SUITES.map(({ name }) => name);

export function findSuite(name: string): Suite | undefined {
  return SUITES.find((suite) => suite.name === name.toLowerCase());
}

export function suiteNamed(name: string): Suite {
  const suite = findSuite(name);
  if (!suite) throw new CannotJudge(`there is no suite "${name}". ${suggest(name, SUITE_NAMES)}`);
  return suite;
}

export function trafficSuiteNamed(name: string): TrafficSuite {
  const suite = TRAFFIC_SUITES.find((each) => each === suiteNamed(name));
  if (!suite)
    throw new CannotJudge(`${name} is a file format, and has no peers. To judge a file: wireproof check FILE`);
  return suite;
}
