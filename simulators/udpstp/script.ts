// A script makes our peer send what a scenario has chosen, in place of what it has measured or been told. The subject's
// next step then has one right value. What a script leaves alone, our peer does as ever, and all of it is duly signed.
import type { Fields } from '../../src/core/layout.js';
import type { Rule } from '../../src/core/link.js';
import { LAYOUTS, type SendingRate, type StatusPdu } from '../../src/suites/udpstp/pdus.js';
import { ACTIVATE, NO_DELAY, type Role } from '../../src/suites/udpstp/protocol.js';
import { NO_SENDING_RATE } from '../../src/suites/udpstp/sending-rate.js';
import { chain } from '../network/intercept.js';
import type { Channel, Sender } from './channel.js';
import { type Forger, onPdu } from './forger.js';
import { type LoadScript, ScriptedSender } from './scripted-sender.js';
import type { TestParameters } from './settings.js';

export interface Script {
  /** The Load PDUs of our peer: chosen trains, or one steady rate. */
  load?: LoadScript | SendingRate;
  /** Changes a Status PDU of our peer, or has it lost. */
  status?: (pdu: StatusPdu) => Fields<StatusPdu> | 'lost';
  /** The srStruct of our server's Test Activation Response. */
  firstRate?: SendingRate;
}

/** What a receiver has found in one trial interval. A delay is in milliseconds, and absent if there was no sample. */
export interface Trial {
  lost: number;
  late: number;
  repeated: number;
  oneWay: number | undefined;
  /** One Load PDU in seven had this one-way delay instead. */
  leastOneWay?: number;
  roundTrip: number | undefined;
}

/** The fields with which a Status PDU reports a trial interval. */
export function reportOf({ lost, late, repeated, oneWay, leastOneWay = oneWay, roundTrip }: Trial): Fields<StatusPdu> {
  const delayVarCnt = oneWay === undefined ? 0 : 7;
  return {
    ...{ seqErrLoss: lost, seqErrOoo: late, seqErrDup: repeated, rttVarSample: roundTrip ?? NO_DELAY, delayVarCnt },
    ...{
      delayVarMin: leastOneWay ?? NO_DELAY,
      delayVarMax: oneWay ?? 0,
      delayVarSum: (leastOneWay ?? 0) + (oneWay ?? 0) * 6,
    },
  };
}

/** A report on which a search neither speeds up nor slows down. */
export function holdingReport({ lowThresh, upperThresh }: TestParameters): Fields<StatusPdu> {
  const delay = (lowThresh + upperThresh) >> 1;
  return reportOf({ lost: 0, late: 0, repeated: 0, oneWay: delay, roundTrip: delay });
}

/** Twenty-five small Load PDUs in a second. */
export const LIGHT_RATE: SendingRate = { ...NO_SENDING_RATE, txInterval2: 40_000, udpAddon2: 100 };

/** @param plain makes the sender that our peer would have had. */
export function scriptedSender({ load }: Script, channel: Channel, plain: () => Sender): Sender {
  if (!load) return plain();
  if ('next' in load) return new ScriptedSender(channel, load);
  const sender = plain();
  sender.setRate(load);
  return { setRate: () => undefined, acknowledge: (status) => sender.acknowledge(status), stop: () => sender.stop() };
}

/** The rule that applies a script to what our peer sends. */
export function scriptRule(current: () => Script, forger: Forger, peer: Role): Rule {
  return chain(
    forger.rule('activation', peer, ({ cmdRequest }) => {
      const srStruct = current().firstRate;
      return srStruct && peer === 'server' && cmdRequest === ACTIVATE.up ? { srStruct } : undefined;
    }),
    onPdu('status', (datagram, forward) => {
      const change = current().status?.(LAYOUTS.status.read(datagram.data));
      if (change !== 'lost') forward(change ? forger.alter('status', datagram, peer, change) : datagram);
    }),
  );
}
