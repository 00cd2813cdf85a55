import type { Socket } from 'node:dgram';
import type { Server, Socket as StreamSocket } from 'node:net';
import type { Testbed, TapListener } from '../core/testbed.js';
import { openCircuit, type Side } from '../core/circuit.js';
import { type Datagram, type Endpoint, wholePayload } from '../core/datagram.js';
import { causeOf } from '../core/errors.js';
import type { DatagramSocket, Host } from '../core/host.js';
import { observed } from '../core/judge.js';
import { type Deliver, Link } from '../core/link.js';
import type { Random } from '../core/random.js';
import type { Accept, Listener, ObservedSegment } from '../core/stream.js';
import { counted, formatDuration, type Micros, MILLISECOND, SECOND } from '../core/units.js';
import { RealClock } from './real-clock.js';
import { abort, connectTo, endpointsOf, listenOn, relayTo } from './tcp-socket.js';
import { bindSocket, dropsAt } from './udp-socket.js';

const POLL_INTERVAL: Micros = 20 * MILLISECOND;

export interface RealTestbedOptions {
  /** The address that our sockets bind. */
  address: string;
  random: Random;
  /** For our peer, if it is not to follow from `random`. */
  hostRandom?: Random;
  /** Keeps watching the ports that our peer has closed, until the testbed is closed. */
  watchClosedPorts?: boolean;
  /** Datagrams go around the links, which nobody is going to set. */
  direct?: boolean;
}

/** The real host. The two links lie between our peer and its sockets, and the tap is at the sockets. */
export class RealTestbed implements Testbed {
  readonly host: Host;
  readonly outbound: Link;
  readonly inbound: Link;
  private readonly clock = new RealClock((error) => this.fail(error));
  private readonly sockets = new Map<number, Socket>();
  private readonly neighbours: Socket[] = [];
  private readonly receivers = new Map<number, Deliver>();
  private readonly listeners: TapListener[] = [];
  private readonly segmentListeners: ((segment: ObservedSegment) => void)[] = [];
  private readonly servers = new Set<Server>();
  private readonly streams = new Set<StreamSocket>();
  private frames = 0;
  private observedStall: Micros | undefined;
  /** Hands what a peer or a listener throws to whoever is waiting in `runUntil`. */
  private fail = (error: unknown): void => {
    throw error;
  };

  constructor(private readonly options: RealTestbedOptions) {
    const { clock } = this;
    const { random } = options;
    this.outbound = new Link(clock, random.fork('outbound'), (datagram) => this.transmit(datagram));
    this.inbound = new Link(clock, random.fork('inbound'), (datagram) =>
      this.receivers.get(datagram.destination.port)?.(datagram),
    );
    this.host = {
      random: options.hostRandom ?? random.fork('host'),
      now: () => clock.now(),
      wallClock: () => clock.wallClock(),
      timer: (callback) => clock.timer(callback),
      bind: (port, receive) => this.bind(port, receive),
      listen: (port, accept) => this.listen(port, accept),
      connect: (remote, accept, fail) => this.connect(remote, accept, fail),
    };
  }

  tap(listener: TapListener): void {
    this.listeners.push(listener);
  }

  tapSegments(listener: (segment: ObservedSegment) => void): void {
    this.segmentListeners.push(listener);
  }

  /** Its datagrams go around the links. */
  neighbour(source: Endpoint): (destination: Endpoint, data: Buffer) => void {
    const socket = bindSocket(source);
    this.neighbours.push(socket);
    socket.on('message', (data, { address, port }) => {
      const datagram = { source: { address, port }, destination: source, data, length: data.length, ip: undefined };
      this.guard(() => this.observe(datagram, false));
    });
    return (destination, data) => {
      this.observe({ source, destination, data, length: data.length, ip: undefined }, true);
      socket.send(data, destination.port, destination.address);
    };
  }

  runUntil(done: () => boolean, limit: Micros): Promise<boolean> {
    const { clock } = this;
    const end = clock.now() + limit;
    return new Promise((resolve, reject) => {
      this.fail = reject;
      const poll = clock.timer(() => {
        if (done() || clock.now() >= end) resolve(done());
        else poll.at(Math.min(clock.now() + POLL_INTERVAL, end));
      });
      poll.at(clock.now());
    });
  }

  /** Starts the measurement of stalls afresh. */
  forgetStalls(): void {
    this.clock.longestStall = 0;
  }

  get longestStall(): Micros {
    return this.observedStall ?? this.clock.longestStall;
  }

  allowBroadcast(): void {
    for (const socket of this.sockets.values()) socket.setBroadcast(true);
  }

  endObservation(): void {
    this.observedStall ??= this.clock.longestStall;
  }

  /** What kept this process from observing truly, for checks that allow `slack`. */
  disturbance(slack: Micros): string | undefined {
    if (this.longestStall > slack / 2) return `wireproof itself stalled for ${formatDuration(this.longestStall)}`;
    const drops = dropsAt(this.options.address, new Set(this.sockets.keys()));
    return drops > 0 ? `wireproof's own sockets dropped ${counted(drops, 'datagram')}` : undefined;
  }

  close(): void {
    this.clock.stop();
    for (const socket of [...this.sockets.values(), ...this.neighbours.splice(0)]) socket.close();
    this.sockets.clear();
    for (const server of this.servers) server.close();
    for (const socket of this.streams) abort(socket);
  }

  private guard(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.fail(error);
    }
  }

  private async listen(port: number, accept: Accept): Promise<Listener> {
    const [server, local] = await listenOn({ address: this.options.address, port }, (socket) =>
      this.join(this.tracked(socket), 'far', accept),
    );
    this.servers.add(server);
    return { local, close: () => void server.close() };
  }

  private connect(remote: Endpoint, accept: Accept, fail: (cause: string) => void): void {
    const socket = this.tracked(connectTo(remote, this.options.address));
    const refused = (error: Error): void => this.guard(() => fail(causeOf(error)));
    socket.once('error', refused).once('connect', () => {
      if (!this.join(socket.off('error', refused), 'near', accept)) refused(new Error('the connection was reset'));
    });
  }

  private tracked(socket: StreamSocket): StreamSocket {
    this.streams.add(socket);
    return socket.on('error', () => undefined).on('close', () => this.streams.delete(socket));
  }

  /** Returns false for a socket that was reset before it could be used. */
  private join(socket: StreamSocket, initiator: Side, accept: Accept): boolean {
    const { clock, outbound, inbound } = this;
    const ends = endpointsOf(socket);
    if (!ends) {
      socket.destroy();
      return false;
    }
    this.guard(() =>
      openCircuit({
        ...{ clock, outbound, inbound, initiator },
        random: this.host.random,
        near: { endpoint: ends.local, accept },
        far: { endpoint: ends.remote, accept: relayTo(socket, (action) => this.guard(action)) },
        tap: (segment) => {
          const numbered = { ...segment, frame: ++this.frames, time: clock.wallClock(), madeUp: true };
          for (const listener of this.segmentListeners) listener(numbered);
        },
      }),
    );
    return true;
  }

  private bind(port: number, receive: Deliver): DatagramSocket {
    const { address, direct } = this.options;
    const socket = bindSocket({ address, port });
    const local = { address, port: socket.address().port };
    let open = true;
    this.sockets.set(local.port, socket);
    this.receivers.set(local.port, receive);
    socket.on('message', (data, remote) => {
      const source = { address: remote.address, port: remote.port };
      const datagram = { source, destination: local, data, length: data.length, ip: undefined };
      try {
        this.observe(datagram, false);
        if (!direct) this.inbound.send(datagram);
        else if (open) receive(datagram);
      } catch (error) {
        this.fail(error);
      }
    });
    return {
      local,
      send: (destination, data, length = data.length) => {
        const datagram = { source: local, destination, data, length, ip: undefined };
        if (open && direct) this.transmit(datagram);
        else if (open) this.outbound.send(datagram);
      },
      // node:dgram cannot set the traffic class.
      mark: () => undefined,
      close: () => {
        if (open) this.release(local.port);
        open = false;
      },
    };
  }

  /** The socket outlives our peer's use of it, since its last datagrams are still on the link. */
  private release(port: number): void {
    this.receivers.delete(port);
    if (this.options.watchClosedPorts) return;
    const { delay, jitter, queue } = this.outbound.settings;
    const closing = this.clock.timer(() => {
      this.sockets.get(port)?.close();
      this.sockets.delete(port);
    });
    closing.at(this.clock.now() + delay + jitter + queue + SECOND / 4);
  }

  private transmit(datagram: Datagram): void {
    const socket = this.sockets.get(datagram.source.port);
    const { port, address } = datagram.destination;
    if (!socket || port === 0) return;
    this.observe(datagram, true);
    socket.send(wholePayload(datagram), port, address);
  }

  private observe(datagram: Datagram, outbound: boolean): void {
    if (this.listeners.length === 0) return;
    const packet = observed(datagram, ++this.frames, this.clock.wallClock());
    for (const listener of this.listeners) listener(packet, outbound);
  }
}
