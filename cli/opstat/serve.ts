import { DEFAULT_PORT } from '../../src/suites/opstat/protocol.js';
import { join } from 'node:path';
import { formatEndpoint } from '../../src/core/datagram.js';
import { CannotJudge } from '../../src/core/errors.js';
import { DEFECTS, serverWith } from '../../simulators/opstat/defects/index.js';
import { folderArchive } from '../../simulators/opstat/folder-archive.js';
import { SERVER_LIMITS } from '../../simulators/opstat/server.js';
import { readUsers } from '../../simulators/opstat/users.js';
import { chosenDefect } from '../defects.js';
import { PACKAGE_ROOT } from '../../src/core/package.js';
import { endpointFor, type PeerProcessFlags, serveUntilStopped } from '../peer-process.js';

export interface ServeFlags extends PeerProcessFlags, Partial<typeof SERVER_LIMITS> {
  data?: string;
  users?: string;
}

const SAMPLE = join(PACKAGE_ROOT, 'examples', 'opstat');

export async function serve(address: string, flags: ServeFlags): Promise<void> {
  // The passwords of the sample are public.
  if (flags.data !== undefined && flags.users === undefined)
    throw new CannotJudge('nobody may read --data until --users says who. examples/opstat/users.yaml shows the form.');
  const defect = chosenDefect(flags.defect, DEFECTS, 'server');
  const local = await endpointFor('opstat', DEFAULT_PORT, address, flags);
  const users = readUsers(flags.users ?? join(SAMPLE, 'users.yaml'));
  const archive = folderArchive(flags.data ?? join(SAMPLE, 'data'));
  await serveUntilStopped(local.address, flags, async ({ host }, log) => {
    const listener = await host.listen(
      local.port,
      serverWith(host, { ...SERVER_LIMITS, ...flags, users, archive, log }, defect),
    );
    return formatEndpoint(listener.local);
  });
}
