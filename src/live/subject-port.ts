// The port for a subject's own process. Between our choice and its bind, no other socket may get that port, or the subject
// would seem to crash. So on Linux it lies below the ephemeral ports, which the kernel gives to any socket, and a lock
// keeps other processes of wireproof from it. Elsewhere the kernel chooses.
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { firstEphemeralPort, socketsIn } from './socket-tables.js';
import { bindSocket, freePort } from './udp-socket.js';

const PORTS_USED = 8000;
const FIRST_UNPRIVILEGED = 1024;
const TRIES = 20;

export interface ReservedPort {
  port: number;
  release(): void;
}

function someQuietPorts(): number[] {
  const end = firstEphemeralPort() ?? 0;
  const start = Math.max(end - PORTS_USED, FIRST_UNPRIVILEGED);
  return start < end ? Array.from({ length: TRIES }, () => randomInt(start, end)) : [];
}

/** Throws if the port is locked or bound. The lock is a name in the abstract namespace, which ends with its process. */
async function locked(address: string, port: number): Promise<ReservedPort> {
  const lock = createServer((socket) => socket.destroy()).unref();
  try {
    await once(lock.listen(`\0wireproof-port-${port}`), 'listening');
    bindSocket({ address, port }).close();
    return { port, release: () => void lock.close() };
  } catch (error) {
    lock.close();
    throw error;
  }
}

export async function reservePort(address: string, candidates = someQuietPorts()): Promise<ReservedPort> {
  // A connection in TIME-WAIT counts too: it stops a server that does not set SO_REUSEADDR.
  const busy = new Set([...socketsIn('tcp'), ...socketsIn('tcp6')].map(({ port }) => port));
  for (const port of candidates) {
    const reserved = busy.has(port) ? undefined : await locked(address, port).catch(() => undefined);
    if (reserved) return reserved;
  }
  return { port: freePort(address), release: () => undefined };
}
