// What `replay` and `decode` share: reading captures into judges, and saying what a capture held instead.
import { type Input, nameOf } from '../../src/input/octet-source.js';
import { type CaptureFile, readCaptures, type ReadingOptions } from '../../src/capture/read-captures.js';
import type { FieldPlace } from '../../src/core/finding.js';
import type { Conversation, Judge, Observed } from '../../src/core/judge.js';
import type { Scoreboard } from '../../src/core/scoreboard.js';
import type { KeyFlags } from '../../src/live/profile.js';
import { counted } from '../../src/core/units.js';
import type { CaptureInput } from '../../src/report/report.js';

const PORTS_NAMED = 5;

/** What `decode` prints of one PDU. */
export interface DecodedPdu {
  packet: Pick<Observed, 'source' | 'destination' | 'length' | 'frame' | 'time'> & { data?: Buffer };
  sender: string;
  describe: () => { name: string; summary: string; fields?: object };
  /** Where its fields stand. */
  places?: () => FieldPlace[];
}

export interface CaptureOptions extends KeyFlags {
  scoreboard: Scoreboard;
  /** Ports that the user has named for this suite. */
  ports: number[];
}

/** Makes a suite's judge for a capture of unknown origin. `onPdu` is shown all that the judge takes. */
export type CaptureJudge = (options: CaptureOptions, onPdu?: (pdu: DecodedPdu) => void) => Judge;

export interface Reading {
  files: CaptureFile[];
  inputs: CaptureInput[];
  conversations: Conversation[];
  /** Those of them whose protocol may run over TCP. */
  streamed: Conversation[];
  warnings: string[];
  /** What was not read, or belongs to no conversation. */
  incomplete: string[];
  /** Why nothing can be judged, if a file is no capture or none holds a conversation. */
  problem: string | undefined;
}

/** What the traffic that no judge took consists of. */
class OtherTraffic {
  /** Datagrams by the lower of their two ports, which is usually the service's. */
  readonly ports = new Map<number, number>();
  streams = 0;
  streamOctets = 0;

  describe(files: CaptureFile[], recognised: number): string {
    const total = (count: 'frames' | 'udp' | 'tcp' | 'truncated' | 'sliced'): number =>
      files.reduce((sum, { counts }) => sum + counts[count], 0);
    const busiest = [...this.ports].sort((a, b) => b[1] - a[1]).slice(0, PORTS_NAMED);
    const ports = busiest.length > 0 ? ` (most on port ${busiest.map(([port]) => port).join(', ')})` : '';
    const streams =
      this.streamOctets > 0 ? ` (${counted(this.streamOctets, 'octet')} in ${counted(this.streams, 'stream')})` : '';
    const held = `${counted(total('frames'), 'frame')}, with ${counted(total('udp'), 'UDP datagram')}${ports} and ${counted(total('tcp'), 'TCP segment')}${streams}`;
    const hint =
      recognised > 0
        ? ` ${counted(recognised, 'datagram')} look familiar, but too little of the conversation is there: capture both directions.`
        : '';
    const cut = total('truncated') + total('sliced');
    const short = cut > 0 ? ` ${counted(cut, 'frame')} are cut short: record whole frames.` : '';
    const unreadable = files.flatMap(({ counts, warnings }) => (counts.unreadable.size > 0 ? warnings : []));
    return [
      `nothing in ${files.map(({ path }) => nameOf(path)).join(', ')} was recognised. It holds ${held}.${hint}${short}`,
      ...unreadable,
    ].join('\n');
  }
}

/** @param makeJudges is called again for a file that is a recording of its own. */
export async function readInto(
  sources: readonly Input[],
  makeJudges: () => Judge[],
  pace?: () => boolean | Promise<boolean>,
  options?: ReadingOptions,
): Promise<Reading> {
  const conversations: Conversation[] = [];
  const streamed: Conversation[] = [];
  const strays: string[] = [];
  const other = new OtherTraffic();
  let judges = makeJudges();
  let recognised = 0;
  let time = 0;
  const finish = (): void => {
    for (const judge of judges) {
      const own = judge.finish(time);
      conversations.push(...own);
      if (judge.streams) streamed.push(...own);
    }
    strays.push(...judges.flatMap((judge) => judge.strays?.() ?? []));
  };
  const files = await readCaptures(
    sources,
    {
      pace,
      datagram(packet) {
        time = packet.time;
        let taken = false;
        for (const judge of judges) if ((taken = judge.observe(packet))) break;
        if (taken) recognised++;
        else {
          const port = Math.min(packet.source.port, packet.destination.port);
          other.ports.set(port, (other.ports.get(port) ?? 0) + 1);
        }
        return taken;
      },
      streams: {
        data(stream, data, frame, at) {
          other.streamOctets += data.length;
          for (const { streams } of judges) streams?.data(stream, data, frame, at);
        },
        gap(stream, octets) {
          other.streamOctets += octets;
          for (const { streams } of judges) streams?.gap(stream, octets);
        },
        overtaken(stream) {
          for (const { streams } of judges) streams?.overtaken?.(stream);
        },
        end(stream, end) {
          other.streams++;
          for (const { streams } of judges) streams?.end(stream, end);
        },
      },
      restart() {
        finish();
        judges = makeJudges();
      },
    },
    options,
  );
  finish();
  return {
    files,
    conversations,
    streamed,
    inputs: files.map(({ path, firstFrame, counts: { frames, udp, tcp } }) => ({
      path,
      kind: 'capture',
      firstFrame,
      counts: { frames, udp, tcp },
    })),
    warnings: files.flatMap(({ warnings }) => warnings),
    incomplete: [...files.flatMap(({ unread }) => unread), ...strays],
    problem:
      files.find(({ refusal }) => refusal)?.refusal ??
      (conversations.length === 0 ? other.describe(files, recognised) : undefined),
  };
}
