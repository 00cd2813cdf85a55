import * as engine from '../engine/connect.js';
import type { PeerSuite } from '../engine/suite.js';
import { ownCommand } from './invocation.js';
import { interruption, print, printAside, show, type WithFolder } from './output.js';
import { Spool } from './spool.js';

export async function connect(
  suite: PeerSuite,
  flags: WithFolder<Omit<engine.ConnectOptions, 'interruption'>> & { output?: string },
): Promise<void> {
  const fetched = suite.protocol.peers.commands.connect.fetches ? new Spool(flags.output) : undefined;
  try {
    const report = await engine.connect(suite, { ...flags, command: ownCommand(), interruption, fetched });
    await fetched?.deliver();
    show(report, flags.out, fetched && flags.output === undefined ? printAside : print);
  } finally {
    fetched?.remove();
  }
}
