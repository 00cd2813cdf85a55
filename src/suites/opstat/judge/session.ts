// Follows one connection through the states of §3.8.
import { type Endpoint, formatEndpoint } from '../../../core/datagram.js';
import { entriesOf } from '../../../core/entries.js';
import { type Conversation, ONE_DIRECTION } from '../../../core/judge.js';
import { Checker, type Scoreboard } from '../../../core/scoreboard.js';
import { LineSplitter } from '../../../core/lines.js';
import { HIDDEN } from '../../../core/secrets.js';
import type { RequirementId } from '../../../core/requirements.js';
import type { StreamEnd } from '../../../core/stream.js';
import { counted, type Micros, SECOND } from '../../../core/units.js';
import { type Command, isVerb, LINE_LIMIT, parseCommand, parseReply, type Role, withoutControls } from '../protocol.js';
import { checkForm, hasUnusualQuotes, withWholeTag } from './commands.js';
import { type Exchange, LoginSecrets, type Sent } from './exchange.js';
import { Login } from './login.js';
import { Processing } from './processing.js';

const { must } = entriesOf('RFC 1856');

export const SESSION_REQUIREMENTS = {
  'opstat.text.printable': must('3.0', 'both', 1)
    .onlyWarns('§3.0 also tells the receiver to overlook what is not printable.')
    .byJudge('Commands and answers consist of printable ASCII.', {
      then: 'each answer is a printable return code of its command',
      also: ['opstat.reply.form', 'opstat.reply.names-command'],
    }),
  'opstat.reply.form': must('3.1', 'server', 2).byJudge(
    'A return code is three digits, which a text in quotes may follow.',
  ),
  'opstat.login.auth-follows': must('3.2', 'client', 11).byJudge('The command after a challenge is AUTH.'),
  'opstat.session.login-first': must('3.8', 'client', 1).byJudge('The first command is LOGIN.', {
    then: 'the client starts with a well-formed LOGIN, and answers the challenge with AUTH',
    also: ['opstat.login.form', 'opstat.login.auth-follows'],
  }),
};

/** Commands that wait for an answer. Past this, the connection is not judged further. */
const PENDING_LIMIT = 1024;
/** A server may have a limit of its own on a command that is longer. */
const LONG_COMMAND = 1024;
/** A close that comes later may have another cause, such as a timeout. */
const PROMPT_CLOSE: Micros = 2 * SECOND;
/** The types that the RFC names. Any other word in that place may be a password, typed too early. */
export const KNOWN_METHODS = ['none', 'password', 'skey', 's/key', 'securid'];

export interface OpstatLine {
  sender: Role;
  /** Without the secrets of the login. */
  text: string;
  /** For playback, and never to be shown: only LOGIN and AUTH are without their secrets. */
  spoken: string;
  kind: 'Command' | 'Reply' | 'Output';
  source: Endpoint;
  destination: Endpoint;
  frame: number;
  time: Micros;
}

export interface SessionOptions {
  scoreboard: Scoreboard;
  ends: Record<Role, Endpoint>;
  tagsSeen: Exchange['tagsSeen'];
  onLine?: (line: OpstatLine) => void;
}

export class Session {
  private readonly secrets = new LoginSecrets();
  private readonly pending: Sent[] = [];
  private readonly exchange: Exchange;
  private readonly login: Login;
  private processing: Processing | undefined;
  private owed: { id: RequirementId<'opstat'>; since: Micros } | undefined;
  private lost = false;
  private clientClosed = false;
  private ended = false;
  private readonly heard = new Set<Role>();
  private readonly splitters: Record<Role, LineSplitter>;
  private readonly notes: string[] = [];
  private readonly commands: Record<string, number> = {};
  private lines = 0;
  private firstFrame = 0;
  private frame = 0;
  private time: Micros = 0;

  constructor(private readonly options: SessionOptions) {
    const { scoreboard, ends, tagsSeen } = options;
    this.exchange = {
      scoreboard,
      server: new Checker(scoreboard, 'server', ends.server.address),
      client: new Checker(scoreboard, 'client', ends.client.address),
      tags: new Map(),
      tagsSeen,
      allTagsKnown: true,
      rows: 0,
      quote: (line) => this.secrets.quote(line),
    };
    this.login = new Login(this.exchange, this.pending);
    this.splitters = {
      client: new LineSplitter(LINE_LIMIT, (line, overlong) => this.fromClient(line, overlong)),
      server: new LineSplitter(LINE_LIMIT, (line, overlong) => this.fromServer(line, overlong)),
    };
  }

  data(sender: Role, data: Buffer, frame: number, time: Micros): void {
    this.firstFrame ||= frame;
    this.frame = frame;
    this.time = time;
    this.heard.add(sender);
    this.splitters[sender].push(data);
  }

  /** Nothing that follows is judged. */
  giveUp(reason: string, advice?: string): void {
    if (!this.lost)
      this.notes.push(
        `${reason}, so the connection is not judged after frame ${this.frame}${advice ? `; ${advice}` : ''}`,
      );
    this.lost = true;
  }

  closed(sender: Role, { how, frame, time }: StreamEnd): void {
    const { server } = this.exchange;
    const first = !this.clientClosed;
    this.ended = true;
    this.clientClosed ||= sender === 'client';
    if (sender === 'client' || this.lost) return;
    const owed =
      this.owed ??
      (!this.processing && this.login.misplaced ? { id: this.login.misplaced, since: this.time } : undefined);
    // A client may well close first, on seeing the code.
    if (owed && time - owed.since <= PROMPT_CLOSE) server.pass(owed.id);
    else if (owed) server.doubt(owed.id, 'the server closed the connection only later');
    else if (first && how === 'ended') this.processing?.serverClosed(frame);
    this.owed = undefined;
    this.lost = true;
  }

  finish(): Conversation {
    const { owed, commands, exchange, options, processing } = this;
    if (owed && !this.lost) exchange.server.passOver(owed.id, 'the server was not seen to close the connection');
    const total = Object.values(commands).reduce((sum, count) => sum + count, 0);
    const outcome = processing ? 'login accepted' : 'no login accepted';
    return {
      suite: 'opstat',
      summary: `${outcome}, ${counted(total, 'command')}, ${counted(exchange.rows, 'row')} of data`,
      firstFrame: this.firstFrame,
      parties: { client: formatEndpoint(options.ends.client), server: formatEndpoint(options.ends.server) },
      judged: true,
      notes: this.notes,
      incomplete: this.missingParts(),
      measurements: { loggedIn: processing !== undefined, commands, rows: exchange.rows },
    };
  }

  private missingParts(): string[] {
    if (this.notes.length > 0) return [...this.notes];
    if (this.heard.size < 2) return [ONE_DIRECTION];
    return this.ended ? [] : ['the connection is still open at the end; record until it has closed'];
  }

  private announce(sender: Role, kind: OpstatLine['kind'], spoken: string): void {
    const { ends, onLine } = this.options;
    const { frame, time } = this;
    const destination = ends[sender === 'client' ? 'server' : 'client'];
    onLine?.({ sender, kind, text: this.secrets.hide(spoken), spoken, source: ends[sender], destination, frame, time });
  }

  /** Learns the secrets in a command, and returns it without them. */
  private censored(text: string, { verb, args }: Command): string {
    const rest = text.trim().slice(verb.length).trim();
    if (verb === 'LOGIN') {
      if (args?.length === 2 && KNOWN_METHODS.includes(args[1]?.toLowerCase() ?? '')) return text;
      this.secrets.add(args?.slice(1).filter((word) => !KNOWN_METHODS.includes(word)) ?? []);
      return `LOGIN ${HIDDEN}`;
    }
    if (verb === 'AUTH') this.secrets.add(args?.length === 1 ? args : [rest]);
    else if (!this.processing && !isVerb(verb)) this.secrets.add([text.trim()]);
    else return text;
    return verb === 'AUTH' ? `AUTH ${HIDDEN}` : HIDDEN;
  }

  private checkPrintable(sender: Role, line: string): void {
    const odd = /[^ -~]/.exec(line)?.[0].charCodeAt(0);
    const checker = this.exchange[sender];
    // §3.0 also tells the receiver to overlook control characters.
    if (odd === undefined) checker.pass('opstat.text.printable');
    else
      checker.warn(
        'opstat.text.printable',
        this.frame,
        `a line holds ${odd < 0x80 ? 'a control character' : 'an octet outside ASCII'}`,
      );
  }

  private fromClient(line: string, overlong: boolean): void {
    const { frame, pending, login, processing } = this;
    const { client } = this.exchange;
    const text = withoutControls(line);
    if (text.trim() === '') {
      // A server may take an empty line for a command, and refuse it.
      if (processing && pending.length < PENDING_LIMIT)
        pending.push({ verb: 'other', args: [], frame, irregular: true, early: true });
      return;
    }
    const command = withWholeTag(parseCommand(text), text, this.exchange.tags);
    const { verb } = command;
    this.announce('client', 'Command', this.censored(text, command));
    const name = isVerb(verb) || verb === 'AUTH' ? verb : 'other';
    this.commands[name] = (this.commands[name] ?? 0) + 1;
    if (this.lost || this.owed) return;
    if (pending.length >= PENDING_LIMIT) {
      this.giveUp('too many commands wait for an answer');
      return;
    }

    this.checkPrintable('client', line);
    if (!overlong && text === line) checkForm(command, text, frame, client);
    if (this.lines++ === 0)
      client.check(
        'opstat.session.login-first',
        frame,
        verb !== 'LOGIN' && `expected LOGIN first, saw ${name === 'other' ? 'another word' : name}`,
      );
    else if (!processing && login.challenged && pending.length === 0)
      client.check(
        'opstat.login.auth-follows',
        frame,
        verb !== 'AUTH' && `expected AUTH, saw ${name === 'other' ? 'another word' : name}`,
      );
    const irregular =
      text !== line ||
      line.length > LONG_COMMAND ||
      (name !== 'other' && !line.startsWith(verb)) ||
      hasUnusualQuotes(command, text);
    const args = line.length > 8 * LONG_COMMAND ? undefined : command.args;
    // One that shares its segment with a command before it arrives during that, even if that is an unknown one.
    const early = processing ? processing.busy || pending.at(-1)?.frame === frame : pending.length > 0;
    pending.push({ verb: name, args, frame, irregular, early });
  }

  private fromServer(line: string, overlong: boolean): void {
    const { frame, processing, owed } = this;
    const { server } = this.exchange;
    const reply = processing?.inBlock ? undefined : parseReply(withoutControls(line));
    this.announce('server', reply || line.startsWith('CHAL') ? 'Reply' : 'Output', line);
    if (this.lost || line.trim() === '') return;
    if (overlong) {
      this.giveUp('a line of the server passes the limit of 1 MiB');
      return;
    }
    if (!processing?.inData) this.checkPrintable('server', line);
    // §3.1 calls the text optional, and only its grammar has the quotes.
    if (reply?.wellQuoted) server.pass('opstat.reply.form');
    else if (reply)
      server.warn('opstat.reply.form', frame, `expected the text in quotes, saw ${this.secrets.quote(line)}`);

    if (owed) {
      // A parting notice is harmless. Serving a further command is not.
      if (!line.startsWith('CHAL') && (!reply?.verb || reply.error || reply.verb === 'EXIT')) return;
      server.fail(owed.id, frame, `expected it to close the connection, saw ${this.secrets.quote(line)}`);
      this.lost = true;
      return;
    }
    const progress = processing ? processing.line(line, frame) : this.login.line(withoutControls(line), frame);
    if (progress === 'accepted') this.processing = new Processing(this.exchange, this.pending);
    else if (progress === 'lost') this.giveUp('it is no longer clear what the server is answering');
    else if (progress !== 'goes-on') {
      this.owed = { id: progress === 'exited' ? 'opstat.exit.closes' : progress.closeFor, since: this.time };
    }
  }
}
