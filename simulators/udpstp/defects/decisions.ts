// Defects in how a server reads a trial interval, and in its table: RFC 9946 §7.1, and RFC 9097 §8.1 and Appendix A.
import { MBIT } from '../../../src/core/units.js';
import type { ActivationPdu } from '../../../src/suites/udpstp/pdus.js';
import { bitRateOf } from '../../../src/suites/udpstp/sending-rate.js';
import { REFERENCE_PARTS } from '../parts.js';
import { GIGABIT_ROW, rowForRate, sendingRateOfRow } from '../rate-table.js';
import { DEFAULT_PARAMETERS } from '../settings.js';
import { type Defect, defect, searchesWith, type Seed, sends, swaps } from './defect.js';

const { conditionOf, searchFor, senderFor } = REFERENCE_PARTS;

/** The server decides by other parameters than those in its response. */
function decidesWith(change: (parameters: ActivationPdu) => Partial<ActivationPdu>): Seed {
  return swaps({
    conditionOf: (feedback, parameters) => conditionOf(feedback, { ...parameters, ...change(parameters) }),
  });
}

/** The server's table has another row in place of some. */
function statesRow(change: (row: number) => number): Seed {
  return sends('status', ({ srStruct }) => ({
    srStruct: sendingRateOfRow(change(rowForRate(bitRateOf(srStruct).high))),
  }));
}

export const DECISION_DEFECTS: Defect[] = [
  defect(
    'stays-at-starting-row',
    'udpstp.rate.decrease-when-congested',
    searchesWith(() => ({ modifierBitmap: 0 })),
  ),
  defect(
    'default-low-threshold',
    'udpstp.rate.hold-between-thresholds',
    decidesWith(() => ({ lowThresh: DEFAULT_PARAMETERS.lowThresh })),
  ),
  defect(
    'congested-at-threshold',
    'udpstp.rate.increase-when-clear',
    decidesWith(({ seqErrThresh }) => ({ seqErrThresh: Math.max(0, seqErrThresh - 1) })),
  ),
  defect(
    'always-round-trip',
    'udpstp.rate.delay-choice',
    decidesWith(() => ({ useOwDelVar: 0 })),
  ),
  defect(
    'never-counts-reordering',
    'udpstp.rate.sequence-error-choice',
    decidesWith(() => ({ ignoreOooDup: 1 })),
  ),
  defect(
    'clear-at-low-threshold',
    'udpstp.rate.hold-when-undecided',
    decidesWith(({ lowThresh }) => ({ lowThresh: lowThresh + 1 })),
  ),
  defect(
    'goes-by-least-delay',
    'udpstp.rate.not-by-least-delay',
    swaps({
      conditionOf: (feedback, parameters) =>
        conditionOf({ ...feedback, delayVarSum: feedback.delayVarMin * feedback.delayVarCnt }, parameters),
    }),
  ),
  defect(
    'long-fast-steps',
    'udpstp.rate.step-sizes',
    searchesWith(({ highSpeedDelta }) => ({ highSpeedDelta: highSpeedDelta + 1 })),
  ),
  defect(
    'fast-above-gigabit',
    'udpstp.rate.single-steps-above-gigabit',
    swaps({
      searchFor(parameters, topRow) {
        const search = searchFor(parameters, topRow);
        return {
          get row() {
            return search.row;
          },
          step(condition) {
            if (condition === 'clear' && search.row >= GIGABIT_ROW) search.step(condition);
            search.step(condition);
          },
        };
      },
    }),
  ),
  defect(
    'c-never-retries',
    'udpstp.rate.algorithm-c-retries',
    swaps({
      searchFor(parameters, topRow) {
        const search = searchFor(parameters, topRow);
        let slowRow: number | undefined;
        return {
          get row() {
            return slowRow ?? search.row;
          },
          step(condition) {
            if (slowRow !== undefined)
              slowRow = Math.max(0, Math.min(slowRow + (condition === 'clear' ? 1 : -1), topRow));
            search.step(condition);
            if (condition === 'congested') slowRow ??= search.row;
          },
        };
      },
    }),
  ),
  defect(
    'row-out-of-place',
    'udpstp.table.prebuilt',
    statesRow((row) => (row === 200 ? 20 : row)),
  ),
  defect(
    'even-rows-only',
    'udpstp.table.recommended-steps',
    statesRow((row) => row + (row % 2)),
  ),
  defect(
    'even-high-rows-only',
    'udpstp.table.recommended-high-steps',
    statesRow((row) => (row > GIGABIT_ROW ? row + (row % 2) : row)),
  ),
  defect(
    'fast-first-row',
    'udpstp.table.recommended-first-row',
    sends('activation', ({ srStruct }) =>
      bitRateOf(srStruct).high === MBIT / 2 ? { srStruct: sendingRateOfRow(1) } : undefined,
    ),
  ),
  defect(
    'sends-without-add-on',
    'udpstp.load.uses-own-table',
    swaps({
      senderFor(channel, maxRate) {
        const sender = senderFor(channel, maxRate);
        const setRate = sender.setRate.bind(sender);
        sender.setRate = (rate) => setRate(rate.burstSize2 > 0 ? { ...rate, udpAddon2: 0 } : rate);
        return sender;
      },
    }),
  ),
];
