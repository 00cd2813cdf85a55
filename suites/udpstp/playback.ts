// `replay --against` for UDPSTP: the recorded tests, one after another, with a real subject in place of one end.
import { START_LIMIT } from '../../engine/drivers/driver.js';
import type { CaptureOptions } from '../../engine/traffic/captures.js';
import type { Playback, Player } from '../../engine/traffic/playback.js';
import { isPdu } from '../../simulators/udpstp/forger.js';
import { RecordedPeer } from '../../simulators/udpstp/recorded-peer.js';
import { RATE_CAP } from '../../simulators/udpstp/settings.js';
import { CannotJudge } from '../../src/core/errors.js';
import { UNKNOWN_VANTAGE } from '../../src/core/judge.js';
import { formatRate, SECOND } from '../../src/core/units.js';
import { UdpstpJudge } from '../../src/suites/udpstp/judge/judge.js';
import { givenKeys, keyFor } from '../../src/suites/udpstp/keys.js';
import { LAYOUTS } from '../../src/suites/udpstp/pdus.js';
import type { UdpstpProfile } from '../../src/suites/udpstp/profile.js';
import { directionOf, otherRole } from '../../src/suites/udpstp/protocol.js';
import type { Transcript } from '../../src/suites/udpstp/transcript.js';
import { Transcripts } from '../../src/suites/udpstp/transcripts.js';
import { startClient, startServer, watch } from '../../steps/udpstp/subject.js';

const loadOf = (each: Transcript): number[] => [...each.loadPerSecond('client'), ...each.loadPerSecond('server')];

function playerOf(test: Transcript[]): Player<UdpstpProfile> {
  return async (driver, observer, signal) => {
    const {
      testbed,
      profile: { role, keys, keyId },
    } = driver;
    const key = { id: keyId, key: keyFor(keys, keyId)?.key ?? '' };
    const peerFor = (each: Transcript): RecordedPeer => new RecordedPeer(testbed.host, each, otherRole(role), key);
    const peers: RecordedPeer[] = [];
    const live = new Transcripts(keys);
    if (role === 'server') {
      const server = await startServer(driver);
      watch(driver, observer, server.port, live.onPdu);
      peers.push(...test.map(peerFor));
      for (const peer of peers) peer.request(server);
    } else {
      const control = testbed.host.bind(driver.ownPort, (datagram) => {
        const transcript = test[peers.length];
        if (!transcript || !isPdu('setup', datagram)) return;
        peers.push(peerFor(transcript));
        peers.at(-1)?.respond(control, datagram.source, LAYOUTS.setup.read(datagram.data));
      });
      const recorded = test[0]?.first('client', 'activation');
      const { cmdRequest = 0, testIntTime: duration } = recorded ? LAYOUTS.activation.read(recorded.data) : {};
      const connections = test.length > 1 ? test.length : undefined;
      await startClient(driver, control.local, { direction: directionOf(cmdRequest), duration, connections });
      watch(driver, observer, control.local.port, live.onPdu);
    }
    await testbed.runUntil(() => peers.length > 0, START_LIMIT);
    const over = (): boolean =>
      peers.every(({ done }) => done) && testbed.host.wallClock() - observer.lastTime > SECOND;
    const seconds = Math.max(...test.map((each) => loadOf(each).length));
    await testbed.runUntil(() => over() || signal.aborted, (seconds + 10) * SECOND);
    observer.stop();
    return { differences: live.differencesFrom(test, role) };
  };
}

export function recorder(profile: UdpstpProfile, options: CaptureOptions): Playback<UdpstpProfile> {
  const given = givenKeys(options);
  const keys = given.length > 0 ? given : profile.keys;
  const recorded = new Transcripts(keys);
  return {
    judge: new UdpstpJudge({ ...options, keys, vantage: UNKNOWN_VANTAGE, onPdu: recorded.onPdu }),
    repeatable: true,
    players() {
      const { tests } = recorded;
      if (tests.length === 0)
        throw new CannotJudge(
          'the capture holds no conversation of RFC 9946 from its Setup Request on, so none can be played.',
        );
      const peak = tests
        .flat()
        .flatMap(loadOf)
        .reduce((a, b) => Math.max(a, b), 0);
      if (peak > RATE_CAP)
        throw new CannotJudge(
          `the recording reaches ${formatRate(peak)} on one connection; the cap in real time is ${formatRate(RATE_CAP)}.`,
        );
      return tests.map(playerOf);
    },
  };
}
