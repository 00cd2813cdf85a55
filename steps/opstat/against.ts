// Plays the client's side of a recording to a real server, and compares the answers.
import { formatEndpoint } from '../../src/core/datagram.js';
import { CannotJudge } from '../../src/core/errors.js';
import { Ledger } from '../../src/core/ledger.js';
import { Random } from '../../src/core/random.js';
import { counted } from '../../src/core/units.js';
import type { Difference, Evidence } from '../../src/report/report.js';
import { OpstatJudge } from '../../src/suites/opstat/judge/judge.js';
import type { OpstatLine } from '../../src/suites/opstat/judge/session.js';
import type { OpstatProfile } from '../../src/suites/opstat/profile.js';
import { CODE, isFinal, isVerb, parseCommand, parseReply, tagOf } from '../../src/suites/opstat/protocol.js';
import { loginLines } from '../../simulators/opstat/client.js';
import { Observer } from '../observer.js';
import { Undecided } from '../outcomes.js';
import type { Recording } from '../recording.js';
import { LiveStage } from './live-stage.js';
import { Visit } from './visit.js';

const COMMAND_LIMIT = 10_000;
const OCTET_LIMIT = 16 * 1024 * 1024;

interface Turn {
  command: string;
  /** The first word, for a message. */
  name: string;
  frame: number;
  /** The last line of the answer: CHAL or a code. */
  ending?: string;
  tag?: string;
  lines: number;
}

/** Keeps the commands of each connection, and what they led to. It never sees the proof of a login. */
export class Recorder {
  readonly connections = new Map<string, Turn[]>();
  private commands = 0;
  private octets = 0;

  readonly onLine = ({ sender, kind, text, spoken, source, destination, frame }: OpstatLine): void => {
    const key = formatEndpoint(sender === 'client' ? source : destination);
    const turns = this.connections.get(key) ?? [];
    if (sender === 'client') {
      if (++this.commands > COMMAND_LIMIT || (this.octets += spoken.length) > OCTET_LIMIT)
        throw new CannotJudge(
          'at most 10,000 commands of 16 MiB in all can be played back. Cut the capture with editcap.',
        );
      this.connections.set(key, turns);
      turns.push({ command: spoken, name: text.trim().split(' ', 1).join('').slice(0, 20), frame, lines: 0 });
      return;
    }
    const open = turns.filter(({ command, ending }) => ending === undefined && expectsAnswer(command, turns));
    const [turn] = open;
    const reply = parseReply(spoken);
    if (!turn) return;
    if (kind === 'Output') turn.lines++;
    else if (!reply || isFinal(reply))
      Object.assign(turn, {
        ending: String(reply?.code ?? 'CHAL'),
        tag: reply?.code === CODE.selected ? tagOf(reply) : undefined,
      });
  };
}

function expectsAnswer(command: string, turns: readonly Turn[]): boolean {
  const { verb } = parseCommand(command);
  const loggedIn = turns.some(({ ending }) => ending === String(CODE.loginAccepted));
  return loggedIn ? isVerb(verb) && verb !== 'LOGIN' : true;
}

function outline({ ending, lines }: Partial<Turn> = {}): string {
  return `${ending ?? 'no answer'}${lines ? ` after ${counted(lines, 'line')}` : ''}`;
}

/** A login that succeeded is made with that of the profile, and one that failed fails again. */
async function play(visit: Visit, turns: readonly Turn[], stage: LiveStage, signal: AbortSignal): Promise<void> {
  const accepted = turns.findIndex(({ ending }) => ending === String(CODE.loginAccepted));
  const [request, proof] = loginLines(stage.login);
  const tags = new Map<string, string>();
  for (const [index, { command, ending, tag }] of turns.entries()) {
    if (visit.closed || signal.aborted) return;
    const { verb, args = [] } = parseCommand(command);
    const logins: Record<string, string> =
      index <= accepted ? { LOGIN: request, AUTH: proof } : { AUTH: 'AUTH "not-the-password"' };
    const fresh = verb === 'GET' ? tags.get(args[0] ?? '') : undefined;
    visit.send(fresh === undefined ? (logins[verb] ?? command) : `GET ${fresh} ${args.slice(1).join(' ')}`);
    const { reply } = await visit.next(ending === undefined ? 2 * stage.slack : stage.timeout);
    if (tag !== undefined && reply) tags.set(tag, tagOf(reply) ?? tag);
  }
}

export async function playAgainst(
  profile: OpstatProfile,
  recorded: Recorder,
  signal: AbortSignal,
  recording: Recording,
): Promise<Omit<Evidence, 'catalogue'>> {
  if (recorded.connections.size === 0) throw new CannotJudge('the capture holds nothing that an Opstat client sent.');
  const stage = new LiveStage(profile, new Random(0));
  try {
    const ledger = new Ledger();
    let live = new Recorder();
    const judge = new OpstatJudge({ ledger, ports: [profile.address.port], onLine: (line) => live.onLine(line) });
    const observer = new Observer(stage.bench, judge, recording);
    const differences: Difference[] = [];
    for (const turns of recorded.connections.values()) {
      live = new Recorder();
      const visit = await Visit.open(stage.bench, profile.address, stage.timeout);
      await play(visit, turns, stage, signal);
      await visit.awaitClose(2 * stage.slack);
      visit.end();
      const [played = []] = live.connections.values();
      for (const [index, turn] of turns.entries()) {
        const what = `the answer to ${turn.name} in frame ${turn.frame}`;
        const difference = { frame: turns[0]?.frame ?? 1, what, recorded: outline(turn), live: outline(played[index]) };
        if (difference.recorded !== difference.live) differences.push(difference);
      }
    }
    return { conversations: observer.stop(), tallies: ledger.tallies('server'), differences };
  } catch (error) {
    throw error instanceof Undecided ? new CannotJudge(`${error.message}.`) : error;
  } finally {
    await stage.close();
  }
}
