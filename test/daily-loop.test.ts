// What a developer does many times a day: see what would run, run it, and run again what failed.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { MAIN, requirement, ROOT, scratchFile, serve, start, wireproof, wireproofInto } from './command.js';

const ASK = 'When a client asks the server under test for a test';
const HEAD = 'suite: udpstp\nrole: server\n';

/** A project with wireproof installed. */
function project() {
  const cwd = scratchFile("lab's [1]");
  mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true });
  symlinkSync(ROOT, join(cwd, 'node_modules/wireproof'));
  symlinkSync(MAIN, join(cwd, 'node_modules/.bin/wireproof'));
  return cwd;
}

function folder() {
  const cwd = scratchFile('elsewhere');
  mkdirSync(cwd);
  return cwd;
}

describe.concurrent('--list', () => {
  it('shows what would run, and writes nothing', async () => {
    const words = ['run', 'opstat', '--tags', 'not @opstat.login.challenge', '--shard', '2/3'];
    const [listed, { report }] = await Promise.all([wireproofInto([...words, '--list']), wireproof(words)]);
    const lines = report.scenarios.map(({ location, name }) => `${location}  ${name}`);
    expect([listed.status, listed.report, listed.stdout]).toEqual([
      0,
      undefined,
      `${lines.join('\n')}\n${lines.length} scenarios would run.\n`,
    ]);
  });

  it('starts no subject', async () => {
    const profile = scratchFile('p.yaml', `${HEAD}address: 127.0.0.1\nkey: abc\nstart: [./no-such-program]`);
    const { status, stdout } = await wireproof(['certify', profile, '--list']);
    expect([status, /The server /.test(stdout), /The client /.test(stdout)]).toEqual([0, true, false]);
  });
});

describe.concurrent('--failed', () => {
  it('runs what failed or was undecided with the same seed, also after the lines have moved', async () => {
    const scenario = (name, ...steps) => `Scenario: ${name}\n${steps.join('\n')}\n`;
    const text = [
      scenario('Passes', ASK, 'Then the test starts'),
      scenario('Fails', ASK, 'Then the server does not accept the Setup Request'),
      `@udpstp.stop.server-signals\n${scenario('Is undecided', ASK)}`,
    ].join('');
    const path = scratchFile('a.feature', `Feature: F\n${text}`);
    const first = await wireproofInto(['run', path, '--seed', '7']);
    expect(first.report.scenarios.map(({ verdict }) => verdict)).toEqual(['pass', 'fail', 'inconclusive']);
    writeFileSync(path, `Feature: F\n\n\n\n${text}`);
    const { report } = await wireproof(['run', '--failed', first.out]);
    expect([report.scenarios.map(({ name }) => name), report.seed, report.selection.failed]).toEqual([
      ['Fails', 'Is undecided'],
      7,
      first.out,
    ]);
  });

  it('takes a report of the first release, and refuses one in which all passed', async () => {
    const merged = await wireproofInto(['merge', 'test/stored/shard-1', 'test/stored/shard-2']);
    const { completeness, selection, ...rest } = merged.report;
    const old = { ...rest, scenarios: rest.scenarios.map((each) => ({ ...each, topicVerdict: undefined })) };
    const again = await wireproofInto(['run', '--failed', scratchFile('report.json', JSON.stringify(old))]);
    expect([completeness.complete, selection.features, again.status]).toEqual([false, [], 0]);
    expect(again.report.scenarios.map(({ name }) => name)).toEqual(
      old.scenarios.filter(({ verdict }) => verdict === 'fail').map(({ name }) => name),
    );
    expect(await wireproof(['run', '--failed', again.out])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('none is selected'),
    });
  });
});

describe.concurrent('the repeat line works in a shell as printed, and leaves the report alone', () => {
  async function expectRepeats(cwd, words, id, env = {}) {
    const first = await start(process.execPath, [MAIN, ...words], { cwd }).ended;
    const read = (path) => readFileSync(join(cwd, path, 'report.json'), 'utf8');
    const whole = read('reports');
    const [{ repeat, message }] = requirement(JSON.parse(whole), id).findings;
    const again = await start('bash', ['-c', repeat], { cwd, env }).ended;
    expect([first.status, again.status, read('reports')], again.stderr).toEqual([1, 1, whole]);
    expect(requirement(JSON.parse(read('reports/repeat')), id).findings[0].message).toBe(message);
    return repeat;
  }

  it.each([
    [/^npx wireproof run /, project],
    [/^node \S+ run /, folder],
  ])('as %s', async (form, make) => {
    expect(await expectRepeats(make(), ['run', '--defect', 'reveals-users'], 'opstat.login.faked-challenge')).toMatch(
      form,
    );
  });

  it('for a file with an odd name', async () => {
    const cwd = folder();
    writeFileSync(
      join(cwd, "-it's\n[x].feature"),
      `Feature: F\nScenario: S\n${ASK}\nThen the server does not accept the Setup Request`,
    );
    await expectRepeats(cwd, ['run', '.'], 'own.scenario.expectations');
  });

  it('for a capture, without the key', () =>
    expectRepeats(
      folder(),
      ['replay', join(ROOT, 'examples/captures/down-20m-algo-b.pcap.gz'), '--key', 'lab-key-1'],
      'udpstp.status.auth-fields-zero',
    ));

  it.each([
    [['--keys', 'lab.keys'], {}],
    [['--key', 'lab-key-1'], { WIREPROOF_KEY: 'lab-key-1' }],
  ])('for a subject whose key was given with %j', async (flags, env) => {
    await using server = await serve();
    const cwd = folder();
    writeFileSync(join(cwd, 'p.yaml'), `${HEAD}address: ${server.address}\nkey: another-key`);
    writeFileSync(join(cwd, 'lab.keys'), '0,lab-key-1');
    writeFileSync(
      join(cwd, 'a.feature'),
      `Feature: F\nScenario: S\n${ASK}\nThen the server does not accept the Setup Request`,
    );
    await expectRepeats(cwd, ['certify', 'p.yaml', 'a.feature', ...flags], 'own.scenario.expectations', env);
  });
});

describe.concurrent('a run', () => {
  it('shows the scenarios done and the time left before the subject has answered', async () => {
    const profile = scratchFile('p.yaml', `${HEAD}address: 127.0.0.1\nkey: abc\nstart: [./no-such-program]`);
    const { stdout } = await wireproof(['certify', profile]);
    expect(stdout).toMatch(/^0 scenarios done\. .*\n0 of \d+ scenarios done, about \d+ (s|min) left\.\n/);
  });

  it('takes steps in TypeScript, from any folder, also in its workers', async () => {
    const cwd = project();
    writeFileSync(join(cwd, 'limit.ts'), 'export enum Limit { Octets = 10 }');
    writeFileSync(
      join(cwd, 'steps.ts'),
      `import { defineStep, type Scenario } from 'wireproof/steps';
       import { Limit } from './limit.js';
       defineStep('all is small', ({ expect, packets }: Scenario): void => expect(packets()[0]!.length < Limit.Octets, \`over \${Limit.Octets}\`));`,
    );
    writeFileSync(join(cwd, 'a.feature'), `Feature: F\nScenario: S\n${ASK}\nThen all is small`);
    await using server = await serve();
    writeFileSync(join(cwd, 'p.yaml'), `${HEAD}address: ${server.address}\nkey: lab-key-1`);
    for (const command of [['run'], ['certify', 'p.yaml']]) {
      const { report, stderr } = await wireproof([...command, 'a.feature', '--steps', 'steps.ts'], { cwd });
      expect([stderr, requirement(report, 'own.scenario.expectations').findings[0].message]).toEqual(['', 'over 10']);
    }
  });
});

it.concurrent.each([
  [
    [
      HEAD,
      'adress: 127.0.0.1',
      'keyEnv: NO_SUCH',
      'tolerance: 99',
      "start: [x, '{prot}', '${NO_SUCH}']",
      'options:',
      '  jumbo: maybe',
      '  mode3: true',
      'knownFailures: { udpstp.status.sise: why }',
    ],
    [
      '4: adress',
      '5: keyEnv',
      '6: tolerance',
      '7: start',
      '7: start',
      '9: options.jumbo',
      '10: options.mode3',
      '11: knownFailures.udpstp.status.sise',
    ],
  ],
  [
    [
      'suite: opstat\nrole: client\n',
      'address: 127.0.0.1',
      'login: { user: cat, passwordEnv: NO_SUCH }',
      'parallel: 0',
    ],
    ['1: start', '4: address', '5: login.passwordEnv', '6: parallel'],
  ],
  [
    ['suite: mil47001\nrole: originator\n', 'urn: 1', 'unitName: A', 'segmentationPort: x', 'start: [x]'],
    ['1: address', '5: unitName', '6: segmentationPort', '7: start'],
  ],
  [
    ['suite: mil47001\nrole: orginator\n', "start: [x, '{file}']", 'urn: x'],
    ['2: role', '5: urn'],
  ],
])(
  'the errors of a profile come all at once, and none that only follows from another: case %#',
  async (lines, places) => {
    const { status, stderr } = await wireproof(['certify', scratchFile('p.yaml', lines.join('\n'))]);
    expect([status, [...stderr.matchAll(/p\.yaml:(\d+: \S+):/g)].map(([, place]) => place)]).toEqual([2, places]);
  },
);
