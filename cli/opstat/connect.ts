import { formatEndpoint } from '../../src/core/datagram.js';
import { attempt, CannotJudge } from '../../src/core/errors.js';
import { Ledger } from '../../src/core/ledger.js';
import { type Micros, SECOND } from '../../src/core/units.js';
import { OpstatJudge } from '../../src/suites/opstat/judge/judge.js';
import { checkedLoginText, type Login } from '../../src/suites/opstat/profile.js';
import { DEFAULT_PORT, listFault, parseSelection, ROLES, withWildcards } from '../../src/suites/opstat/protocol.js';
import { REQUIREMENTS } from '../../src/suites/opstat/requirements.js';
import type { Errand } from '../../simulators/opstat/client.js';
import { clientWith, DEFECTS } from '../../simulators/opstat/defects/index.js';
import { Observer } from '../../steps/observer.js';
import { chosenDefect } from '../defects.js';
import type { ReportFlags } from '../flags.js';
import { print } from '../output.js';
import { endpointFor, type PeerProcessFlags, connectAndReport, localAddress } from '../peer-process.js';
import { Spool } from './spool.js';

export interface ConnectFlags extends PeerProcessFlags, ReportFlags, Login {
  output?: string;
  timeout?: Micros;
  local?: string;
}

function errandOf(action: Errand['action'], words: string[], { user, password, timeout }: ConnectFlags): Errand {
  const login = { user, password: password ?? (process.env.WIREPROOF_PASSWORD || undefined) };
  attempt('cannot log in', () => checkedLoginText(login.user + (login.password ?? '')));
  if (/[^ -~]|"/.test(words.join('')))
    throw new CannotJudge('a command can carry only printable ASCII, and no quotation mark.');
  const fault = action === 'list' ? listFault(words.length > 9 ? words : withWildcards(words)) : parseSelection(words);
  const example =
    action === 'list'
      ? "list netx rtry '*' ifInOctets"
      : 'get netx rtry intf1 ifInOctets 900 1993-02-01 00:00:00 1993-02-01 23:59:59';
  if (typeof fault === 'string') throw new CannotJudge(`${action}: ${fault}. Write it like: ${example}`);
  return { login, action, words, patience: timeout ?? 30 * SECOND };
}

export async function connect(
  address: string,
  action: Errand['action'],
  words: string[],
  flags: ConnectFlags,
): Promise<void> {
  const errand = errandOf(action, words, flags);
  const defect = chosenDefect(flags.defect, DEFECTS, 'client');
  const server = await endpointFor('opstat', DEFAULT_PORT, address, flags);
  const local = await localAddress(flags.local, server);
  const spool = new Spool(flags.output);
  // The data have standard output to themselves.
  const say =
    flags.output === undefined
      ? (...lines: string[]): void => void process.stderr.write(`${lines.join('\n')}\n`)
      : print;
  try {
    await connectAndReport(
      local,
      flags,
      async (bench, stopped, recording) => {
        const ledger = new Ledger();
        const observer = new Observer(bench, new OpstatJudge({ ledger, ports: [server.port] }), recording);
        const client = clientWith(bench.host, server, errand, spool, defect);
        await bench.runUntil(() => client.done || stopped.aborted, Infinity);
        await bench.runUntil(() => false, bench.outbound.settings.delay + SECOND / 100);
        const conversations = observer.stop();
        await spool.deliver();
        const subject = { description: `the opstat server at ${formatEndpoint(server)}` };
        const tested = { role: 'server', roles: ROLES };
        return {
          catalogue: REQUIREMENTS,
          tallies: ledger.tallies('server'),
          conversations,
          tested,
          subject,
          problem: client.failure && `${client.failure}.`,
        };
      },
      say,
    );
  } finally {
    spool.remove();
  }
}
