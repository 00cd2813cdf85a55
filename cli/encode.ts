import { z } from 'zod';
import { CannotJudge } from '../src/core/errors.js';
import { oneOf, YamlFile } from '../src/live/yaml-file.js';
import { print } from './output.js';
import { suiteNamed, SUITES } from './suites.js';

export async function encode(path: string, { format }: { format: string }): Promise<void> {
  if (format === 'binary' && process.stdout.isTTY)
    throw new CannotJudge('binary output is not for a terminal. Redirect it, or add --format hex.');
  const file = new YamlFile(path);
  const names = SUITES.filter((suite) => 'files' in suite).map(({ name }) => name);
  const support = await suiteNamed(file.parse(z.looseObject({ suite: oneOf(names) })).suite).files?.support();
  const octets = support?.encode?.(file);
  if (!octets) throw file.errorAt(['suite'], 'the files of this suite are text, and need no encoder.');
  if (format === 'hex')
    print(
      octets
        .toString('hex')
        .toUpperCase()
        .replace(/..(?!$)/g, (pair, at: number) => pair + (at % 64 === 62 ? '\n' : ' ')),
    );
  else process.stdout.write(octets);
}
