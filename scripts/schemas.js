// Writes the JSON Schemas from the zod schemas that wireproof itself reads its files with.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';

const SUITES = new URL('../dist/src/suites/', import.meta.url).href;

/** wireproof reads every YAML scalar as text, where an editor sees numbers and booleans. */
function forEditors(key, value) {
  if (key === 'default' || key === 'propertyNames') return undefined;
  if (key === 'type' && value === 'string') return ['string', 'number', 'boolean'];
  return key === 'enum' ? value.flatMap((word) => (/^\d+$/.test(word) ? [Number(word), word] : word)) : value;
}

async function yamlSchema(title, module, name) {
  const schema = (await import(`${SUITES}${module}.js`))[name];
  const converted = z.toJSONSchema(schema, { io: 'input', target: 'draft-7' });
  return JSON.parse(JSON.stringify({ title, ...converted }, forEditors));
}

export async function schemas() {
  const { REPORT_SCHEMA } = await import('../dist/src/report/schema.js');
  const report = z.toJSONSchema(REPORT_SCHEMA, { io: 'input', target: 'draft-7' });
  const all = { 'report.json': { title: 'The report.json of wireproof', ...report } };
  for (const suite of ['udpstp', 'mil47001', 'opstat'])
    all[`profile-${suite}.json`] = await yamlSchema(
      `A wireproof profile for ${suite}`,
      `${suite}/profile`,
      'PROFILE_SCHEMA',
    );
  for (const suite of ['mil47001', 'mrt', 'rir'])
    all[`vectors-${suite}.json`] = await yamlSchema(
      `wireproof vectors for ${suite}`,
      `${suite}/vectors`,
      'VECTOR_FILE',
    );
  return all;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const [name, schema] of Object.entries(await schemas()))
    writeFileSync(new URL(`../schemas/${name}`, import.meta.url), JSON.stringify(schema));
}
