import * as engine from '../engine/merge.js';
import type { Suites } from '../engine/suite.js';
import { ownCommand, show } from './output.js';

export async function merge(suites: Suites, paths: string[], { out }: { out: string }): Promise<void> {
  show(await engine.merge(suites, paths, { out, command: ownCommand() }), out);
}
