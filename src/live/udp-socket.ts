// What wireproof needs of node:dgram beyond sending and receiving.
import { createSocket, type Socket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { canonicalIPv6, type Endpoint, formatEndpoint, isIPv6 } from '../core/datagram.js';
import { CannotJudge, causeOf, codeOf } from '../core/errors.js';
import { socketsIn } from './socket-tables.js';

const RECEIVE_BUFFER = 4 * 1024 * 1024;

function socketFor(address: string): Socket {
  return createSocket({
    type: isIPv6(address) ? 'udp6' : 'udp4',
    ipv6Only: isIPv6(address),
    // Every address is already numeric. Answering at once makes bind and send complete within the call.
    lookup: (numeric, _options, callback) => callback(null, numeric, isIPv6(numeric) ? 6 : 4),
  });
}

export function bindSocket(local: Endpoint): Socket {
  const socket = socketFor(local.address);
  let failure: unknown;
  // Later errors report ICMP messages or a full buffer. To the protocol, those are lost packets.
  socket.on('error', (error) => (failure = error));
  socket.bind({ ...local, exclusive: true });
  if (failure !== undefined) {
    socket.close();
    throw new CannotJudge(`cannot bind ${formatEndpoint(local)}: ${causeOf(failure)}`);
  }
  try {
    socket.setRecvBufferSize(RECEIVE_BUFFER);
  } catch {
    // Some systems refuse a large buffer instead of granting what they can. The default one then stays.
  }
  return socket;
}

export function freePort(address: string): number {
  const socket = bindSocket({ address, port: 0 });
  const { port } = socket.address();
  socket.close();
  return port;
}

/** Datagrams that the kernel dropped because these sockets were not read in time. Only Linux tells. */
export function dropsAt(address: string, ports: ReadonlySet<number>): number {
  const ours = socketsIn(isIPv6(address) ? 'udp6' : 'udp').filter(({ port }) => ports.has(port));
  return ours.reduce((sum, { drops }) => sum + drops, 0);
}

/** The endpoint with its host name, if it has one, replaced by the first address (RFC 9946 §4). */
export async function resolved({ address, port }: Endpoint): Promise<Endpoint> {
  try {
    const numeric = isIPv6(address) ? address : (await lookup(address)).address;
    return { address: canonicalIPv6(numeric) ?? numeric, port };
  } catch (error) {
    throw new CannotJudge(`cannot find the address of ${address}: ${causeOf(error)}`);
  }
}

async function withConnected<T>(remote: Endpoint, use: (socket: Socket) => T | Promise<T>): Promise<T> {
  const socket = createSocket(isIPv6(remote.address) ? 'udp6' : 'udp4');
  try {
    socket.connect(remote.port, remote.address);
    await once(socket, 'connect');
    return await use(socket);
  } catch (error) {
    throw new CannotJudge(`cannot reach ${formatEndpoint(remote)}: ${causeOf(error)}`);
  } finally {
    socket.close();
  }
}

/** The address of this machine from which `remote` is reached. Nothing is sent. */
export function localAddressFor(remote: Endpoint): Promise<string> {
  return withConnected(remote, (socket) => socket.address().address);
}

/** Whether the host answers a one-octet datagram by saying that nothing listens on the port. */
export function isPortClosed(remote: Endpoint): Promise<boolean> {
  return withConnected(remote, async (socket) => {
    let refused = false;
    socket.on('error', (error) => (refused = codeOf(error) === 'ECONNREFUSED'));
    socket.send(Buffer.alloc(1));
    await sleep(30);
    // After a stall, timers come before sockets: let the answer be read.
    await sleep(1);
    return refused;
  });
}
