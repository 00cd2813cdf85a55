// The command line that is running: its secrets, and how to type it again.
import { existsSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join, relative } from 'node:path';
import type { Invocation } from '../engine/scenarios/parameters.js';
import { REPEAT_OUT } from '../engine/scenarios/repeat.js';
import { PACKAGE_ROOT } from '../src/core/package.js';
import { keepSecret, namedSecretsIn } from '../src/core/secrets.js';
import { shellWord } from '../src/report/text.js';

const STAND_INS: Record<string, string> = { '--key': '"$WIREPROOF_KEY"', '--password': '"$WIREPROOF_PASSWORD"' };
/** Repeating a finding must not write over what the first run wrote. */
const OUTPUT_FLAGS = ['--out', '--capture', '--output'];

function words(): string[] {
  return process.argv.slice(2).flatMap((word) => /^(--[\w-]+)=(.*)$/s.exec(word)?.slice(1) ?? word);
}

function valuesOf(flag: string): string[] {
  return words().filter((_, index, all) => all[index - 1] === flag);
}

/** Before anything is parsed, since an error may quote any word. */
export function keepSecretsOfCommandLine(): void {
  keepSecret(process.env.WIREPROOF_KEY, process.env.WIREPROOF_PASSWORD);
  keepSecret(...Object.keys(STAND_INS).flatMap(valuesOf), ...process.argv.slice(2).flatMap(namedSecretsIn));
}

/** Anywhere but beside this very package, npx would fetch another. */
function program(): string {
  const given = process.argv[1] ?? '';
  const script = existsSync(given) ? realpathSync(given) : given;
  const isScript = (path: string): boolean => existsSync(path) && realpathSync(path) === script;
  for (let folder = process.cwd(), below = ''; folder !== below; [below, folder] = [folder, dirname(folder)]) {
    const inCheckout = relative(folder, PACKAGE_ROOT) === '' && isScript(join(folder, 'dist/cli/main.js'));
    if (inCheckout || isScript(join(folder, 'node_modules/.bin/wireproof'))) return 'npx wireproof';
  }
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .some((folder) => !folder.includes('node_modules') && isScript(join(folder, 'wireproof')));
  return onPath ? 'wireproof' : `node ${shellWord(script)}`;
}

export function invocation(): Invocation {
  const keyFlags = ['--key', '--keys'].flatMap((flag) =>
    valuesOf(flag)
      .slice(-1)
      .map((value) => `${flag} ${STAND_INS[flag] ?? shellWord(value)}`),
  );
  return { program: program(), keyFlags };
}

/** Without its secrets, and with an output folder of its own. */
export function ownCommand(): string {
  const all = words();
  // These run without a key too, and take one from the environment by themselves.
  const needsNoKey = ['replay', 'simulate'].includes(all[0] ?? '') && !all.includes('--keys');
  const dropped = [...OUTPUT_FLAGS, ...(needsNoKey ? ['--key'] : [])];
  const [command = '', ...kept] = all.flatMap((word, index) => {
    const before = all[index - 1] ?? '';
    return dropped.includes(word) || dropped.includes(before) ? [] : (STAND_INS[before] ?? shellWord(word));
  });
  const end = kept.includes('--') ? kept.indexOf('--') : kept.length;
  return [program(), command, ...kept.toSpliced(end, 0, REPEAT_OUT)].join(' ');
}
