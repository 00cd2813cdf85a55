// Reads several capture files as one.
import { counted, type Micros, SECOND } from '../core/units.js';
import { NotACapture, readCaptureFile } from './capture-file.js';
import { FrameCounts } from './counts.js';
import { Dissector } from './dissector.js';
import { type TrafficSink, Transport } from './transport.js';
import { describeLinkType } from './link-layers.js';
import { Input, isPipe, nameOf } from '../input/octet-source.js';

export interface CaptureSink extends TrafficSink {
  /** The next file starts before this one ended, so it is another recording and does not continue this one. */
  restart?(): void;
  /** See `readCaptureFile`. */
  pace?(): boolean | Promise<boolean>;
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

function warningsOn({ unreadable, madeUp }: FrameCounts, { seenTwice, damaged }: Transport, name: string): string[] {
  return [
    ...[...unreadable].map(
      ([type, frames]) =>
        `${name}: ${counted(frames, 'frame')} of ${describeLinkType(type)}, which wireproof cannot read.`,
    ),
    ...(madeUp > 0
      ? [
          `${name}: wireproof took ${counted(madeUp, 'frame')} at a socket and made up the headers, which are not judged.`,
        ]
      : []),
    ...(seenTwice > 0
      ? [`${name}: ${counted(seenTwice, 'datagram')} seen again on another interface, and judged once.`]
      : []),
    ...(damaged > 0
      ? [`${name}: ${counted(damaged, 'datagram')} damaged on the way, by the UDP checksum, and not judged.`]
      : []),
  ];
}

function unopenedIn({ unreadable, unopened }: FrameCounts, name: string): string[] {
  const links = [...unreadable].map(([type, frames]) => [`of ${describeLinkType(type)}`, frames] as const);
  return [...links, ...unopened].map(([what, frames]) => `not opened in ${name}: ${counted(frames, 'frame')} ${what}`);
}

/** Files are read in the order of their first frames, since a shell puts `dump10` before `dump2`. */
export async function readCaptures(sources: readonly Input[], sink: CaptureSink): Promise<CaptureFile[]> {
  const files = [];
  for (const source of sources)
    files.push({ source, start: sources.length > 1 ? await startOf(source.path) : undefined });
  if (files.every(({ start }) => start !== undefined)) files.sort((a, b) => (a.start ?? 0) - (b.start ?? 0));

  const transport = new Transport(sink, (what) => dissector.counts.noteUnopened(what));
  const dissector: Dissector = new Dissector(transport);
  const inputs: CaptureFile[] = [];
  for (const { source, start = Infinity } of files) {
    const { path } = source;
    if (start < (dissector.counts.lastTime ?? 0) - SECOND) {
      transport.finish();
      dissector.finish();
      sink.restart?.();
    }
    const counts = (dissector.counts = new FrameCounts());
    const input: CaptureFile = { path, firstFrame: dissector.frameNumber + 1, counts, warnings: [], unread: [] };
    inputs.push(input);
    try {
      const damage = await readCaptureFile(source, dissector, sink.pace?.bind(sink));
      if (damage) input.unread.push(damage);
      if (damage) input.warnings.push(`${damage}. The ${counted(counts.frames, 'frame')} before that were read.`);
    } catch (error) {
      if (!(error instanceof NotACapture)) throw error;
      input.refusal = error.message;
    }
    input.warnings.push(...warningsOn(counts, transport, nameOf(path)));
    transport.seenTwice = transport.damaged = 0;
  }
  transport.finish();
  dissector.finish();
  for (const { unread, counts, path } of inputs) unread.push(...unopenedIn(counts, nameOf(path)));
  return inputs;
}
