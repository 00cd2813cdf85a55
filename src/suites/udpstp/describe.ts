// A PDU for a person, or for a program, as `decode` prints it.
import type { Datagram } from '../../core/datagram.js';
import type { FieldPlace } from '../../core/finding.js';
import { formatRate } from '../../core/units.js';
import { kindOf, LAYOUTS, layoutOf, type Pdu, type PduKind, type SendingRate } from './pdus.js';
import { ACKNOWLEDGED, describeRefusal, directionOf, NO_DELAY, NO_RESPONSE, SETUP_RESPONSE } from './protocol.js';
import { bitRateOf, isZeroed } from './sending-rate.js';

export interface Description {
  name: string;
  summary: string;
  /** Absent if the datagram does not have the layout of RFC 9946, or was cut short. */
  fields?: object;
}

export const NAMES: Record<PduKind, string> = {
  setup: 'Setup',
  null: 'Null Request',
  activation: 'Test Activation',
  load: 'Load',
  status: 'Status',
};

function named<T>(pdu: T, ...names: (keyof T & string)[]): string[] {
  return names.map((name) => `${name} ${pdu[name] === NO_DELAY ? 'none' : String(pdu[name])}`);
}

function flags({ testAction, rxStopped }: Pdu<'load' | 'status'>): string[] {
  return [
    ...(testAction === 0 ? [] : [testAction <= 2 ? `STOP${testAction}` : `testAction ${testAction}`]),
    ...(rxStopped ? ['rxStopped'] : []),
  ];
}

function rate(srStruct: SendingRate): string[] {
  return isZeroed(srStruct) ? [] : [`srStruct ${formatRate(bitRateOf(srStruct).high)}`];
}

/** The name, then the main points. */
const OUTLINES: { [K in PduKind]: (pdu: Pdu<K>) => string[] } = {
  setup: (pdu) =>
    pdu.cmdRequest === SETUP_RESPONSE
      ? [
          'Setup Response',
          pdu.cmdResponse === ACKNOWLEDGED
            ? `accepted, testPort ${pdu.testPort}`
            : `refused with ${describeRefusal(pdu.cmdResponse)}`,
        ]
      : [
          'Setup Request',
          `connection ${pdu.mcIndex + 1} of ${pdu.mcCount}`,
          ...named(pdu, 'protocolVer', 'mcIdent', 'authMode', 'keyId'),
        ],
  null: (pdu) => [NAMES.null, ...named(pdu, 'protocolVer')],
  activation: (pdu) => [
    ...(pdu.cmdResponse === NO_RESPONSE
      ? ['Test Activation Request']
      : [
          'Test Activation Response',
          pdu.cmdResponse === ACKNOWLEDGED ? 'accepted' : `refused with code ${pdu.cmdResponse}`,
        ]),
    `${directionOf(pdu.cmdRequest) ?? 'neither up- nor down'}stream`,
    ...named(pdu, 'testIntTime', 'trialInt', 'rateAdjAlgo'),
    ...rate(pdu.srStruct),
  ],
  load: (pdu) => [NAMES.load, ...named(pdu, 'lpduSeqNo', 'udpPayload'), ...flags(pdu)],
  status: (pdu) => [
    NAMES.status,
    ...named(pdu, 'spduSeqNo', 'tiRxDatagrams', 'seqErrLoss', 'rttVarSample'),
    ...rate(pdu.srStruct),
    ...flags(pdu),
  ],
};

function describeAs<K extends PduKind>(kind: K, data: Buffer): Description & { fields: Pdu<K> } {
  const fields = layoutOf(kind).read(data);
  const [name = '', ...points] = OUTLINES[kind](fields);
  return { name, summary: points.join(', '), fields };
}

export function describePdu({ data, length }: Pick<Datagram, 'data' | 'length'>): Description {
  const kind = kindOf(data);
  if (!kind) return { name: 'Unknown', summary: `${length} octets, starting with 0x${data.toString('hex', 0, 2)}` };
  const { size } = LAYOUTS[kind];
  if (kind === 'load' ? length < size : length !== size)
    return { name: NAMES[kind], summary: `${length} octets, where RFC 9946 has ${size}` };
  return data.length < size
    ? { name: NAMES[kind], summary: `cut to ${data.length} of its ${size} octets` }
    : describeAs(kind, data);
}

export function placesIn(data: Buffer): FieldPlace[] {
  const kind = kindOf(data);
  return kind ? LAYOUTS[kind].places() : [{ name: 'pduId', offset: 0, length: 2 }];
}
