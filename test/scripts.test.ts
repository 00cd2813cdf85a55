// Scripted UDPSTP peers in a user's own scenario.
import { describe, expect, it } from 'vitest';
import { requirement, scratchFile, wireproof, withVerdict } from './command.js';

const run = (when, rows, then, given = []) =>
  wireproof([
    'run',
    scratchFile(
      'mine.feature',
      ['Feature: Mine', 'Scenario: Mine', ...given, `When ${when}:`, ...rows, `Then ${then}`].join('\n'),
    ),
  ]);
const search = (...rows) =>
  run(
    'the server under test receives load through these trial intervals',
    rows,
    'the sending rate moves as that table says',
  );

describe.concurrent('a table of your own', () => {
  it('passes if the rate moves as it says', async () => {
    const { status } = await search('| lost | rate |', '| 0 | rises |', '| 2 seqErrThresh - 9 | -1 |');
    expect(status).toBe(0);
  });

  it('fails its own expectation, and no requirement, if it wants what the RFC does not', async () => {
    const { status, report } = await run(
      'the server under test sends load through these trial intervals',
      ['| lost | rate |', '| 11 | falls |', '| 11 | rises |'],
      'the sending rate moves as that table says',
    );
    expect([status, withVerdict(report, 'fail')]).toEqual([1, ['scenario.expectations']]);
    expect(requirement(report, 'own.scenario.expectations').findings[0].message).toMatch(/11 lost.*it should rise/);
  });

  it('is refused on a path of your own, which it would not use', async () => {
    const { status, stdout, stderr } = await run(
      'the server under test receives load through these trial intervals',
      ['| lost | rate |', '| 0 | rises |'],
      'the sending rate moves as that table says',
      ['Given a path of 5 Mbit/s with 30 ms delay and a 40 ms queue'],
    );
    expect([status, stdout + stderr]).toEqual([2, expect.stringMatching(/mine\.feature:\d.*cannot follow "a path of/)]);
  });

  it.each([
    [[], /needs a table/],
    [['| loss |', '| 1 |'], /cannot have a column "loss".*lost/],
    [['| lost |', '| lowTresh |'], /lowTresh is not a parameter.*lowThresh/],
    [['| lost |', '| 1.5 |'], /neither a number nor a sum/],
    [['| late |', '| 5000 |'], /takes at most 1000/],
  ])('is refused with its place and the cause: %j', async (rows, message) => {
    const { status, stdout, stderr } = await search(...rows);
    expect([status, stdout + stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(stdout + stderr).toMatch(/mine\.feature:\d/);
  });
});
