import { UNKNOWN_VANTAGE } from '../../src/core/judge.js';
import { Ledger } from '../../src/core/ledger.js';
import { Random } from '../../src/core/random.js';
import { SECOND } from '../../src/core/units.js';
import { prepareFolder } from '../../src/report/files.js';
import { StationJudge } from '../../src/suites/mil47001/judge/judge.js';
import { DEFAULT_URN } from '../../src/suites/mil47001/profile.js';
import { REQUIREMENTS } from '../../src/suites/mil47001/requirements/index.js';
import { Station } from '../../simulators/mil47001/station.js';
import { VirtualBench } from '../../simulators/network/virtual-bench.js';
import { Observer } from '../../steps/observer.js';
import { Recording } from '../../steps/recording.js';
import { type LinkFlags, linkSettingsOf, type ReportFlags } from '../flags.js';
import { conclude } from '../output.js';
import { bodyOf, type MessageFlags, sendMessage, stationSettingsOf } from './message-flags.js';

export interface SimulateFlags extends ReportFlags, LinkFlags, MessageFlags {}

export async function simulate(flags: SimulateFlags): Promise<void> {
  const { seed, capture } = flags;
  const body = bodyOf(flags);
  const path = { rate: 9600, queue: 2 * SECOND, ...linkSettingsOf(flags) };
  const bench = new VirtualBench({ random: new Random(seed), ipVersion: 4, far: 'initiator' });
  for (const link of [bench.outbound, bench.inbound]) link.change(path);
  const settings = stationSettingsOf(flags, path);
  const identity = { urn: DEFAULT_URN.receiver };
  const { originator } = new Station(bench.farHost, { ...settings, identity: { urn: DEFAULT_URN.originator } });
  const receiver = new Station(bench.host, { ...settings, identity });
  const received: Buffer[] = [];
  receiver.onMessage = (message) => received.push(message.body);
  prepareFolder(flags.out);
  // The judge stands at the originator, and is told no more than a capture would tell it.
  const ledger = new Ledger();
  const recording = new Recording(capture);
  const observer = new Observer(bench, new StationJudge({ ledger, vantage: UNKNOWN_VANTAGE }), recording);
  const delivery = sendMessage(originator, body, flags, [identity], receiver.transport.sockets.application.local);
  await bench.runUntil(() => delivery.done, Infinity);
  // A machine receipt may come while the originator still asks after its segments.
  const { ackRequests, ackTimeout } = receiver.settings;
  await bench.runUntil(() => false, (ackRequests + 1) * ackTimeout + path.queue);
  const conversations = observer.stop(observer.lastTime);
  const arrival =
    received.length === 1 && received[0]?.equals(body) ? 'the message arrived intact' : 'the message did not arrive';
  const failure = delivery.failure === undefined ? '' : `, and the originator was told that ${delivery.failure}`;
  for (const conversation of conversations) conversation.notes.push(arrival + failure);
  const warnings = received.length === 0 || failure ? [`${arrival}${failure}.`] : [];
  const subject = { description: "wireproof's own stations, simulated" };
  await conclude(
    { subject, recording, catalogue: REQUIREMENTS, tallies: ledger.tallies(), conversations, seed, warnings },
    flags,
  );
}
