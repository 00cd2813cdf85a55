// `replay --against`: the recorded tests, one after another, with a live subject in place of one end.
import type { Bench } from '../../src/core/bench.js';
import { CannotJudge } from '../../src/core/errors.js';
import type { Conversation, Observed } from '../../src/core/judge.js';
import { addTally, emptyTally, Ledger, type Tallies } from '../../src/core/ledger.js';
import { Random } from '../../src/core/random.js';
import { formatRate, SECOND } from '../../src/core/units.js';
import type { Crash, Difference, Evidence } from '../../src/report/report.js';
import { keyFor, type KeyTable } from '../../src/suites/udpstp/keys.js';
import { LAYOUTS } from '../../src/suites/udpstp/pdus.js';
import type { UdpstpProfile } from '../../src/suites/udpstp/profile.js';
import { directionOf, otherRole, PROTOCOL_VERSION, type Role } from '../../src/suites/udpstp/protocol.js';
import { REQUIREMENTS } from '../../src/suites/udpstp/requirements/index.js';
import { differencesOf, Transcript } from '../../src/suites/udpstp/transcript.js';
import { isPdu } from '../../simulators/udpstp/forger.js';
import { Playback } from '../../simulators/udpstp/playback.js';
import { Attempts, fragileIds } from '../fairness.js';
import { NotApplicable } from '../outcomes.js';
import { START_LIMIT } from '../live.js';
import type { Recording } from '../recording.js';
import { LiveStage } from './live-stage.js';
import { Observer } from '../observer.js';
import { UdpstpJudge } from '../../src/suites/udpstp/judge/judge.js';
import { judgeOptions, RATE_CAP } from './stage.js';

const CONNECTION_LIMIT = 64;
const PDU_LIMIT = 1_000_000;

/** Keeps the PDUs that the judge sorts into connections. */
export class Recorder {
  private readonly connections = new Map<number, Transcript>();
  private pdus = 0;

  constructor(private readonly keys: KeyTable) {}

  readonly onPdu = (packet: Observed, sender: Role, connection: number): void => {
    const transcript = this.connections.get(connection) ?? new Transcript(connection, this.keys);
    this.connections.set(connection, transcript);
    if (this.connections.size > CONNECTION_LIMIT || ++this.pdus > PDU_LIMIT) {
      throw new CannotJudge(
        `at most ${CONNECTION_LIMIT} connections and a million PDUs can be played back. Cut the capture with editcap.`,
      );
    }
    transcript.add(packet, sender);
  };

  get transcripts(): Transcript[] {
    return [...this.connections.values()];
  }

  /** The connections that start with a Setup Request of RFC 9946, by test. */
  get tests(): Transcript[][] {
    const tests = new Map<string, Transcript[]>();
    for (const transcript of this.transcripts) {
      const request = transcript.first('client', 'setup');
      const setup = request && LAYOUTS.setup.read(request.data);
      if (!setup || setup.protocolVer < PROTOCOL_VERSION) continue;
      const name = setup.mcCount > 1 ? `test ${setup.mcIdent}` : `frame ${transcript.frame}`;
      tests.set(name, [...(tests.get(name) ?? []), transcript]);
    }
    return [...tests.values()];
  }
}

/** Starts the subject and the players. The list of players grows as a client opens its connections. */
async function startPlayers(
  stage: LiveStage,
  bench: Bench,
  subject: Role,
  test: Transcript[],
): Promise<{ players: Playback[]; port: number }> {
  const play = (transcript: Transcript): Playback =>
    new Playback(bench.host, transcript, otherRole(subject), {
      id: stage.keyId,
      key: keyFor(stage.keys, stage.keyId)?.key ?? '',
    });
  if (subject === 'server') {
    const server = await stage.startServer(false);
    const players = test.map(play);
    // From a timer, so that the tap is in place first.
    bench.host.timer(() => players.forEach((player) => player.request(server))).at(0);
    return { players, port: server.port };
  }
  const players: Playback[] = [];
  const control = bench.host.bind(stage.serverPort, (datagram) => {
    const transcript = test[players.length];
    if (!transcript || !isPdu('setup', datagram)) return;
    players.push(play(transcript));
    players.at(-1)?.respond(control, datagram.source, LAYOUTS.setup.read(datagram.data));
  });
  const recorded = test[0]?.first('client', 'activation');
  const request = recorded && LAYOUTS.activation.read(recorded.data);
  await stage.startClient(control.local, {
    direction: directionOf(request?.cmdRequest ?? 0),
    duration: request?.testIntTime,
    connections: test.length > 1 ? test.length : undefined,
  });
  return { players, port: control.local.port };
}

interface Played {
  tallies: Tallies;
  conversations: Conversation[];
  differences: Difference[];
  crash?: Crash;
}

/** Returns nothing if the test is to be played again. */
async function playOnce(
  profile: UdpstpProfile,
  test: Transcript[],
  attempts: Attempts,
  signal: AbortSignal,
  recording: Recording,
): Promise<Played | undefined> {
  const { role } = profile;
  const stage = new LiveStage(profile, new Random(0));
  const ledger = new Ledger();
  const live = new Recorder(profile.keys);
  let conversations: Conversation[];
  try {
    const bench = await stage.open(undefined);
    const { players, port } = await startPlayers(stage, bench, role, test);
    const observer = new Observer(
      bench,
      new UdpstpJudge({ ...judgeOptions(stage), ledger, ports: [port], onPdu: live.onPdu }),
      recording,
    );
    let lastPacket = bench.host.now();
    bench.tap(() => (lastPacket = bench.host.now()));
    await bench.runUntil(() => players.length > 0, START_LIMIT);
    const length = Math.max(
      ...test.map(
        (transcript) => transcript.loadPerSecond('client').length + transcript.loadPerSecond('server').length,
      ),
    );
    const over = (): boolean => players.every(({ done }) => done) && bench.host.now() - lastPacket > SECOND;
    await bench.runUntil(() => over() || signal.aborted, (length + 10) * SECOND);
    conversations = observer.stop();
  } catch (error) {
    await stage.close();
    throw error instanceof NotApplicable
      ? new CannotJudge(`the recorded test cannot be played: ${error.message}.`)
      : error;
  }
  const { crash, disturbance } = await stage.close();
  const tallies = ledger.tallies(role);
  if (attempts.review(tallies, fragileIds(REQUIREMENTS), crash ? 'the subject crashed' : disturbance) && !crash)
    return undefined;
  if (signal.aborted) return undefined;
  const differences = test.flatMap((recorded, index) =>
    differencesOf(recorded.answersOf(role), live.transcripts[index]?.answersOf(role) ?? new Map<never, never>()).map(
      (difference) => ({ frame: recorded.frame, ...difference }),
    ),
  );
  return { tallies, conversations, differences, crash };
}

export async function playAgainst(
  profile: UdpstpProfile,
  { tests }: Recorder,
  signal: AbortSignal,
  recording: Recording,
): Promise<Omit<Evidence, 'catalogue'>> {
  if (tests.length === 0)
    throw new CannotJudge(
      'the capture holds no conversation of RFC 9946 from its Setup Request on, so none can be played.',
    );
  if (tests.length > 1 && recording.capture !== undefined)
    throw new CannotJudge(`--capture takes the traffic of one test, and the recording holds ${tests.length}.`);
  const peak = tests
    .flat()
    .flatMap((each) => [...each.loadPerSecond('client'), ...each.loadPerSecond('server')])
    .reduce((a, b) => Math.max(a, b), 0);
  if (peak > RATE_CAP)
    throw new CannotJudge(
      `the recording reaches ${formatRate(peak)} on one connection; the cap in real time is ${formatRate(RATE_CAP)}.`,
    );

  const played: Played[] = [];
  for (const test of tests) {
    const attempts = new Attempts();
    let result: Played | undefined;
    while (!result && !signal.aborted) result = await playOnce(profile, test, attempts, signal, recording);
    if (result) played.push(result);
  }
  const tallies: Tallies = {};
  for (const [id, tally] of played.flatMap((each) => Object.entries(each.tallies)))
    addTally((tallies[id] ??= emptyTally()), tally);
  // The frames of several tests are numbered apart, and fit no one capture.
  if (tests.length > 1) recording.open();
  return {
    tallies,
    conversations: played.flatMap((each) => each.conversations),
    differences: played.flatMap((each) => each.differences),
    crashes: played.flatMap((each) => each.crash ?? []),
  };
}
