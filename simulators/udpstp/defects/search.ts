// Defects of the rate search: RFC 9946 §5.1 and §8.1, and RFC 9097 §8.1.
import { ALGORITHM, INDEX_IS_START } from '../../../src/suites/udpstp/protocol.js';
import { REFERENCE_PARTS } from '../parts.js';
import { type Defect, defect, mistakes, searchesWith, swaps } from './defect.js';

const { conditionOf, searchFor } = REFERENCE_PARTS;

export const SEARCH_DEFECTS: Defect[] = [
  defect('never-speeds-up', 'udpstp.rate.increase-when-clear', mistakes('clear', 'hold')),
  defect('speeds-up-into-delay', 'udpstp.rate.hold-between-thresholds', mistakes('hold', 'clear')),
  defect(
    'ignores-delay',
    'udpstp.rate.decrease-when-congested',
    swaps({ conditionOf: (feedback, parameters) => conditionOf(feedback, { ...parameters, upperThresh: Infinity }) }),
  ),
  defect(
    'stalls-on-any-loss',
    'udpstp.rate.finds-capacity',
    swaps({ conditionOf: (feedback, parameters) => conditionOf(feedback, { ...parameters, seqErrThresh: 0 }) }),
  ),
  defect('backs-off-late', 'udpstp.rate.back-off-on-congestion', () => {
    let congested = 0;
    return {
      parts: {
        conditionOf(feedback, parameters) {
          const condition = conditionOf(feedback, parameters);
          congested = condition === 'congested' ? congested + 1 : 0;
          return congested > 0 && congested < 2 * parameters.slowAdjThresh ? 'hold' : condition;
        },
      },
    };
  }),
  defect(
    'fixed-congestion-threshold',
    'udpstp.rate.congestion-threshold',
    searchesWith(() => ({ slowAdjThresh: 3 })),
  ),
  defect(
    'always-fast',
    'udpstp.rate.two-modes',
    swaps({
      searchFor(parameters, topRow) {
        let search = searchFor(parameters, topRow);
        return {
          get row() {
            return search.row;
          },
          step(condition) {
            if (condition === 'clear')
              search = searchFor({ ...parameters, srIndexConf: search.row, modifierBitmap: INDEX_IS_START }, topRow);
            search.step(condition);
          },
        };
      },
    }),
  ),
  defect(
    'b-for-c',
    'udpstp.rate.algorithm-c-multiplies',
    searchesWith(() => ({ rateAdjAlgo: ALGORITHM.B })),
  ),
  defect('no-lost-status-backoff', 'udpstp.rate.back-off-without-status', swaps({ lostStatusTimeout: () => Infinity })),
];
