import * as engine from '../engine/encode.js';
import type { Suites } from '../engine/suite.js';
import { CannotJudge } from '../src/core/errors.js';
import { plain } from '../src/report/text.js';
import { print } from './output.js';

export async function encode(suites: Suites, path: string, { format }: { format: string }): Promise<void> {
  const encoded = await engine.encode(suites, path);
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
