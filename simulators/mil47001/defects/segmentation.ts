// Defects of the segmentation/reassembly protocol: Appendix C.
import type { Datagram } from '../../../src/core/datagram.js';
import { SECOND } from '../../../src/core/units.js';
import { encodeSegment, isData, type Segment, significantBits } from '../../../src/suites/mil47001/segments.js';
import { withData } from '../rewriting.js';
import { type Defect, defectsOf, readsSegments, type Seed, sendsSegments } from './defect.js';

const receiver = defectsOf('receiver');
const originator = defectsOf('originator');
const either = defectsOf('receiver', 'originator');

function sends(type: Segment['type'], change: (segment: Segment) => Partial<Segment> | 'drop' | undefined): Seed {
  return sendsSegments((segment) => (segment.type === type ? change(segment) : undefined));
}

function overlooks(type: Segment['type']): Seed {
  return readsSegments((segment) => (segment.type === type ? 'drop' : undefined));
}

/** Calls `change` with whether each data segment has been sent before. */
function onResending(change: (segment: Segment) => Partial<Segment> | 'drop'): Seed {
  return (rewrite) => {
    let highest = 0;
    return {
      outgoing: rewrite.segments((segment) => {
        if (!isData(segment)) return undefined;
        if ((segment.number ?? 0) <= highest) return change(segment);
        highest = segment.number ?? 0;
        return undefined;
      }),
    };
  };
}

const RECEIVER_DEFECTS: Defect[] = [
  receiver(
    'no-complete-ack',
    'transfer.complete-ack',
    sends('complete-ack', ({ pollFinal }) => (pollFinal ? undefined : 'drop')),
  ),
  receiver(
    'complete-on-last-segment',
    'transfer.complete-ack-true',
    sends('partial-ack', (ack) => (significantBits(ack).length > 1 ? { type: 'complete-ack' } : undefined)),
  ),
  receiver(
    'ignores-poll',
    'transfer.poll-answered',
    readsSegments((segment) => (isData(segment) ? { pollFinal: 0 } : undefined)),
  ),
  receiver('ignores-ack-request', 'transfer.request-answered', overlooks('ack-request')),
  receiver('no-accumulation-timer', 'transfer.acks-on-timeout', () => ({
    settings: { accumulationTimeout: 800 * SECOND },
  })),
  receiver(
    'empty-bit-map',
    'transfer.bit-map-true',
    sends('partial-ack', () => ({ bitMap: '0' })),
  ),
  receiver(
    'starts-at-last-received',
    'segment.bit-map-form',
    sends('partial-ack', (ack) => ({ number: (ack.number ?? 1) - 1, bitMap: `1${significantBits(ack)}` })),
  ),
  receiver('keeps-aborted-segments', 'transfer.abort-discards', (rewrite) => ({
    // The station confirms an abort of any transfer, so it is told of another, and its answer is put right.
    incoming: rewrite.segments(({ type, serial }) =>
      type === 'abort-request' ? { serial: serial ^ 0x8000 } : undefined,
    ),
    outgoing: rewrite.segments(({ type, serial }) =>
      type === 'abort-confirm' ? { serial: serial ^ 0x8000 } : undefined,
    ),
  })),
  receiver('ignores-serial-number', 'transfer.kept-apart', (rewrite) => {
    let latest = 0;
    return {
      incoming: rewrite.segments(({ serial }) => {
        latest = serial;
        return { serial: 0 };
      }),
      outgoing: rewrite.segments(() => ({ serial: latest })),
    };
  }),
  receiver('joins-in-order-of-arrival', 'transfer.reassembled', (rewrite) => {
    const arrived = new Map<number, number[]>();
    return {
      incoming: rewrite.segments((segment) => {
        if (!isData(segment)) return undefined;
        const order = [...new Set([...(arrived.get(segment.serial) ?? []), segment.number ?? 0])];
        if (arrived.size > 1000) arrived.clear();
        arrived.set(segment.serial, order);
        return { number: order.indexOf(segment.number ?? 0) + 1 };
      }),
    };
  }),
];

const ORIGINATOR_DEFECTS: Defect[] = [
  originator('never-segments', 'transfer.segmented', () => ({ settings: { segmentSize: 60_000 } })),
  originator('large-segments', 'transfer.segment-size', () => ({ settings: { segmentSize: 1200 } })),
  originator(
    'resends-all-after-gap',
    'transfer.only-missing',
    readsSegments(({ type }) => (type === 'partial-ack' ? { bitMap: '0' } : undefined)),
  ),
  originator(
    'never-resends',
    'transfer.completes',
    onResending(() => 'drop'),
  ),
  originator(
    'resends-other-data',
    'transfer.serial-identifies',
    onResending(({ data }) => ({ data: Buffer.alloc(data?.length ?? 0) })),
  ),
  originator('second-segment-first', 'transfer.in-sequence', (rewrite) => {
    let first: Datagram | undefined;
    return {
      outgoing: rewrite.segments((segment, datagram, forward) => {
        if (!isData(segment) || segment.last === 1) return undefined;
        if (segment.number === 1 && !first) {
          first = datagram;
          return 'drop';
        }
        if (segment.number === 3 && first) forward(first);
        return undefined;
      }),
    };
  }),
  originator(
    'never-asks',
    'transfer.asks-on-timeout',
    sends('ack-request', () => 'drop'),
  ),
  originator('never-gives-up', 'transfer.gives-up', () => ({ settings: { ackRequests: 1000 } })),
  originator('always-wants-acks', 'transfer.unacknowledged-ends', () => ({
    dispatch: { segmentAck: 'when-segmented' },
  })),
  originator(
    'uneven-segments',
    'transfer.equal-lengths',
    sendsSegments((segment) =>
      isData(segment) && segment.number === 2 ? { data: segment.data?.subarray(1) } : undefined,
    ),
  ),
  originator(
    'counts-segments-from-zero',
    'segment.numbering',
    sendsSegments((segment) => (isData(segment) ? { number: (segment.number ?? 1) - 1 } : undefined)),
  ),
  originator(
    'wrong-last-sent',
    'transfer.last-sent',
    sends('ack-request', () => ({ number: 1 })),
  ),
  originator('carries-on-after-abort', 'transfer.stops-on-abort', (rewrite, host) => {
    let last: (() => void) | undefined;
    return {
      outgoing: rewrite.segments((segment, datagram, forward) => {
        if (isData(segment)) last = () => forward(datagram);
        return undefined;
      }),
      incoming: rewrite.segments(({ type }) => {
        if (type === 'abort-request') host.timer(() => last?.()).at(host.now() + 0.8 * SECOND);
        return undefined;
      }),
    };
  }),
];

const SHARED_DEFECTS: Defect[] = [
  either(
    'header-length-in-octets',
    'segment.header-length',
    sendsSegments(({ headerLength = 0 }) => ({ headerLength: headerLength * 4 })),
  ),
  either(
    'undefined-type',
    'segment.type',
    sends('abort-confirm', () => ({ type: 'undefined' })),
  ),
  either(
    'data-after-header',
    'segment.no-data',
    sends('abort-confirm', () => ({ data: Buffer.alloc(4) })),
  ),
  either(
    'ports-not-swapped',
    'segment.reply-ports',
    sendsSegments((segment) => (isData(segment) ? undefined : { destinationPort: segment.sourcePort + 1 })),
  ),
  either(
    'no-abort-confirm',
    'transfer.abort-confirmed',
    sends('abort-confirm', () => 'drop'),
  ),
  either(
    'abort-confirm-not-final',
    'transfer.abort-final',
    sends('abort-confirm', () => ({ pollFinal: 0 })),
  ),
  either('segments-to-application-port', 'transfer.udp-port', (rewrite) => ({
    outgoing: rewrite.segments((segment, datagram, forward) => {
      forward({
        ...withData(datagram, encodeSegment(segment)),
        destination: { ...datagram.destination, port: segment.sourcePort },
      });
      return 'drop';
    }),
  })),
];

export const SEGMENTATION_DEFECTS = [...RECEIVER_DEFECTS, ...ORIGINATOR_DEFECTS, ...SHARED_DEFECTS];
