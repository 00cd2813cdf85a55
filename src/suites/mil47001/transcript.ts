// The PDUs of a capture, kept so that they can be played again, and what the receivers answered.
import { CannotJudge } from '../../core/errors.js';
import type { Observed } from '../../core/judge.js';
import type { Difference } from '../../report/report.js';
import { describeResponse } from './describe.js';
import { formatDtg } from './dtg.js';
import { decodeApplicationPdu } from './header-codec.js';
import type { Layer, StationRole } from './judge/context.js';
import { decodeSegment, SEGMENT_NAMES } from './segments.js';

const OCTET_LIMIT = 64 * 1024 * 1024;
const PDU_LIMIT = 100_000;

/** Keeps what the originators sent, and what was answered. */
export class Transcript {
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

export function differencesOf(recorded: Transcript, live: Transcript): Difference[] {
  const said = ({ answers }: Transcript, what: string): string =>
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
