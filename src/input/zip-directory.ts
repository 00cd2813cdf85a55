// Lists the members of a zip archive (PKWARE's APPNOTE). The directory at its end says where they are. If that is
// missing or does not cover the file, as after a cut or `cat`, the header in front of each member has to do.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import yauzl from 'yauzl';
import { counted } from '../core/units.js';
import { isPadding } from './packing.js';
import type { Spool } from './spool.js';
import { CHUNK_SIZE, type Condition } from './unpacker.js';

export interface ZipEntry {
  name: string;
  flags: number;
  method: number;
  /** Where its packed octets stand. */
  from: number;
  to: number;
  /** Neither is known if the archive is cut before the data descriptor. */
  crc?: number;
  size?: number;
}

const SIGNATURE = { member: 'PK\x03\x04', descriptor: 'PK\x07\x08', entry: 'PK\x01\x02', end: 'PK\x05\x06' };
const ZIP64 = { end: 'PK\x06\x06', locator: 'PK\x06\x07', extraField: 1, elsewhere: 0xffffffff };
const SIZE = { header: 30, descriptor: 16, longDescriptor: 24, entry: 46, end: 22, zip64End: 56, locator: 20 };
const HAS_DESCRIPTOR = 8;

async function fromDirectory(file: number, most: number): Promise<ZipEntry[]> {
  const zip = await yauzl.fromFdPromise(file, { decodeStrings: false, validateEntrySizes: false, autoClose: false });
  const entries: ZipEntry[] = [];
  let covered = SIZE.zip64End + SIZE.locator + SIZE.end + zip.comment.length;
  for await (const entry of zip.eachEntry()) {
    const { generalPurposeBitFlag: flags, compressedSize, relativeOffsetOfLocalHeader: header } = entry;
    const { fileDataStart: from } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
    const to = from + compressedSize;
    const name = yauzl.getFileNameLowLevel(flags, entry.fileNameRaw, entry.extraFields, false);
    entries.push({
      name,
      flags,
      method: entry.compressionMethod,
      from,
      to,
      crc: entry.crc32,
      size: entry.uncompressedSize,
    });
    if (entries.length > most) return entries;
    covered += to - header + (flags & HAS_DESCRIPTOR ? SIZE.longDescriptor : 0);
    covered += SIZE.entry + entry.fileNameLength + entry.extraFieldLength + entry.fileCommentLength;
  }
  entries.sort((a, b) => a.from - b.from);
  if (covered < zip.fileSize || entries.some(({ from }, index) => from < (entries[index - 1]?.to ?? 0)))
    throw new Error('the directory does not fit the archive');
  return entries;
}

/** Goes through an archive from its start. */
class Walk {
  private readonly entries: ZipEntry[] = [];
  private readonly size: number;

  constructor(
    private readonly file: number,
    private readonly condition: Condition,
  ) {
    this.size = fstatSync(file).size;
  }

  list(most: number): ZipEntry[] {
    let [at, listed, ended] = [0, 0, false];
    while (at < this.size && this.entries.length <= most) {
      const head = this.read(at, SIZE.entry);
      const signature = head.toString('latin1', 0, 4);
      const length = (place: number): number => head.readUInt16LE(place);
      if (signature === SIGNATURE.member) [at, ended] = [this.member(at, head), false];
      else if (signature === SIGNATURE.entry)
        [at, listed] = [at + SIZE.entry + length(28) + length(30) + length(32), listed + 1];
      else if (signature === ZIP64.end) at += 12 + head.readUInt32LE(4);
      else if (signature === ZIP64.locator) at += SIZE.locator;
      else if (signature === SIGNATURE.end) [at, ended] = [at + SIZE.end + length(20), true];
      else at = this.skipForeign(at);
    }
    const found = counted(this.entries.length, 'member');
    if (!ended || at > this.size)
      this.condition.loss(`the zip archive is cut short at offset ${this.size}`, `It has ${found} before that.`);
    else if (listed !== this.entries.length)
      this.condition.loss(`the directory of the zip archive lists ${counted(listed, 'member')}`, `It has ${found}.`);
    return this.entries;
  }

  /** Filled up with zeros behind the end of the file. */
  private read(at: number, size: number): Buffer {
    const data = Buffer.alloc(size);
    readSync(this.file, data, 0, size, at);
    return data;
  }

  /** Where one of the signatures first stands and `fits`, or else the end of the file. */
  private find(signatures: string[], from: number, fits: (at: number) => boolean = () => true): number {
    const pattern = new RegExp(signatures.join('|'), 'g');
    for (let [at, step] = [from, 256]; at < this.size; at += step, step = Math.min(2 * step, CHUNK_SIZE)) {
      const text = this.read(at, step + 3).toString('latin1');
      for (const { index } of text.matchAll(pattern)) if (fits(at + index)) return at + index;
    }
    return this.size;
  }

  private skipForeign(from: number): number {
    const to = this.find([SIGNATURE.member, SIGNATURE.entry, SIGNATURE.end], from + 1);
    let padding = true;
    for (let at = from; at < to && padding; at += CHUNK_SIZE)
      padding = isPadding(this.read(at, Math.min(CHUNK_SIZE, to - at)).toString('latin1'));
    const damage = `the zip archive has ${counted(to - from, 'octet')} of ${padding ? 'padding' : 'something else'} at offset ${from}`;
    if (padding) this.condition.harmless(damage);
    else this.condition.loss(damage, 'That was not read.');
    return to;
  }

  /** Lists the member whose header this is, and returns where it ends. */
  private member(at: number, head: Buffer): number {
    const [flags, method, nameSize] = [head.readUInt16LE(6), head.readUInt16LE(8), head.readUInt16LE(26)];
    const from = at + SIZE.header + nameSize + head.readUInt16LE(28);
    if (from > this.size) return from;
    const texts = this.read(at + SIZE.header, from - at - SIZE.header);
    const extras = extraFieldsOf(texts.subarray(nameSize));
    const name = yauzl.getFileNameLowLevel(flags, texts.subarray(0, nameSize), extras, false);
    const entry: ZipEntry = { name, flags, method, from, to: from + head.readUInt32LE(18) };
    this.entries.push(entry);
    if (flags & HAS_DESCRIPTOR) return this.readDescriptor(entry);
    [entry.crc, entry.size] = [head.readUInt32LE(14), head.readUInt32LE(22)];
    const long = extras.find(({ id, data }) => id === ZIP64.extraField && data.length >= 16)?.data;
    if (long && entry.size === ZIP64.elsewhere)
      [entry.size, entry.to] = [Number(long.readBigUInt64LE(0)), from + Number(long.readBigUInt64LE(8))];
    return entry.to;
  }

  /** A descriptor stands behind the data, and is known by giving their length. */
  private readDescriptor(entry: ZipEntry): number {
    const fits = (at: number): boolean =>
      at + SIZE.descriptor <= this.size && this.read(at + 8, 4).readUInt32LE() === (at - entry.from) % 2 ** 32;
    entry.to = this.find([SIGNATURE.descriptor], entry.from, fits);
    if (entry.to === this.size) return this.size;
    const descriptor = this.read(entry.to, SIZE.longDescriptor + 2);
    entry.crc = descriptor.readUInt32LE(4);
    const isLong = descriptor.toString('latin1', SIZE.longDescriptor) === 'PK';
    return entry.to + (isLong ? SIZE.longDescriptor : SIZE.descriptor);
  }
}

function extraFieldsOf(data: Buffer): yauzl.ExtraField[] {
  try {
    return yauzl.parseExtraFields(data);
  } catch {
    return [];
  }
}

/** Stops once it has more than `most`. */
export async function entriesOf(archive: string | Spool, most: number, condition: Condition): Promise<ZipEntry[]> {
  const file = typeof archive === 'string' ? openSync(archive, 'r') : archive.file;
  if (file === undefined) return [];
  try {
    return await fromDirectory(file, most).catch(() => new Walk(file, condition).list(most));
  } finally {
    if (typeof archive === 'string') closeSync(file);
  }
}
