import * as engine from '../engine/replay.js';
import type { Suites } from '../engine/suite.js';
import { ownCommand } from './invocation.js';
import { interruption, show, type WithFolder } from './output.js';
import { progress } from './progress.js';

export async function replay(suites: Suites, paths: string[], flags: WithFolder<engine.ReplayOptions>): Promise<void> {
  show(await engine.replay(suites, paths, { ...flags, command: ownCommand(), progress, interruption }), flags.out);
}
