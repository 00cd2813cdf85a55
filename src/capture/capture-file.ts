// Reads the frames of one capture file as a stream. The format is told by the content, never by the name.
import { CannotJudge } from '../core/errors.js';
import { type Input, nameOf } from '../input/octet-source.js';
import { isPacked } from '../input/packing.js';
import { Damage } from '../input/unpacker.js';
import { captureFormat } from './formats.js';
import type { FrameSink, RecordFormat } from './frame.js';

/** The file could be opened, but is no capture. */
export class NotACapture extends CannotJudge {}

/** The patterns are over the first octets, in hexadecimal. */
const OTHER_FORMATS: [start: RegExp, advice: string][] = [
  [/^.{514}7573746172/, 'is a tar archive: extract it first'],
  [/^377abcaf271c/, 'is a 7z archive: extract it first'],
  [/^526172211a07/, 'is a RAR archive: extract it first'],
  [/^504b0708/, 'is part of a split zip archive: extract it first'],
  [/^02214c18/, 'is packed in the legacy format of lz4: unpack it first'],
  [/^4c5a4950/, 'is packed with lzip: unpack it first'],
  [/^1f9d/, 'is packed with compress: unpack it first'],
  [/^736e6f6f/, 'is a snoop capture: convert it with editcap'],
  [/^474d4255/, 'is a Network Monitor capture: convert it with editcap'],
];

/** What to say of a file that starts like one that wireproof knows, and cannot read. */
export function unreadableFormat(start: Buffer): string | undefined {
  return OTHER_FORMATS.find(([magic]) => magic.test(start.toString('hex', 0, 512)))?.[1];
}

export function whatItIs(start: Buffer): string {
  if (start.length === 0) return 'is empty';
  const hex = start.toString('hex', 0, 4);
  const known = unreadableFormat(start);
  if (known) return known;
  const isText =
    /^(fffe|feff)/.test(hex) || start.subarray(0, 512).every((octet) => octet >= 32 || (octet >= 9 && octet <= 13));
  return isText
    ? 'is a text file, not a pcap or pcapng capture'
    : `is not a pcap or pcapng capture: it starts with 0x${hex}`;
}

export function isCapture(start: Buffer): boolean {
  const ignore = { frame: () => undefined, numberedRecord: () => undefined };
  return captureFormat(start, ignore) !== undefined;
}

function formatOf(path: string, start: Buffer, sink: FrameSink): RecordFormat {
  const format = captureFormat(start, sink);
  if (!format) throw new NotACapture(`${nameOf(path)} ${whatItIs(start)}.`);
  return format;
}

/**
 * Hands each frame to `sink`. Returns what is wrong with the file, if it could not be read to its end.
 *
 * @param pace is awaited after each chunk, so that a slow consumer holds the reader back. False ends the reading.
 */
export async function readCaptureFile(
  input: Input,
  sink: FrameSink,
  pace: () => boolean | Promise<boolean> = () => true,
): Promise<string | undefined> {
  const { path } = input;
  let format: RecordFormat | undefined;
  /** The start of a record that the next chunk continues. Only this is copied. */
  let pending: Buffer[] = [];
  let pendingSize = 0;
  let needed = 4;
  let offset = 0;
  const take = (data: Buffer): void => {
    const records = (format ??= formatOf(path, data, sink));
    let at = 0;
    let size: number;
    try {
      while (data.length - at >= (size = records.headSize) && data.length - at >= (size = records.sizeOf(data, at))) {
        records.read(data, at, size);
        at += size;
        offset += size;
      }
      needed = size;
    } finally {
      pending = at < data.length ? [data.subarray(at)] : [];
      pendingSize = data.length - at;
    }
  };
  const split = (whole: Buffer): void => {
    for (let chunk = whole; chunk.length > 0;) {
      const piece = pendingSize > 0 ? chunk.subarray(0, needed - pendingSize) : chunk;
      chunk = chunk.subarray(piece.length);
      pending.push(piece);
      if ((pendingSize += piece.length) >= needed) take(pending.length === 1 ? piece : Buffer.concat(pending));
    }
  };
  const end: { lost?: string; early?: boolean } = {};
  const damage = await input.feed(
    async (chunk) => {
      try {
        split(chunk);
      } catch (error) {
        if (!(error instanceof Damage)) throw error;
        end.lost = error.message;
        return false;
      }
      return !(end.early = !(await pace()));
    },
    () => !end.early,
  );
  if (end.early) return undefined;
  if (damage !== undefined && !format) throw new NotACapture(`${nameOf(path)} cannot be read: ${damage}.`);
  const joined = isPacked(Buffer.concat(pending)) ? 'a packed file is joined to it there' : undefined;
  const cause = damage ?? joined ?? end.lost;
  if (cause !== undefined) return `${nameOf(path)} cannot be read past offset ${offset}: ${cause}`;
  if (!format) formatOf(path, Buffer.concat(pending), sink);
  return pendingSize > 0 ? `${nameOf(path)} is cut short in the record at offset ${offset}` : undefined;
}
