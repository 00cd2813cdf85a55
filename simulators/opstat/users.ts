// Who may log in to the reference server, and what each may read.
import { createHash, timingSafeEqual } from 'node:crypto';
import { z } from 'zod';
import { mapping, oneOf, scalar, YamlFile } from '../../src/live/yaml-file.js';
import { loginText } from '../../src/suites/opstat/profile.js';
import { NAME_FIELDS, WILDCARD, wordsOf } from '../../src/suites/opstat/protocol.js';
import type { Archive } from './archive.js';

export interface User {
  /** Without one, the user logs in with the type "none". */
  password?: string;
  /** The starts of the names of the series that the user may read, in which * stands for any one name. */
  access: string[][];
}

export type Users = ReadonlyMap<string, User>;

const pattern = scalar((text) => {
  const words = wordsOf(text);
  if (!words?.length || words.length > NAME_FIELDS)
    throw new Error('expected a network, and after it at most a device, an interface and a variable.');
  return words;
});

const schema = mapping({
  users: z.record(
    z.string(),
    mapping({
      method: oneOf(['password', 'none']).default('password'),
      password: loginText.optional(),
      access: z.array(pattern).default([]),
    }),
  ),
});

export function readUsers(path: string): Users {
  const file = new YamlFile(path);
  return new Map(
    Object.entries(file.parse(schema).users).map(([name, { method, password, access }]) => {
      if ((method === 'password') === !password)
        throw file.errorAt(['users', name], 'give either a password, or "method: none".');
      return [name, { password, access }];
    }),
  );
}

function digestOf(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}

/** Takes as long for an unknown user as for a wrong password. */
export function authenticate(users: Users, name: string, method: string, answer: string): User | undefined {
  const user = users.get(name);
  const matches = timingSafeEqual(digestOf(user?.password ?? ''), digestOf(answer));
  return (user?.password === undefined ? method === 'none' : method === 'password' && matches) ? user : undefined;
}

/** All that a session ever sees. What a user may not read is, to that user, not there. */
export function visibleTo({ access }: User, archive: Archive): Archive {
  return archive.filter(({ names }) =>
    access.some((words) => words.every((word, index) => word === WILDCARD || word === names[index])),
  );
}
