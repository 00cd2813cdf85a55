// Writes the JSON Schemas from the zod schemas that wireproof itself reads its files with.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';

/** wireproof reads every YAML scalar as text, where an editor sees numbers and booleans. */
function forYaml({ jsonSchema: node }) {
  delete node.default;
  if (node.type !== 'string') return;
  node.type = ['string', 'number', 'boolean'];
  node.enum &&= node.enum.flatMap((word) => (/^\d+$/.test(word) ? [Number(word), word] : word));
}

async function yamlSchema(title, module, name) {
  const schema = (await import(`../dist/src/suites/${module}.js`))[name];
  const { $schema, ...rest } = z.toJSONSchema(schema, { io: 'input', target: 'draft-7', override: forYaml });
  // The names of a mapping are always text.
  return JSON.parse(
    JSON.stringify({ $schema, title, ...rest }, (key, value) => (key === 'propertyNames' ? undefined : value)),
  );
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
