// The command. What Wireshark makes of its output is tested in interop/wireshark.test.ts.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { DissectorFields } from '../dist/engine/dissector-parts.js';
import { dissector, saveDissector } from '../dist/engine/dissector.js';
import { SUITES } from '../dist/suites/index.js';
import { scratchFile, wireproof } from './command.js';

it('writes the same ASCII text to standard output and to a file, and writes over no file', async () => {
  const path = scratchFile('udpstp.lua');
  const [printed, saved] = await Promise.all([[], [path]].map((file) => wireproof(['dissector', 'UDPSTP', ...file])));
  expect([printed.status, saved.status, readFileSync(path, 'utf8')]).toEqual([0, 0, printed.stdout]);
  // RFC 9946, Figure 11: rxBytes has eight octets.
  expect(printed.stdout).toContain('["name"] = "sisSav.rxBytes", ["type"] = "uint64"');
  expect(printed.stdout + (await dissector(SUITES, 'mil47001'))).toMatch(/^[\n -~]+$/);
  expect(() => saveDissector(path, '')).toThrow('exists already');
});

it.each(['opstat', 'mrt'])('names the suites that have one, when asked for %s', async (name) => {
  await expect(dissector(SUITES, name)).rejects.toThrow(`${name} has no dissector. These have one: udpstp, mil47001.`);
});

it('keeps the text of a table text', async () => {
  const fields = new DissectorFields();
  fields.add({ name: 'code', type: 'uint8', codes: ['"\\\n§1'] });
  const parts = { title: 'Toy', fields, wire: {}, script: scratchFile('toy.lua', '') };
  const lua = await dissector([{ name: 'toy', protocol: { dissector: () => parts } }], 'toy');
  expect(lua).toContain(String.raw`{ [0] = "\034\092\010\194\1671" }`);
});
