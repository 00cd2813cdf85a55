// Runs the commands of the README, the docs and the example CI jobs.
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { MAIN, ROOT, scratchFile, start } from '../command.js';

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
const read = (path) => readFileSync(join(ROOT, path), 'utf8');

/** These run the project's own tests and benchmarks, or need OB-UDPST, which has a test of its own. */
const RUN_ELSEWHERE = /^npm |vitest|cucumber-js|UDPST=|ob-udpst-/;
/** Other tests certify these two peers whole, the receiver from its minimal profile, so that a part will do here. */
const LONG = /certify examples\/wireproof-(receiver|opstat-server)\.yaml/;
/** Where the subject is at fault. */
const FAILING = /--defect|down-20m-algo-b/;

/** A folder like a checkout. Its npx saves the time that the real one takes to find the command. */
function checkout() {
  const cwd = scratchFile('checkout');
  mkdirSync(join(cwd, 'bin'), { recursive: true });
  mkdirSync(join(cwd, 'node_modules'));
  for (const name of ['examples', 'README.md']) cpSync(join(ROOT, name), join(cwd, name), { recursive: true });
  for (const name of ['dist', 'features']) symlinkSync(join(ROOT, name), join(cwd, name));
  symlinkSync(ROOT, join(cwd, 'node_modules/wireproof'));
  writeFileSync(
    join(cwd, 'bin/npx'),
    `#!/bin/sh\n[ "$1" = wireproof ] && shift && exec '${process.execPath}' '${MAIN}' "$@"\n`,
  );
  chmodSync(join(cwd, 'bin/npx'), 0o755);
  return { cwd, env: { PATH: `${join(cwd, 'bin')}:${process.env.PATH}` } };
}

async function runBlock(lines, place) {
  let { cwd } = place;
  const servers = [];
  try {
    for (const line of lines) {
      const folder = /^cd (\S+)/.exec(line)?.[1];
      if (folder) cwd = join(cwd, folder);
      else if (line.includes('# in one terminal')) {
        servers.push(start('bash', ['-c', `exec ${line}`], { ...place, cwd }));
        await servers.at(-1).prints(/Listening on/);
      } else {
        const command = line.replace(LONG, '$& --shard 1/8');
        const { status, stderr } = await start('bash', ['-o', 'pipefail', '-c', command], { ...place, cwd }).ended;
        expect(status, `${line}\n${stderr}`).toBe(FAILING.test(line) ? 1 : 0);
      }
    }
  } finally {
    for (const { child } of servers) child.kill();
    await Promise.all(servers.map(({ ended }) => ended));
  }
}

describe.each(PAGES)('%s', (page) => {
  const blocks = [...read(page).matchAll(/^```sh\n(.*?)\n```$/gms)]
    .map(([, block]) => block.split('\n').filter((line) => !RUN_ELSEWHERE.test(line)))
    .filter((lines) => lines.length > 0);

  for (const lines of blocks) it(lines[0], { timeout: 300_000 }, () => runBlock(lines, checkout()));

  it('links to what exists', () => {
    const broken = [...read(page).matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g)].filter(([, path, anchor]) => {
      const target = path === '' ? page : join(dirname(page), path);
      const anchors = () =>
        read(target)
          .match(/^#+ .*/gm)
          .map((line) =>
            line
              .toLowerCase()
              .replace(/^#+ |[^\w -]/g, '')
              .replaceAll(' ', '-'),
          );
      return !existsSync(join(ROOT, target)) || (anchor && !anchors().includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

it('the commands of the example CI jobs certify in shards, and merge them', async () => {
  const { certify, report } = parse(read('examples/ci/github-actions.yml')).jobs;
  const gitlab = parse(read('examples/ci/gitlab-ci.yml'));
  const own = (lines) => lines.find((line) => line?.startsWith('npx wireproof'));
  const [onGitHub, mergeOnGitHub] = [certify, report].map(({ steps }) => own(steps.map(({ run }) => run)));
  const jobs = [
    [(index) => `${onGitHub.replace('${{ matrix.shard }}', index)} && mv shard shard-${index}`, mergeOnGitHub],
    [
      (index) => `CI_NODE_INDEX=${index}; CI_NODE_TOTAL=3; ${own(gitlab.certify.script)}`,
      own(gitlab.conformance.script),
    ],
  ];
  for (const [shard, merge] of jobs) {
    const place = checkout();
    writeFileSync(
      join(place.cwd, 'wireproof.yaml'),
      read('examples/wireproof-opstat-server.yaml').replace('../dist', 'dist'),
    );
    await runBlock([...[1, 2, 3].map(shard), merge], place);
    expect(readFileSync(join(place.cwd, 'reports/summary.md'), 'utf8')).toMatch(/(\d+) scenarios: \1 pass/);
  }
});
