// A connection from wireproof to a server, on which a step sends what it likes and awaits the answer.
import { Undecided } from '../../src/core/errors.js';
import type { Testbed } from '../../src/core/testbed.js';
import { type Endpoint, formatEndpoint } from '../../src/core/datagram.js';
import { formatDuration, type Micros } from '../../src/core/units.js';
import type { Login } from '../../src/suites/opstat/profile.js';
import { CODE, type Reply } from '../../src/suites/opstat/protocol.js';
import { loginLines } from './client.js';
import { Dialogue } from './dialogue.js';
import { pacedConnection, type Pacing } from './pacing.js';

/** No answer to what the scenarios ask comes near this. */
const ANSWER_LIMIT = 8 * 1024 * 1024;
const OTHER_LINES_KEPT = 1000;

export interface Answer {
  /** `challenge` and `reply` are answers that came to an end. */
  outcome: 'challenge' | 'reply' | 'closed' | 'silent' | 'endless';
  reply?: Reply;
  /** The whole line. */
  challenge?: string;
  /** The lines between START and END. */
  content: string[];
  /** The lines outside them, but for the last. */
  other: string[];
}

export function describeAnswer({ outcome, reply }: Answer): string {
  const words = {
    challenge: 'a challenge',
    closed: 'the connection closed',
    silent: 'no complete answer',
    endless: 'no end to its answer',
  };
  return outcome === 'reply' ? String(reply?.code) : words[outcome];
}

export function succeeded({ reply }: Answer): boolean {
  return reply !== undefined && !reply.error;
}

export class ScriptedClient {
  closed = false;
  private dialogue: Dialogue | undefined;
  private readonly answers: Answer[] = [];
  private current: Pick<Answer, 'content' | 'other'> = { content: [], other: [] };
  /** Octets that had been received when the last answer was taken. */
  private taken = 0;
  private flooded = false;

  private constructor(
    private readonly testbed: Testbed,
    readonly timeout: Micros,
  ) {}

  /** Throws `Undecided` if there is no connection. */
  static async open(testbed: Testbed, server: Endpoint, timeout: Micros, pacing?: Pacing): Promise<ScriptedClient> {
    const peer = new ScriptedClient(testbed, timeout);
    let failure: string | undefined;
    testbed.host.connect(
      server,
      (connection) => {
        const dialogue = (peer.dialogue = new Dialogue(
          pacing ? pacedConnection(connection, testbed.host, pacing) : connection,
          {
            content: (line) => peer.current.content.push(line),
            other: (line) => peer.current.other.length < OTHER_LINES_KEPT && peer.current.other.push(line),
            answered: (reply, line) =>
              peer.answers.push(reply ? peer.cut('reply', reply) : { ...peer.cut('challenge'), challenge: line }),
            closed: (how) => (how === 'overlong' ? peer.cutOff() : (peer.closed = true)),
          },
        ));
        return {
          data: (data) => (dialogue.received - peer.taken > ANSWER_LIMIT ? peer.cutOff() : dialogue.data(data)),
          closed: (how) => dialogue.closed(how),
        };
      },
      (cause) => (failure = cause),
    );
    await testbed.runUntil(() => peer.dialogue !== undefined || failure !== undefined, timeout);
    if (peer.dialogue) return peer;
    throw new Undecided(
      `cannot reach ${formatEndpoint(server)}: ${failure ?? `no connection within ${formatDuration(timeout)}`}`,
    );
  }

  send(...lines: string[]): void {
    this.dialogue?.send(...lines);
  }

  stopReading(duration: Micros): void {
    const { host } = this.testbed;
    this.dialogue?.connection.pause();
    host.timer(() => this.dialogue?.connection.resume()).at(host.now() + duration);
  }

  write(text: string): void {
    this.dialogue?.connection.write(Buffer.from(text, 'latin1'));
  }

  async next(limit = this.timeout): Promise<Answer> {
    await this.testbed.runUntil(() => this.answers.length > 0 || this.closed, limit);
    this.taken = this.dialogue?.received ?? 0;
    return this.answers.shift() ?? this.cut(this.flooded ? 'endless' : this.closed ? 'closed' : 'silent');
  }

  ask(line: string): Promise<Answer> {
    this.send(line);
    return this.next();
  }

  /** Returns the last answer. */
  async logIn(login: Login | [string, string]): Promise<Answer> {
    const [request, proof] = Array.isArray(login) ? login : loginLines(login);
    const first = await this.ask(request);
    return first.outcome === 'challenge' ? this.ask(proof) : first;
  }

  async requireLogin(login: Login): Promise<void> {
    const answer = await this.logIn(login);
    if (answer.reply?.code !== CODE.loginAccepted) throw new Undecided(`the login led to ${describeAnswer(answer)}`);
  }

  async exit(limit: Micros): Promise<void> {
    this.send('EXIT');
    await this.awaitClose(limit);
  }

  awaitClose(limit: Micros): Promise<boolean> {
    return this.testbed.runUntil(() => this.closed, limit);
  }

  end(): void {
    this.dialogue?.connection.end();
  }

  reset(): void {
    this.dialogue?.connection.reset();
    this.closed = true;
  }

  private cutOff(): void {
    this.flooded = true;
    this.reset();
  }

  private cut(outcome: Answer['outcome'], reply?: Reply): Answer {
    const { current } = this;
    this.current = { content: [], other: [] };
    return { outcome, reply, ...current };
  }
}
