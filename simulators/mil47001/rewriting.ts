// Rules that change the PDUs of either layer. Scenarios and seeded defects both use them.
import type { Datagram } from '../../src/core/datagram.js';
import type { Deliver, Rule } from '../../src/core/link.js';
import { withHeaderSize } from '../../src/suites/mil47001/dialects.js';
import {
  type ApplicationPdu,
  decodeApplicationPdu,
  encodeApplicationPdu,
} from '../../src/suites/mil47001/header-codec.js';
import type { Handling, Header } from '../../src/suites/mil47001/header.js';
import { decodeSegment, encodeSegment, type Segment } from '../../src/suites/mil47001/segments.js';

export function withData(datagram: Datagram, data: Buffer): Datagram {
  return { ...datagram, data, length: data.length };
}

/** Returns fields to change, `drop`, or nothing to leave the PDU alone. */
export type Change<T, F = T> = (value: T, datagram: Datagram, forward: Deliver) => Partial<F> | 'drop' | undefined;

export class Rewriter {
  constructor(private readonly segmentationPort: number) {}

  segmentOf({ source, destination, data }: Datagram): Segment | undefined {
    const segment = [source.port, destination.port].includes(this.segmentationPort) ? decodeSegment(data) : undefined;
    return typeof segment === 'object' ? segment : undefined;
  }

  /** Of a PDU that is not segmented. */
  applicationOf({ source, destination, data }: Datagram): ApplicationPdu | undefined {
    return [source.port, destination.port].includes(this.segmentationPort) ? undefined : decodeApplicationPdu(data).pdu;
  }

  /** HLEN is worked out anew unless the change gives one. */
  segments(change: Change<Segment>): Rule {
    return (datagram, forward) => {
      const segment = this.segmentOf(datagram);
      const fields = segment && change(segment, datagram, forward);
      if (fields === 'drop') return;
      forward(
        segment && fields
          ? withData(datagram, encodeSegment({ ...segment, headerLength: undefined, ...fields }))
          : datagram,
      );
    };
  }

  /** A Header Size stays true. */
  headers(change: Change<Header>): Rule {
    return (datagram, forward) => {
      const pdu = this.applicationOf(datagram);
      const fields = pdu && change(pdu.header, datagram, forward);
      if (fields === 'drop') return;
      const changed = pdu && fields && { ...pdu, header: { ...pdu.header, ...fields } };
      const sized = changed?.header.headerSize === undefined ? changed : withHeaderSize(changed);
      forward(sized ? withData(datagram, encodeApplicationPdu(sized)) : datagram);
    };
  }

  /** Applies to the first message of each header. */
  messages(change: Change<Handling>): Rule {
    return this.headers(({ messages: [first, ...rest] }, ...context) => {
      const fields = first && change(first, ...context);
      return first && typeof fields === 'object'
        ? { messages: [{ ...first, ...fields }, ...rest] }
        : fields === 'drop'
          ? fields
          : undefined;
    });
  }
}
