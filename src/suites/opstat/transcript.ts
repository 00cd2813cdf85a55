// The commands of a capture, kept so that they can be played again, and what the server answered.
import { formatEndpoint } from '../../core/datagram.js';
import { CannotJudge } from '../../core/errors.js';
import { counted } from '../../core/units.js';
import type { Difference } from '../../report/report.js';
import type { OpstatLine } from './judge/session.js';
import { CODE, isFinal, isVerb, parseCommand, parseReply, tagOf } from './protocol.js';

const COMMAND_LIMIT = 10_000;
const OCTET_LIMIT = 16 * 1024 * 1024;

export interface Turn {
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
export class Transcript {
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

export function differencesOf(recorded: readonly Turn[], live: readonly Turn[] = []): Difference[] {
  return recorded
    .map((turn, index) => ({
      frame: recorded[0]?.frame ?? 1,
      what: `the answer to ${turn.name} in frame ${turn.frame}`,
      recorded: outline(turn),
      live: outline(live[index]),
    }))
    .filter((each) => each.recorded !== each.live);
}
