// The segmentation of revision D change 1 in the commands that need no sockets.
import { describe, expect, it } from 'vitest';
import { requirement, scratchFile, wireproof, withVerdict } from './command.js';
import { runScenarios, SCENARIOS } from './scenarios.js';

describe('check', () => {
  /** Table C-IX. */
  const REQUEST = '13 88 06 2D 60 07 3E 80 01 04 00 00';

  it.each([
    [REQUEST, []],
    [REQUEST.replace('60 07', '60 06'), ['d1.segment.request-form']],
    [`${REQUEST} 00`, ['d1.segment.no-data']],
    // Partial Acknowledgments with an HLEN of 104 and of 105.
    [`06 2D 06 2D 80 D1 00 01 00 02${' 01'.repeat(406)}`, []],
    [`06 2D 06 2D 80 D3 00 01 00 02${' 01'.repeat(410)}`, ['d1.segment.header-length']],
  ])('applies the rules of D to a segment, case %#', async (hex, expected) => {
    const { report } = await wireproof(['check', '--as', 'mil47001-d1-segment', scratchFile('pdu.hex', hex)]);
    expect([withVerdict(report, 'fail'), withVerdict(report, 'pass')]).toEqual([
      expected,
      expect.arrayContaining(['d1.segment.type']),
    ]);
  });
});

it('replay judges a simulated transfer by the rules of D, and says that S/R Enhanced is not judged', async () => {
  const capture = scratchFile('basic.pcapng');
  await wireproof(['simulate', 'mil47001', '--revision', 'D1', '--priority', '--loss', '10%', '--capture', capture]);
  const { status, report } = await wireproof(['replay', capture]);
  const passed = withVerdict(report, 'pass');
  expect([status, passed.filter((id) => /^(transfer|segment)\./.test(id))]).toEqual([0, []]);
  expect(passed).toEqual(expect.arrayContaining(['d1.transfer.type-by-precedence', 'd1.transfer.complete-ack']));
  expect(requirement(report, 'mil47001.d1.transfer.procedures').verdict).toBe('inconclusive');
});

it.each([
  ['d1-inner-port-1624', 'segment.destination-port'],
  ['d1-numbers-from-zero', 'segment.numbering'],
  ['d1-pads-last-segment', 'transfer.last-unpadded'],
])('the scenarios hold nothing against an originator with %s but %s', async (defect, name) => {
  const about = SCENARIOS.filter(({ role, location }) => role === 'originator' && location.includes('d1-segmentation'));
  const { tallies } = await runScenarios(about, { defect });
  expect(Object.keys(tallies).filter((id) => tallies[id].broken > 0)).toEqual([`mil47001.d1.${name}`]);
});
