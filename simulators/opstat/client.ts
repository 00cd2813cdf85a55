// The reference client: logs in, lists or fetches, and leaves.
import { formatEndpoint, type Endpoint } from '../../src/core/datagram.js';
import { excerpt } from '../../src/core/excerpt.js';
import type { Host, Timer } from '../../src/core/host.js';
import { formatDuration, type Micros } from '../../src/core/units.js';
import type { Login } from '../../src/suites/opstat/profile.js';
import { CODE, ENCODING, lineOf, type Reply, tagOf, withWildcards } from '../../src/suites/opstat/protocol.js';
import { Dialogue } from './dialogue.js';

export interface ClientRequest {
  login: Login;
  action: 'list' | 'get';
  /** The arguments of LIST, which wildcards fill up, or those of SELECT. */
  words: readonly string[];
  /** How long the server may be silent. */
  patience: Micros;
}

/** Takes the lines of a list or of the data. They count only once `keep` is called (§3.6). */
export interface DataSink {
  line(text: string): void;
  keep(): void;
}

export function loginLines({ user, password }: Login): [string, string] {
  return [`LOGIN "${user}" "${password === undefined ? 'none' : 'password'}"`, `AUTH "${password ?? 'wireproof'}"`];
}

export class OpstatClient {
  done = false;
  /** Why the request failed. */
  failure: string | undefined;
  private kept = false;
  private dialogue: Dialogue | undefined;
  private readonly script = this.conversation();
  private readonly watchdog: Timer;

  constructor(
    host: Host,
    server: Endpoint,
    private readonly request: ClientRequest,
    private readonly sink: DataSink,
  ) {
    let heard = 0;
    this.watchdog = host.timer(() => {
      const received = this.dialogue?.received ?? 0;
      if (received === heard) this.abort(`the server said nothing for ${formatDuration(request.patience)}`);
      else this.watchdog.at(host.now() + request.patience);
      heard = received;
    });
    this.watchdog.at(host.now() + request.patience);
    host.connect(
      server,
      (connection) => {
        this.dialogue = new Dialogue(connection, {
          content: (line) => this.done || this.kept || sink.line(line),
          answered: (reply) => this.advance(reply),
          closed: (how) =>
            how === 'overlong'
              ? this.abort('a line of the server passes the limit of 1 MiB')
              : this.finish('the server closed the connection'),
        });
        this.advance(undefined);
        return this.dialogue;
      },
      (cause) => this.finish(`cannot reach ${formatEndpoint(server)}: ${cause}`),
    );
  }

  abort(cause: string): void {
    this.dialogue?.connection.reset();
    this.finish(cause);
  }

  private finish(cause: string): void {
    if (!this.kept) this.failure ??= cause;
    this.done = true;
    this.watchdog.cancel();
    this.dialogue?.connection.end();
  }

  private advance(reply: Reply | undefined): void {
    const next = this.done ? undefined : this.script.next(reply);
    if (next?.done) this.dialogue?.connection.end();
    else if (next) this.dialogue?.send(next.value);
  }

  /** Whether the answer has this code. If not, that is the failure. */
  private expect(reply: Reply | undefined, code: number, what: string): boolean {
    if (reply?.code === code) return true;
    const { password } = this.request.login;
    const text = password ? reply?.text?.replaceAll(password, '[hidden]') : reply?.text;
    this.failure ??= `the server answered ${what} with ${reply?.code ?? 'a challenge'}${text ? ` ${excerpt(text)}` : ''}`;
    return false;
  }

  private *conversation(): Generator<string, void, Reply | undefined> {
    const { login, action, words } = this.request;
    const [request, proof] = loginLines(login);
    if (!this.expect((yield request) ?? (yield proof), CODE.loginAccepted, 'the login')) return;
    if (action === 'list') this.kept = this.expect(yield `LIST ${lineOf(withWildcards(words))}`, CODE.listDone, 'LIST');
    else {
      const selected = yield `SELECT ${lineOf(words)}`;
      const tag = selected && !selected.error ? tagOf(selected) : undefined;
      if (tag === undefined) this.expect(selected, -1, 'SELECT');
      else this.kept = this.expect(yield `GET ${lineOf([tag, ENCODING])}`, CODE.getDone, 'GET');
    }
    if (this.kept) this.sink.keep();
    yield 'EXIT';
  }
}
