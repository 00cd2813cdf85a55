// Plays the originator's side of a recording to a real receiver, and compares the answers.
import { CannotJudge } from '../../src/core/errors.js';
import type { Observed } from '../../src/core/judge.js';
import { Ledger } from '../../src/core/ledger.js';
import { Random } from '../../src/core/random.js';
import { SECOND } from '../../src/core/units.js';
import type { Evidence } from '../../src/report/report.js';
import { describeResponse } from '../../src/suites/mil47001/describe.js';
import { formatDtg } from '../../src/suites/mil47001/dtg.js';
import { decodeApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import { type Layer, SHORTEST_RETRANSMIT_TIMER, type StationRole } from '../../src/suites/mil47001/judge/context.js';
import type { StationProfile } from '../../src/suites/mil47001/profile.js';
import { REQUIREMENTS } from '../../src/suites/mil47001/requirements/index.js';
import { decodeSegment, SEGMENT_NAMES } from '../../src/suites/mil47001/segments.js';
import { fragileIds, withhold } from '../fairness.js';
import type { Recording } from '../recording.js';
import { LiveStage } from './live-stage.js';
import { observe } from './observation.js';

const OCTET_LIMIT = 64 * 1024 * 1024;
const PDU_LIMIT = 100_000;
/** Longer pauses are cut to this. */
const LONGEST_PAUSE = 2 * SECOND;
const SERIAL_OFFSET = 6;

/** Keeps what the originators sent, and what was answered. */
export class Recorder {
  readonly sent: { data: Buffer; layer: Layer; time: number }[] = [];
  /** By what is answered. */
  readonly answers = new Map<string, { frame: number; said: Set<string> }>();
  private octets = 0;

  /** @param shift was added to the serial numbers. */
  constructor(private readonly shift = 0) {}

  readonly onPdu = ({ data, length, time, frame }: Observed, layer: Layer, sender: StationRole): void => {
    if ((this.octets += length) > OCTET_LIMIT || this.sent.length >= PDU_LIMIT)
      throw new CannotJudge('at most 64 MiB and 100,000 PDUs can be played back. Cut the capture with editcap.');
    if (sender === 'originator') {
      if (data.length < length)
        throw new CannotJudge(`frame ${frame} was cut short by the snap length, and cannot be played back.`);
      this.sent.push({ data: Buffer.from(data), layer, time });
    } else if (layer === 'application') {
      for (const { response } of decodeApplicationPdu(data).pdu?.header.messages ?? []) {
        if (response) this.note(`answers to the message of ${formatDtg(response)}`, describeResponse(response), frame);
      }
    } else {
      const segment = decodeSegment(data);
      // Partial Acknowledgments depend on timers and on what was lost.
      if (typeof segment === 'object' && segment.type !== 'partial-ack')
        this.note(`end of transfer ${(segment.serial - this.shift) & 0xffff}`, SEGMENT_NAMES[segment.type], frame);
    }
  };

  private note(what: string, said: string, frame: number): void {
    this.answers
      .set(what, this.answers.get(what) ?? { frame, said: new Set() })
      .get(what)
      ?.said.add(said);
  }
}

function differencesOf(recorded: Recorder, live: Recorder): Evidence['differences'] {
  const said = ({ answers }: Recorder, what: string): string =>
    [...(answers.get(what)?.said ?? ['none'])].sort().join(', ');
  return [...new Set([...recorded.answers.keys(), ...live.answers.keys()])]
    .map((what) => ({
      frame: recorded.answers.get(what)?.frame ?? 1,
      what,
      recorded: said(recorded, what),
      live: said(live, what),
    }))
    .filter((each) => each.recorded !== each.live);
}

export async function playAgainst(
  profile: StationProfile,
  recorded: Recorder,
  signal: AbortSignal,
  recording: Recording,
): Promise<Omit<Evidence, 'catalogue'>> {
  if (recorded.sent.length === 0)
    throw new CannotJudge('the capture holds nothing that a MIL-STD-2045-47001 originator sent.');
  const stage = new LiveStage(profile, new Random(0));
  try {
    const { bench, subject } = await stage.open();
    const ports = { application: subject.port, segmentation: profile.segmentationPort };
    const sockets = {
      application: bench.host.bind(ports.application, () => undefined),
      segmentation: bench.host.bind(ports.segmentation, () => undefined),
    };
    // The subject may remember the serial numbers from an earlier playback.
    const shift = Math.floor(bench.host.wallClock() / 1000) & 0xffff;
    const live = new Recorder(shift);
    const ledger = new Ledger();
    const observer = observe(bench, stage, ledger, recording, { onPdu: live.onPdu });
    for (const [index, { data, layer, time }] of recorded.sent.entries()) {
      await bench.runUntil(
        () => signal.aborted,
        Math.min(LONGEST_PAUSE, time - (recorded.sent[index - 1]?.time ?? time)),
      );
      const octets = Buffer.from(data);
      if (layer === 'segmentation' && data.length >= SERIAL_OFFSET + 2)
        octets.writeUInt16BE((data.readUInt16BE(SERIAL_OFFSET) + shift) & 0xffff, SERIAL_OFFSET);
      if (!signal.aborted) sockets[layer].send({ ...subject, port: ports[layer] }, octets);
    }
    await bench.runUntil(() => signal.aborted, SHORTEST_RETRANSMIT_TIMER + 2 * stage.vantage.slack);
    const conversations = observer.stop();
    const tallies = ledger.tallies('receiver');
    const disturbance = bench.disturbance(stage.vantage.slack);
    if (disturbance) withhold(tallies, fragileIds(REQUIREMENTS), disturbance);
    const silent = Object.keys(tallies).length === 0 || (live.answers.size === 0 && recorded.answers.size > 0);
    const problem = silent
      ? 'the receiver answered nothing. Its urn or unitName has to be that of the recorded one.'
      : undefined;
    return { tallies, conversations, differences: differencesOf(recorded, live), problem };
  } finally {
    await stage.close();
  }
}
