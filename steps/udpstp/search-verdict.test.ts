import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { searchVerdict } from './search-verdict.js';

const exactly = (rate) => ({ low: rate, high: rate });

/** The lines of a script, for a server that really moves by `moved` rows of `table`. */
function played(table, start, moves, moved = moves) {
  let row = start;
  return moves.map((move, index) => {
    row += moved[index];
    return {
      move,
      cause: 'a trial interval',
      asScripted: true,
      outcomes: [{ rate: exactly(table[row]), frame: index }],
    };
  });
}

const faultOf = (table, ...script) =>
  searchVerdict(exactly(table[script[0]]), played(table, ...script)).verdicts.find(({ fault }) => fault);

// RFC 9097 Appendix A with highSpeedDelta 3 and slowAdjThresh 4.
const MOVES = [3, 3, 3, 3, 3, -1, -1, -1, -9, 1, 1, 1];
const tables = fc
  .array(fc.integer({ min: 1, max: 5e6 }), { minLength: 60, maxLength: 60 })
  .map((steps) => steps.map((_, row) => steps.slice(0, row + 1).reduce((sum, step) => sum + step)));
const LINEAR = Array.from({ length: 60 }, (_, row) => row * 1e6);

describe('the verdict on a scripted search', () => {
  it('accuses no server that moves as scripted, whatever its table', () => {
    fc.assert(
      fc.property(tables, (table) => faultOf(table, 20, MOVES) === undefined),
      { seed: 1 },
    );
  });

  it.each([
    ['a fast step one row too long', MOVES.map((move) => (move === 3 ? 4 : move))],
    ['a step back of two fast steps', MOVES.map((move) => (move === -9 ? -6 : move))],
    ['single steps of two rows up', MOVES.map((move) => (move === 1 ? 2 : move))],
  ])('finds %s, whatever the table', (_, moved) => {
    fc.assert(
      fc.property(tables, (table) => faultOf(table, 20, MOVES, moved)?.about === 'size'),
      { seed: 1 },
    );
  });

  it('names the first line at which the rate goes the wrong way', () => {
    expect(faultOf(LINEAR, 20, [2, -1, 0, 1], [2, -1, 1, -1])).toMatchObject({
      line: 2,
      about: 'direction',
      fault: 'the rate went from 21 Mbit/s to 22 Mbit/s after a trial interval; it should stay',
    });
  });

  it('does not blame a server for the end of its table', () => {
    const verdict = searchVerdict(exactly(20e6), played(LINEAR, 20, [3, 3, 3, -1, -1], [3, 1, 0, -1, -1]));
    expect([verdict.cutShort, verdict.verdicts.filter(({ fault }) => fault)]).toEqual([true, []]);
  });

  it('does not take a rate that never moves for the end of the table', () => {
    expect(faultOf(LINEAR, 20, [-1, 0, 1], [0, 0, 0])).toMatchObject({ line: 0, about: 'direction' });
  });

  it('leaves open a line that did not go as scripted, and judges no size after it', () => {
    const lines = played(LINEAR, 20, [3, 3, -1, -1, -1], [3, -9, -1, -1, -1]);
    lines[1].asScripted = false;
    const { verdicts, open } = searchVerdict(exactly(20e6), lines);
    expect([open, verdicts.filter(({ fault }) => fault)]).toEqual([[1], []]);
  });
});
