// Finds the Opstat connections among TCP streams. The RFC names no port, so one is known by its first LOGIN.
import { formatEndpoint } from '../../../core/datagram.js';
import type { Conversation, Judge } from '../../../core/judge.js';
import type { Scoreboard } from '../../../core/scoreboard.js';
import type { Stream, StreamEnd, StreamSink } from '../../../core/stream.js';
import type { Micros } from '../../../core/units.js';
import { parseCommand, type Role, withoutControls } from '../protocol.js';
import { KNOWN_METHODS, type OpstatLine, Session } from './session.js';

/** A first line that is longer is no LOGIN. */
const LONGEST_OPENING = 512;
const CONVERSATIONS_LISTED = 10_000;
/** Open at once. Each may hold a line of 1 MiB in each direction. */
const SESSION_LIMIT = 256;

export interface OpstatJudgeOptions {
  scoreboard: Scoreboard;
  /** Whatever connects to one of these is judged. */
  ports?: readonly number[];
  onLine?: (line: OpstatLine) => void;
}

/** Other protocols have a LOGIN too, but without quotes and without these types. */
function isLogin(line: string): boolean {
  const { verb, args } = parseCommand(withoutControls(line));
  return verb === 'LOGIN' && (/^\s*\w+ *"/.test(line) || KNOWN_METHODS.includes(args?.[1] ?? ''));
}

function keyOf({ source, destination }: Pick<Stream, 'source' | 'destination'>): string {
  return `${formatEndpoint(source)} ${formatEndpoint(destination)}`;
}

interface Followed {
  session: Session;
  /** The key of the client's stream, and that of the server's. */
  keys: Record<Role, string>;
  open: Set<Role>;
}

export class OpstatJudge implements Judge, StreamSink {
  readonly showsLogin = true;
  readonly streams = this;
  private readonly followed = new Map<string, Followed>();
  /** The start of each stream that has not ended its first line yet. Nothing, once it has shown to be foreign. */
  private readonly openings = new WeakMap<Stream, { data: Buffer; frame: number; time: Micros }[] | undefined>();
  private readonly conversations: Conversation[] = [];

  private readonly tagsSeen = new Set<string>();
  private ignoring = false;

  constructor(private readonly options: OpstatJudgeOptions) {}

  observe(): boolean {
    return false;
  }

  /** No data that come from now on are judged. */
  ignoreTheRest(): void {
    this.ignoring = true;
  }

  data(stream: Stream, data: Buffer, frame: number, time: Micros): void {
    if (this.ignoring) return;
    const key = keyOf(stream);
    const known = this.followed.get(key) ?? this.onNamedPort(stream);
    if (known) {
      // Should the connection be given up, the rest of it must not look like a new one.
      this.openings.set(stream, undefined);
      known.session.data(known.keys.client === key ? 'client' : 'server', data, frame, time);
      return;
    }
    const pieces = this.openings.has(stream) ? this.openings.get(stream) : [];
    if (!pieces) return;
    const start = Buffer.concat([...pieces.map((piece) => piece.data), data.subarray(0, LONGEST_OPENING)]);
    const [, line] = /^\s*(\S.*)\r?\n/.exec(start.toString('latin1', 0, LONGEST_OPENING)) ?? [];
    const undecided = line === undefined && start.length < LONGEST_OPENING;
    this.openings.set(stream, undecided ? [...pieces, { data: Buffer.from(data), frame, time }] : undefined);
    if (line === undefined || !isLogin(line)) return;
    const { session } = this.follow(stream);
    for (const piece of [...pieces, { data, frame, time }]) session.data('client', piece.data, piece.frame, piece.time);
  }

  gap(stream: Stream): void {
    (this.followed.get(keyOf(stream)) ?? this.onNamedPort(stream))?.session.giveUp(
      'the capture lacks some octets',
      'record whole frames in both directions, and drop none',
    );
    this.openings.set(stream, undefined);
  }

  overtaken(stream: Stream): void {
    this.gap(stream);
  }

  end(stream: Stream, end?: StreamEnd): void {
    const key = keyOf(stream);
    const known = this.followed.get(key);
    if (!known) return;
    const sender = known.keys.client === key ? 'client' : 'server';
    if (end) known.session.closed(sender, end);
    known.open.delete(sender);
    if (known.open.size === 0 || end?.how === 'reset') this.conclude(known);
  }

  finish(): Conversation[] {
    for (const known of new Set(this.followed.values())) this.conclude(known);
    return this.conversations.sort((a, b) => a.firstFrame - b.firstFrame);
  }

  /** Without its start, the state of a connection is not known, so that takes a LOGIN like any other. */
  private onNamedPort(stream: Stream): Followed | undefined {
    const { ports = [] } = this.options;
    const { source, destination, fromStart } = stream;
    if (!fromStart || this.openings.has(stream)) return undefined;
    const toServer = ports.includes(destination.port);
    if (!toServer && !ports.includes(source.port)) return undefined;
    this.openings.set(stream, undefined);
    return this.follow(toServer ? stream : { source: destination, destination: source });
  }

  private follow({ source, destination }: Pick<Stream, 'source' | 'destination'>): Followed {
    const [oldest] = this.followed.values();
    if (oldest && this.followed.size >= 2 * SESSION_LIMIT) {
      oldest.session.giveUp(`more than ${SESSION_LIMIT} connections are open`);
      this.conclude(oldest);
    }
    const known: Followed = {
      session: new Session({ ...this.options, tagsSeen: this.tagsSeen, ends: { client: source, server: destination } }),
      keys: { client: keyOf({ source, destination }), server: keyOf({ source: destination, destination: source }) },
      open: new Set(['client', 'server']),
    };
    this.followed.set(known.keys.client, known).set(known.keys.server, known);
    return known;
  }

  private conclude({ session, keys }: Followed): void {
    this.followed.delete(keys.client);
    this.followed.delete(keys.server);
    const conversation = session.finish();
    if (this.conversations.length < CONVERSATIONS_LISTED) this.conversations.push(conversation);
  }
}
