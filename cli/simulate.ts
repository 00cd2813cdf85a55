import * as engine from '../engine/simulate.js';
import type { PeerSuite } from '../engine/suite.js';
import { ownCommand } from './invocation.js';
import { show } from './output.js';

export async function simulate(suite: PeerSuite, flags: Parameters<typeof engine.simulate>[1]): Promise<void> {
  show(await engine.simulate(suite, { ...flags, command: ownCommand() }), flags.out);
}
