// The reference server: connections, their limits, and the LOGIN state of §3.8.
import type { Endpoint } from '../../src/core/datagram.js';
import { excerpt } from '../../src/core/excerpt.js';
import type { Clock, Timer } from '../../src/core/host.js';
import { LineSplitter } from '../../src/core/lines.js';
import type { Accept, Closing, Connection, StreamHandler } from '../../src/core/stream.js';
import { type Micros, SECOND } from '../../src/core/units.js';
import { CODE, type Command, parseCommand, withoutControls } from '../../src/suites/opstat/protocol.js';
import type { Archive } from './archive.js';
import { type Answer, Processor, reply } from './processor.js';
import { authenticate, type Users, visibleTo } from './users.js';

export interface ServerSettings {
  archive: Archive;
  users: Users;
  maxLine: number;
  maxTags: number;
  maxConnections: number;
  /** How long a client may neither send a line nor read. */
  idleTimeout: Micros;
  log?: (client: Endpoint, event: string) => void;
}

export const SERVER_LIMITS = { maxLine: 4096, maxTags: 100, maxConnections: 64, idleTimeout: 300 * SECOND };

/** An answer is written in steps of this many lines, so that it holds up no other session. */
const STEP = 500;
/** Commands that wait for their turn. Past this, the server stops reading. */
const QUEUE_LIMIT = 64;
/** How long a client has to close its side after the server has. */
const LINGER: Micros = 5 * SECOND;

class ServerSession implements StreamHandler {
  private readonly lines: LineSplitter;
  private readonly queue: Command[] = [];
  private readonly worker: Timer;
  private readonly watchdog: Timer;
  private answer: Answer | undefined;
  private asked: { name: string; method: string } | undefined;
  private processor: Processor | undefined;
  private blocked = false;
  private leaving = false;
  private ended = false;
  private clientEnded = false;

  constructor(
    private readonly clock: Clock,
    private readonly connection: Connection,
    private readonly settings: ServerSettings,
    private readonly onGone: () => void,
  ) {
    this.lines = new LineSplitter(settings.maxLine, (line, overlong) => {
      const text = withoutControls(line);
      if (text.trim() !== '') this.queue.push({ ...parseCommand(text), ...(overlong && { args: undefined }) });
    });
    this.worker = clock.timer(() => this.work());
    this.watchdog = clock.timer(() => (this.ended || this.blocked ? this.drop() : this.end()));
    this.stayAwake();
  }

  data(data: Buffer): void {
    if (this.leaving || this.ended) return;
    this.lines.push(data);
    if (this.queue.length > QUEUE_LIMIT) this.connection.pause();
    if (this.queue.length > 0) this.worker.at(this.clock.now());
  }

  drain(): void {
    this.blocked = false;
    this.worker.at(this.clock.now());
  }

  /** A client that has only stopped sending still gets its answers, as one that is fed from a pipe expects. */
  closed(how: Closing): void {
    this.clientEnded = true;
    if (how === 'reset' || this.ended) this.release();
    else this.worker.at(this.clock.now());
  }

  private stayAwake(): void {
    this.watchdog.at(this.clock.now() + this.settings.idleTimeout);
  }

  private work(): void {
    if (this.blocked || this.ended) return;
    let text = '';
    for (let steps = 0; steps < STEP; steps++) {
      const command = this.answer || this.leaving ? undefined : this.queue.shift();
      if (command)
        this.answer = this.processor && command.verb !== 'EXIT' ? this.processor.answer(command) : this.admit(command);
      const next = this.answer?.next();
      if (!next) break;
      if (next.done) this.answer = undefined;
      else if (next.value !== undefined) text += `${next.value}\r\n`;
    }
    this.stayAwake();
    if (text !== '') this.blocked = !this.connection.write(Buffer.from(text, 'latin1'));
    if (this.queue.length === 0) this.connection.resume();
    if (this.answer || (this.queue.length > 0 && !this.leaving)) this.worker.at(this.clock.now());
    else if (this.leaving || this.clientEnded) this.end();
  }

  /** The commands that start and end a session. Whatever the user and the type, the login looks the same. */
  private *admit({ verb, args }: Command): Answer {
    const { asked, settings } = this;
    const log = (event: string): void => settings.log?.(this.connection.remote, event);
    const expected = asked ? 'AUTH' : 'LOGIN';
    this.leaving = true;
    if (this.processor) yield reply(CODE.bye, 'Bye');
    else if (verb !== expected) log(`login failed: expected ${expected}`);
    else if (args?.length !== (asked ? 1 : 2)) {
      log(`login failed: a malformed ${verb}`);
      yield reply(CODE.loginSyntax, asked ? 'AUTH has one string in quotes' : 'LOGIN has a user and a type');
    } else if (!asked) {
      const [name = '', method = ''] = args;
      this.asked = { name, method };
      this.leaving = false;
      yield `CHAL "${method === 'none' ? 'Who are you?' : 'Password'}"`;
    } else {
      const user = authenticate(settings.users, asked.name, asked.method, args[0] ?? '');
      // An unknown name may be a password that was typed in the wrong place.
      const name = settings.users.has(asked.name) ? excerpt(asked.name) : 'an unknown user';
      log(`login of ${name} ${user ? 'accepted' : 'failed'}`);
      this.processor = user && new Processor(visibleTo(user, settings.archive), settings.maxTags);
      this.leaving = !user;
      yield user ? reply(CODE.loginAccepted, 'Login accepted') : reply(CODE.loginInvalid, 'Login invalid');
    }
  }

  private end(): void {
    this.ended = true;
    this.connection.end();
    this.connection.resume();
    if (this.clientEnded) this.release();
    else this.watchdog.at(this.clock.now() + (this.blocked ? this.settings.idleTimeout : LINGER));
  }

  private drop(): void {
    this.connection.reset();
    this.release();
  }

  private release(): void {
    this.ended = true;
    this.answer?.return();
    this.worker.cancel();
    this.watchdog.cancel();
    this.onGone();
  }
}

const DEAF: StreamHandler = { data: () => undefined, closed: () => undefined };

/** What to give to `Host.listen`. */
export function opstatServer(clock: Clock, settings: ServerSettings): Accept {
  const open = new Set<Connection>();
  return (connection) => {
    if (open.size >= settings.maxConnections) {
      settings.log?.(connection.remote, `refused: ${open.size} connections are open`);
      connection.reset();
      return DEAF;
    }
    open.add(connection);
    return new ServerSession(clock, connection, settings, () => open.delete(connection));
  };
}
