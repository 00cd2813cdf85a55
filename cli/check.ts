import * as engine from '../engine/check.js';
import type { Suites } from '../engine/suite.js';
import { ownCommand } from './invocation.js';
import { show, type WithFolder } from './output.js';
import { progress } from './progress.js';

export async function check(suites: Suites, paths: string[], flags: WithFolder<engine.CheckOptions>): Promise<void> {
  show(await engine.check(suites, paths, { ...flags, command: ownCommand(), progress }), flags.out);
}
