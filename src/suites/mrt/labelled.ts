// A prefix behind MPLS labels (RFC 8277), and in a VPN behind a route distinguisher too (RFC 4364, RFC 4659).
import { type Cursor, type Fields, Malformed } from './nlri-cursor.js';

const LABEL_SIZE = 3;
const BOTTOM_OF_STACK = 1;
/** What a withdrawal has in place of its labels (RFC 8277 §2.4). */
const NO_LABEL = [0x800000, 0];

/**
 * Only the OPEN says whether there can be several labels, and a single one need not have the bottom-of-stack bit
 * (RFC 8277 §2.2). So the labels run up to that bit if this leaves room for the rest, and otherwise there is one.
 */
function labelsIn(stack: Buffer, withdrawn: boolean): number[] {
  const entries = Array.from({ length: stack.length / LABEL_SIZE }, (_, index) =>
    stack.readUIntBE(LABEL_SIZE * index, LABEL_SIZE),
  );
  if (withdrawn && NO_LABEL.includes(entries[0] ?? 0)) return [];
  const count = entries.findIndex((entry) => entry & BOTTOM_OF_STACK) + 1;
  return entries.slice(0, count || 1).map((entry) => entry >> 4);
}

/** @param size is that of an address. */
export function readLabelled(cursor: Cursor, size: number, vpn: boolean, withdrawn: boolean): Fields {
  const length = cursor.number(1, 'its length');
  const route = cursor.part((length + 7) >> 3);
  const bits = length - (vpn ? 64 : 0);
  if (bits < 8 * LABEL_SIZE)
    throw new Malformed(`${length} bits are too few for a label${vpn ? ' and a route distinguisher' : ''}`);
  const start = route.at;
  const labels = labelsIn(route.octets(LABEL_SIZE * Math.floor(bits / 8 / LABEL_SIZE), 'the labels'), withdrawn);
  const stackSize = LABEL_SIZE * (labels.length || 1);
  route.at = start + stackSize;
  const rd = vpn ? route.routeDistinguisher() : undefined;
  return { prefix: route.prefix(bits - 8 * stackSize, size), rd, labels: labels.length > 0 ? labels : undefined };
}
