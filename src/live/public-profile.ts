// A profile as a report may show it.
import { HIDDEN } from '../core/secrets.js';

const SECRET_SETTINGS = ['key', 'password'];
const COMMAND_SETTINGS = ['start', 'startList', 'arguments'];

/** A placeholder, or the bare name of a flag. Any other argument may be a secret that wireproof does not know of. */
const HARMLESS_WORD = /^(\$?\{\w+\}|-\w|--[a-z][a-z-]*)$/;

/** A command that has been written as one word has its arguments in the name of its program. */
export function publicProgram(word: string): string {
  return word.replace(/([\s=]).*/s, `$1${HIDDEN}`);
}

export function withoutSecrets(value: unknown, path: readonly string[] = []): unknown {
  const [setting = ''] = path;
  if (Array.isArray(value) && COMMAND_SETTINGS.includes(setting)) {
    return value.map((word: string, index) => {
      const isProgram = index === 0 && setting !== 'arguments';
      return isProgram ? publicProgram(word) : HARMLESS_WORD.test(word) ? word : HIDDEN;
    });
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    return SECRET_SETTINGS.includes(path.at(-1) ?? '') ? HIDDEN : value;
  return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, withoutSecrets(each, [...path, name])]));
}
