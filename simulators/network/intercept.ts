import { type DatagramSocket, type Host, hostWith } from '../../src/core/host.js';
import type { Deliver, Rule } from '../../src/core/link.js';

export interface Interception {
  /** Sees what the peer sends. It may forward from another of the peer's ports. */
  outgoing?: Rule;
  /** Sees what the peer is about to receive. */
  incoming?: Rule;
}

/** A host on which rules stand between a peer and its sockets. */
export function intercept(host: Host, { outgoing, incoming }: Interception): Host {
  const sockets = new Map<number, DatagramSocket>();
  const send: Deliver = ({ source, destination, data, length }) =>
    sockets.get(source.port)?.send(destination, data, length);
  return hostWith(host, {
    bind(port, receive) {
      const socket = host.bind(port, incoming ? (datagram) => incoming(datagram, receive) : receive);
      const { local } = socket;
      sockets.set(local.port, socket);
      return {
        local,
        send(destination, data, length = data.length) {
          const datagram = { source: local, destination, data, length, ip: undefined };
          if (outgoing) outgoing(datagram, send);
          else send(datagram);
        },
        mark: (trafficClass) => socket.mark(trafficClass),
        close() {
          sockets.delete(local.port);
          socket.close();
        },
      };
    },
  });
}

/** A rule that only looks. */
export function watch(look: Deliver): Rule {
  return (datagram, forward) => {
    look(datagram);
    forward(datagram);
  };
}

export const DROP: Rule = () => undefined;

/** One rule after another. */
export function chain(...rules: (Rule | undefined)[]): Rule {
  return rules.reduce<Rule>(
    (first, second) => (second ? (datagram, forward) => first(datagram, (passed) => second(passed, forward)) : first),
    (datagram, forward) => forward(datagram),
  );
}
