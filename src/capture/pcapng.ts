// The pcapng format: sections in either byte order, each with its own interfaces.
import { Damage } from '../input/unpacker.js';
import { counted, type Micros, SECOND } from '../core/units.js';
import { viewOf } from '../core/views.js';
import { checkedSize, type FrameSink, read16, read32, type RecordFormat } from './frame.js';

export const BLOCK = {
  section: 0x0a0d0d0a,
  interface: 1,
  oldPacket: 2,
  simplePacket: 3,
  statistics: 5,
  packet: 6,
} as const;
export const BYTE_ORDER_MAGIC = 0x1a2b3c4d;

/** Journal entries and custom blocks. */
const NUMBERED_BLOCKS = [9, 0xbad, 0x40000bad];
const OPTION = { flags: 2, droppedByInterface: 5, droppedBySystem: 7, resolution: 9, offset: 14 };
const MAJOR_VERSION = 1;
/** The flags by which a frame is not as it was sent. A wrong gap before it, or a large size, does not change it. */
const ERRORS = [
  [24, 'CRC error'],
  [26, 'too short'],
  [28, 'unaligned'],
  [29, 'delimiter error'],
  [30, 'preamble error'],
  [31, 'symbol error'],
] as const;
const INTERFACE_LIMIT = 65_536;

interface Interface {
  linkType: number;
  snapLength: number;
  ticksPerSecond: bigint;
  offset: Micros;
}

export class PcapngFormat implements RecordFormat {
  readonly headSize = 12;
  private littleEndian = true;
  private interfaces: Interface[] = [];
  /** A simple packet block has no time, and takes that of the packet before it. */
  private time: Micros = 0;
  private dropsNoted = false;

  constructor(private readonly sink: FrameSink) {}

  sizeOf(data: Buffer, at: number): number {
    if (data.readUInt32BE(at) === BLOCK.section) {
      this.littleEndian = data.readUInt32LE(at + 8) === BYTE_ORDER_MAGIC;
      if (this.word(data, at + 8) !== BYTE_ORDER_MAGIC) throw new Damage('a section header has no byte-order magic');
    }
    const size = checkedSize(this.word(data, at + 4), 12, 'block');
    if (size % 4 !== 0) throw new Damage(`a block claims ${size} octets, which is no multiple of 4`);
    return size;
  }

  read(data: Buffer, at: number, size: number): void {
    if (this.word(data, at + size - 4) !== size) throw new Damage('the two lengths of a block differ');
    const type = this.word(data, at);
    const body = viewOf(data, at + 8, at + size - 4);
    if (type === BLOCK.packet || type === BLOCK.oldPacket) this.readPacket(body, type);
    else if (type === BLOCK.simplePacket) this.readSimplePacket(body);
    else if (type === BLOCK.interface) this.readInterface(body);
    else if (type === BLOCK.section) this.readSection(body);
    else if (type === BLOCK.statistics) this.readStatistics(body);
    else if (NUMBERED_BLOCKS.includes(type)) this.sink.numberedRecord();
  }

  private word(data: Buffer, offset: number): number {
    return read32(data, offset, this.littleEndian);
  }

  private *options(body: Buffer, from: number): Generator<[code: number, value: Buffer]> {
    for (let at = from; at + 4 <= body.length;) {
      const [code, length] = [read16(body, at, this.littleEndian), read16(body, at + 2, this.littleEndian)];
      if (code === 0) return;
      yield [code, body.subarray(at + 4, at + 4 + length)];
      at += 4 + Math.ceil(length / 4) * 4;
    }
  }

  private long(value: Buffer): number {
    return Number(this.littleEndian ? value.readBigInt64LE() : value.readBigInt64BE());
  }

  private readSection(body: Buffer): void {
    if (body.length < 8) throw new Damage('a section header is too short');
    const version = read16(body, 4, this.littleEndian);
    if (version !== MAJOR_VERSION)
      throw new Damage(`it is of pcapng version ${version}, and wireproof knows only version ${MAJOR_VERSION}`);
    this.interfaces = [];
  }

  private readStatistics(body: Buffer): void {
    let dropped = 0;
    for (const [code, value] of this.options(body, 12))
      if ((code === OPTION.droppedByInterface || code === OPTION.droppedBySystem) && value.length === 8)
        dropped += this.long(value);
    if (dropped <= 0 || this.dropsNoted) return;
    this.dropsNoted = true;
    this.sink.note?.(`the recorder says that it has dropped at least ${counted(dropped, 'packet')}`);
  }

  private flagsIn(body: Buffer, from: number): number {
    for (const [code, value] of this.options(body, from))
      if (code === OPTION.flags && value.length === 4) return this.word(value, 0);
    return 0;
  }

  private readInterface(body: Buffer): void {
    const { littleEndian } = this;
    if (body.length < 8) throw new Damage('an interface block is too short');
    if (this.interfaces.length >= INTERFACE_LIMIT) throw new Damage(`a section has over ${INTERFACE_LIMIT} interfaces`);
    const entry = {
      linkType: read16(body, 0, littleEndian),
      snapLength: this.word(body, 4),
      ticksPerSecond: 1_000_000n,
      offset: 0,
    };
    for (const [code, value] of this.options(body, 8)) {
      if (code === OPTION.resolution && value.length === 1) {
        entry.ticksPerSecond = (value.readInt8() < 0 ? 2n : 10n) ** BigInt(value.readUInt8() & 0x7f);
      } else if (code === OPTION.offset && value.length === 8) {
        entry.offset = this.long(value) * SECOND;
      }
    }
    this.interfaces.push(entry);
  }

  private interfaceAt(id: number): Interface {
    const entry = this.interfaces[id];
    if (!entry) throw new Damage(`a packet names interface ${id}, which its section has not described`);
    return entry;
  }

  private readPacket(body: Buffer, type: number): void {
    const captured = body.length < 20 ? Infinity : this.word(body, 12);
    if (20 + captured > body.length) throw new Damage('a packet is longer than its block');
    const interfaceId = type === BLOCK.packet ? this.word(body, 0) : read16(body, 0, this.littleEndian);
    const { linkType, ticksPerSecond, offset } = this.interfaceAt(interfaceId);
    const [high, low] = [this.word(body, 4), this.word(body, 8)];
    // Nanoseconds since 1970 do not fit a number.
    this.time =
      offset +
      (ticksPerSecond === 1_000_000n
        ? high * 2 ** 32 + low
        : Number((((BigInt(high) << 32n) + BigInt(low)) * 1_000_000n) / ticksPerSecond));
    const length = Math.max(this.word(body, 16), captured);
    const optionsAt = 20 + ((captured + 3) & ~3);
    const flags = optionsAt < body.length ? this.flagsIn(body, optionsAt) : 0;
    const error = flags >>> 24 ? ERRORS.find(([bit]) => (flags >>> bit) & 1)?.[1] : undefined;
    const data = viewOf(body, 20, 20 + captured);
    this.sink.frame({ time: this.time, linkType, interfaceId, data, length, direction: flags & 3, error });
  }

  private readSimplePacket(body: Buffer): void {
    if (body.length < 4) throw new Damage('a packet block is too short');
    const { linkType, snapLength } = this.interfaceAt(0);
    const length = this.word(body, 0);
    const data = body.subarray(4, 4 + Math.min(length, snapLength || length));
    this.sink.frame({ time: this.time, linkType, interfaceId: 0, data, length, direction: 0, error: undefined });
  }
}
