// What the Wireshark dissector is told of the five PDUs.
import { DissectorFields, type DissectorParts } from '../../engine/dissector-parts.js';
import { NAMES } from '../../src/suites/udpstp/describe.js';
import { layoutOf, type Pdu, type PduKind } from '../../src/suites/udpstp/pdus.js';
import * as rfc from '../../src/suites/udpstp/protocol.js';
import { dissectorScript } from '../folders.js';

type Codes = Record<number, string>;

function inverted(codes: Record<string, number>, suffix = ''): Codes {
  return Object.fromEntries(Object.entries(codes).map(([name, code]) => [code, name + suffix]));
}

const KINDS = Object.keys(rfc.PDU_ID) as PduKind[];
const ANSWERS = { [rfc.NO_RESPONSE]: 'none', [rfc.ACKNOWLEDGED]: 'accepted' };
const DELAY = /^(delayVarMin|rttMinimum|rttVar.*)$/;

/** For the fields of this name in any PDU. */
const COMMON_CODES: Record<string, Codes> = {
  pduId: Object.fromEntries(KINDS.map((kind) => [rfc.PDU_ID[kind], NAMES[kind]])),
  testAction: { [rfc.TESTING]: 'testing', [rfc.STOP1]: 'STOP1', [rfc.STOP2]: 'STOP2' },
  authMode: { 1: 'control PDUs', 2: 'control and Status PDUs' },
};

/** The names of values, and the fields that the Info column shows. */
const VIEWS: { [K in PduKind]: { codes?: { [F in keyof Pdu<K>]?: Codes }; info: (keyof Pdu<K>)[] } } = {
  setup: {
    codes: {
      cmdRequest: { [rfc.SETUP_REQUEST]: 'request', [rfc.SETUP_RESPONSE]: 'response' },
      cmdResponse: { ...ANSWERS, ...rfc.REFUSAL_MEANINGS },
      modifierBitmap: {
        [rfc.JUMBO]: 'jumbo datagrams',
        [rfc.TRADITIONAL_MTU]: 'traditional MTU',
        [rfc.JUMBO | rfc.TRADITIONAL_MTU]: 'jumbo datagrams, traditional MTU',
      },
    },
    info: ['protocolVer', 'mcIndex', 'mcCount', 'testPort', 'authMode', 'keyId'],
  },
  null: { codes: { cmdRequest: { [rfc.NULL_REQUEST]: 'request' } }, info: ['protocolVer'] },
  activation: {
    codes: {
      cmdRequest: inverted(rfc.ACTIVATE, 'stream'),
      cmdResponse: { ...ANSWERS, [rfc.BAD_PARAMETERS]: 'bad parameters' },
      srIndexConf: { [rfc.DEFAULT_INDEX]: 'default search' },
      modifierBitmap: {
        [rfc.INDEX_IS_START]: 'search from srIndexConf',
        [rfc.RANDOM_PAYLOAD]: 'random payload',
        [rfc.INDEX_IS_START | rfc.RANDOM_PAYLOAD]: 'search from srIndexConf, random payload',
      },
      rateAdjAlgo: inverted(rfc.ALGORITHM),
    },
    info: ['cmdRequest', 'testIntTime', 'trialInt', 'rateAdjAlgo'],
  },
  load: { info: ['lpduSeqNo', 'udpPayload'] },
  status: { info: ['spduSeqNo', 'tiRxDatagrams', 'seqErrLoss', 'rttVarSample'] },
};

export function dissectorParts(): DissectorParts {
  const fields = new DissectorFields();
  const pduOf = (kind: PduKind): object => {
    const layout = layoutOf(kind);
    const places = new Map(layout.places().map((place) => [place.name, place]));
    const ownCodes: Partial<Record<string, Codes>> = { ...COMMON_CODES, ...VIEWS[kind].codes };
    const membersOf = (values: object, prefix: string): object[] =>
      Object.entries(values).map(([key, value]: [string, object | string | number]) => {
        const name = prefix + key;
        const { offset, length = 0 } = places.get(name) ?? {};
        const place = { name, offset, length };
        if (typeof value === 'object')
          return { ...place, field: fields.add({ name, type: 'none' }), members: membersOf(value, `${name}.`) };
        if (typeof value === 'string') return { ...place, field: fields.add({ name, type: 'bytes' }) };
        const codes = DELAY.test(key) ? { [rfc.NO_DELAY]: 'none' } : ownCodes[name];
        return { ...place, field: fields.add({ name, type: `${value < 0 ? 'int' : 'uint'}${8 * length}`, codes }) };
      });
    // With every bit set, what a field reads as shows its type.
    const members = membersOf(layout.read(Buffer.alloc(layout.size, 0xff)), '');
    return { kind, name: NAMES[kind], size: layout.size, info: VIEWS[kind].info, members };
  };
  const wire = {
    controlPort: rfc.CONTROL_PORT,
    ...{ setupResponse: rfc.SETUP_RESPONSE, noResponse: rfc.NO_RESPONSE, accepted: rfc.ACKNOWLEDGED },
    pduField: fields.add({ name: 'pdu', type: 'string' }),
    pdus: new Map(KINDS.map((kind) => [rfc.PDU_ID[kind], pduOf(kind)])),
  };
  return { title: 'UDP Speed Test Protocol', fields, wire, script: dissectorScript('udpstp') };
}
