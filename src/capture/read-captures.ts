// Reads several capture files. Those that follow one another in time are one recording, as the files of a ring buffer
// are. One that goes over the same time again is a recording of its own, and nothing of the other is carried into it.
import { counted, type Micros, SECOND } from '../core/units.js';
import { Input, isPipe, nameOf } from '../input/octet-source.js';
import { NotACapture, readCaptureFile } from './capture-file.js';
import { FrameCounts } from './counts.js';
import { Dissector, type PacketSink } from './dissector.js';
import type { FrameSink } from './frame.js';
import { describeLinkType } from './link-layers.js';
import { type DatagramCounts, type TrafficSink, Transport } from './transport.js';

/** Further files continue the last recording. */
const RECORDING_LIMIT = 1000;

export interface CaptureSink extends TrafficSink {
  /** Another recording begins. */
  restart?(): void;
  /** See `readCaptureFile`. */
  pace?(): boolean | Promise<boolean>;
}

/** Stands between the dissector and the transport layer of one recording. */
export interface Stage extends PacketSink {
  finish?(): void;
}

export interface ReadingOptions {
  /** Is called for each recording in turn. */
  stage?: (transport: Transport) => Stage;
  /** The files are one recording, whatever their times. */
  joined?: boolean;
}

export interface CaptureFile {
  path: string;
  /** The number of its first frame among those of all files. */
  firstFrame: number;
  counts: FrameCounts;
  warnings: string[];
  /** What of it was not read, or not opened. */
  unread: string[];
  /** Set if it is no capture. */
  refusal?: string;
}

interface OpenFile extends CaptureFile, DatagramCounts {
  damage?: string;
  notes: Set<string>;
}

/** The file that holds a frame, of those that were read as one. */
export function fileWith<File extends { firstFrame: number }>(files: readonly File[], frame: number): File | undefined {
  return files.findLast(({ firstFrame }) => firstFrame <= frame);
}

/** When a file's first frame was taken. A pipe can be read only once, so it is not looked into. */
async function startOf(path: string): Promise<Micros | undefined> {
  if (isPipe(path)) return undefined;
  let start: Micros | undefined;
  try {
    await readCaptureFile(
      new Input(path),
      { frame: ({ time }) => (start ??= time), numberedRecord: () => undefined },
      () => start === undefined,
    );
  } catch (error) {
    if (!(error instanceof NotACapture)) throw error;
  }
  return start ?? 0;
}

function warningsOn({ counts, seenTwice, damaged, notes }: OpenFile): string[] {
  const { unreadable, madeUp, sliced, faulty, retries } = counts;
  return [
    ...[...unreadable].map(
      ([type, frames]) => `${counted(frames, 'frame')} of ${describeLinkType(type)}, which wireproof cannot read`,
    ),
    ...notes,
    ...[...faulty].map(([error, frames]) => `${counted(frames, 'frame')} flagged as faulty (${error}), and not judged`),
    madeUp > 0 &&
      `wireproof took ${counted(madeUp, 'frame')} at a socket and made up the headers, which are not judged`,
    sliced > 0 &&
      `${counted(sliced, 'frame')} reached the recorder cut short, as by a switch. Their sizes are taken from the IP header`,
    retries > 0 && `${counted(retries, 'frame')} sent again over the air, and judged once`,
    seenTwice > 0 && `${counted(seenTwice, 'datagram')} seen again on another interface, VLAN or hop, and judged once`,
    damaged > 0 && `${counted(damaged, 'datagram')} damaged on the way, by the UDP checksum, and not judged`,
  ].filter((warning) => warning !== false);
}

function closed(file: OpenFile): CaptureFile {
  const { path, firstFrame, counts, refusal, damage } = file;
  const name = nameOf(path);
  const links = [...counts.unreadable].map(
    ([type, frames]) => [`of ${describeLinkType(type)}; record on an interface that carries IP`, frames] as const,
  );
  const unread = [...links, ...counts.unopened].map(
    ([what, frames]) => `not opened in ${name}: ${counted(frames, 'frame')} ${what}`,
  );
  const warnings = warningsOn(file).map((warning) => `${name}: ${warning}.`);
  if (damage !== undefined) {
    unread.unshift(damage);
    warnings.unshift(`${damage}. The ${counted(counts.frames, 'frame')} before that were read.`);
  }
  return { path, firstFrame, counts, warnings, unread, refusal };
}

/** The files of a ring buffer may overlap a little. */
function overlaps({ first, last }: Record<'first' | 'last', Micros>, start: Micros): boolean {
  return start < last - Math.min(SECOND, Math.abs(last - first) / 2);
}

/** Files are read in the order of their first frames, since a shell puts `dump10` before `dump2`. */
export async function readCaptures(
  sources: readonly Input[],
  sink: CaptureSink,
  { stage = (transport) => transport, joined = false }: ReadingOptions = {},
): Promise<CaptureFile[]> {
  const queue = [];
  for (const source of sources)
    queue.push({ source, start: sources.length > 1 ? await startOf(source.path) : undefined });
  if (queue.every(({ start }) => start !== undefined)) queue.sort((a, b) => (a.start ?? 0) - (b.start ?? 0));

  const files: OpenFile[] = [];
  const begin = (frameNumber: number): { dissector: Dissector; finish: () => void } => {
    const transport = new Transport(sink, (frame) => fileWith(files, frame));
    const next = stage(transport);
    const dissector = Object.assign(new Dissector(next), { frameNumber });
    const finish = (): void => {
      dissector.finish();
      if (next !== transport) next.finish?.();
      transport.finish();
    };
    return { dissector, finish };
  };
  let recording = begin(0);
  let recordings = 1;
  /** Of the file, or of the part of a joined file, that is being read. */
  let span = { first: 0, last: -Infinity };
  for (const { source } of queue) {
    const counts = (recording.dissector.counts = new FrameCounts());
    const file: OpenFile = {
      ...{ path: source.path, firstFrame: recording.dissector.frameNumber + 1, counts, warnings: [], unread: [] },
      ...{ seenTwice: 0, damaged: 0, notes: new Set<string>() },
      noteUnopened: (what) => counts.noteUnopened(what),
    };
    files.push(file);
    let fresh = true;
    const frames: FrameSink = {
      frame(frame) {
        if (fresh) {
          if (!joined && recordings < RECORDING_LIMIT && overlaps(span, frame.time)) {
            recordings++;
            recording.finish();
            sink.restart?.();
            recording = begin(recording.dissector.frameNumber);
            recording.dissector.counts = counts;
          }
          [span, fresh] = [{ first: frame.time, last: frame.time }, false];
        }
        span.last = frame.time;
        recording.dissector.frame(frame);
      },
      numberedRecord: () => recording.dissector.numberedRecord(),
      header: () => (fresh = true),
      note: (text) => file.notes.add(text),
    };
    try {
      file.damage = await readCaptureFile(source, frames, sink.pace?.bind(sink));
    } catch (error) {
      if (!(error instanceof NotACapture)) throw error;
      file.refusal = error.message;
    }
  }
  recording.finish();
  const [first] = files;
  if (first?.damage !== undefined && recording.dissector.frameNumber === 0)
    [first.refusal, first.damage] = [`${first.damage}.`, undefined];
  return files.map(closed);
}
