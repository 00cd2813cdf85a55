import type { CaptureJudge, DecodedPdu } from '../../engine/traffic/captures.js';
import type { FieldPlace } from '../../src/core/finding.js';
import { UNKNOWN_VANTAGE } from '../../src/core/judge.js';
import {
  describeApplicationPdu,
  describeSegment,
  fieldsOfApplicationPdu,
  fieldsOfSegment,
  placesOf,
} from '../../src/suites/mil47001/describe.js';
import { decodeApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import type { Layer } from '../../src/suites/mil47001/judge/context.js';
import { StationJudge } from '../../src/suites/mil47001/judge/judge.js';
import { decodeSegment, placementsOf, SEGMENT_NAMES } from '../../src/suites/mil47001/segments.js';

function describe(data: Buffer, layer: Layer): ReturnType<DecodedPdu['describe']> {
  if (layer === 'application') {
    const { pdu, stop } = decodeApplicationPdu(data);
    const summary = pdu ? describeApplicationPdu(pdu) : stop.message;
    return { name: 'Application PDU', summary, fields: pdu && fieldsOfApplicationPdu(pdu) };
  }
  const segment = decodeSegment(data);
  if (typeof segment === 'string') return { name: 'Segmentation PDU', summary: segment };
  return { name: SEGMENT_NAMES[segment.type], summary: describeSegment(segment), fields: fieldsOfSegment(segment) };
}

function placesIn(data: Buffer, layer: Layer): FieldPlace[] {
  if (layer === 'application') return placesOf(decodeApplicationPdu(data).placements);
  const segment = decodeSegment(data);
  return typeof segment === 'string' ? [] : placesOf(placementsOf(segment));
}

/** `--port` names the application layer. Segments are recognised on any port by the ports inside them. */
export const captureJudge: CaptureJudge = ({ scoreboard, ports }, onPdu) =>
  new StationJudge({
    ...{ scoreboard, vantage: UNKNOWN_VANTAGE, ports: { application: ports } },
    onPdu:
      onPdu &&
      ((packet, layer, sender) =>
        onPdu({
          packet,
          sender,
          describe: () => describe(packet.data, layer),
          places: () => placesIn(packet.data, layer),
        })),
  });
