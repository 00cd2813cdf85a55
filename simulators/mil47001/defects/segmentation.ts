// Defects of the segmentation/reassembly protocol: Appendix C. Those that either end can have stand here.
import { encodeSegment, isData } from '../../../src/suites/mil47001/segments.js';
import { withData } from '../rewriting.js';
import { type Defect, defectsOf, sendsSegments } from './defect.js';
import { ORIGINATOR_DEFECTS } from './outgoing-transfer.js';
import { RECEIVER_DEFECTS } from './reassembly.js';
import { reads, sends } from './segment-seeds.js';

const either = defectsOf('receiver', 'originator');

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

  either(
    'confirms-only-polls',
    'transfer.abort-confirmed',
    reads('abort-request', ({ pollFinal }) => (pollFinal ? undefined : 'drop')),
  ),
  either('confirms-unasked', 'transfer.confirms-only-aborts', (rewrite) => ({
    outgoing: rewrite.segments((segment, datagram, forward) => {
      const confirm = { ...segment, type: 'abort-confirm' as const, headerLength: undefined, data: undefined };
      forward(withData(datagram, encodeSegment(confirm)));
      return undefined;
    }),
  })),
  either(
    'confirms-another-serial',
    'segment.reply-serial',
    sends('abort-confirm', ({ serial }) => ({ serial: serial ^ 0x100 })),
  ),
];

export const SEGMENTATION_DEFECTS = [...RECEIVER_DEFECTS, ...ORIGINATOR_DEFECTS, ...SHARED_DEFECTS];
