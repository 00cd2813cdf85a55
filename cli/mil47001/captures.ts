import { type Judge, type Observed, UNKNOWN_VANTAGE } from '../../src/core/judge.js';
import { describeApplicationPdu, describeSegment } from '../../src/suites/mil47001/describe.js';
import { fieldsOfApplicationPdu, fieldsOfSegment } from '../../src/suites/mil47001/document.js';
import { decodeApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import type { Layer, StationJudgeOptions } from '../../src/suites/mil47001/judge/context.js';
import { StationJudge } from '../../src/suites/mil47001/judge/judge.js';
import { decodeSegment, SEGMENT_NAMES } from '../../src/suites/mil47001/segments.js';
import type { CaptureOptions, DecodedPdu } from '../suite.js';

function describe({ data }: Observed, layer: Layer): ReturnType<DecodedPdu['describe']> {
  if (layer === 'application') {
    const { pdu, stop } = decodeApplicationPdu(data);
    return {
      name: 'Application PDU',
      summary: pdu ? describeApplicationPdu(pdu) : stop.message,
      fields: pdu && fieldsOfApplicationPdu(pdu),
    };
  }
  const segment = decodeSegment(data);
  if (typeof segment === 'string') return { name: 'Segmentation PDU', summary: segment };
  return { name: SEGMENT_NAMES[segment.type], summary: describeSegment(segment), fields: fieldsOfSegment(segment) };
}

/** `--port` names the application layer. Segments are recognised on any port by the ports inside them. */
export function captureJudge({ ledger, ports }: CaptureOptions, onPdu: StationJudgeOptions['onPdu']): Judge {
  return new StationJudge({ ledger, vantage: UNKNOWN_VANTAGE, ports: { application: ports }, onPdu });
}

export function judge(options: CaptureOptions, onPdu?: (pdu: DecodedPdu) => void): Judge {
  return captureJudge(
    options,
    onPdu && ((packet, layer, sender) => onPdu({ packet, sender, describe: () => describe(packet, layer) })),
  );
}
