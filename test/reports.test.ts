import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { markup } from '../src/report/markup.js';
import { HOSTILE, hostileServerProfile } from './hostile-server.js';
import { requirement, ROOT, scratchFile, serve, wireproof, wireproofInto, withVerdict } from './command.js';

const CAPTURE = 'examples/captures/down-20m-algo-b.pcap.gz';
const FILES = ['report.json', 'report.html', 'junit.xml', 'summary.md'];

describe.concurrent('a report', () => {
  it('shows the packet at fault, the exchange around it, and the hash of the capture', async () => {
    const { report, read, out } = await wireproofInto(['replay', CAPTURE, '--key=lab-key-1']);
    expect(readdirSync(out).sort()).toEqual([...FILES, 'evidence'].sort());
    expect(report.inputs[0].sha256).toBe(
      createHash('sha256')
        .update(readFileSync(join(ROOT, CAPTURE)))
        .digest('hex'),
    );
    const [{ excerpt, repeat }] = requirement(report, 'udpstp.status.auth-fields-zero').findings;
    expect(excerpt.packets.filter(({ marked }) => marked)).toMatchObject([
      { frame: 1192, sender: 'client', name: 'Status' },
    ]);
    expect(excerpt.fields.authDigest).toMatch(/^0+21/);
    expect(repeat).toBe(`npx wireproof replay ${CAPTURE} --out reports/repeat`);
    for (const name of FILES) expect(read(name)).not.toContain('lab-key-1');
  });

  it('hashes standard input as it would the file', async () => {
    const path = 'examples/delegated-apnic-extended-latest';
    const [piped, named] = await Promise.all([
      wireproof(['check', '-'], { input: readFileSync(join(ROOT, path)) }),
      wireproof(['check', path]),
    ]);
    expect(piped.report.inputs[0].sha256).toMatch(/^[0-9a-f]{64}$/);
    expect(piped.report.inputs[0].sha256).toBe(named.report.inputs[0].sha256);
  });

  it('hashes large files, each as itself', async () => {
    const head = readFileSync(join(ROOT, 'examples/delegated-apnic-extended-latest'));
    const contents = ['a', 'b'].map((letter) =>
      Buffer.concat([head, Buffer.alloc(2 ** 25, `#${letter.repeat(1022)}\n`)]),
    );
    const { report } = await wireproof(['check', ...contents.map((content) => scratchFile('large', content))]);
    expect(report.inputs.map(({ sha256 }) => sha256)).toEqual(
      contents.map((each) => createHash('sha256').update(each).digest('hex')),
    );
  });

  it('charts what was offered and received against the capacity of the link', async () => {
    const { report } = await wireproof('simulate udpstp --rate 20Mbit --delay 5ms --duration 5s'.split(' '));
    const [offered, received, capacity] = report.conversations[0].charts[0].series.map(({ points }) =>
      points.map(([, value]) => value),
    );
    expect(capacity).toEqual([20]);
    expect(Math.max(...offered)).toBeGreaterThan(25);
    expect(Math.max(...received)).toBeCloseTo(20, 0);
  });

  it('charts a scripted test that fails, though it is over in less than two seconds', async () => {
    const { report } = await wireproof('run --defect halves-loss --tags @udpstp.status.late-is-not-lost'.split(' '));
    const [{ evidence }] = requirement(report, 'udpstp.status.loss-count').findings;
    const { charts } = report.conversations.find((conversation) => conversation.evidence === evidence);
    const { points } = charts.find(({ title }) => title === 'Loss').series[0];
    expect(points.at(-1)[0]).toBeLessThan(2);
    expect(Math.max(...points.map(([, loss]) => loss))).toBeGreaterThan(0);
  });

  it('has evidence of each failed scenario, which replays to the same finding, and none from an earlier run', async () => {
    const { report, out } = await wireproofInto(['run', '--defect', 'compiler-padding']);
    const failed = report.scenarios.filter(({ verdict }) => verdict === 'fail');
    expect(failed).not.toHaveLength(0);
    expect(readdirSync(join(out, 'evidence')).map((name) => `evidence/${name}`)).toEqual(
      failed.map(({ evidence }) => evidence).sort(),
    );
    const { id, findings } = report.requirements.find(({ verdict }) => verdict === 'fail');
    const replayed = await wireproof(['replay', join(out, findings[0].evidence), '--key', 'lab-key-1']);
    expect(requirement(replayed.report, id).findings[0].frame).toBe(findings[0].frame);

    writeFileSync(join(out, 'evidence/mine.pcapng'), '');
    await wireproof(['run', 'mrt', '--out', out]);
    expect(readdirSync(join(out, 'evidence'))).toEqual(['mine.pcapng']);
  });

  it('keeps the old files if one of the new ones cannot be written', async () => {
    const out = scratchFile('out');
    mkdirSync(join(out, 'report.html'), { recursive: true });
    writeFileSync(join(out, 'report.json'), 'old');
    const { status, stderr } = await wireproof(['check', 'examples/delegated-apnic-extended-latest', '--out', out]);
    expect([status, stderr]).toEqual([2, `wireproof: cannot write ${join(out, 'report.html')}: it is a folder\n`]);
    expect(readdirSync(out).sort()).toEqual(['report.html', 'report.json']);
    expect(readFileSync(join(out, 'report.json'), 'utf8')).toBe('old');
  });

  it('shows the markup and escapes of a subject as text, and no password', async () => {
    await using profile = await hostileServerProfile();
    const { status, report, read, stdout } = await wireproofInto(['certify', profile.path, ...profile.selection]);
    expect(status).toBe(1);
    for (const text of [stdout, ...FILES.map(read)]) {
      expect(text).not.toMatch(/(?![\n\t])[\p{Cc}\u202e]/u);
      expect(text).not.toContain('s3cret');
    }
    expect(stdout).toContain(String.raw`<script>a()</script>\x1b[2J`);
    for (const name of ['report.html', 'junit.xml']) {
      expect(read(name)).toContain('&lt;script&gt;a()&lt;/script&gt;');
      expect(read(name)).not.toContain(HOSTILE.slice(0, 11));
    }
    expect(read('summary.md')).toContain('<script>');
    expect(read('summary.md').replace(/(`+) .*? \1(?!`)/g, '')).not.toMatch(/[<@]/);
    expect(report.subject.profile.login).toEqual({ user: 'cat', password: '[hidden]' });
    expect(report.evidence[0].holdsLogin).toBe(true);
    expect(stdout).toContain('holds the login');
  });

  it('shows of a start command only the program, flags and placeholders', async () => {
    const start = [process.execPath, '-e', '0', '--token', 'abc', '-pabc', '{port}'];
    const profile = { suite: 'udpstp', role: 'client', address: '127.0.0.1', key: 'abc', start };
    const { report } = await wireproof(['certify', scratchFile('p.yaml', JSON.stringify(profile))]);
    const hidden = '[hidden]';
    expect(report.subject.profile).toEqual({
      ...profile,
      key: hidden,
      start: [process.execPath, '-e', hidden, '--token', hidden, hidden, '{port}'],
    });
  });
});

it('markup has no way to let through what XML cannot hold', () => {
  expect(markup`<a b="${'"\'\0\ud800\uffff😀'}">${['&', false, markup`<i/>`, 0]}</a>`.source).toBe(
    '<a b="&quot;&#39;\\x00\ufffd\ufffd😀">&amp;<i/>0</a>',
  );
});

describe.concurrent('shards', () => {
  const run = [
    'run',
    'features/udpstp/status.feature',
    'opstat',
    'rir',
    '--tags',
    'not @none',
    '--defect',
    'halves-loss',
  ];
  const shard = (index, ...more) => wireproofInto([...run, '--shard', `${index}/3`, ...more]);

  it('merge to the unsharded run, evidence and all', async () => {
    const [whole, ...parts] = await Promise.all([wireproofInto(run), shard(3), shard(1), shard(2)]);
    const merged = await wireproofInto(['merge', ...parts.map(({ out }) => out)]);
    expect([whole.status, merged.status]).toEqual([1, 1]);
    expect(parts[0].report.scenarios.length).toBeLessThan(whole.report.scenarios.length / 2);
    const evidence = whole.report.evidence.map(({ path }) => path);
    expect(evidence).not.toHaveLength(0);
    for (const name of ['report.json', 'junit.xml', 'summary.md', ...evidence])
      expect(merged.read(name)).toBe(whole.read(name));

    const other = await shard(2, '--seed', '2');
    const refusals = [
      [[parts[0], parts[1]], 'of 3 shards, these are missing: 2.'],
      [[...parts, parts[0]], 'are both shard 3/3.'],
      [[parts[0], parts[1], other], 'they differ in the seed.'],
      [[whole], 'holds no shard.json.'],
    ];
    for (const [given, message] of refusals) {
      const { status, stderr, out } = await wireproofInto(['merge', ...given.map((each) => each.out)]);
      expect([status, stderr, existsSync(out)]).toEqual([2, expect.stringContaining(message), false]);
    }
  });
});

describe.concurrent('compare', () => {
  it('exits 1 on a regression, and on nothing else', async () => {
    const run = ['run', 'features/opstat/login.feature', '--tags', 'not @none'];
    const [good, bad, part, foreign] = await Promise.all(
      [run, [...run, '--defect', 'reveals-users'], ['run', 'features/opstat/login.feature:17'], ['run', 'rir']].map(
        (args) => wireproofInto(args),
      ),
    );
    const compare = (a, b, ...flags) => wireproof(['compare', a.out, join(b.out, 'report.json'), ...flags]);
    const worse = await compare(good, bad);
    expect([worse.status, worse.stdout]).toEqual([
      1,
      expect.stringContaining('opstat.login.faked-challenge: pass → fail'),
    ]);
    const others = [
      compare(bad, bad),
      compare(bad, good),
      compare(good, part),
      compare(good, part, '--strict'),
      compare(good, foreign),
    ];
    expect((await Promise.all(others)).map(({ status }) => status)).toEqual([0, 0, 0, 1, 2]);
  });

  it('opens a report of schema 1 as it was first written, also with fields that it does not know', async () => {
    const stored = join(ROOT, 'test/stored/report-1.json');
    const later = scratchFile('later.json', JSON.stringify({ ...JSON.parse(readFileSync(stored, 'utf8')), more: 1 }));
    expect(await wireproof(['compare', stored, later])).toMatchObject({ status: 0, stderr: '' });
    const { status, stderr } = await wireproof(['compare', stored, 'package.json']);
    expect([status, stderr]).toEqual([2, expect.stringContaining('package.json is not a report.json of schema 1')]);
  });
});

describe.concurrent('run --seeds', () => {
  it('names exactly the seeds that fail alone, and reports on the first', async () => {
    const steps = scratchFile(
      'luck.mjs',
      `import { defineStep } from '${pathToFileURL(join(ROOT, 'dist/lib/steps.js'))}';
       defineStep('its port is even', ({ expect, packets }) => expect(packets()[0].source.port % 2 === 0, 'it is odd'));`,
    );
    const feature = scratchFile(
      'luck.feature',
      'Feature: Luck\nScenario: A port\nWhen the client under test lists some data\nThen its port is even',
    );
    const run = ['run', feature, '--steps', steps, '--seed'];
    const seeds = [3, 4, 5, 6, 7, 8];
    const alone = await Promise.all(seeds.map((seed) => wireproof([...run, String(seed)])));
    const failing = seeds.filter((_, index) => alone[index].status === 1);
    expect([0, seeds.length]).not.toContain(failing.length);
    const { status, report, stdout } = await wireproof([...run, '3', '--seeds', '6']);
    expect([status, report.seed, report.seeds]).toEqual([1, failing[0], { first: 3, count: 6, failing }]);
    expect(stdout).toContain(`--seed ${failing.at(-1)} `);
  });
});

describe.concurrent("a user's own steps and vectors", () => {
  const cwd = join(ROOT, 'examples/own');

  it('run from their folder, and are listed', async () => {
    const { status, report } = await wireproof(['run', 'features', '--steps', 'steps.mjs'], { cwd });
    expect([status, report.scenarios.map(({ verdict }) => verdict)]).toEqual([0, ['pass', 'pass']]);
    expect(requirement(report, 'own.scenario.expectations').verdict).toBe('pass');
    const { stdout } = await wireproof(['steps', 'udpstp', '--steps', 'steps.mjs'], { cwd });
    expect(stdout).toMatch(/a path of \{rate\}[^]*own:\n {2}our \{int\}/);
    expect(stdout).not.toContain('opstat:');
  });

  it('fail under a requirement of their own, and accuse no other', async () => {
    const text = readFileSync(join(cwd, 'features/access-line.feature'), 'utf8').replace('1232', '100');
    const { status, report } = await wireproof(['run', scratchFile('a.feature', text), '--steps', 'steps.mjs'], {
      cwd,
    });
    expect([status, withVerdict(report, 'fail')]).toEqual([1, ['scenario.expectations']]);
    expect(requirement(report, 'own.scenario.expectations').findings[0].repeat).toMatch(/--steps steps.mjs --out/);
  });

  it('reach the workers of certify', async () => {
    await using server = await serve();
    const profile = scratchFile('p.yaml', `suite: udpstp\nrole: server\naddress: ${server.address}\nkey: lab-key-1`);
    const feature =
      'Feature: A\nScenario: B\nWhen a client runs a 1 second downstream test against the server under test\n';
    const path = scratchFile('a.feature', `${feature}Then the subject has sent no payload of more than 100 octets`);
    const { report } = await wireproof(['certify', profile, path, '--steps', 'steps.mjs'], { cwd });
    expect(requirement(report, 'own.scenario.expectations').verdict).toBe('fail');
  });

  it('exit 2 if they do not load', async () => {
    const steps = scratchFile('steps.mjs', 'this is no JavaScript');
    const { status, stderr } = await wireproof(['run', 'features', '--steps', steps], { cwd });
    expect([status, stderr]).toEqual([2, expect.stringContaining(`cannot load ${steps}: `)]);
  });
});
