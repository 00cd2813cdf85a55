import { isIPv6 } from '../core/datagram.js';
import { type Micros, SECOND } from '../core/units.js';
import { type IpPacket, payloadOf, skipExtensions } from './ip.js';

const LIFETIME: Micros = 30 * SECOND;
const DATAGRAM_LIMIT = 1024;
const PIECE_LIMIT = 256;
const LARGEST_DATAGRAM = 65_535;

interface Piece {
  offset: number;
  /** The size on the wire; `data` may have been cut shorter. */
  length: number;
  data: Buffer;
}

interface Assembly {
  started: Micros;
  pieces: Piece[];
  octets: number;
  total?: number;
  protocol?: number;
}

/** How far the pieces reach from the start without a hole. */
function reach(pieces: Piece[], sizeOf: (piece: Piece) => number): number {
  return pieces.reduce((end, piece) => (piece.offset <= end ? Math.max(end, piece.offset + sizeOf(piece)) : end), 0);
}

/** Puts fragmented IP packets together. Where fragments overlap, the one that starts first wins. */
export class Defragmenter {
  /** Packets that have been begun, and not completed. */
  unfinished = 0;
  private readonly assemblies = new Map<string, Assembly>();

  /** Returns the whole packet, if this fragment completes it. */
  add(packet: IpPacket, { offset, last }: NonNullable<IpPacket['fragment']>, time: Micros): IpPacket | undefined {
    const { source, destination, identification, protocol, length } = packet;
    const key = `${source} ${destination} ${identification} ${isIPv6(source) ? '' : protocol}`;
    const assembly = this.assemblyFor(key, time);
    const { pieces } = assembly;
    if (offset + length > LARGEST_DATAGRAM || pieces.length >= PIECE_LIMIT || assembly.octets > 2 * LARGEST_DATAGRAM) {
      this.assemblies.delete(key);
      return undefined;
    }
    pieces.splice(pieces.findLastIndex((piece) => piece.offset <= offset) + 1, 0, {
      offset,
      length,
      data: Buffer.from(payloadOf(packet)),
    });
    assembly.octets += length;
    if (last) assembly.total = offset + length;
    if (offset === 0) assembly.protocol = protocol;
    if (assembly.total === undefined || reach(pieces, (piece) => piece.length) < assembly.total) return undefined;

    this.assemblies.delete(key);
    this.unfinished--;
    const payload = Buffer.alloc(
      Math.min(
        assembly.total,
        reach(pieces, (piece) => piece.data.length),
      ),
    );
    for (const piece of pieces.reverse()) if (piece.offset < payload.length) piece.data.copy(payload, piece.offset);
    const whole = {
      ...packet,
      protocol: assembly.protocol ?? protocol,
      fragment: undefined,
      data: payload,
      start: 0,
      end: payload.length,
      length: assembly.total,
    };
    const upper = isIPv6(source) ? skipExtensions(whole) : whole;
    return upper?.fragment ? undefined : upper;
  }

  private assemblyFor(key: string, time: Micros): Assembly {
    const { assemblies } = this;
    let assembly = assemblies.get(key);
    if (assembly && time - assembly.started <= LIFETIME) return assembly;
    const [oldest = key] = assemblies.keys();
    assemblies.delete(assembly || assemblies.size < DATAGRAM_LIMIT ? key : oldest);
    this.unfinished++;
    assemblies.set(key, (assembly = { started: time, pieces: [], octets: 0 }));
    return assembly;
  }
}
