// MIL-STD-2045-47001B against compress, and the reference station as a separate process over real UDP.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { SEGMENTATION_DEFECTS } from '../../simulators/mil47001/defects/segmentation.js';
import { noise } from '../../simulators/mil47001/file-message.js';
import { Random } from '../../src/core/random.js';
import { lzwCompress, lzwDecompress } from '../../src/suites/mil47001/lzw.js';
import { requirement, scratchFile, startWireproof, wireproof, withVerdict } from '../command.js';
import { runScenarios, SCENARIOS } from '../scenarios.js';
import { haveProgram } from './environment.js';
import { originator, receiver } from './stations.js';

const LONG = { timeout: 600_000 };

describe.skipIf(!haveProgram('compress'))('LZW and compress', () => {
  const compress = (input, ...args) => spawnSync('compress', ['-c', ...args], { input, maxBuffer: 1e8 }).stdout;
  const text = readFileSync('package-lock.json');
  const samples = Object.entries({
    'one octet': Buffer.of(7),
    zeros: Buffer.alloc(1_000_000),
    text,
    noise: noise(new Random(1), 300_000),
    'text and noise in turn, which clears the table': Buffer.concat(
      [1, 2, 3].flatMap((seed) => [text, noise(new Random(seed), 200_000)]),
    ),
  });

  it.each(samples)('compress unpacks our %s', (_, data) => {
    expect(compress(lzwCompress(data), '-d').equals(data)).toBe(true);
  });

  it.each(samples)('we unpack its %s, with codes of any width', (_, data) => {
    for (const bits of [10, 12, 14, 16])
      expect(lzwDecompress(compress(data, '-f', `-b${bits}`), 1e7).equals(data), `${bits} bits`).toBe(true);
  });
});

describe('the reference station', () => {
  it.concurrent('is certified as a receiver from the minimal profile', LONG, async () => {
    await using station = await receiver(0);
    const { status, report } = await wireproof(['certify', station.profile()]);
    expect([status, report.verdict]).toEqual([0, 'pass']);
    expect(report.scenarios.filter(({ verdict }) => verdict === 'pass').length).toBeGreaterThanOrEqual(140);
  });

  // Most of its time goes on timers, so the parts run side by side.
  it.concurrent('is certified from the example profile of the originator', LONG, async () => {
    const parts = await Promise.all(
      [1, 2, 3].map((part) => wireproof(['certify', originator(4 + part), '--shard', `${part}/3`])),
    );
    expect(parts.map(({ status, report }) => [status, report.verdict])).toEqual(parts.map(() => [0, 'pass']));
    expect(new Set(parts.flatMap(({ report }) => withVerdict(report, 'pass'))).size).toBeGreaterThan(60);
  });

  it.concurrent('is not accused when the profile has another address for it', async () => {
    await using station = await receiver(3, '--unit-name', 'FDC');
    const { status, stderr } = await wireproof(['certify', station.profile()]);
    expect([status, stderr]).toEqual([2, expect.stringContaining('give its own address as urn or unitName')]);
    const named = await wireproof(['certify', station.profile('unitName: FDC\n'), '--tags', '@mil47001.ack.addressed']);
    expect(named.report.verdict).toBe('pass');
  });

  it.concurrent('is neither passed nor accused when it hangs in the middle of a run', LONG, async () => {
    await using station = await receiver(4);
    const run = startWireproof(['certify', station.profile()]);
    await run.prints(/\[ *2\//);
    station.child.kill('SIGSTOP');
    const { status, report } = await run.ended;
    station.child.kill('SIGCONT');
    expect([status, report.problem, withVerdict(report, 'fail')]).toEqual([
      2,
      expect.stringContaining('no longer does'),
      [],
    ]);
  });

  it('is certified from the example profile of the codec', LONG, async () => {
    // Each vector takes a process, and test/scenarios.test.ts gives all of them to the same codec within one.
    const { status, report } = await wireproof([
      'certify',
      'examples/wireproof-codec.yaml',
      '--tags',
      'not @edges',
      '--shard',
      '1/3',
    ]);
    expect([status, report.verdict]).toEqual([0, 'pass']);
    expect(withVerdict(report, 'pass').length).toBeGreaterThan(40);
  });

  it('answers a recording as the simulated one did, or else the difference is listed', async () => {
    const capture = scratchFile('message.pcap');
    await wireproof([
      'simulate',
      'mil47001',
      '--size',
      '2000',
      '--machine-ack',
      '--operator-reply',
      '--capture',
      capture,
    ]);
    const replay = async (index, ...args) => {
      await using station = await receiver(index, ...args);
      return (await wireproof(['replay', capture, '--against', station.profile()])).report;
    };
    const [sound, broken] = await Promise.all([replay(1), replay(2, '--defect', 'no-machine-receipt')]);
    expect(sound).toMatchObject({ verdict: 'pass', differences: [] });
    expect(broken.differences).toMatchObject([{ recorded: 'WILCO, machine receipt', live: 'WILCO' }]);
    expect(withVerdict(broken, 'fail')).toEqual(['response.machine']);
  });

  // One defect for each requirement and role, in the first scenario that shows it in virtual time.
  const cases = SEGMENTATION_DEFECTS.flatMap((defect) => defect.roles.map((role) => ({ ...defect, role })))
    .filter((each, at, all) => all.findIndex(({ breaks, role }) => breaks === each.breaks && role === each.role) === at)
    .map((each, index) => ({ ...each, index: index + 10 }));

  describe('with a defect of Appendix C', () => {
    const locations = [];

    beforeAll(async () => {
      for (const { name, breaks, role, index } of cases) {
        const about = SCENARIOS.filter((scenario) => scenario.role === role && scenario.requirements.includes(breaks));
        const inRealTime = about.filter(({ location }) => !location.includes('radio'));
        const { tallies } = await runScenarios(inRealTime, { defect: name });
        locations[index] = tallies[breaks].findings[0].location;
      }
    }, LONG.timeout);

    it.concurrent.each(cases)(
      'as a $role with $name is caught by $breaks',
      LONG,
      async ({ name, breaks, role, index }) => {
        await using station = role === 'receiver' ? await receiver(index, '--defect', name) : undefined;
        const profile =
          station?.profile('options: { accumulationTimeout: 5s }\n') ?? originator(index, ['--defect', name]);
        const { status, report } = await wireproof(['certify', profile, locations[index]]);
        expect([status, requirement(report, breaks).verdict]).toEqual([1, 'fail']);
      },
    );
  });
});
