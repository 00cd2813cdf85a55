// Judges captures inside the test process, for tests that try many.
import { Input } from '../src/input/octet-source.js';
import { readCaptures } from '../src/capture/read-captures.js';
import { UNKNOWN_VANTAGE } from '../src/core/judge.js';
import { Scoreboard } from '../src/core/scoreboard.js';
import { buildReport } from '../src/report/build.js';
import { UdpstpJudge } from '../src/suites/udpstp/judge/judge.js';
import { REQUIREMENTS } from '../src/suites/udpstp/requirements/index.js';

export async function judgeCapture(path, key = 'lab-key-1') {
  const scoreboard = new Scoreboard();
  const judge = new UdpstpJudge({ scoreboard, vantage: UNKNOWN_VANTAGE, keys: key ? [{ key }] : [] });
  let time = 0;
  await readCaptures([new Input(path)], { datagram: (packet) => void (judge.observe(packet), (time = packet.time)) });
  const conversations = judge.finish(time);
  return buildReport({ catalogue: REQUIREMENTS, tallies: scoreboard.tallies(), conversations });
}

/** Every finding that is kept, as "id: message". */
export function accusations(report) {
  return report.requirements.flatMap(({ id, findings }) => findings.map(({ message }) => `${id}: ${message}`));
}
