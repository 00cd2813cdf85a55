import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CannotJudge } from '../../dist/src/core/errors.js';
import { expand } from '../../dist/src/input/expansion.js';
import { scratchFile } from '../command.js';
import { joined, PACKED, SAMPLE, unpack, xz, zip } from '../containers.js';
import { runs } from '../vectors.js';
import { mutationsOf } from './mutation.js';

const path = scratchFile('mutant');
/** What a fault of ours would look like among the causes of damage. */
const SLIP = /undefined|NaN|out of range|outside buffer|not a function|memory access/;

it.each(Object.entries({ ...PACKED, 'xz with SHA-256': xz(SAMPLE) }))(
  '%s gives its content, or says why not',
  async (_, packed) => {
    const property = fc.asyncProperty(mutationsOf([packed]), async (mutant) => {
      // The sound stream in front makes the file a packed one, whatever has become of the other.
      writeFileSync(path, joined(PACKED.gzip, mutant));
      const { content, damage, warnings, losses } = await unpack(path);
      expect(`${damage ?? ''} ${warnings}`).not.toMatch(SLIP);
      expect(content.subarray(0, SAMPLE.length)).toEqual(SAMPLE);
      if (damage === undefined && losses.length === 0 && /[^\0\t\n\r ]/.test(mutant.toString('latin1')))
        expect(content.toString()).toBe(`${SAMPLE}${SAMPLE}`);
    });
    await fc.assert(property, runs(80));
  },
);

it('a zip archive gives its members, or says why not', async () => {
  const files = { a: SAMPLE, b: PACKED.gzip };
  const samples = [{}, { descriptors: true }, { method: 0, descriptors: true }].map((options) => zip(files, options));
  const property = fc.asyncProperty(mutationsOf(samples), async (mutant) => {
    writeFileSync(path, joined('PK\x03\x04', mutant.subarray(4)));
    const expansion = await expand([path], async () => undefined).catch((error) => {
      expect(error).toBeInstanceOf(CannotJudge);
    });
    if (!expansion) return;
    const members = await Promise.all(expansion.inputs.map(unpack));
    const said = [...expansion.losses, ...members.flatMap(({ damage = [], losses }) => [damage, losses].flat())];
    expect(said.join()).not.toMatch(SLIP);
    if (said.length === 0) expect(members.map(({ content }) => content.toString())).toEqual([`${SAMPLE}`, `${SAMPLE}`]);
  });
  await fc.assert(property, runs(120));
});
