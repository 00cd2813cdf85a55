// Defects of the segmentation of revision D change 1: those of a receiver, those of either role, and the whole list.
import { SECOND } from '../../../src/core/units.js';
import { encodeSegment, isAck } from '../../../src/suites/mil47001/segments.js';
import { withData } from '../rewriting.js';
import { ORIGINATOR_DEFECTS } from './basic-originator.js';
import { postpones, reads, sends, setTo } from './basic-seeds.js';
import { type Defect, defectsOf, type Seed, sendsSegments } from './defect.js';

const receiver = defectsOf('receiver');
const either = defectsOf('receiver', 'originator');

/** The station sees each transfer under the number that `inner` gives, which is told how many have ended. */
function renumbers(inner: (serial: number, ended: number) => number): Seed {
  return (rewrite) => {
    let [outer, ended] = [0, 0];
    return {
      incoming: rewrite.segments(({ serial }) => ({ serial: inner((outer = serial), ended) & 0xffff })),
      outgoing: rewrite.segments(({ type }) => {
        if (type === 'complete-ack') ended++;
        return { serial: outer };
      }),
    };
  };
}

const RECEIVER_DEFECTS: Defect[] = [
  receiver(
    'd1-no-final-bit',
    'd1.transfer.poll-answered',
    sends('partial-ack', () => ({ pollFinal: 0 })),
  ),
  receiver(
    'd1-ignores-requests',
    'd1.transfer.request-answered',
    reads('ack-request', () => 'drop'),
  ),
  receiver(
    'd1-no-unasked-complete-ack',
    'd1.transfer.complete-ack',
    reads('data', () => ({ type: 'unacknowledged-data' })),
  ),
  receiver(
    'd1-acknowledges-type-2',
    'd1.transfer.silent-unasked',
    reads('data', () => ({ type: 'data' })),
  ),
  receiver(
    'd1-complete-despite-gap',
    'd1.transfer.complete-ack-true',
    sends('partial-ack', ({ bitMap }) => (bitMap?.includes('1') ? { type: 'complete-ack' } : undefined)),
  ),
  receiver(
    'd1-writes-16-bits',
    'd1.transfer.bit-map-true',
    sends('partial-ack', ({ bitMap }) => ({ bitMap: bitMap?.slice(0, 16) })),
  ),
  receiver(
    'd1-bit-mask-a-word-long',
    'd1.segment.bit-map-form',
    sends('partial-ack', ({ bitMap = '' }) => ({ bitMap: bitMap + '0'.repeat(32) })),
  ),
  receiver(
    'd1-keeps-aborted-segments',
    'd1.transfer.abort-discards',
    reads('abort-request', () => 'drop'),
  ),
  receiver(
    'd1-keeps-early-segments',
    'd1.transfer.starts-at-first',
    postpones('incoming', ({ serial, number }, passed) => number !== 1 && !passed.has(`${serial} 1`)),
  ),
  receiver(
    'd1-takes-any-size',
    'd1.transfer.uneven-aborted',
    reads('data', ({ data }) => data && { data: Buffer.concat([data], 100) }),
  ),
  receiver(
    'd1-forgets-at-once',
    'd1.transfer.remembers-end',
    renumbers((serial, ended) => serial + 100 * ended),
  ),
  receiver(
    'd1-reads-8-bits-of-serial',
    'd1.transfer.kept-apart',
    renumbers((serial) => serial & 0xff),
  ),
  receiver(
    'd1-aborts-at-a-gap',
    'd1.transfer.takes-any-order',
    sendsSegments((segment) =>
      isAck(segment) && segment.bitMap?.includes('1') ? { type: 'abort-request', pollFinal: 0 } : undefined,
    ),
  ),
  receiver(
    'd1-swaps-two-segments',
    'd1.transfer.reassembled',
    reads('data', ({ number = 0 }) => (number === 2 || number === 3 ? { number: 5 - number } : undefined)),
  ),
  receiver(
    'd1-waits-for-ever',
    'd1.transfer.aborts-on-timeout',
    setTo({ segmentTimeout: 9000 * SECOND, initialInterval: 900 * SECOND }),
  ),
  receiver('d1-short-segment-wait', 'd1.transfer.segment-timer', setTo({ segmentTimeout: 10 * SECOND })),
];

const SHARED_DEFECTS: Defect[] = [
  either(
    'd1-undefined-type',
    'd1.segment.type',
    sends('abort-confirm', () => ({ type: 'undefined' })),
  ),
  either(
    'd1-header-length-in-octets',
    'd1.segment.header-length',
    sendsSegments(({ headerLength = 0 }) => ({ headerLength: 4 * headerLength })),
  ),
  either(
    'd1-confirm-with-data',
    'd1.segment.no-data',
    sends('abort-confirm', () => ({ data: Buffer.of(0) })),
  ),
  either(
    'd1-inner-port-1624',
    'd1.segment.destination-port',
    sendsSegments(() => ({ destinationPort: 1624 })),
  ),
  either('d1-to-application-port', 'd1.transfer.udp-port', (rewrite) => ({
    outgoing: rewrite.segments((segment, datagram, forward) => {
      const { address } = datagram.destination;
      forward(withData({ ...datagram, destination: { address, port: 1581 } }, encodeSegment(segment)));
      return 'drop';
    }),
  })),
  either(
    'd1-never-confirms',
    'd1.transfer.abort-confirmed',
    sends('abort-confirm', () => 'drop'),
  ),
  either(
    'd1-confirm-not-final',
    'd1.transfer.abort-final',
    sends('abort-confirm', () => ({ pollFinal: 0 })),
  ),
  either(
    'd1-abort-polls',
    'd1.segment.abort-unpolled',
    sends('abort-request', () => ({ pollFinal: 1 })),
  ),
];

export const BASIC_DEFECTS = [...ORIGINATOR_DEFECTS, ...RECEIVER_DEFECTS, ...SHARED_DEFECTS];
