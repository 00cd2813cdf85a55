#!/usr/bin/env node
import { SUITES } from '../suites/index.js';
import { main } from './program.js';

await main(SUITES);
