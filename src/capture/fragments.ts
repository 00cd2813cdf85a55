// Puts fragmented IP packets together, once for each copy that was recorded. A capture's clock may be wrong in any
// way, so fragments age by the frames that follow them. Since an identification may be used again, a fragment that
// was left over must never become part of a later packet.
import { addPacketToSum, foldSum } from '../core/checksum.js';
import { isIPv6 } from '../core/datagram.js';
import { u16 } from '../core/octets.js';
import { type IpPacket, payloadOf, PROTOCOL, skipExtensions } from './ip.js';

/** In frames. A quarter of the packets after which a 16-bit identification comes round. */
const LIFETIME = 16_384;
const PACKET_LIMIT = 4096;
const OCTET_LIMIT = 32 * 1024 * 1024;
/** What it takes to keep even an empty fragment. */
const PIECE_OVERHEAD = 256;
const COPY_LIMIT = 16;
const PIECE_LIMIT = 256;
const LARGEST_PAYLOAD = 65_535;

interface Piece {
  offset: number;
  /** Where it ends on the wire; `data` may have been cut shorter. */
  end: number;
  last: boolean;
  data: Buffer;
  protocol: number;
  leg: number;
  /** It came before the first fragment of its copy. */
  early: boolean;
  /** A packet that was completed has the same octets. */
  spare: boolean;
}

/** The fragments of one copy, by their offsets. */
type Copy = Piece[];

/** All that has been seen under one identification. */
interface Assembly {
  latestFrame: number;
  copies: Copy[];
  octets: number;
  completed?: { payload: Buffer; inOrder: boolean };
}

/** How far the pieces reach from the start without a hole. */
function reach(copy: Copy, endOf: (piece: Piece) => number): number {
  return copy.reduce((end, piece) => (piece.offset <= end ? Math.max(end, endOf(piece)) : end), 0);
}

/** As far as both were captured. */
function agree(a: Buffer, b: Buffer): boolean {
  const size = Math.min(a.length, b.length);
  return a.compare(b, 0, size, 0, size) === 0;
}

function isPartOf(payload: Buffer, { offset, data }: Piece): boolean {
  return agree(payload.subarray(offset), data);
}

/** On one leg fragments may overlap. Between two legs that is the sign of a copy that was fragmented anew. */
function hasRoom(copy: Copy, { offset, end, leg }: Piece): boolean {
  return copy.every(
    (other) =>
      other.end <= offset || end <= other.offset || (other.leg === leg && (offset < other.offset || end > other.end)),
  );
}

/** Where fragments overlap, the one that starts first wins. */
function join(copy: Copy, total: number): Buffer {
  const captured = reach(copy, ({ offset, data }) => offset + data.length);
  const payload = Buffer.alloc(Math.min(total, captured));
  for (const { offset, data } of copy.toReversed()) if (offset < payload.length) data.copy(payload, offset);
  return payload;
}

/** Undefined unless it is a whole datagram whose checksum has been filled in. */
function hasRightChecksum({ protocol, data, length, addressSum }: IpPacket): boolean | undefined {
  const partial = addressSum + PROTOCOL.udp + length;
  if (protocol !== PROTOCOL.udp || data.length < length || [0, foldSum(partial)].includes(u16(data, 6))) return;
  return foldSum(addPacketToSum(partial, data, 0, length)) === 0xffff;
}

export class Defragmenter {
  private unfinished = 0;
  private octets = 0;
  /** Whether the latest checksum was right. In a capture that has been rewritten they say nothing. */
  private checksumsHold = false;
  /** The one that has been quiet for longest comes first. */
  private readonly assemblies = new Map<string, Assembly>();

  /** Returns the whole packet, if this fragment completes a copy of it, with the leg of its first fragment. */
  add(
    packet: IpPacket,
    { offset, last }: NonNullable<IpPacket['fragment']>,
    leg: number,
    frameNumber: number,
  ): { packet: IpPacket; leg: number } | undefined {
    const { source, destination, identification, protocol, length } = packet;
    if (offset + length > LARGEST_PAYLOAD) {
      this.unfinished++;
      return undefined;
    }
    const key = `${source} ${destination} ${identification} ${isIPv6(source) ? '' : protocol}`;
    const assembly = this.assemblyFor(key, frameNumber);
    const data = Buffer.from(payloadOf(packet));
    const piece = { offset, end: offset + length, last, data, protocol, leg, early: false, spare: false };
    const whole = this.complete(assembly, this.place(assembly, piece), packet);
    const octets = assembly.copies.flat().reduce((sum, each) => sum + PIECE_OVERHEAD + each.data.length, 0);
    this.resize(assembly, octets + (assembly.completed?.payload.length ?? 0));
    return whole;
  }

  /** Forgets everything, and returns the number of fragments that have become part of no packet. */
  finish(): number {
    for (const [key, assembly] of this.assemblies) this.forget(key, assembly);
    const { unfinished } = this;
    this.unfinished = 0;
    this.checksumsHold = false;
    return unfinished;
  }

  private place(assembly: Assembly, piece: Piece): Copy {
    const { offset, leg, data } = piece;
    for (const copy of assembly.copies) {
      // Other octets at the same place are those of an earlier packet.
      const stale = copy.find((other) => other.offset === offset && other.leg === leg && !agree(other.data, data));
      if (stale?.early && copy[0]?.offset === 0) this.dropEarly(copy);
      else if (stale || copy.length >= PIECE_LIMIT) this.drop(assembly, copy);
    }

    const open = assembly.copies.filter((copy) => hasRoom(copy, piece));
    let copy = open.find((each) => each.some((other) => other.leg === leg)) ?? open[0];
    if (!copy) {
      if (assembly.copies.length >= COPY_LIMIT) this.drop(assembly, assembly.copies[0] ?? []);
      assembly.copies.push((copy = []));
    }
    piece.early = offset > 0 && copy[0]?.offset !== 0;
    piece.spare = assembly.completed !== undefined && isPartOf(assembly.completed.payload, piece);
    copy.splice(copy.findLastIndex((other) => other.offset <= offset) + 1, 0, piece);
    return copy;
  }

  private complete(assembly: Assembly, copy: Copy, latest: IpPacket): ReturnType<Defragmenter['add']> {
    const [first] = copy;
    const length = copy.findLast(({ last }) => last)?.end;
    if (!first || length === undefined || reach(copy, ({ end }) => end) < length) return undefined;
    const data = join(copy, length);
    const { protocol, leg } = first;
    const whole = { ...latest, protocol, fragment: undefined, data, start: 0, end: data.length, length };

    const early = copy.filter((piece) => piece.early);
    const right = hasRightChecksum(whole);
    const leftOver =
      right === undefined
        ? assembly.completed?.inOrder && !first.spare && early.every(({ spare }) => spare)
        : !right && this.checksumsHold;
    if (early.length > 0 && leftOver) {
      this.dropEarly(copy);
      return undefined;
    }

    this.checksumsHold = right ?? this.checksumsHold;
    assembly.completed = { payload: data, inOrder: early.length === 0 };
    assembly.copies = assembly.copies.filter((other) => other !== copy);
    for (const piece of assembly.copies.flat()) piece.spare ||= isPartOf(data, piece);
    const packet = skipExtensions(whole);
    if (packet && !packet.fragment) return { packet, leg };
    this.unfinished += copy.length;
    return undefined;
  }

  private assemblyFor(key: string, frameNumber: number): Assembly {
    const { assemblies } = this;
    for (const [oldKey, old] of assemblies) {
      const fresh = frameNumber - old.latestFrame <= LIFETIME;
      if (fresh && assemblies.size < PACKET_LIMIT && this.octets <= OCTET_LIMIT) break;
      this.forget(oldKey, old);
    }
    const assembly = assemblies.get(key) ?? { latestFrame: 0, copies: [], octets: 0 };
    assembly.latestFrame = frameNumber;
    assemblies.delete(key);
    assemblies.set(key, assembly);
    return assembly;
  }

  private resize(assembly: Assembly, octets: number): void {
    this.octets += octets - assembly.octets;
    assembly.octets = octets;
  }

  private forget(key: string, assembly: Assembly): void {
    this.countUnfinished(assembly.copies.flat());
    this.resize(assembly, 0);
    this.assemblies.delete(key);
  }

  private drop(assembly: Assembly, copy: Copy): void {
    this.countUnfinished(copy);
    assembly.copies = assembly.copies.filter((other) => other !== copy);
  }

  private dropEarly(copy: Copy): void {
    this.countUnfinished(copy.filter(({ early }) => early));
    copy.splice(0, copy.length, ...copy.filter(({ early }) => !early));
  }

  private countUnfinished(pieces: Piece[]): void {
    for (const { spare } of pieces) if (!spare) this.unfinished++;
  }
}
