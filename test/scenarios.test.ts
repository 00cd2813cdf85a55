import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { requirement, ROOT, scratchFile, start, wireproof, withVerdict } from './command.js';
import { runScenarios, SCENARIOS, SUITES } from './scenarios.js';

describe('the bundled scenarios', () => {
  it('all pass against the reference peers, and exercise every checked requirement', async () => {
    const { status, report } = await wireproof(['run']);
    const requirements = JSON.parse((await wireproof(['requirements', '--format', 'json'])).stdout).flatMap(
      (suite) => suite.requirements,
    );
    expect(report.scenarios.filter(({ verdict }) => verdict !== 'pass')).toEqual([]);
    const checked = requirements.filter(({ check }) => check === 'judge' || check === 'scenario');
    expect(withVerdict(report, 'pass')).toEqual(checked.map(({ id }) => id.replace(/^\w+\./, '')).sort());
    expect(status).toBe(0);
  });

  it.each([2, 3])('pass with seed %i, and rely on no requirement that they are not tagged with', async (seed) => {
    const { scenarios } = await runScenarios(SCENARIOS, { seed });
    const outline = ({ location, requirements, verdict = 'pass' }) => ({ location, requirements, verdict });
    expect(scenarios.map(outline)).toEqual(SCENARIOS.map(outline));
  });

  it('run under cucumber-js too, where a failure gives the command that repeats it', async () => {
    const cucumber = (...args) =>
      start(process.execPath, [join(ROOT, 'node_modules/@cucumber/cucumber/bin/cucumber.js'), ...args]).ended;
    expect(await cucumber('features/udpstp/stop.feature')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/11 passed/),
    });
    const failed = await cucumber(
      '--tags',
      '@udpstp.status.size',
      '--world-parameters',
      '{"defect":"compiler-padding"}',
    );
    expect(failed.status).toBe(1);
    expect(failed.stdout).toMatch(
      /expected 204 octets, saw 208[^]*repeat: npx wireproof run features\/udpstp\/status.feature:\d+ --seed 1 --defect compiler-padding/,
    );
  });
});

describe.concurrent('run', () => {
  it('prints with a failure a command that repeats it exactly', async () => {
    const first = await wireproof(['run', '--defect', 'halves-loss', '--seed', '5']);
    const [finding] = requirement(first.report, 'udpstp.status.loss-count').findings;
    expect(first.stdout).toContain(`repeat:   ${finding.repeat}`);
    const again = await wireproof(finding.repeat.split(' ').slice(2, -2));
    expect([first.status, again.status, again.report.scenarios.length]).toEqual([1, 1, 1]);
    expect(requirement(again.report, 'udpstp.status.loss-count').findings[0]).toEqual(finding);
  });

  it('fails on a warning only with --strict', async () => {
    const args = ['run', '--defect', 'udpstp.auth.silent-on-bad-digest'];
    expect(await wireproof(args)).toMatchObject({ status: 0, report: { verdict: 'warn' } });
    expect(await wireproof([...args, '--strict'])).toMatchObject({ status: 1, report: { verdict: 'fail' } });
  });

  const feature = (capacity) => `Feature: Mine
  Scenario: A slow \u001b[31mpath
    Given a path of 8 Mbit/s with 10 ms delay and a 40 ms queue
    When a client runs a 5 second downstream test against the server under test
    Then the measured capacity is within 2% of ${capacity} Mbit/s
`;

  it.each([
    [0, feature(8)],
    [0, `\ufeff${feature(8).replaceAll('\n', '\r\n')}`],
    [1, feature(9)],
  ])("exits %i on a user's own feature, case %#, and shows its text as text", async (expected, text) => {
    const { status, stdout } = await wireproof(['run', scratchFile('mine.feature', text)]);
    expect(status).toBe(expected);
    expect(stdout).toContain('A slow \\x1b[31mpath');
  });

  it('writes the traffic of a scenario, in which replay finds the same fault at the same frame', async () => {
    const capture = scratchFile('scenario.pcapng');
    const { location } = SCENARIOS.find(({ requirements }) => requirements[0] === 'udpstp.status.auth-fields-zero');
    const reports = [
      await wireproof(['run', location, '--defect', 'dirty-auth-fields', '--capture', capture]),
      await wireproof(['replay', capture]),
    ];
    const [ran, replayed] = reports.map(({ report }) => requirement(report, 'udpstp.status.auth-fields-zero'));
    expect([replayed.totalFindings, replayed.findings[0].frame]).toEqual([ran.totalFindings, ran.findings[0].frame]);
  });
});

it.each(SUITES.map(({ name }) => name))(
  'requirements prints the share of wire-visible MUST statements of %s that are covered',
  async (suite) => {
    const { stdout } = await wireproof(['requirements', suite]);
    const [covered, visible] = /(\d+) of the (\d+) wire-visible MUST/.exec(stdout).slice(1).map(Number);
    const musts = (await SUITES.find(({ name }) => name === suite).catalogue()).filter(({ level }) => level === 'must');
    const warning = musts.filter(({ onlyWarns }) => onlyWarns !== undefined).length;
    const lacking = musts.filter(({ check }) => check === 'missing').length;
    expect(visible).toBe(musts.filter(({ check }) => check !== 'none').length);
    expect([covered, stdout.split('Only warns').length - 1]).toEqual([visible - warning - lacking, warning]);
  },
);
