// What has been released is kept. A release adds to the stored list, and nothing ever leaves it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { ROOT, wireproofInto } from './command.js';
import { surfaceOf } from './surface.js';

const RELEASED = JSON.parse(readFileSync(join(ROOT, 'test/stored/surface.json'), 'utf8'));

let present;
beforeAll(() => void (present = surfaceOf(ROOT)), 120_000);

it.each(Object.keys(RELEASED))('all of the released %s are still there', (kind) => {
  expect(RELEASED[kind].filter((each) => !present[kind].includes(each))).toEqual([]);
});

it('merge reads the shards of a release', async () => {
  const shards = [1, 2].map((index) => join(ROOT, `test/stored/shard-${index}`));
  const { status, report } = await wireproofInto(['merge', ...shards]);
  const failed = report.requirements.filter(({ verdict }) => verdict === 'fail').map(({ id }) => id);
  expect([status, report.scenarios.length, failed]).toEqual([1, 2, ['rir.record.country']]);
});
