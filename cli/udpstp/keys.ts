import { CannotJudge } from '../../src/core/errors.js';
import { KEY_VARIABLE, type KeyTable, keyTableOf } from '../../src/suites/udpstp/keys.js';
import type { KeyFlags } from '../flags.js';

/** From the flags, or else from the environment. There may be none. */
export function givenKeys({ key, keys }: KeyFlags): KeyTable {
  if (key === '') throw new CannotJudge('--key is empty.');
  const fromEnvironment = keys === undefined && process.env[KEY_VARIABLE] ? process.env[KEY_VARIABLE] : undefined;
  return keyTableOf(key ?? fromEnvironment, keys);
}

export function requiredKeys(flags: KeyFlags): KeyTable {
  const keys = givenKeys(flags);
  if (keys.length === 0)
    throw new CannotJudge(`UDPSTP needs a shared key. Give --key TEXT or --keys FILE, or set ${KEY_VARIABLE}.`);
  return keys;
}
