// `encode`: builds a PDU or a file from its fields, legal or not.
import { z } from 'zod';
import { oneOf, YamlFile } from '../src/live/yaml-file.js';
import { namesOf, suiteNamed, type Suites } from './suite.js';

/** Returns text for a format that is text. */
export async function encode(suites: Suites, path: string): Promise<Buffer | string> {
  const file = new YamlFile(path);
  const { suite } = file.parse(z.looseObject({ suite: oneOf(namesOf(suites.filter(({ files }) => files))) }));
  const encoded = await (await suiteNamed(suites, suite).files?.support())?.encode?.(file);
  if (encoded === undefined) throw file.errorAt(['suite'], 'the files of this suite are text, and need no encoder.');
  return encoded;
}
