// Runs tshark with both of our dissectors, and sets what it shows beside what `decode` prints.
import { spawnSync } from 'node:child_process';
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { decode } from '../../dist/engine/decode.js';
import { dissector } from '../../dist/engine/dissector.js';
import { SUITES } from '../../dist/suites/index.js';

export const TSHARK = process.env.TSHARK ?? 'tshark';
const NAMES = ['udpstp', 'mil47001'];
/** Since 4.2, tshark loads no script for root. */
const USER = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};
const OCTETS = /(authDigest|userData|segment\.data)$/;
const ENTITIES = { lt: '<', gt: '>', amp: '&', quot: '"', '#x27': "'", apos: "'" };

const folder = mkdtempSync(join(tmpdir(), 'wireproof-lua-'));
afterAll(() => rmSync(folder, { recursive: true }));
chmodSync(folder, 0o755);
for (const name of NAMES) writeFileSync(join(folder, `${name}.lua`), await dissector(SUITES, name));

/** Its output. A script that does not load, or that fails on a frame, fails the test. */
export function tshark(capture, ...args) {
  writeFileSync(join(folder, 'capture'), readFileSync(capture));
  const scripts = NAMES.flatMap((name) => ['-X', `lua_script:${name}.lua`]);
  const { status, stdout, stderr } = spawnSync(TSHARK, [...scripts, '-nr', 'capture', '-z', 'expert', ...args], {
    ...{ ...USER, cwd: folder, env: { PATH: process.env.PATH, HOME: folder }, encoding: 'utf8', maxBuffer: 2 ** 29 },
  });
  expect([status, stderr]).toEqual([0, '']);
  expect(/(Lua Error|Exception occurred|Dissector bug).*/.exec(stdout)?.[0]).toBeUndefined();
  return stdout;
}

function pduIn(text) {
  const pdu = { name: '', fields: [], notes: [] };
  for (const [tag, name] of text.matchAll(/<field name="((?:udpstp|mil47001)\.[^"]+)"[^>]*>/g)) {
    const attribute = (key) => {
      const start = tag.indexOf(` ${key}="`) + key.length + 3;
      return tag.slice(start, tag.indexOf('"', start)).replace(/&([#\w]+);/g, (_, entity) => ENTITIES[entity]);
    };
    if (/\.(cut|malformed)$/.test(name)) pdu.notes.push(name);
    else if (name.endsWith('.pdu')) pdu.name = attribute('show');
    else if (attribute('showname').includes(':') && !name.includes('.reassembled'))
      pdu.fields.push(`${name} ${attribute(OCTETS.test(name) ? 'value' : 'show')}`);
  }
  return pdu;
}

/** For each frame, the PDUs that tshark shows. */
export function dissected(capture, ...args) {
  const frames = tshark(capture, '-T', 'pdml', '-J', NAMES.join(' '), ...args).split('<packet>');
  return frames.slice(1).map((frame) =>
    frame.includes('<proto name="icmp')
      ? []
      : frame
          .split(/<proto name="(?:udpstp|mil47001)"/)
          .slice(1)
          .map(pduIn),
  );
}

/** In the order of the wire, under Wireshark's names: a list repeats a name, and control characters are escapes. */
export function fieldLines(value, name) {
  if (value === undefined) return [];
  if (Array.isArray(value)) return value.flatMap((item) => fieldLines(item, name));
  if (typeof value === 'object')
    return Object.entries(value).flatMap(([key, item]) => fieldLines(item, `${name}.${key}`));
  const escape = (character) => `\\x${Buffer.from(character).toString('hex')}`;
  return [`${name} ${String(value).replace(/[^ -~]/g, escape)}`];
}

/** The lines of `decode --format jsonl --full`. */
export async function decoded(capture, port?) {
  const pdus = [];
  const listing = { line: (line) => pdus.push(JSON.parse(line)), flush: () => Promise.resolve(true) };
  await decode(SUITES, [capture], { format: 'jsonl', full: true, port, listing, warn: () => undefined });
  return pdus;
}

/** Demands the same PDUs in the same frames, with the same values. Where `decode` has no fields, tshark has a note. */
export function expectAgreement(frames, pdus) {
  const shown = frames.flatMap((inFrame, index) => {
    // `decode` does not print the PDU that segments add up to.
    const own = inFrame[0]?.name.startsWith('Data Segment') ? inFrame.slice(0, 1) : inFrame;
    return own.map((pdu) => ({ ...pdu, frame: index + 1 }));
  });
  const printed = pdus.toSorted((a, b) => a.frame - b.frame);
  expect(shown.map(({ frame }) => frame)).toEqual(printed.map(({ frame }) => frame));
  for (const [index, { frame, suite, pdu, fields }] of printed.entries()) {
    const { name, fields: lines, notes } = shown[index];
    if (fields)
      expect([name, ...lines].join('\n'), `frame ${frame}`).toBe([pdu, ...fieldLines(fields, suite)].join('\n'));
    else expect(notes, `frame ${frame}`).not.toHaveLength(0);
  }
  const whole = shown.filter((_, index) => printed[index].fields);
  return { pdus: printed.length, fields: whole.reduce((sum, { fields }) => sum + fields.length, 0) };
}
