// A protocol that lives in this folder alone goes through the engine as the bundled ones do.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { requirement, ROOT, scratchFile, start, withVerdict } from '../command.js';

const FOLDER = join(ROOT, 'test/toy');

async function wireproof(...args) {
  const out = scratchFile('out');
  const result = await start(process.execPath, [join(FOLDER, 'main.js'), ...args, '--out', out]).ended;
  return { ...result, out, report: JSON.parse(readFileSync(join(out, 'report.json'), 'utf8')) };
}

function profileOf(...command) {
  const settings = { suite: 'toy', role: 'echoer', address: '127.0.0.1', start: [process.execPath, ...command] };
  return scratchFile('toy.yaml', JSON.stringify(settings));
}

const product = (error) => profileOf(join(FOLDER, 'product.js'), '{port}', error);
const outcome = ({ status, report }) => [status, withVerdict(report, 'pass'), withVerdict(report, 'fail')];
const SOUND = [0, ['pong.number', 'pong.sent'], []];

describe.concurrent('a toy protocol', () => {
  it('passes run, and its capture passes replay', async () => {
    expect(outcome(await wireproof('run', 'toy'))).toEqual(SOUND);
    const capture = scratchFile('toy.pcapng');
    await wireproof('run', 'toy', '--tags', '@toy.pong.number', '--capture', capture);
    expect(outcome(await wireproof('replay', capture))).toEqual([0, ['pong.number'], []]);
  });

  it.each([
    ['counts-on', 'pong.number'],
    ['sulks', 'pong.sent'],
  ])('has its defect %s caught by run', async (defect, id) => {
    expect(outcome(await wireproof('run', '--defect', defect))).toEqual([1, [], [id]]);
  });

  it('certifies a sound product over a real socket', async () => {
    expect(outcome(await wireproof('certify', product('0')))).toEqual(SOUND);
  });

  it('fails a faulty product, with evidence in which replay finds the same', async () => {
    const certified = await wireproof('certify', product('2'));
    expect(outcome(certified)).toEqual([1, ['pong.sent'], ['pong.number']]);
    const [{ evidence }] = requirement(certified.report, 'toy.pong.number').findings;
    const replayed = await wireproof('replay', join(certified.out, evidence));
    expect(replayed.status).toBe(1);
    for (const { report } of [certified, replayed]) {
      expect(requirement(report, 'toy.pong.number').findings[0]).toMatchObject({
        ...{ message: 'expected 41, saw 43', frame: 2, address: '127.0.0.1' },
        excerpt: { packets: [{ name: 'PING' }, { name: 'PONG', marked: true }] },
      });
    }
  });

  it('blames the set-up for a product that does not start', async () => {
    const result = await wireproof('certify', profileOf('-e', 'console.log("no licence"); process.exit(3)'));
    expect(outcome(result)).toEqual([2, [], []]);
    expect(result.stderr).toMatch(/does not answer.\nIt exited with status 3.[^]*no licence/);
  });
});
