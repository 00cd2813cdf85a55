// The five PDUs of RFC 9946, with the field names of its Figures 3, 5, 7, 9 and 11.
import { i32, Layout, octets, u16, u32, u64, u8, type ValueOf } from '../../core/layout.js';
import { type Micros, SECOND } from '../../core/units.js';
import { PDU_ID } from './protocol.js';

/** The last fields of every PDU but the Load PDU. */
const integrityFields = {
  authMode: u8,
  authUnixTime: u32,
  authDigest: octets(32),
  keyId: u8,
  reservedAuth1: u8,
  checkSum: u16,
};
export const integrityLayout = new Layout(integrityFields);

export const sendingRateLayout = new Layout({
  txInterval1: u32,
  udpPayload1: u32,
  burstSize1: u32,
  txInterval2: u32,
  udpPayload2: u32,
  burstSize2: u32,
  udpAddon2: u32,
});

const subIntervalLayout = new Layout({
  rxDatagrams: u32,
  rxBytes: u64,
  deltaTime: u32,
  seqErrLoss: u32,
  seqErrOoo: u32,
  seqErrDup: u32,
  delayVarMin: u32,
  delayVarMax: u32,
  delayVarSum: u32,
  delayVarCnt: u32,
  rttVarMinimum: u32,
  rttVarMaximum: u32,
  accumTime: u32,
});

export const LAYOUTS = {
  setup: new Layout({
    pduId: u16,
    protocolVer: u16,
    mcIndex: u8,
    mcCount: u8,
    mcIdent: u16,
    cmdRequest: u8,
    cmdResponse: u8,
    maxBandwidth: u16,
    testPort: u16,
    modifierBitmap: u8,
    ...integrityFields,
  }),
  null: new Layout({
    pduId: u16,
    protocolVer: u16,
    cmdRequest: u8,
    cmdResponse: u8,
    reserved1: u8,
    ...integrityFields,
  }),
  activation: new Layout({
    pduId: u16,
    protocolVer: u16,
    cmdRequest: u8,
    cmdResponse: u8,
    lowThresh: u16,
    upperThresh: u16,
    trialInt: u16,
    testIntTime: u16,
    reserved1: u8,
    dscpEcn: u8,
    srIndexConf: u16,
    useOwDelVar: u8,
    highSpeedDelta: u8,
    slowAdjThresh: u16,
    seqErrThresh: u16,
    ignoreOooDup: u8,
    modifierBitmap: u8,
    rateAdjAlgo: u8,
    reserved2: u8,
    srStruct: sendingRateLayout,
    subIntPeriod: u16,
    reserved3: u16,
    reserved4: u16,
    reserved5: u8,
    ...integrityFields,
  }),
  load: new Layout({
    pduId: u16,
    testAction: u8,
    rxStopped: u8,
    lpduSeqNo: u32,
    udpPayload: u16,
    spduSeqErr: u16,
    spduTime_sec: u32,
    spduTime_nsec: u32,
    lpduTime_sec: u32,
    lpduTime_nsec: u32,
    rttRespDelay: u16,
    checkSum: u16,
  }),
  status: new Layout({
    pduId: u16,
    testAction: u8,
    rxStopped: u8,
    spduSeqNo: u32,
    srStruct: sendingRateLayout,
    subIntSeqNo: u32,
    sisSav: subIntervalLayout,
    seqErrLoss: u32,
    seqErrOoo: u32,
    seqErrDup: u32,
    // Declared unsigned, but §8.2 lets it be negative.
    clockDeltaMin: i32,
    delayVarMin: u32,
    delayVarMax: u32,
    delayVarSum: u32,
    delayVarCnt: u32,
    rttMinimum: u32,
    rttVarSample: u32,
    delayMinUpd: u8,
    reserved1: u8,
    reserved2: u16,
    tiDeltaTime: u32,
    tiRxDatagrams: u32,
    tiRxBytes: u32,
    spduTime_sec: u32,
    spduTime_nsec: u32,
    reserved3: u16,
    reserved4: u8,
    ...integrityFields,
  }),
};

export type PduKind = keyof typeof LAYOUTS;
export type Pdu<K extends PduKind> = ValueOf<(typeof LAYOUTS)[K]>;
export type SetupPdu = Pdu<'setup'>;
export type ActivationPdu = Pdu<'activation'>;
export type LoadPdu = Pdu<'load'>;
export type StatusPdu = Pdu<'status'>;
export type Integrity = ValueOf<typeof integrityLayout>;
export type SendingRate = ValueOf<typeof sendingRateLayout>;
export type SubIntervalStats = ValueOf<typeof subIntervalLayout>;

export const LOAD_HEADER_SIZE = LAYOUTS.load.size;

export function layoutOf<K extends PduKind>(kind: K): Layout<Pdu<K>> {
  return LAYOUTS[kind] as unknown as Layout<Pdu<K>>;
}

const KINDS = new Map(Object.entries(PDU_ID).map(([kind, id]) => [id as number, kind as PduKind]));

/** The kind of PDU that the first two octets announce. */
export function kindOf(data: Buffer): PduKind | undefined {
  if (data.length < 2) return undefined;
  const id = ((data[0] ?? 0) << 8) | (data[1] ?? 0);
  return id === PDU_ID.load ? 'load' : KINDS.get(id);
}

/** The names of the fields of a PDU that are reserved for alignment. */
export function reservedFields<K extends PduKind>(kind: K): (keyof Pdu<K> & string)[] {
  return Object.keys(LAYOUTS[kind].offsets).filter((name) => name.startsWith('reserved')) as (keyof Pdu<K> & string)[];
}

export function timeOf(seconds: number, nanoseconds: number): Micros {
  return seconds * SECOND + nanoseconds / 1000;
}

export function secondsOf(time: Micros): number {
  return Math.floor(time / SECOND) >>> 0;
}

export function nanosecondsOf(time: Micros): number {
  return Math.floor(time % SECOND) * 1000;
}
