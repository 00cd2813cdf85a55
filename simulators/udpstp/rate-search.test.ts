import { describe, expect, it } from 'vitest';
import { example, framesOf, pdusOf } from '../../test/pcap.js';
import { LAYOUTS } from '../../src/suites/udpstp/pdus.js';
import { bitRateOf } from '../../src/suites/udpstp/sending-rate.js';
import { conditionOf, searchFor } from './rate-search.js';
import { rowForRate, sendingRateOfRow, TOP_ROW } from './rate-table.js';
import { DEFAULT_PARAMETERS } from './settings.js';

const CONDITIONS = { '+': 'clear', '=': 'hold', '-': 'congested' };

function rows(conditions, parameters = {}, topRow = TOP_ROW) {
  const search = searchFor({ ...DEFAULT_PARAMETERS, ...parameters }, topRow);
  return [...conditions].map((sign) => (search.step(CONDITIONS[sign]), search.row));
}

it('has the table of RFC 9097 §8.1', () => {
  const expected = [0.5];
  for (let rate = 1; rate <= 10_000; rate += rate < 1000 ? 1 : 100) expected.push(rate);
  expect(expected.map((_, row) => bitRateOf(sendingRateOfRow(row)).high / 1e6)).toEqual(expected);
  expect(expected.map((rate) => rowForRate(rate * 1e6))).toEqual(expected.map((_, row) => row));
});

describe('algorithm B, by RFC 9097 Appendix A', () => {
  it.each([
    [
      'backs off by 30 rows on the third congested interval, then steps singly',
      '+++++=---+-',
      [10, 20, 30, 40, 50, 50, 49, 48, 18, 19, 18],
    ],
    ['stays fast after two', '++--+', [10, 20, 19, 18, 28]],
    ['does not go below row 0', '+----', [10, 9, 8, 0, 0]],
  ])('%s', (_, conditions, expected) => expect(rows(conditions)).toEqual(expected));

  it('steps singly from 1 Gbit/s, and stops at the top row', () => {
    expect(rows('+++++', { srIndexConf: 985, modifierBitmap: 1 }, 1002)).toEqual([995, 1000, 1001, 1002, 1002]);
  });

  it('takes the decisions that the real server took on the same feedback', () => {
    const { frames } = framesOf(example('down-20m-algo-b'));
    const parameters = LAYOUTS.activation.read(pdusOf(frames, 0xace2)[1].pdu);
    const loads = pdusOf(frames, 0xbeef).map(({ pdu }) => LAYOUTS.load.read(pdu));
    const search = searchFor(parameters, TOP_ROW);
    let compared = 0;
    for (const status of pdusOf(frames, 0xfeed).map(({ pdu }) => LAYOUTS.status.read(pdu))) {
      search.step(conditionOf(status, parameters));
      // A short Load PDU among those that answer this Status PDU is the add-on, which gives the last digit of the row.
      const addOn = loads.findLast((load) => load.spduTime_nsec === status.spduTime_nsec && load.udpPayload < 1222);
      if (!addOn || search.row === 0) continue;
      expect(addOn.udpPayload).toBe(sendingRateOfRow(search.row).udpAddon2);
      compared++;
    }
    expect(compared).toBeGreaterThan(50);
  });
});

it('doubles on every second clear interval in algorithm C, and tries fast mode again after five single steps', () => {
  expect(rows('++++++++++++', { rateAdjAlgo: 1 })).toEqual([1, 2, 2, 4, 4, 8, 8, 16, 16, 32, 32, 64]);
  expect(rows('---+++++', { rateAdjAlgo: 1, srIndexConf: 100, modifierBitmap: 1 })).toEqual([
    99, 98, 68, 69, 70, 71, 71, 142,
  ]);
});

it('keeps a fixed rate', () => expect(rows('+-=', { srIndexConf: 7 })).toEqual([7, 7, 7]));
