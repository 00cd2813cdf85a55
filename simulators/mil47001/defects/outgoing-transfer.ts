// Defects of an originator of segments.
import type { Datagram } from '../../../src/core/datagram.js';
import { SECOND } from '../../../src/core/units.js';
import { DEFAULT_SEGMENT_SIZE, SEGMENTATION_PORT } from '../../../src/suites/mil47001/codes.js';
import { isData, LONGEST_BIT_MAP, type Segment } from '../../../src/suites/mil47001/segments.js';
import { STATION_DEFAULTS } from '../settings.js';
import { type Defect, defectsOf, readsSegments, type Seed, sendsSegments } from './defect.js';
import { onlyConfirmsAborts, overlooks, reads, sends } from './segment-seeds.js';

const originator = defectsOf('originator');

/** Changes the data segments that have been sent before. */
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

/** Changes the data of the last segment. */
function endsWith(change: (data: Buffer) => Buffer): Seed {
  return sendsSegments(({ number, last, data }) => (data && number === last ? { data: change(data) } : undefined));
}

/** Takes all beyond so many bits of a bit map for received. */
function readsBits(count: number): Seed {
  return reads('partial-ack', ({ bitMap = '' }) => ({
    bitMap: bitMap.length > count ? bitMap.slice(0, count).padEnd(LONGEST_BIT_MAP, '1') : bitMap,
  }));
}

function takesAnySerial(type: Segment['type']): Seed {
  return (rewrite) => {
    let own = 0;
    return {
      outgoing: rewrite.segments((segment) => {
        if (isData(segment)) own = segment.serial;
        return undefined;
      }),
      incoming: rewrite.segments((segment) => (segment.type === type ? { serial: own } : undefined)),
    };
  };
}

export const ORIGINATOR_DEFECTS: Defect[] = [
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

  originator('aborts-at-first-partial-ack', 'transfer.completes', (rewrite) => ({
    incoming: rewrite.segments(({ type }) => (type === 'partial-ack' ? { type: 'abort-request' } : undefined)),
    outgoing: rewrite.segments(({ type }) => (type === 'abort-confirm' ? { type: 'abort-request' } : undefined)),
  })),
  originator('repeats-first-segment-for-ever', 'transfer.completes', (rewrite, host) => ({
    outgoing: rewrite.segments(({ number }, datagram, forward) => {
      const timer = host.timer(() => {
        forward(datagram);
        timer.at(host.now() + SECOND);
      });
      if (number === 1) timer.at(host.now());
      return 'drop';
    }),
  })),
  originator(
    'takes-empty-bit-map-for-done',
    'transfer.completes',
    reads('partial-ack', ({ bitMap }) => (bitMap?.includes('1') ? undefined : { type: 'complete-ack' })),
  ),
  originator('reads-16-bits', 'transfer.whole-bit-map', readsBits(16)),
  originator('reads-48-bits', 'transfer.whole-bit-map', readsBits(48)),
  originator('reads-15-words', 'transfer.whole-bit-map', readsBits(400)),
  originator('takes-any-complete-ack', 'transfer.other-serials-ignored', takesAnySerial('complete-ack')),
  originator('takes-any-partial-ack', 'transfer.other-serials-ignored', takesAnySerial('partial-ack')),
  originator('takes-any-abort', 'transfer.other-serials-ignored', takesAnySerial('abort-request')),
  originator(
    'fills-last-segment',
    'transfer.data-unchanged',
    endsWith((data) => Buffer.concat([data], DEFAULT_SEGMENT_SIZE)),
  ),
  originator(
    'fills-last-word',
    'transfer.data-unchanged',
    endsWith((data) => Buffer.concat([data], Math.ceil(data.length / 4) * 4)),
  ),
  originator(
    'loses-full-last-segment',
    'transfer.data-unchanged',
    endsWith((data) => data.subarray(0, data.length % DEFAULT_SEGMENT_SIZE)),
  ),
  originator(
    'one-segment-too-many',
    'segment.numbering',
    sends('data', ({ last = 0 }) => ({ last: last + 1 })),
  ),
  originator(
    'segments-for-port-1624',
    'segment.destination-port',
    sendsSegments((segment) => (isData(segment) ? { destinationPort: SEGMENTATION_PORT } : undefined)),
  ),
  originator(
    'serial-number-per-segment',
    'transfer.serial-copied',
    sends('data', ({ serial, number = 0 }) => ({ serial: (serial + number) & 0xffff })),
  ),
  originator(
    'request-with-new-serial',
    'transfer.serial-copied',
    sends('ack-request', ({ serial }) => ({ serial: serial ^ 1 })),
  ),
  originator('one-serial-number-for-all', 'transfer.serial-identifies', (rewrite) => {
    let own = 0;
    return {
      outgoing: rewrite.segments(({ serial }) => {
        own = serial;
        return { serial: 1 };
      }),
      incoming: rewrite.segments(() => ({ serial: own })),
    };
  }),
  originator(
    'resends-as-type-2',
    'transfer.type-constant',
    onResending(() => ({ type: 'unacknowledged-data' })),
  ),
  originator('never-wants-acks', 'transfer.type-as-asked', () => ({ dispatch: { segmentAck: 'never' } })),
  originator('segments-short-data', 'transfer.short-unsegmented', (rewrite) => ({
    dispatch: { segmentAck: 'always' },
    outgoing: rewrite.segments(({ last }) => (last === 1 ? { type: 'unacknowledged-data', pollFinal: 0 } : undefined)),
  })),
  originator('ignores-complete-ack', 'transfer.stops-when-acknowledged', overlooks('complete-ack')),
  originator(
    'needs-complete-ack',
    'transfer.stops-when-acknowledged',
    reads('partial-ack', ({ bitMap }) => (bitMap?.includes('1') ? undefined : 'drop')),
  ),
  originator(
    'dirty-request-padding',
    'segment.request-form',
    sends('ack-request', ({ number }) => ({ last: number })),
  ),
  originator('asks-too-soon', 'transfer.asks-on-timeout', () => ({ settings: { ackTimeout: SECOND / 4 } })),
  originator('one-request-too-few', 'transfer.gives-up', () => ({
    settings: { ackRequests: STATION_DEFAULTS.ackRequests - 1 },
  })),
  originator('one-request-too-many', 'transfer.gives-up', () => ({
    settings: { ackRequests: STATION_DEFAULTS.ackRequests + 1 },
  })),
  originator('never-resets-its-tries', 'transfer.gives-up', (rewrite) => {
    let requests = 0;
    return {
      outgoing: rewrite.segments(({ type }) =>
        type === 'ack-request' && ++requests > STATION_DEFAULTS.ackRequests ? { type: 'abort-request' } : undefined,
      ),
    };
  }),
  originator('names-latest-segment', 'transfer.last-sent', (rewrite) => {
    let number: number | undefined;
    return {
      outgoing: rewrite.segments((segment) => {
        if (isData(segment)) ({ number } = segment);
        return segment.type === 'ack-request' ? { number } : undefined;
      }),
    };
  }),
  originator('confirms-and-goes-on', 'transfer.stops-on-abort', onlyConfirmsAborts),
];
