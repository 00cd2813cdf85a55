// Defects of an originator in the segmentation of revision D change 1: its Appendix C.
import { isBroadcastOrMulticast } from '../../../src/core/datagram.js';
import { SECOND } from '../../../src/core/units.js';
import { isData, type Segment } from '../../../src/suites/mil47001/segments.js';
import { type Edit, only, postpones, reads, sends, setTo } from './basic-seeds.js';
import { type Defect, defectsOf, type Seed } from './defect.js';

const originator = defectsOf('originator');

/** `edit` is told whether the segment has been sent before. */
function sendsData(edit: (segment: Segment, again: boolean) => ReturnType<Edit>): Seed {
  return (rewrite, host) => {
    const sent = new Set<number | undefined>();
    return sends('data', (segment) => edit(segment, sent.size === sent.add(segment.number).size))(rewrite, host);
  };
}

/** Takes PDUs of this type for its own transfer, whatever their serial number. */
function takesAnySerial(type: Segment['type']): Seed {
  return (rewrite) => {
    let own = 0;
    return {
      outgoing: rewrite.segments(only('data', ({ serial }) => void (own = serial))),
      incoming: rewrite.segments(only(type, () => ({ serial: own }))),
    };
  };
}

export const ORIGINATOR_DEFECTS: Defect[] = [
  originator('d1-never-segments', 'd1.transfer.segmented', setTo({ segmentSize: 60_000 })),
  originator('d1-segment-one-octet-large', 'd1.transfer.segment-size', setTo({ segmentSize: 497 })),
  originator(
    'd1-routine-as-type-0',
    'd1.transfer.type-by-precedence',
    sends('data', () => ({ type: 'data' })),
  ),
  originator(
    'd1-priority-as-type-2',
    'd1.transfer.type-by-precedence',
    sends('data', () => ({ type: 'unacknowledged-data' })),
  ),
  originator(
    'd1-polls-as-type-0',
    'd1.transfer.same-type',
    sends('data', ({ pollFinal, number }) => (pollFinal && number !== 1 ? { type: 'data' } : undefined)),
  ),
  originator(
    'd1-numbers-from-zero',
    'd1.segment.numbering',
    sends('data', ({ number = 1 }) => ({ number: number - 1 })),
  ),
  originator(
    'd1-uneven-segments',
    'd1.transfer.equal-lengths',
    sends('data', ({ number, data }) => (number === 3 ? { data: data?.subarray(1) } : undefined)),
  ),
  originator(
    'd1-pads-last-segment',
    'd1.transfer.last-unpadded',
    sends('data', ({ data }) => data && { data: Buffer.concat([data], 496) }),
  ),
  originator(
    'd1-skips-a-segment',
    'd1.transfer.in-sequence',
    sendsData(({ number }, again) => (number === 3 && !again ? 'drop' : undefined)),
  ),
  originator(
    'd1-resends-other-data',
    'd1.transfer.serial-identifies',
    sendsData(({ data }, again) => (again ? { data: Buffer.alloc(data?.length ?? 0) } : undefined)),
  ),
  originator('d1-one-serial-number', 'd1.transfer.serial-fresh', (rewrite) => {
    let own = 0;
    return {
      outgoing: rewrite.segments(({ serial }) => {
        own = serial;
        return { serial: 7 };
      }),
      incoming: rewrite.segments(() => ({ serial: own })),
    };
  }),
  originator(
    'd1-first-unpolled',
    'd1.transfer.first-polls',
    sends('data', ({ number }) => (number === 1 ? { pollFinal: 0 } : undefined)),
  ),
  originator(
    'd1-last-unpolled',
    'd1.transfer.last-polls',
    sends('data', ({ number, last }) => (number === last ? { pollFinal: 0 } : undefined)),
  ),
  originator(
    'd1-full-window-unpolled',
    'd1.transfer.polls-at-limit',
    sends('data', ({ number }) => (number === 6 ? { pollFinal: 0 } : undefined)),
  ),
  originator(
    'd1-resends-unpolled',
    'd1.transfer.window-polls',
    sendsData((_, again) => (again ? { pollFinal: 0 } : undefined)),
  ),
  originator('d1-does-not-wait', 'd1.transfer.waits-for-first', (rewrite) => ({
    outgoing: rewrite.segments((segment, datagram, forward) => {
      if (!isData(segment) || segment.number !== 1) return undefined;
      forward(datagram);
      return { number: 2, pollFinal: 0 };
    }),
  })),
  originator('d1-window-one-large', 'd1.transfer.credit-limit', setTo({ creditLimit: 6 })),
  originator(
    'd1-ignores-bit-mask',
    'd1.transfer.only-missing',
    reads('partial-ack', () => ({ bitMap: '0' })),
  ),
  originator(
    'd1-reads-16-bits',
    'd1.transfer.only-missing',
    reads('partial-ack', ({ bitMap }) => ({ bitMap: bitMap?.slice(0, 16) })),
  ),
  originator(
    'd1-resends-after-new',
    'd1.transfer.lowest-first',
    postpones(
      'outgoing',
      ({ serial, number = 0, pollFinal }, passed) => !pollFinal && passed.has(`${serial} ${number}`),
    ),
  ),
  originator('d1-one-retry-more', 'd1.transfer.retry-limit', setTo({ segmentRetries: 3 })),
  originator('d1-never-resends', 'd1.transfer.completes', setTo({ segmentRetries: 0 })),
  originator(
    'd1-aborts-at-first-ack',
    'd1.transfer.completes',
    sends('data', ({ number }) =>
      number === 1 ? undefined : { type: 'abort-request', pollFinal: 0, data: undefined },
    ),
  ),
  originator('d1-floods', 'd1.transfer.retry-limit', (rewrite, host) => ({
    outgoing: rewrite.segments((segment, datagram, forward) => {
      const timer = host.timer(() => {
        forward(datagram);
        timer.at(host.now() + SECOND / 1000);
      });
      if (isData(segment) && segment.number === 1) timer.at(host.now());
      return 'drop';
    }),
  })),
  originator(
    'd1-drops-transfer-silently',
    'd1.transfer.aborts-at-retry-limit',
    sends('abort-request', () => 'drop'),
  ),
  originator(
    'd1-never-asks',
    'd1.transfer.asks-on-timeout',
    sends('ack-request', () => 'drop'),
  ),
  originator('d1-gives-up-at-once', 'd1.transfer.gives-up', setTo({ ackRequests: 1 })),
  originator('d1-asks-for-ever', 'd1.transfer.gives-up', setTo({ ackRequests: Infinity })),
  originator('d1-one-request-more', 'd1.transfer.request-limit', setTo({ ackRequests: 4 })),
  originator('d1-short-first-wait', 'd1.transfer.request-timer', setTo({ initialRoundTrip: SECOND / 4 })),
  originator(
    'd1-request-unpolled',
    'd1.segment.request-form',
    sends('ack-request', () => ({ pollFinal: 0 })),
  ),
  originator(
    'd1-request-names-next',
    'd1.transfer.last-sent',
    sends('ack-request', ({ number = 0 }) => ({ number: number + 1 })),
  ),
  originator(
    'd1-ignores-abort',
    'd1.transfer.stops-on-abort',
    reads('abort-request', () => 'drop'),
  ),
  originator(
    'd1-ignores-complete-ack',
    'd1.transfer.ends-on-complete',
    reads('complete-ack', () => 'drop'),
  ),
  originator('d1-takes-any-partial-ack', 'd1.transfer.stray-ignored', takesAnySerial('partial-ack')),
  originator('d1-takes-any-complete-ack', 'd1.transfer.stray-ignored', takesAnySerial('complete-ack')),
  originator(
    'd1-leaves-strays-unanswered',
    'd1.transfer.stray-aborted',
    sends('abort-request', () => 'drop'),
  ),
  originator(
    'd1-polls-a-group',
    'd1.transfer.multicast-unasking',
    sends('data', ({ number }) => (number === 1 ? { pollFinal: 1 } : undefined)),
  ),
  originator('d1-repeats-to-a-group', 'd1.transfer.multicast-once', () => ({
    outgoing(datagram, forward) {
      if (isBroadcastOrMulticast(datagram.destination.address)) forward(datagram);
      forward(datagram);
    },
  })),
];
