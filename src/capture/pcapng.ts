// The pcapng format: sections in either byte order, each with its own interfaces.
import { Damage } from '../input/unpacker.js';
import { type Micros, SECOND } from '../core/units.js';
import { checkedSize, type FrameSink, read16, read32, type RecordFormat } from './frame.js';

export const BLOCK = { section: 0x0a0d0d0a, interface: 1, oldPacket: 2, simplePacket: 3, packet: 6 } as const;
export const BYTE_ORDER_MAGIC = 0x1a2b3c4d;

/** Journal entries and custom blocks. */
const NUMBERED_BLOCKS = [9, 0xbad, 0x40000bad];
const OPTION = { resolution: 9, offset: 14 };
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
    const body = data.subarray(at + 8, at + size - 4);
    if (type === BLOCK.packet || type === BLOCK.oldPacket) this.readPacket(body, type);
    else if (type === BLOCK.simplePacket) this.readSimplePacket(body);
    else if (type === BLOCK.interface) this.readInterface(body);
    else if (type === BLOCK.section) this.interfaces = [];
    else if (NUMBERED_BLOCKS.includes(type)) this.sink.numberedRecord();
  }

  private word(data: Buffer, offset: number): number {
    return read32(data, offset, this.littleEndian);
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
    for (let at = 8; at + 4 <= body.length;) {
      const code = read16(body, at, littleEndian);
      const length = read16(body, at + 2, littleEndian);
      const value = body.subarray(at + 4, at + 4 + length);
      if (code === 0) break;
      if (code === OPTION.resolution && value.length === 1) {
        entry.ticksPerSecond = (value.readInt8() < 0 ? 2n : 10n) ** BigInt(value.readUInt8() & 0x7f);
      } else if (code === OPTION.offset && value.length === 8) {
        entry.offset = Number(littleEndian ? value.readBigInt64LE() : value.readBigInt64BE()) * SECOND;
      }
      at += 4 + Math.ceil(length / 4) * 4;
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
    this.sink.frame({ time: this.time, linkType, interfaceId, data: body.subarray(20, 20 + captured), length });
  }

  private readSimplePacket(body: Buffer): void {
    if (body.length < 4) throw new Damage('a packet block is too short');
    const { linkType, snapLength } = this.interfaceAt(0);
    const length = this.word(body, 0);
    const data = body.subarray(4, 4 + Math.min(length, snapLength || length));
    this.sink.frame({ time: this.time, linkType, interfaceId: 0, data, length });
  }
}
