// A connection across a testbed: a pipe in each direction, and the TCP segments that the tap shows for it.
import type { Endpoint } from './datagram.js';
import type { Clock } from './host.js';
import { type Link, LARGEST_SEGMENT } from './link.js';
import type { Random } from './random.js';
import { StreamPipe } from './stream-pipe.js';
import {
  type Accept,
  type Closing,
  type Connection,
  type ObservedSegment,
  type StreamHandler,
  TCP_FLAG,
} from './stream.js';

export type UnnumberedSegment = Omit<ObservedSegment, 'frame' | 'time'>;

/** `near` is our peer. The tap is next to `far`. */
export type Side = 'near' | 'far';

export interface CircuitOptions {
  clock: Clock;
  random: Random;
  outbound: Link;
  inbound: Link;
  tap: (segment: UnnumberedSegment) => void;
  initiator: Side;
  near: { endpoint: Endpoint; accept: Accept };
  far: { endpoint: Endpoint; accept: Accept };
}

const OTHER = { near: 'far', far: 'near' } as const;
const NO_DATA = Buffer.alloc(0);

/** Numbers and acknowledges what passes the tap, as two TCP stacks would that lose nothing there. */
class Trace {
  private readonly next: Record<Side, number>;
  private readonly unacknowledged = { near: 0, far: 0 };
  private over = false;

  constructor(private readonly options: CircuitOptions) {
    const { random, initiator } = options;
    this.next = { near: random.integer(0, 2 ** 32 - 1), far: random.integer(0, 2 ** 32 - 1) };
    this.emit(initiator, TCP_FLAG.syn);
    this.emit(OTHER[initiator], TCP_FLAG.syn | TCP_FLAG.ack);
    this.emit(initiator, TCP_FLAG.ack);
  }

  data(from: Side, data: Buffer): void {
    for (let at = 0; at < data.length; at += LARGEST_SEGMENT) {
      this.emit(from, TCP_FLAG.push | TCP_FLAG.ack, data.subarray(at, at + LARGEST_SEGMENT));
      if (++this.unacknowledged[from] === 2) this.emit(OTHER[from], TCP_FLAG.ack);
    }
  }

  close(from: Side, how: Closing): void {
    this.emit(from, TCP_FLAG.ack | (how === 'reset' ? TCP_FLAG.reset : TCP_FLAG.fin));
    this.over ||= how === 'reset';
    this.emit(OTHER[from], TCP_FLAG.ack);
  }

  private emit(from: Side, flags: number, data: Buffer = NO_DATA): void {
    if (this.over) return;
    const { options, next } = this;
    const to = OTHER[from];
    options.tap({
      source: options[from].endpoint,
      destination: options[to].endpoint,
      sequence: next[from],
      acknowledgment: flags & TCP_FLAG.ack ? next[to] : 0,
      flags,
      data,
      length: data.length,
    });
    next[from] = (next[from] + data.length + (flags & (TCP_FLAG.syn | TCP_FLAG.fin) ? 1 : 0)) >>> 0;
    this.unacknowledged[to] = 0;
  }
}

export function openCircuit(options: CircuitOptions): void {
  const trace = new Trace(options);
  const handlers: Partial<Record<Side, StreamHandler>> = {};
  const pipeFrom = (from: Side, link: Link): StreamPipe =>
    new StreamPipe(options.clock, link, {
      deliver(data) {
        if (from === 'near') trace.data(from, data);
        handlers[OTHER[from]]?.data(data);
      },
      close(how) {
        if (from === 'near') trace.close(from, how);
        if (how === 'reset') pipes[OTHER[from]].stop();
        handlers[OTHER[from]]?.closed(how);
      },
      drain: () => handlers[from]?.drain?.(),
    });
  const pipes = { near: pipeFrom('near', options.outbound), far: pipeFrom('far', options.inbound) };

  const connectionOf = (side: Side): Connection => {
    const [own, incoming] = [pipes[side], pipes[OTHER[side]]];
    const close = (how: Closing): void => {
      if (side === 'far' && (own.open || how === 'reset')) trace.close(side, how);
      // Two resets that cross must both arrive, so this side only stops listening.
      if (how === 'reset') handlers[side] = undefined;
      own.close(how);
    };
    return {
      remote: options[OTHER[side]].endpoint,
      write(data) {
        if (side === 'far' && own.open) trace.data(side, data);
        return own.write(data);
      },
      pause: () => incoming.pause(),
      resume: () => incoming.resume(),
      end: () => close('ended'),
      reset: () => close('reset'),
    };
  };
  for (const side of [OTHER[options.initiator], options.initiator])
    handlers[side] = options[side].accept(connectionOf(side));
}
