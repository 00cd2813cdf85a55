import { z } from 'zod';
import { CannotJudge } from '../src/core/errors.js';
import { oneOf, YamlFile } from '../src/live/yaml-file.js';
import { plain } from '../src/report/text.js';
import { print } from './output.js';
import { suiteNamed, SUITES } from './suites.js';

export async function encode(path: string, { format }: { format: string }): Promise<void> {
  const file = new YamlFile(path);
  const names = SUITES.filter((suite) => 'files' in suite).map(({ name }) => name);
  const support = await suiteNamed(file.parse(z.looseObject({ suite: oneOf(names) })).suite).files?.support();
  const encoded = await support?.encode?.(file);
  if (encoded === undefined) throw file.errorAt(['suite'], 'the files of this suite are text, and need no encoder.');
  const octets = Buffer.from(encoded);
  if (format === 'hex')
    print(
      octets
        .toString('hex')
        .toUpperCase()
        .replace(/..(?!$)/g, (pair, at: number) => pair + (at % 64 === 62 ? '\n' : ' ')),
    );
  else if (!process.stdout.isTTY) process.stdout.write(octets);
  else if (typeof encoded === 'string') process.stdout.write(plain(encoded));
  else throw new CannotJudge('binary output is not for a terminal. Redirect it, or add --format hex.');
}
