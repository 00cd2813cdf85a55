// One peer, two worlds. A reference peer, or a user's code, touches the world only through a host, so that the same
// code runs on the virtual network and on real sockets.
import type { Datagram, Endpoint } from './datagram.js';
import type { Random } from './random.js';
import type { Accept, Listener } from './stream.js';
import type { Micros } from './units.js';

/** A timer is made once and set many times, so that a busy sender allocates nothing per tick. */
export interface Timer {
  /** Fires once at `time` on the clock that made it, in place of any earlier setting. */
  at(time: Micros): void;
  cancel(): void;
}

export interface Clock {
  /** Monotonic time, from an arbitrary start. */
  now(): Micros;
  timer(callback: () => void): Timer;
}

export interface DatagramSocket {
  readonly local: Endpoint;
  /** Sends `data`, padded with zeros to `length`. The caller must not change `data` afterwards. */
  send(destination: Endpoint, data: Buffer, length?: number): void;
  /** Sets the DSCP and ECN octet of later datagrams, where the host is able to. */
  mark(trafficClass: number): void;
  close(): void;
}

/** All that a reference peer knows of the world. No method blocks, and none calls back before it has returned. */
export interface Host extends Clock {
  /** Time since the Unix epoch, by this host's own clock. */
  wallClock(): Micros;
  readonly random: Random;
  /** Opens a UDP socket; port 0 takes an ephemeral one. Throws `CannotJudge` if the port cannot be had. */
  bind(port: number, receive: (datagram: Datagram) => void): DatagramSocket;
  /** Listens for byte streams; port 0 takes an ephemeral one. Rejects with `CannotJudge` if it cannot be had. */
  listen(port: number, accept: Accept): Promise<Listener>;
  /** Opens a byte stream, and later calls one of the two functions. */
  connect(remote: Endpoint, accept: Accept, fail: (cause: string) => void): void;
}

/** A host that is `host` except for the given methods. */
export function hostWith(host: Host, changes: Partial<Host>): Host {
  return {
    random: host.random,
    now: () => host.now(),
    wallClock: () => host.wallClock(),
    timer: (callback) => host.timer(callback),
    bind: (port, receive) => host.bind(port, receive),
    listen: (port, accept) => host.listen(port, accept),
    connect: (remote, accept, fail) => host.connect(remote, accept, fail),
    ...changes,
  };
}

export interface ClockError {
  offset: Micros;
  /** Parts per million by which the clock runs fast. */
  drift: number;
}

/** The same host with a clock that is wrong. Drift counts from now, and speeds up the host's timers too. */
export function withClockError(host: Host, { offset = 0, drift = 0 }: Partial<ClockError>): Host {
  if (offset === 0 && drift === 0) return host;
  const start = host.now();
  const gain = drift / 1e6;
  return hostWith(host, {
    now: () => host.now() + (host.now() - start) * gain,
    wallClock: () => Math.floor(host.wallClock() + offset + (host.now() - start) * gain),
    timer(callback) {
      const timer = host.timer(callback);
      // Rounded up, so that the drifting clock never reads less than `time` when the timer fires.
      return { at: (time) => timer.at(start + (time - start) / (1 + gain) + 1e-3), cancel: () => timer.cancel() };
    },
  });
}
