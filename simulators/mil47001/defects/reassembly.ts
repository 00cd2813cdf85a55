// Defects of a receiver of segments.
import type { Datagram, Endpoint } from '../../../src/core/datagram.js';
import { SECOND } from '../../../src/core/units.js';
import { APPLICATION_PORT } from '../../../src/suites/mil47001/codes.js';
import { encodeSegment, isData, type Segment, significantBits } from '../../../src/suites/mil47001/segments.js';
import { withData } from '../rewriting.js';
import { type Defect, defectsOf, readsSegments, type Seed, sendsSegments } from './defect.js';
import { onlyConfirmsAborts, overlooks, reads, sends } from './segment-seeds.js';

const receiver = defectsOf('receiver');

/** Overlooks a PDU of this type unless it has had a segment of the transfer since the last abort. */
function needsTransferFor(type: Segment['type']): Seed {
  return (rewrite) => {
    const known = new Set<number>();
    return {
      incoming: rewrite.segments((segment) => {
        if (isData(segment)) known.add(segment.serial);
        if (segment.type === type && !known.has(segment.serial)) return 'drop';
        if (segment.type === 'abort-request') known.delete(segment.serial);
        return undefined;
      }),
    };
  };
}

/** A Partial Acknowledgment follows each PDU of this type after a while. */
function timerSurvives(type: Segment['type']): Seed {
  return (rewrite, host) => ({
    outgoing: rewrite.segments((segment, datagram, forward) => {
      const ack = encodeSegment({ ...segment, type: 'partial-ack', headerLength: undefined, pollFinal: 0, number: 1 });
      if (segment.type === type) host.timer(() => forward(withData(datagram, ack))).at(host.now() + 5 * SECOND);
      return undefined;
    }),
  });
}

/** Gathers the segments under the serial number that `keyOf` gives, and answers with that of the latest PDU. */
function gathersBy(keyOf: (segment: Segment, datagram: Datagram) => number): Seed {
  return (rewrite) => {
    const serials = new Map<number, number>();
    return {
      incoming: rewrite.segments((segment, datagram) => {
        const serial = keyOf(segment, datagram) & 0xffff;
        serials.set(serial, segment.serial);
        return { serial };
      }),
      outgoing: rewrite.segments(({ serial }) => ({ serial: serials.get(serial) ?? serial })),
    };
  };
}

export const RECEIVER_DEFECTS: Defect[] = [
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
  receiver('keeps-aborted-segments', 'transfer.abort-discards', onlyConfirmsAborts),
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

  receiver(
    'serial-number-in-one-octet',
    'transfer.kept-apart',
    gathersBy(({ serial }) => serial & 0xff),
  ),
  receiver(
    'gathers-by-udp-port',
    'transfer.kept-apart',
    gathersBy(({ serial }, { source }) => serial + source.port),
  ),
  receiver('ignores-source-address', 'transfer.kept-apart', () => {
    let first: Endpoint | undefined;
    let latest: Endpoint | undefined;
    return {
      incoming(datagram, forward) {
        latest = datagram.source;
        forward({ ...datagram, source: (first ??= latest) });
      },
      outgoing: (datagram, forward) =>
        forward({
          ...datagram,
          destination: { ...datagram.destination, address: (latest ?? datagram.destination).address },
        }),
    };
  }),
  receiver(
    'serial-zero-means-none',
    'transfer.poll-answered',
    readsSegments(({ serial }) => (serial === 0 ? 'drop' : undefined)),
  ),
  receiver('answers-polls-late', 'transfer.poll-answered', (rewrite, host) => ({
    outgoing: rewrite.segments(({ type, pollFinal }, datagram, forward) => {
      if (type !== 'partial-ack' || !pollFinal) return undefined;
      host.timer(() => forward(datagram)).at(host.now() + 1.05 * SECOND);
      return 'drop';
    }),
  })),
  receiver(
    'request-needs-poll',
    'transfer.request-answered',
    reads('ack-request', ({ pollFinal }) => (pollFinal ? undefined : 'drop')),
  ),
  receiver('request-needs-segment', 'transfer.request-answered', needsTransferFor('ack-request')),
  receiver('abort-needs-segment', 'transfer.abort-confirmed', needsTransferFor('abort-request')),
  receiver(
    'bit-map-of-16-bits',
    'transfer.bit-map-true',
    sends('partial-ack', ({ bitMap }) => ({ bitMap: bitMap?.slice(0, 16) })),
  ),
  receiver(
    'starting-number-in-one-octet',
    'transfer.bit-map-true',
    sends('partial-ack', ({ number = 1 }) => ({ number: number & 0xff || 1 })),
  ),
  receiver(
    'takes-any-segment-number',
    'transfer.complete-ack-true',
    reads('data', ({ number = 0, last = 0 }) => ({ number: Math.min(number, last) })),
  ),
  receiver(
    'replies-to-port-1581',
    'segment.reply-ports',
    sendsSegments(() => ({ destinationPort: APPLICATION_PORT })),
  ),
  receiver('timer-survives-completion', 'transfer.timer-stopped', timerSurvives('complete-ack')),
  receiver('timer-survives-abort', 'transfer.timer-stopped', timerSurvives('abort-confirm')),
  receiver(
    'ignores-destination-port',
    'transfer.delivered-by-port',
    readsSegments(() => ({ destinationPort: APPLICATION_PORT })),
  ),
  receiver(
    'never-delivers-type-2',
    'transfer.reassembled',
    reads('unacknowledged-data', () => ({ destinationPort: 0 })),
  ),
  receiver('counts-duplicates', 'transfer.delivered-whole', (rewrite) => {
    let previous: Segment | undefined;
    return {
      incoming: rewrite.segments((segment) => {
        const { serial, number = 0 } = segment;
        const repeated = isData(segment) && previous?.serial === serial && previous.number === number;
        previous = segment;
        return repeated ? { number: number + 1 } : undefined;
      }),
    };
  }),
];
