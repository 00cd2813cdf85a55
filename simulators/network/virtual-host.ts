import { type Datagram, type Endpoint, isBroadcastOrMulticast, PLAIN_IP } from '../../src/core/datagram.js';
import { CannotJudge } from '../../src/core/errors.js';
import type { Clock, DatagramSocket, Host, Timer } from '../../src/core/host.js';
import type { Deliver } from '../../src/core/link.js';
import type { Random } from '../../src/core/random.js';
import type { Accept, Listener } from '../../src/core/stream.js';
import { type Micros, MILLISECOND } from '../../src/core/units.js';

/** Every simulation starts at this wall-clock time, so that a seed gives the same octets on any day. */
export const VIRTUAL_EPOCH: Micros = Date.UTC(2026, 5, 1) * MILLISECOND;

const FIRST_EPHEMERAL_PORT = 49152;
const LAST_PORT = 65535;

/** Opens a stream from `local` to the other host. */
export type Dial = (local: Endpoint, remote: Endpoint, accept: Accept, fail: (cause: string) => void) => void;

/** A host with one address and one interface, on a virtual clock. */
export class VirtualHost implements Host {
  /** Cleared for a network stack that hands damaged datagrams to the application. */
  verifiesUdpChecksum = true;
  private readonly sockets = new Map<number, Deliver>();
  private readonly listeners = new Map<number, Accept>();
  private streamPort: number | undefined;

  constructor(
    private readonly clock: Clock,
    readonly random: Random,
    readonly address: string,
    private readonly transmit: Deliver,
    private readonly dial: Dial,
  ) {}

  now(): Micros {
    return this.clock.now();
  }

  wallClock(): Micros {
    return VIRTUAL_EPOCH + Math.floor(this.clock.now());
  }

  timer(callback: () => void): Timer {
    return this.clock.timer(callback);
  }

  bind(port: number, receive: Deliver): DatagramSocket {
    const source = { address: this.address, port: port || this.ephemeralPort() };
    if (this.sockets.has(source.port)) throw new CannotJudge(`cannot bind port ${port}: the port is in use`);
    this.sockets.set(source.port, receive);
    let open = true;
    let ip = PLAIN_IP;
    return {
      local: source,
      send: (destination, data, length = data.length) => {
        if (open) this.transmit({ source, destination, data, length, ip });
      },
      mark: (trafficClass) => {
        ip = { ...ip, trafficClass };
      },
      close: () => {
        if (open) this.sockets.delete(source.port);
        open = false;
      },
    };
  }

  listen(port: number, accept: Accept): Promise<Listener> {
    const local = { address: this.address, port: port || this.nextStreamPort() };
    if (this.listeners.has(local.port))
      return Promise.reject(new CannotJudge(`cannot listen on port ${port}: the port is in use`));
    this.listeners.set(local.port, accept);
    return Promise.resolve({ local, close: () => void this.listeners.delete(local.port) });
  }

  connect(remote: Endpoint, accept: Accept, fail: (cause: string) => void): void {
    this.dial({ address: this.address, port: this.nextStreamPort() }, remote, accept, fail);
  }

  listenerAt({ address, port }: Endpoint): Accept | undefined {
    return address === this.address ? this.listeners.get(port) : undefined;
  }

  /** Takes a datagram from the network. */
  receive(datagram: Datagram): void {
    if (datagram.ip?.udpChecksum === 'damaged' && this.verifiesUdpChecksum) return;
    const { address, port } = datagram.destination;
    if (address === this.address || isBroadcastOrMulticast(address)) this.sockets.get(port)?.(datagram);
  }

  /** In turn, so that no two connections of a capture look alike. */
  private nextStreamPort(): number {
    const last = this.streamPort ?? this.ephemeralPort();
    return (this.streamPort = last === LAST_PORT ? FIRST_EPHEMERAL_PORT : last + 1);
  }

  private ephemeralPort(): number {
    if (this.sockets.size > LAST_PORT - FIRST_EPHEMERAL_PORT) throw new CannotJudge('no ephemeral port is free');
    let port = this.random.integer(FIRST_EPHEMERAL_PORT, LAST_PORT);
    while (this.sockets.has(port)) port = port === LAST_PORT ? FIRST_EPHEMERAL_PORT : port + 1;
    return port;
  }
}
