import type { Testbed, TapListener } from '../../src/core/testbed.js';
import { openCircuit, type Side } from '../../src/core/circuit.js';
import { type Datagram, type Endpoint, PLAIN_IP } from '../../src/core/datagram.js';
import { observed } from '../../src/core/judge.js';
import { Link, type Rule } from '../../src/core/link.js';
import type { Random } from '../../src/core/random.js';
import type { ObservedSegment } from '../../src/core/stream.js';
import type { Micros } from '../../src/core/units.js';
import type { PendingWork } from './pending-work.js';
import { VirtualClock } from './virtual-clock.js';
import { type Dial, VirtualHost } from './virtual-host.js';

/** Addresses set aside for documentation: RFC 5737 and RFC 3849. */
const ADDRESSES = {
  4: { initiator: '192.0.2.2', responder: '198.51.100.2' },
  6: { initiator: '2001:db8:1::2', responder: '2001:db8:2::2' },
};

export interface VirtualTestbedOptions {
  random: Random;
  ipVersion: 4 | 6;
  /** Which end of the conversation the far host, with the tap, is. */
  far: 'initiator' | 'responder';
  /** Stands between the far host and the tap, as a part of that host's network stack. */
  farStack?: Rule;
  /** For a user's code, which may await promises. */
  pending?: PendingWork;
}

/** Two virtual hosts and the two links between them. Each host and link has a random stream of its own. */
export class VirtualTestbed implements Testbed {
  readonly clock = new VirtualClock();
  readonly host: VirtualHost;
  readonly farHost: VirtualHost;
  readonly outbound: Link;
  readonly inbound: Link;
  private listeners: TapListener[] = [];
  private segmentListeners: ((segment: ObservedSegment) => void)[] = [];
  private frames = 0;
  private readonly pending: PendingWork | undefined;

  constructor({ random, ipVersion, far, farStack, pending }: VirtualTestbedOptions) {
    this.pending = pending;
    const near = far === 'initiator' ? 'responder' : 'initiator';
    const leaveFarHost = (datagram: Datagram): void => {
      this.observe(datagram, false);
      this.inbound.send(datagram);
    };
    this.host = new VirtualHost(
      this.clock,
      random.fork(near),
      ADDRESSES[ipVersion][near],
      (datagram) => this.outbound.send(datagram),
      this.dialFrom('near', random),
    );
    this.farHost = new VirtualHost(
      this.clock,
      random.fork(far),
      ADDRESSES[ipVersion][far],
      farStack ? (datagram) => farStack(datagram, leaveFarHost) : leaveFarHost,
      this.dialFrom('far', random),
    );
    this.outbound = new Link(this.clock, random.fork(`link to ${far}`), (datagram) => {
      this.observe(datagram, true);
      this.farHost.receive(datagram);
    });
    this.inbound = new Link(this.clock, random.fork(`link to ${near}`), (datagram) => this.host.receive(datagram));
  }

  tap(listener: TapListener): void {
    this.listeners.push(listener);
  }

  tapSegments(listener: (segment: ObservedSegment) => void): void {
    this.segmentListeners.push(listener);
  }

  neighbour(source: Endpoint): (destination: Endpoint, data: Buffer) => void {
    return (destination, data) => this.outbound.send({ source, destination, data, length: data.length, ip: PLAIN_IP });
  }

  runUntil(done: () => boolean, limit: Micros): Promise<boolean> {
    return this.pending?.runUntil(this.clock, done, limit) ?? Promise.resolve(this.clock.runUntil(done, limit));
  }

  close(): void {
    this.listeners = [];
    this.segmentListeners = [];
  }

  /** The handshake takes one round trip, and is never lost. */
  private dialFrom(initiator: Side, random: Random): Dial {
    return (local, remote, accept, fail) => {
      const { clock, outbound, inbound } = this;
      const handshake = clock.timer(() => {
        const listener = (initiator === 'near' ? this.farHost : this.host).listenerAt(remote);
        if (!listener) {
          fail('nothing listens on that port');
          return;
        }
        const [caller, callee] = [
          { endpoint: local, accept },
          { endpoint: remote, accept: listener },
        ];
        openCircuit({
          ...{ clock, outbound, inbound, initiator },
          ...(initiator === 'near' ? { near: caller, far: callee } : { near: callee, far: caller }),
          random: random.fork(`stream from ${local.port}`),
          tap: (segment) => {
            const numbered = { ...segment, frame: ++this.frames, time: this.farHost.wallClock() };
            for (const each of this.segmentListeners) each(numbered);
          },
        });
      });
      handshake.at(clock.now() + outbound.settings.delay + inbound.settings.delay);
    };
  }

  private observe(datagram: Datagram, outbound: boolean): void {
    const packet = observed(datagram, ++this.frames, this.farHost.wallClock());
    for (const listener of this.listeners) listener(packet, outbound);
  }
}
