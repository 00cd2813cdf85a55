// One run of the client under test against wireproof's server, and all that can be seen of it from outside.
//
// RFC 1856 does not say how a client presents data, nor when it ends. So a run is measured by another one of the same
// client, against a plain server: what it does there and no longer does here is the work of what the scenario has changed.
// Every run is bounded, by the client's silence, by the time in all, and by what it may send.
import { START_LIMIT } from '../../engine/drivers/driver.js';
import { ProcessDriver } from '../../engine/drivers/process.js';
import { labSettings } from '../../simulators/opstat/lab.js';
import { paced, type Pacing, wholeAnswers } from '../../simulators/opstat/pacing.js';
import { opstatServer } from '../../simulators/opstat/server.js';
import { tampered, type Tampering } from '../../simulators/opstat/tampering.js';
import type { Accept } from '../../src/core/stream.js';
import { formatDuration, type Micros } from '../../src/core/units.js';
import { LoginSecrets } from '../../src/suites/opstat/judge/exchange.js';
import {
  CODE,
  type Command,
  parseCommand,
  parseReply,
  tagOf,
  withoutControls,
} from '../../src/suites/opstat/protocol.js';
import { type OpstatDriver, startClient } from './subject.js';

const LIMITS = { commands: 1000, connections: 50, octets: 1024 * 1024 };
/** A run may take so many timeouts, beside the time to start. */
const TIMEOUTS = 4;
const MARKS_KEPT = 200;
const LINES_KEPT = 40;
/** A shorter word may stand in any output by chance. */
const SHORTEST_MARK = 6;

export interface Request {
  action: 'get' | 'list';
  words: readonly string[];
}

/** How wireproof's server behaves. Each function is called for each connection. */
export interface Conduct {
  /** The first is next to the server. */
  tamperings: (() => Tampering)[];
  pacing?: () => Pacing;
}

/** A command of the client, or a code of the server. */
export type Event = Partial<Command> & { code?: number };

export class ClientRun {
  /** Of each connection, in order. */
  readonly events: Event[][] = [];
  readonly tags: string[] = [];
  /** Values of rows, or names in a list, that the client can know only from the server. */
  marks: string[] = [];
  /** Those of them that it has given to its user. */
  shown: string[] = [];
  /** The first lines of the data, and those of them that it has not given out as they came. */
  readonly lines: string[] = [];
  linesLacking: string[] = [];
  /** It has ended, sent EXIT or closed the last connection. */
  left = false;
  /** Nothing if that cannot be known, as of a user's code that has failed. */
  ended: boolean | undefined;
  status: number | undefined;
  /** It is a process that has printed nothing at all. */
  mute = false;
  /** How it has passed a bound. */
  endless: string | undefined;
  /** That the server has sent. */
  octets = 0;
  private heard = { commands: 0, connections: 0, octets: 0 };
  private quietSince: Micros | undefined;

  private constructor(
    private readonly driver: OpstatDriver,
    readonly request: Request,
  ) {}

  /** @param onPort is told where the server listens, before the client is started. */
  static async of(
    driver: OpstatDriver,
    request: Request,
    { tamperings, pacing = wholeAnswers }: Conduct,
    timeout: Micros,
    onPort: (port: number) => void,
  ): Promise<ClientRun> {
    const run = new ClientRun(driver, request);
    const { host } = driver.testbed;
    const server = opstatServer(host, labSettings(driver.settings.login, 28));
    const recorded = [...tamperings, () => run.recorder()].reduce(tampered, server);
    const listener = await host.listen(driver.ownPort, run.bounded(paced(recorded, host, pacing)));
    onPort(listener.local.port);
    const client = await startClient(driver, listener.local, request.action, request.words);
    await run.watch(() => client.done, timeout);
    listener.close();
    run.left ||= client.done;
    run.ended = client.done || (driver.kind === 'code' ? undefined : false);
    const process = driver instanceof ProcessDriver ? driver.process : undefined;
    run.status = process?.ending?.status;
    run.mute = process?.output === '';
    run.marks = run.sampleOfMarks();
    run.shown = run.marks.filter((mark) => client.shows(mark));
    run.linesLacking = run.lines.filter((line) => !client.shows(line));
    return run;
  }

  get commands(): Command[] {
    return this.events.flat().flatMap(({ verb, args }) => (verb === undefined ? [] : { verb, args }));
  }

  /** It has done all that any client could. */
  get flawless(): boolean {
    const { marks, shown, left, status, endless } = this;
    return marks.length > 0 && shown.length === marks.length && left && !status && !endless && !this.strayTag;
  }

  /** It has given up, or hangs, so that it is no measure for another run. */
  get failed(): boolean {
    return Boolean(this.status) || this.endless !== undefined || (!this.left && this.shown.length === 0);
  }

  /** What is wrong if a GET names a tag that the server has not given. */
  get strayTag(): string | undefined {
    const [stray] = this.sent('GET').flatMap(([tag = '']) => (this.tags.includes(tag) ? [] : tag));
    return stray === undefined ? undefined : `it asks for ${this.quote(stray)}, which it was not given`;
  }

  /** The arguments of each such command. */
  sent(verb: string): string[][] {
    return this.commands.flatMap((command) => (command.verb === verb ? [command.args ?? []] : []));
  }

  /** The commands that follow the first code of a connection for which `which` holds. Nothing if there is no such code. */
  after(which: (code: number) => boolean): string[] | undefined {
    const tails = this.events.flatMap((events) => {
      const at = events.findIndex(({ code }) => code !== undefined && which(code));
      return at < 0 ? [] : [events.slice(at).flatMap(({ verb }) => verb ?? [])];
    });
    return tails.length > 0 ? tails.flat() : undefined;
  }

  quote(text: string): string {
    const secrets = new LoginSecrets();
    secrets.add(this.sent('AUTH').flat());
    return secrets.quote(text);
  }

  /** What the client did in `control` and does not do here. */
  shortfall(control: ClientRun): string | undefined {
    const { marks, shown, status } = this;
    const lacking = ['AUTH', 'SELECT', 'GET', 'LIST'].find(
      (verb) => this.sent(verb).length === 0 && control.sent(verb).length > 0,
    );
    const all = control.marks.length > 0 && control.shown.length === control.marks.length;
    const due = all ? marks : marks.filter((mark) => control.shown.includes(mark));
    const lost = due.filter((mark) => !shown.includes(mark));
    const faults = [
      !control.endless && this.endless,
      lacking && `it never gets as far as ${lacking}`,
      !control.strayTag && this.strayTag,
      lost[0] && `its output lacks ${lost.length} of ${due.length} values that were looked for, such as ${lost[0]}`,
      control.left && !this.left && 'it goes on waiting after the last answer',
      control.status === 0 && marks.length > 0 && Boolean(status) && `it exits with status ${status ?? 0}`,
    ];
    return faults.find((fault): fault is string => Boolean(fault));
  }

  private async watch(done: () => boolean, timeout: Micros): Promise<void> {
    const { testbed, vantage } = this.driver;
    const began = testbed.host.now();
    const limit = START_LIMIT + TIMEOUTS * timeout;
    const over = (): boolean => done() || this.endless !== undefined;
    for (;;) {
      const quiet = (this.quietSince ?? began + START_LIMIT) + timeout - testbed.host.now();
      const rest = began + limit - testbed.host.now();
      if (over() || quiet <= 0) break;
      if (rest <= 0 && this.quietSince !== undefined) this.endless = `it is still at it after ${formatDuration(limit)}`;
      else await testbed.runUntil(over, Math.min(quiet + 1, timeout));
    }
    // Its last line may still be on the way.
    await testbed.runUntil(() => false, vantage.slack / 2);
  }

  /** Returns whether the client is still within its limits. */
  private count(what: keyof typeof LIMITS, amount = 1): boolean {
    if ((this.heard[what] += amount) > LIMITS[what])
      this.endless ??= `it floods the server, with over ${LIMITS[what]} ${what}`;
    return this.endless === undefined;
  }

  private bounded(accept: Accept): Accept {
    const active = (): Micros => (this.quietSince = this.driver.testbed.host.now());
    return (connection) => {
      this.count('connections');
      this.left = false;
      active();
      const handler = accept({
        ...connection,
        write: (data) => {
          active();
          this.octets += data.length;
          return connection.write(data);
        },
      });
      return {
        data: (data) => {
          active();
          if (this.count('octets', data.length)) handler.data(data);
          else connection.reset();
        },
        drain: () => handler.drain?.(),
        closed: (how) => {
          this.left = true;
          handler.closed(how);
        },
      };
    };
  }

  private recorder(): Tampering {
    const events: Event[] = [];
    this.events.push(events);
    let block: string | undefined;
    return {
      incoming: (line) => {
        if (!this.count('commands')) return [];
        const command = parseCommand(withoutControls(line));
        if (command.verb !== '') events.push(command);
        this.left ||= command.verb === 'EXIT';
        return undefined;
      },
      outgoing: (raw) => {
        const line = withoutControls(raw);
        const reply = block && !line.includes('"') ? undefined : parseReply(line);
        if (reply) events.push({ code: reply.code });
        if (reply?.code === CODE.selected) this.tags.push(tagOf(reply) ?? '');
        if (reply || /^(START|END)-/.test(line)) block = /^START-(\w+)/.exec(line)?.[1];
        else if (block) this.mark(line, block);
        return undefined;
      },
    };
  }

  private mark(line: string, block: string): void {
    if (block === 'DATA' && this.lines.length < LINES_KEPT) this.lines.push(line);
    const form =
      this.request.action === 'get' ? block === 'DATA' && /(?:^|,V1,\d+,)(\d{7,12})$/ : block === 'LIST' && /(\S+)$/;
    const mark = (form && form.exec(line)?.[1]) || '';
    if (mark.length >= SHORTEST_MARK) this.marks.push(mark);
  }

  /** Spread evenly, with the first and the last. */
  private sampleOfMarks(): string[] {
    const own = new Set(this.commands.flatMap(({ args = [] }) => args));
    const marks = [...new Set(this.marks)].filter((mark) => !own.has(mark));
    const stride = Math.ceil(marks.length / MARKS_KEPT);
    return marks.filter((_, index) => index % stride === 0 || index === marks.length - 1);
  }
}
