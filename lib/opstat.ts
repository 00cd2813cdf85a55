// import … from 'wireproof/opstat': the reference peers of RFC 1856.
import { join } from 'node:path';
import type { Endpoint } from '../src/core/datagram.js';
import type { Host } from '../src/core/host.js';
import { PACKAGE_ROOT } from '../src/core/package.js';
import { SECOND } from '../src/core/units.js';
import type { Login } from '../src/suites/opstat/profile.js';
import { OpstatClient } from '../simulators/opstat/client.js';
import { folderArchive } from '../simulators/opstat/folder-archive.js';
import { opstatServer, SERVER_LIMITS } from '../simulators/opstat/server.js';
import type { OpstatClientSetup, OpstatServerSetup } from '../src/suites/opstat/setup.js';

export type { Login, OpstatClientSetup as ClientSetup, OpstatServerSetup as ServerSetup };

/** Serves all of `data`, a folder of RFC 1404 files, to one login. The default is the bundled sample. */
export async function startServer(
  host: Host,
  { port, login, data = join(PACKAGE_ROOT, 'examples/opstat/data') }: OpstatServerSetup & { data?: string },
): Promise<Endpoint> {
  const users = new Map([[login.user, { password: login.password, access: [['*']] }]]);
  return (await host.listen(port, opstatServer(host, { ...SERVER_LIMITS, users, archive: folderArchive(data) }))).local;
}

/** Logs in, lists or fetches, and leaves. `finish` is called only if the server has confirmed the data. */
export function startClient(
  host: Host,
  { server, finish, ...request }: OpstatClientSetup,
): { readonly done: boolean; readonly failure: string | undefined } {
  const lines: string[] = [];
  return new OpstatClient(
    host,
    server,
    { ...request, patience: 30 * SECOND },
    { line: (text) => lines.push(text), keep: () => finish(lines.join('\n')) },
  );
}
