// `replay --against` for MIL-STD-2045-47001: the originator's side of a recording, played to a real receiver.
import type { CaptureOptions } from '../../engine/traffic/captures.js';
import type { Playback, Player } from '../../engine/traffic/playback.js';
import { Streams } from '../../simulators/mil47001/streams.js';
import { CannotJudge } from '../../src/core/errors.js';
import { UNKNOWN_VANTAGE } from '../../src/core/judge.js';
import { SECOND } from '../../src/core/units.js';
import { SHORTEST_RETRANSMIT_TIMER } from '../../src/suites/mil47001/judge/context.js';
import { StationJudge } from '../../src/suites/mil47001/judge/judge.js';
import type { StationProfile } from '../../src/suites/mil47001/profile.js';
import { differencesOf, Transcript } from '../../src/suites/mil47001/transcript.js';
import { watch } from '../../steps/mil47001/subject.js';

/** Longer pauses are cut to this. */
const LONGEST_PAUSE = 2 * SECOND;
const SERIAL_OFFSET = 6;
const LARGEST_DATAGRAM = 65_527;

function playerOf(recorded: Transcript): Player<StationProfile> {
  if (recorded.sent.length === 0)
    throw new CannotJudge('the capture holds nothing that a MIL-STD-2045-47001 originator sent.');
  return async (driver, observer, signal) => {
    const { testbed, endpoint, profile, vantage } = driver;
    const sockets = {
      application: testbed.host.bind(endpoint.port, () => undefined),
      segmentation: testbed.host.bind(profile.segmentationPort, () => undefined),
    };
    const streams = profile.transport === 'tcp' && new Streams(testbed.host, endpoint.port, () => undefined);
    if (!streams && recorded.sent.some(({ data }) => data.length > LARGEST_DATAGRAM))
      throw new CannotJudge('the capture holds a PDU that is too large for UDP. Set transport to tcp in the profile.');
    // The subject may remember the serial numbers from an earlier playback.
    const shift = Math.floor(testbed.host.wallClock() / 1000) & 0xffff;
    const live = new Transcript(shift);
    watch(driver, observer, { onPdu: live.onPdu });
    for (const [index, { data, layer, time }] of recorded.sent.entries()) {
      const pause = Math.min(LONGEST_PAUSE, time - (recorded.sent[index - 1]?.time ?? time));
      if (await testbed.runUntil(() => signal.aborted, pause)) break;
      const octets = Buffer.from(data);
      if (layer === 'segmentation' && data.length >= SERIAL_OFFSET + 2)
        octets.writeUInt16BE((data.readUInt16BE(SERIAL_OFFSET) + shift) & 0xffff, SERIAL_OFFSET);
      if (streams && layer === 'application') streams.send(octets, endpoint, () => undefined);
      else sockets[layer].send({ ...endpoint, port: sockets[layer].local.port }, octets);
    }
    await testbed.runUntil(() => signal.aborted, SHORTEST_RETRANSMIT_TIMER + 2 * vantage.slack);
    observer.stop();
    const silent = !observer.scoreboard.knows('receiver') || (live.answers.size === 0 && recorded.answers.size > 0);
    const problem = silent
      ? 'the receiver answered nothing. Its urn or unitName has to be that of the recorded one.'
      : undefined;
    return { differences: differencesOf(recorded, live), problem, disturbance: testbed.disturbance(vantage.slack) };
  };
}

export function recorder(_profile: StationProfile, { scoreboard, ports }: CaptureOptions): Playback<StationProfile> {
  const recorded = new Transcript();
  const options = { scoreboard, vantage: UNKNOWN_VANTAGE, ports: { application: ports }, onPdu: recorded.onPdu };
  return { judge: new StationJudge(options), players: () => [playerOf(recorded)] };
}
