// Transfers to a multicast or broadcast address. The receivers answer from addresses of their own, and what one of them
// lacks may be sent again to it alone. All of that belongs to the transfer to the group.
import { isBroadcastOrMulticast } from '../../../core/datagram.js';
import { isData, type Segment } from '../segments.js';
import type { Passage } from './context.js';

const TRANSFER_LIMIT = 1024;
const MEMBER_LIMIT = 256;

/** A capture does not show the netmask, so this is true of some stations too. Those answer from that very address. */
function mayBeSubnetBroadcast(address: string): boolean {
  return /^\d+\.\d+\.\d+\.\d+$/.test(address) && Number(address.split('.')[3]) % 8 === 7;
}

function mayContain(group: string, address: string): boolean {
  return isBroadcastOrMulticast(group) || address.startsWith(group.replace(/\d+\.\d+$/, ''));
}

export class Groups {
  /** By originator's address and serial number. */
  private readonly transfers = new Map<string, { group: string; members: Set<string> }>();

  /** @param isKnown tells whether there is a transfer with this key, which is the two addresses and the serial number. */
  constructor(private readonly isKnown: (key: string) => boolean) {}

  /** The passage with the address of the group in place of that of a member. */
  resolve(segment: Segment | string, passage: Passage): Passage {
    if (typeof segment === 'string') return passage;
    const { transfers } = this;
    const { source, destination } = passage;
    const { serial, type } = segment;
    const key = `${source.address} ${serial}`;
    const own = transfers.get(key);
    if (own?.members.has(destination.address) && type !== 'partial-ack' && type !== 'complete-ack')
      return { ...passage, destination: { ...destination, address: own.group } };
    if (isData(segment) || type === 'ack-request') {
      const group = destination.address;
      if (own?.group !== group && (mayBeSubnetBroadcast(group) || isBroadcastOrMulticast(group)))
        transfers.set(key, { group, members: new Set() });
      const [oldest = key] = transfers.keys();
      if (transfers.size > TRANSFER_LIMIT) transfers.delete(oldest);
      return passage;
    }
    const answered = transfers.get(`${destination.address} ${serial}`);
    if (!answered || !mayContain(answered.group, source.address)) return passage;
    if (this.isKnown(`${destination.address} ${source.address} ${serial}`)) return passage;
    if (answered.members.size < MEMBER_LIMIT) answered.members.add(source.address);
    return { ...passage, source: { ...source, address: answered.group } };
  }
}
