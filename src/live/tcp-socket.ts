// Joins node:net to the far end of a circuit.
import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Server, type Socket } from 'node:net';
import { type Endpoint, formatEndpoint } from '../core/datagram.js';
import { CannotJudge, causeOf } from '../core/errors.js';
import type { Accept } from '../core/stream.js';

const OPTIONS = { allowHalfOpen: true, noDelay: true };

export async function listenOn(local: Endpoint, onSocket: (socket: Socket) => void): Promise<[Server, Endpoint]> {
  const server = createServer(OPTIONS, onSocket).listen({ host: local.address, port: local.port, exclusive: true });
  try {
    await once(server, 'listening');
  } catch (error) {
    throw new CannotJudge(`cannot listen on ${formatEndpoint(local)}: ${causeOf(error)}`);
  }
  // Running out of descriptors costs one connection, and not the listener.
  server.on('error', () => undefined);
  return [server, { ...local, port: (server.address() as AddressInfo).port }];
}

export function connectTo(remote: Endpoint, localAddress: string): Socket {
  return connect({ ...OPTIONS, host: remote.address, port: remote.port, localAddress });
}

export function endpointsOf(socket: Socket): { local: Endpoint; remote: Endpoint } | undefined {
  const { localAddress, localPort, remoteAddress, remotePort } = socket;
  if (!localAddress || !localPort || !remoteAddress || !remotePort) return undefined;
  return { local: { address: localAddress, port: localPort }, remote: { address: remoteAddress, port: remotePort } };
}

export function abort(socket: Socket): void {
  if (socket.writable && !socket.connecting) socket.resetAndDestroy();
  else socket.destroy();
}

/** @param guard runs what an event of the socket leads to, and catches what that throws. */
export function relayTo(socket: Socket, guard: (action: () => void) => void): Accept {
  return (connection) => {
    socket.on('data', (data: Buffer) => guard(() => connection.write(data) || socket.pause()));
    socket.on('drain', () => connection.resume());
    socket.on('end', () => guard(() => connection.end()));
    socket.on('error', () => guard(() => connection.reset()));
    return {
      data(data) {
        if (socket.writable && !socket.write(data)) connection.pause();
      },
      drain: () => socket.resume(),
      closed: (how) => (how === 'reset' ? abort(socket) : void socket.end()),
    };
  };
}
