// The one list of suites. Files are recognised and judged in this order, so that MRT dumps can be held against RIR files.
import type { Suites } from '../engine/suite.js';
import { mil47001 } from './mil47001.js';
import { mrt } from './mrt.js';
import { opstat } from './opstat.js';
import { rir } from './rir.js';
import { udpstp } from './udpstp.js';

export const SUITES: Suites = [udpstp, mil47001, opstat, rir, mrt];
