// `dissector`: a Lua dissector for Wireshark. It has three parts: a table that the suite makes of its layouts, the Lua
// that all dissectors share, and the suite's own Lua, which walks that table and knows no offset or width itself.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, CannotJudge } from '../src/core/errors.js';
import { PACKAGE_ROOT, VERSION } from '../src/core/package.js';
import { namesOf, suiteNamed, type Suites } from './suite.js';

const LINE_WIDTH = 116;

/** Printable ASCII, whatever the text is. */
function quoted(text: string): string {
  const octets = Buffer.from(text).toString('latin1');
  return `"${octets.replace(/[^ -~]|["\\]/g, (octet) => `\\${String(octet.charCodeAt(0)).padStart(3, '0')}`)}"`;
}

function luaOf(value: unknown, indent = ''): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value !== 'object' || value === null) return String(value);
  const inner = `${indent}  `;
  const items = Array.isArray(value)
    ? value.map((item) => luaOf(item, inner))
    : [...(value instanceof Map ? (value as Map<unknown, unknown>) : Object.entries(value))]
        .filter(([, item]) => item !== undefined)
        .map(([key, item]) => `[${luaOf(key)}] = ${luaOf(item, inner)}`);
  const line = `{ ${items.join(', ')} }`;
  return inner.length + line.length <= LINE_WIDTH ? line : `{\n${inner}${items.join(`,\n${inner}`)},\n${indent}}`;
}

export async function dissector(suites: Suites, suiteName: string): Promise<string> {
  const { name, protocol } = suiteNamed(suites, suiteName);
  if (!protocol?.dissector) {
    const others = namesOf(suites.filter((suite) => suite.protocol?.dissector));
    throw new CannotJudge(`${name} has no dissector. These have one: ${others.join(', ')}.`);
  }
  const { title, fields, wire, script } = await protocol.dissector();
  return [
    `-- ${title}, for Wireshark 4.0 and later. Written by wireproof ${VERSION}: wireproof dissector ${name}`,
    `-- Put it in the folder for personal Lua plugins, or run: tshark -X lua_script:${name}.lua -r CAPTURE\n`,
    `local WIRE = ${luaOf({ name, title, ...wire, fields: fields.list() })}\n`,
    readFileSync(join(PACKAGE_ROOT, 'templates', 'dissector.lua'), 'utf8'),
    readFileSync(script, 'utf8'),
  ].join('\n');
}

export function saveDissector(path: string, lua: string): void {
  if (existsSync(path)) throw new CannotJudge(`${path} exists already. Remove it, or name another file.`);
  attempt(`cannot write ${path}`, () => writeFileSync(path, lua, { flag: 'wx' }));
}
