// A station's TCP connections. It keeps one for each destination, and answers on that which the message came by
// (6.3 of D change 1).
import { type Endpoint, formatEndpoint } from '../../src/core/datagram.js';
import type { Host } from '../../src/core/host.js';
import type { Connection, StreamHandler } from '../../src/core/stream.js';
import { type Micros, SECOND } from '../../src/core/units.js';
import { StreamFraming } from '../../src/suites/mil47001/stream-framing.js';

/** Each may hold an unfinished PDU of 16 MiB. */
const CONNECTION_LIMIT = 16;
/** How long a connection stays open for the operator's answer, once the other side has sent all. */
const LINGER: Micros = 2 * SECOND;

export class Streams {
  /** Settles once the station listens. */
  readonly ready: Promise<unknown>;
  /** A scenario may cut or join what is written. */
  write = (connection: Connection, data: Buffer): unknown => connection.write(data);
  /** By the other end; the one that has been quiet for longest comes first. */
  private readonly open = new Map<string, Connection>();
  /** What waits for a connection that is being opened. */
  private readonly queues = new Map<string, ((connection?: Connection) => void)[]>();

  constructor(
    private readonly host: Host,
    private readonly port: number,
    private readonly onData: (data: Buffer, from: Endpoint) => void,
  ) {
    this.ready = host.listen(port, (connection) => this.accept(connection));
    this.ready.catch(() => undefined);
  }

  get idle(): boolean {
    return this.open.size === 0;
  }

  /** @param onEnd is told whether there was a connection. */
  send(data: Buffer, to: Endpoint, onEnd: (sent: boolean) => void): void {
    const { open, queues } = this;
    const listener = { address: to.address, port: this.port };
    const key = formatEndpoint(listener);
    const writeTo = (connection?: Connection): void => {
      if (connection) this.write(connection, data);
      onEnd(connection !== undefined);
    };
    const connection = open.get(formatEndpoint(to)) ?? open.get(key);
    if (connection) writeTo(connection);
    else if (queues.has(key)) queues.get(key)?.push(writeTo);
    else {
      queues.set(key, [writeTo]);
      this.connect(listener, key);
    }
  }

  /** Closes our side of each connection. */
  end(): void {
    for (const connection of this.open.values()) connection.end();
  }

  private connect(listener: Endpoint, key: string): void {
    const { host, queues } = this;
    const flush = (connection?: Connection): void => {
      const queue = queues.get(key) ?? [];
      queues.delete(key);
      for (const writeTo of queue) writeTo(connection);
    };
    const accept = (connection: Connection): StreamHandler => {
      // Nothing can be written before the connection has its handler.
      host.timer(() => flush(connection)).at(host.now());
      return this.accept(connection);
    };
    host.connect(listener, accept, () => flush());
  }

  private accept(connection: Connection): StreamHandler {
    const { host, open } = this;
    const key = formatEndpoint(connection.remote);
    const forget = (): unknown => open.get(key) === connection && open.delete(key);
    const close = (): void => {
      forget();
      connection.end();
    };
    const framing = new StreamFraming({ pdu: (data) => this.onData(data, connection.remote), lost: close });
    open.set(key, connection);
    for (const [oldest, quiet] of open) {
      if (open.size <= CONNECTION_LIMIT) break;
      open.delete(oldest);
      quiet.reset();
    }
    return {
      data(data) {
        if (forget()) open.set(key, connection);
        framing.push(data);
      },
      closed(how) {
        if (how === 'reset') forget();
        else {
          framing.end();
          host.timer(close).at(host.now() + LINGER);
        }
      },
    };
  }
}
