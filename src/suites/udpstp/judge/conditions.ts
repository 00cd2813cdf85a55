import type { ActivationPdu, StatusPdu } from '../pdus.js';
import { NO_DELAY } from '../protocol.js';

/**
 * What a Status PDU tells the server. The first three are the paths of §8.1. `calm` is clear or hold, and `unsure`
 * may be any: the RFC does not say whether the least, the mean or the greatest one-way delay counts, nor on which
 * side a value equal to a threshold falls.
 */
export type Reading = 'clear' | 'hold' | 'congested' | 'calm' | 'unsure';

export function readingOf(status: StatusPdu, parameters: ActivationPdu): Reading {
  const errors = status.seqErrLoss + (parameters.ignoreOooDup ? 0 : status.seqErrOoo + status.seqErrDup);
  if (errors > parameters.seqErrThresh) return 'congested';
  if (status.tiRxDatagrams === 0) return 'unsure';
  const [least, most] = parameters.useOwDelVar
    ? [status.delayVarMin, status.delayVarCnt > 0 ? status.delayVarMax : NO_DELAY]
    : [status.rttVarSample, status.rttVarSample];
  if (most === NO_DELAY) return 'calm';
  if (most < parameters.lowThresh) return 'clear';
  if (least > parameters.upperThresh) return 'congested';
  if (most >= parameters.upperThresh) return 'unsure';
  return least > parameters.lowThresh ? 'hold' : 'calm';
}
