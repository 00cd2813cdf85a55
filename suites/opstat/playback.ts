// `replay --against` for Opstat: the client's side of a recording, played to a real server.
import type { ProcessDriver } from '../../engine/drivers/process.js';
import type { CaptureOptions } from '../../engine/traffic/captures.js';
import type { Playback, Player } from '../../engine/traffic/playback.js';
import { loginLines } from '../../simulators/opstat/client.js';
import { ScriptedClient } from '../../simulators/opstat/scripted-client.js';
import { CannotJudge } from '../../src/core/errors.js';
import { OpstatJudge } from '../../src/suites/opstat/judge/judge.js';
import type { OpstatProfile } from '../../src/suites/opstat/profile.js';
import { CODE, parseCommand, tagOf } from '../../src/suites/opstat/protocol.js';
import { differencesOf, Transcript, type Turn } from '../../src/suites/opstat/transcript.js';

/** A login that succeeded is made with that of the profile, and one that failed fails again. */
async function play(
  peer: ScriptedClient,
  turns: readonly Turn[],
  { profile, vantage }: ProcessDriver<OpstatProfile>,
  signal: AbortSignal,
): Promise<void> {
  const accepted = turns.findIndex(({ ending }) => ending === String(CODE.loginAccepted));
  const [request, proof] = loginLines(profile.login);
  const tags = new Map<string, string>();
  for (const [index, { command, ending, tag }] of turns.entries()) {
    if (peer.closed || signal.aborted) return;
    const { verb, args = [] } = parseCommand(command);
    const logins: Record<string, string> =
      index <= accepted ? { LOGIN: request, AUTH: proof } : { AUTH: 'AUTH "not-the-password"' };
    const fresh = verb === 'GET' ? tags.get(args[0] ?? '') : undefined;
    peer.send(fresh === undefined ? (logins[verb] ?? command) : `GET ${fresh} ${args.slice(1).join(' ')}`);
    const { reply } = await peer.next(ending === undefined ? 2 * vantage.slack : profile.timeout);
    if (tag !== undefined && reply) tags.set(tag, tagOf(reply) ?? tag);
  }
}

function playerOf({ connections }: Transcript): Player<OpstatProfile> {
  if (connections.size === 0) throw new CannotJudge('the capture holds nothing that an Opstat client sent.');
  return async (driver, observer, signal) => {
    const { testbed, endpoint, profile, vantage } = driver;
    let live = new Transcript();
    const { scoreboard } = observer;
    observer.watch(
      testbed,
      new OpstatJudge({ scoreboard, ports: [endpoint.port], onLine: (line) => live.onLine(line) }),
    );
    const differences = [];
    for (const turns of connections.values()) {
      live = new Transcript();
      const peer = await ScriptedClient.open(testbed, endpoint, profile.timeout);
      await play(peer, turns, driver, signal);
      await peer.awaitClose(2 * vantage.slack);
      peer.end();
      differences.push(...differencesOf(turns, [...live.connections.values()][0]));
    }
    return { differences };
  };
}

export function recorder(_profile: OpstatProfile, { scoreboard, ports }: CaptureOptions): Playback<OpstatProfile> {
  const recorded = new Transcript();
  return {
    judge: new OpstatJudge({ scoreboard, ports, onLine: recorded.onLine }),
    players: () => [playerOf(recorded)],
  };
}
