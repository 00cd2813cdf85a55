import * as engine from '../engine/merge.js';
import type { ReportOptions } from '../engine/report.js';
import type { Suites } from '../engine/suite.js';
import { ownCommand } from './invocation.js';
import { show, type WithFolder } from './output.js';

export async function merge(suites: Suites, paths: string[], flags: WithFolder<ReportOptions>): Promise<void> {
  show(await engine.merge(suites, paths, { ...flags, command: ownCommand() }), flags.out);
}
