// Judges a server in the PROCESS state of §3.8: finds the command that each code answers, and whether it may.
import {
  CODE,
  ENCODING,
  FEWEST_LIST_ARGUMENTS,
  FIELDS,
  isFinal,
  isVerb,
  parseReply,
  parseReplyInBlock,
  parseSelection,
  type Reply,
  tagOf,
  withoutControls,
} from '../protocol.js';
import type { Exchange, Sent } from './exchange.js';
import { FRAMING, Output, type OutputVerb } from './output.js';

const TAGS_KEPT = 10_000;
const LONGEST_TAG = 4096;

const START_CODE = { STATUS: CODE.statusStart, LIST: CODE.listStart, GET: CODE.getStart };

function isServed({ verb }: Sent): boolean {
  return isVerb(verb) && verb !== 'LOGIN';
}

/** What a line of the server has led to. `lost`: it is no longer clear which answer belongs to which command. */
export type Progress = 'goes-on' | 'exited' | 'lost';

export class Processing {
  private output: Output | undefined;
  /** An unknown command that has been passed over since the last complete answer. */
  private passedOver: Sent | undefined;

  constructor(
    private readonly exchange: Exchange,
    private readonly pending: Sent[],
  ) {}

  get busy(): boolean {
    return this.output !== undefined || this.pending.some(isServed);
  }

  get inBlock(): boolean {
    return this.output?.inBlock ?? false;
  }

  get inData(): boolean {
    return this.inBlock && this.output?.verb === 'GET';
  }

  line(line: string, frame: number): Progress {
    const { output, exchange } = this;
    const reply = output?.inBlock ? parseReplyInBlock(line) : parseReply(withoutControls(line));
    if (output && reply) return this.duringOutput(output, reply, frame);
    if (reply) return this.answer(reply, line, frame);
    if (output) {
      output.line(line, frame);
      return 'goes-on';
    }
    const [next] = this.pending;
    const message = `expected a return code, saw ${exchange.quote(line)}`;
    if (next?.irregular) return 'lost';
    if (next && !isServed(next))
      exchange.server.fail(
        'opstat.session.ignores-unknown',
        frame,
        `expected no answer to the command in frame ${next.frame}, saw ${exchange.quote(line)}`,
      );
    else if (next && /^(START-|STATUS=)/.test(line) && next.verb in FRAMING)
      exchange.server.fail(FRAMING[next.verb as OutputVerb], frame, message);
    else exchange.server.fail('opstat.reply.form', frame, message);
    return 'lost';
  }

  /** The server has closed its side, in good order and before the client did. */
  serverClosed(frame: number): void {
    const { output, pending, exchange } = this;
    const exit = pending.find(({ verb }) => verb === 'EXIT');
    if (output && exit)
      exchange.server.fail(
        'opstat.session.one-at-a-time',
        frame,
        `it acts on EXIT in the middle of its answer to ${output.verb}`,
      );
    else if (output)
      exchange.server.fail(
        FRAMING[output.verb],
        frame,
        `it closes the connection in the middle of its answer to ${output.verb}`,
      );
    else if (exit) {
      exchange.server.pass('opstat.exit.closes');
      // §3.8 has the server leave at once, and §3.3 shows the code only in an example.
      if (exit.args?.length === 0 && !exit.irregular && !exit.early)
        exchange.server.warn('opstat.exit.code', frame, 'expected 990, saw the connection closed without it');
    }
  }

  private duringOutput(output: Output, reply: Reply, frame: number): Progress {
    const { server } = this.exchange;
    const { verb } = output;
    const another = reply.verb !== verb || reply.code === START_CODE[verb];
    if (another && this.pending.some((sent) => sent.verb === reply.verb)) {
      server.fail(
        'opstat.session.one-at-a-time',
        frame,
        `it sends ${reply.code} in the middle of its answer to ${verb}`,
      );
      return 'lost';
    }
    if (!isFinal(reply)) return 'goes-on';
    this.output = undefined;
    if (this.pending.some(isServed)) server.pass('opstat.session.one-at-a-time');
    if (reply.error) this.checkError(verb, undefined, reply, frame);
    else if (another)
      server.fail(FRAMING[verb], frame, `expected ${START_CODE[verb] + 1} at the end, saw ${reply.code}`);
    else output.complete(frame);
    this.settleUnknown();
    return 'goes-on';
  }

  private answer(reply: Reply, line: string, frame: number): Progress {
    const { pending, exchange } = this;
    const { server } = exchange;
    const index = pending.findIndex((sent) => isServed(sent) && sent.verb === reply.verb);
    // A command that may not be dropped is answered before any that follows it.
    const due = pending.findIndex((sent) => isServed(sent) && !sent.early && !sent.irregular);
    if (index >= 0 && (due < 0 || due >= index)) return this.answerTo(index, reply, frame);

    const unknown = this.passedOver ?? pending.find((sent, at) => !isServed(sent) && (due < 0 || at < due));
    if (unknown) {
      if (!unknown.irregular)
        server.fail(
          'opstat.session.ignores-unknown',
          frame,
          `expected no answer to the command in frame ${unknown.frame}, saw ${exchange.quote(line)}`,
        );
      return 'lost';
    }
    if (index >= 0) {
      server.fail(
        'opstat.reply.given',
        frame,
        `it never answered the ${pending[due]?.verb ?? ''} in frame ${pending[due]?.frame ?? 0}`,
      );
      return this.answerTo(index, reply, frame);
    }
    // Other codes may be used (§3.1): as notices, or in an error that belongs to no command.
    if (!isFinal(reply) && reply.verb === undefined) return 'goes-on';
    if (due < 0 && pending.length > 0) return 'lost';
    if (due < 0) return this.unasked(reply, frame);
    if (reply.verb === undefined) return this.answerTo(due, reply, frame);
    const { verb = '' } = pending[due] ?? {};
    server.fail('opstat.reply.names-command', frame, `it answers ${verb} with ${reply.code}, a code of ${reply.verb}`);
    return 'lost';
  }

  /** An error or a 990 may be the notice of a server that is about to close. */
  private unasked({ code, error }: Reply, frame: number): Progress {
    if (error || code === CODE.bye || !(Object.values(CODE) as number[]).includes(code)) return 'goes-on';
    this.exchange.server.fail(
      'opstat.reply.one-result',
      frame,
      `it sends ${code}, though every command has had its answer`,
    );
    return 'lost';
  }

  private answerTo(index: number, reply: Reply, frame: number): Progress {
    const { pending, exchange } = this;
    const sent = pending[index];
    if (!sent) return 'lost';
    const { verb } = sent;
    const opens = verb in START_CODE && reply.code === START_CODE[verb as OutputVerb];
    if (!opens && !isFinal(reply)) return 'goes-on';
    const before = pending.splice(0, index + 1);
    this.passedOver ??= before.find((each) => !isServed(each));
    // If the server has dropped this command, the answer is to the next of its kind.
    const doubtful = sent.irregular || (sent.early && pending.some((each) => each.verb === verb));
    const args = doubtful ? undefined : sent.args;
    if (reply.verb) exchange.server.pass('opstat.reply.names-command');
    if (verb === 'EXIT') {
      if (args?.length === 0 && reply.code === CODE.bye) exchange.server.pass('opstat.exit.code');
      else if (args?.length === 0) exchange.server.warn('opstat.exit.code', frame, `expected 990, saw ${reply.code}`);
      exchange.server.pass('opstat.reply.one-result');
      return 'exited';
    }
    if (args) this.checkAgainstCommand(verb, args, reply, frame);
    if (reply.error) this.checkError(verb, args, reply, frame);
    else if (verb === 'SELECT') this.selected(args, reply, frame);
    else if (opens) this.output = new Output(verb as OutputVerb, args, exchange);
    else
      exchange.server.fail(FRAMING[verb as OutputVerb], frame, `expected ${reply.code - 1} first, saw ${reply.code}`);
    if (!reply.error && !opens) this.settleUnknown();
    return 'goes-on';
  }

  /** A sound answer to a later command proves that the unknown one was ignored. */
  private settleUnknown(): void {
    if (this.passedOver && !this.passedOver.irregular) this.exchange.server.pass('opstat.session.ignores-unknown');
    this.passedOver = undefined;
  }

  private checkAgainstCommand(verb: string, args: string[], { code, error }: Reply, frame: number): void {
    const { server, tags, tagsSeen, allTagsKnown } = this.exchange;
    if (verb === 'LIST' && (args.length < FEWEST_LIST_ARGUMENTS || args.length > FIELDS.length))
      server.check(
        'opstat.list.syntax-error',
        frame,
        code !== CODE.listSyntax && `for ${args.length} arguments expected 141, saw ${code}`,
      );
    if (verb !== 'GET' || args.length !== 2) return;
    const [tag = '', encoding] = args;
    if ([tag, tag.toUpperCase(), tag.toLowerCase()].some((form) => tags.has(form))) {
      if (encoding === ENCODING && (!error || code === CODE.badEncoding))
        server.check('opstat.get.supports-1404', frame, error && 'it answers 151 to a GET in the encoding 1404');
    } else if (error) server.pass('opstat.get.unknown-tag');
    // The RFC does not end a tag with its connection, so only a scenario knows that one was never given.
    else if (allTagsKnown && !tagsSeen.has(`${server.address} ${tag}`))
      server.doubt('opstat.get.unknown-tag', 'it serves a tag that it may have given before the capture began');
  }

  private checkError(verb: string, args: string[] | undefined, reply: Reply, frame: number): void {
    const { server } = this.exchange;
    const { code } = reply;
    const foreign = reply.verb !== verb;
    if (verb === 'SELECT')
      server.check('opstat.select.error-code', frame, foreign && `expected 120 to 129, saw ${code}`);
    if (verb === 'STATUS')
      server.check('opstat.status.error-code', frame, foreign && `expected 130 to 139, saw ${code}`);
    // §3.1 allows further codes.
    if (verb === 'GET' && foreign && !args)
      server[reply.verb ? 'fail' : 'warn']('opstat.get.framing', frame, `expected 952 or an error of GET, saw ${code}`);
    if (verb !== 'LIST') return;
    // §3.1 allows further codes, but §3.7 does not.
    const listed = code === CODE.listFailed || code === CODE.listSyntax;
    if (listed) server.pass('opstat.list.error-code');
    else server[foreign ? 'fail' : 'warn']('opstat.list.error-code', frame, `expected 140 or 141, saw ${code}`);
  }

  private selected(args: string[] | undefined, reply: Reply, frame: number): void {
    const { exchange } = this;
    const { server, tags } = exchange;
    const tag = tagOf(reply);
    server.check(
      'opstat.select.returns-tag',
      frame,
      tag === undefined && `expected a tag, saw ${reply.code} without one`,
    );
    const usual = reply.code === CODE.selected && reply.text?.startsWith('TAG ');
    if (tag !== undefined)
      server.check(
        'opstat.select.tag-form',
        frame,
        !usual && `expected 920 "TAG …", saw ${reply.code} ${exchange.quote(reply.text ?? '')}`,
      );
    if (tag === undefined || !reply.text?.startsWith('TAG ') || tags.size >= TAGS_KEPT || tag.length > LONGEST_TAG) {
      exchange.allTagsKnown = false;
      return;
    }
    if (exchange.tagsSeen.size < TAGS_KEPT) exchange.tagsSeen.add(`${server.address} ${tag}`);
    const selection = parseSelection(args);
    tags.set(tag, typeof selection === 'string' || tags.has(tag) ? undefined : selection);
  }
}
