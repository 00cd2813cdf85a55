// What MIL-STD-2045-47001 shows of a recording's faults, and what it needs of a recording.
import { type Clues, cueOf, type RecordingNeeds } from '../../../core/clues.js';
import type { Datagram } from '../../../core/datagram.js';
import type { RequirementId } from '../../../core/requirements.js';
import { type Micros, SECOND } from '../../../core/units.js';
import { counterpartOf } from '../counterparts.js';
import { NO_STATEMENT, timeOfDtg } from '../dtg.js';
import { decodeApplicationPdu } from '../header-codec.js';
import type { Dtg, Header } from '../header.js';
import { decodeSegment, headerIn, isAck } from '../segments.js';
import type { Layer } from './context.js';

/** Revision D keeps a serial number from being used again for longer than this. */
const SERIAL_LIFETIME: Micros = 60 * SECOND;

function cueFor(originator: string, ...numbers: number[]): number {
  return cueOf(...Buffer.from(originator), ...numbers);
}

function cueOfMessage(originator: string, dtg: Dtg): number {
  return cueFor(originator, timeOfDtg({ ...dtg, second: dtg.second % NO_STATEMENT }) / SECOND, dtg.extension ?? -1);
}

/** An answer may come before a retransmission, so only the first transmission gives a cue. */
function cluesInHeader(header: Header | undefined, { source, destination }: Datagram): Clues {
  const { originatorDtg, response, retransmit } = header?.messages[0] ?? {};
  if (response) return { answers: cueOfMessage(destination.address, response) };
  if (!originatorDtg) return {};
  return { gives: retransmit ? [] : [cueOfMessage(source.address, originatorDtg)], date: timeOfDtg(originatorDtg) };
}

function cluesInSegment(datagram: Datagram): Clues {
  const { source, destination, data } = datagram;
  const segment = decodeSegment(data);
  if (typeof segment === 'string') return {};
  const { type, serial } = segment;
  const aborts = Number(type.startsWith('abort'));
  if (isAck(segment) || type === 'abort-confirm')
    return { answers: cueFor(destination.address, serial, aborts), within: SERIAL_LIFETIME };
  const { gives = [], ...others } = cluesInHeader(headerIn(segment), datagram);
  return { ...others, gives: [...gives, cueFor(source.address, serial, aborts)] };
}

function inEachRevision(...ids: RequirementId<'mil47001'>[]): string[] {
  return ids.flatMap((id) => (['B', 'C', 'D1'] as const).flatMap((revision) => counterpartOf(id, revision) ?? []));
}

const clock = inEachRevision(
  'mil47001.retransmit.indicator',
  'mil47001.retransmit.limit',
  'mil47001.retransmit.timer',
  'mil47001.d1.transfer.serial-fresh',
);

/** Where a serial number is used again, only the order tells the two transfers apart. */
const order = inEachRevision(
  'mil47001.transfer.serial-identifies',
  'mil47001.transfer.last-sent',
  'mil47001.d1.transfer.serial-identifies',
  'mil47001.d1.transfer.last-sent',
  'mil47001.d1.transfer.bit-map-true',
  'mil47001.d1.transfer.complete-ack',
);

export function needsOf(layerOf: (datagram: Datagram) => Layer | undefined): RecordingNeeds {
  const cluesIn = (datagram: Datagram): Clues | undefined => {
    const layer = layerOf(datagram);
    if (layer === 'segmentation') return cluesInSegment(datagram);
    return layer && cluesInHeader(decodeApplicationPdu(datagram.data).pdu?.header, datagram);
  };
  return { cluesIn, clock, order };
}
