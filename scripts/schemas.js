// Writes the JSON Schemas from the zod schemas that wireproof itself reads its files with.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';
import { REPORT_SCHEMA } from '../dist/src/report/schema.js';
import { SUITES } from '../dist/suites/index.js';

/** The alternatives that `forEditors` has made, and is shown again. */
const TEXTS = new WeakSet();

/** wireproof reads every YAML scalar as text, where an editor sees numbers and booleans. */
function forEditors(key, value) {
  if (key === 'default' || key === 'propertyNames') return undefined;
  if (value?.type !== 'string' || TEXTS.has(value)) return value;
  const { type, enum: words, description, examples, ...limits } = value;
  const text = { type, ...limits };
  TEXTS.add(text);
  const scalars = words
    ? { enum: words.flatMap((word) => (/^\d+$/.test(word) ? [Number(word), word] : word)) }
    : { anyOf: [text, { type: 'number' }, { type: 'boolean' }] };
  return { description, examples, ...scalars };
}

function yamlSchema(title, schema) {
  const converted = z.toJSONSchema(schema, { io: 'input', target: 'draft-7' });
  return JSON.parse(JSON.stringify({ title, ...converted }, forEditors));
}

export async function schemas() {
  const report = z.toJSONSchema(REPORT_SCHEMA, { io: 'input', target: 'draft-7' });
  const all = { 'report.json': { title: 'The report.json of wireproof', ...report } };
  for (const { name, protocol, files } of SUITES) {
    if (protocol)
      all[`profile-${name}.json`] = yamlSchema(
        `A wireproof profile for ${name}`,
        (await protocol.profiles()).PROFILE_SCHEMA,
      );
    if (files?.vectors)
      all[`vectors-${name}.json`] = yamlSchema(`wireproof vectors for ${name}`, (await files.vectors()).schema);
  }
  return all;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const [name, schema] of Object.entries(await schemas()))
    writeFileSync(new URL(`../schemas/${name}`, import.meta.url), JSON.stringify(schema));
}
