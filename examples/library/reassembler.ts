// The receiving side of the segmentation protocol of MIL-STD-2045-47001B (Appendix C), written against Host.
// To stay short it forgets no transfer, which a real one must.
import type { Host } from 'wireproof';
import { decodeSegment, encodeSegment, type Segment } from 'wireproof/mil47001';

/** What fits into a Partial Acknowledgment of 576 octets. */
const LONGEST_BIT_MAP = 3952;

interface Transfer {
  last: number;
  pieces: Map<number, Buffer>;
}

function statusOf({ last, pieces }: Transfer): Pick<Segment, 'type' | 'number' | 'bitMap'> {
  if (last > 0 && pieces.size === last) return { type: 'complete-ack' };
  let first = 1;
  while (pieces.has(first)) first++;
  const length = Math.min(last - first + 1, LONGEST_BIT_MAP);
  const bits = Array.from({ length }, (_, index) => (pieces.has(first + index) ? '1' : '0')).join('');
  return { type: 'partial-ack', number: first, bitMap: bits.replace(/0+$/, '') || '0' };
}

export function startReassembler(host: Host, port: number, deliver: (data: Buffer) => void): void {
  const transfers = new Map<string, Transfer>();

  const socket = host.bind(port, ({ data, source }) => {
    const segment = decodeSegment(data);
    if (typeof segment === 'string') return;
    const { type, serial, pollFinal, sourcePort, destinationPort, number = 0, last = 0 } = segment;
    const key = `${source.address} ${serial}`;
    const reply = (fields: Pick<Segment, 'type' | 'number' | 'bitMap'>): void => {
      const ports = { sourcePort: destinationPort, destinationPort: sourcePort };
      socket.send(source, encodeSegment({ ...ports, serial, pollFinal, ...fields }));
    };

    if (type === 'abort-request') {
      transfers.delete(key);
      reply({ type: 'abort-confirm' });
    } else if (type === 'ack-request') {
      reply(statusOf(transfers.get(key) ?? { last: 0, pieces: new Map() }));
    } else if (type === 'data' || type === 'unacknowledged-data') {
      const transfer = transfers.get(key) ?? { last, pieces: new Map<number, Buffer>() };
      const { pieces } = transfer;
      if (number < 1 || number > last || last !== transfer.last) return;
      const completes = !pieces.has(number) && pieces.size + 1 === last;
      transfers.set(key, transfer);
      pieces.set(number, segment.data ?? Buffer.alloc(0));
      if (pollFinal || (completes && type === 'data')) reply(statusOf(transfer));
      if (completes) deliver(Buffer.concat([...pieces].sort(([a], [b]) => a - b).map(([, piece]) => piece)));
    }
  });
}
