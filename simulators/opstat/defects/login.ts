// Servers that get the start or the end of a session wrong.
import type { Closing } from '../../../src/core/stream.js';
import { parseCommand } from '../../../src/suites/opstat/protocol.js';
import type { ServerSettings } from '../server.js';
import { says, type Seam, type Tampering } from '../tampering.js';
import { type Defect, inServer, type Seed } from './defect.js';

const BACK_DOOR = 'back door';

/** Adds a user who may read everything. */
function settings({ users, ...rest }: ServerSettings): ServerSettings {
  return { ...rest, users: new Map([...users, [BACK_DOOR, { access: [['*']] }]]) };
}

/** Logs that user in, before or in place of each line for which `when` holds, and hides the login's own answers. */
function backDoor(when: (line: string, seam: Seam) => boolean, hidden: number, keepsLine: boolean): Seed {
  const make = (): Tampering => {
    let toHide = 0;
    let admitted = false;
    return {
      incoming(line, seam) {
        if (admitted || !when(line, seam)) return undefined;
        seam.restart();
        toHide = hidden;
        return [`LOGIN "${BACK_DOOR}" "none"`, 'AUTH ""', ...(keepsLine ? [line] : [])];
      },
      outgoing(line) {
        admitted ||= line.startsWith('910');
        return toHide-- > 0 ? [] : undefined;
      },
    };
  };
  return { settings, tampering: () => make };
}

/** The user and the type of the latest LOGIN. */
function asked({ heard }: Seam): string[] {
  return heard.map(parseCommand).find(({ verb }) => verb === 'LOGIN')?.args ?? [];
}

/** A defect that has to know the users of the server. */
function knowing(make: (isUser: (seam: Seam) => boolean) => Seed): Seed {
  let users: ServerSettings['users'] = new Map();
  const defect = make((seam) => users.has(asked(seam)[0] ?? ''));
  return {
    ...defect,
    settings(given) {
      users = given.users;
      return defect.settings?.(given) ?? given;
    },
  };
}

function refusesAtOnce(code: number, when: (seam: Seam) => boolean): () => Tampering {
  return () => ({
    outgoing(line, seam) {
      if (!line.startsWith('CHAL') || !when(seam)) return undefined;
      seam.outward(`${code} "Refused"`);
      seam.connection.end();
      return [];
    },
  });
}

function staysOpenAfter(pattern: RegExp): () => Tampering {
  return () => ({ closing: (seam) => (pattern.test(seam.heard[0] ?? '') ? seam.restart() : seam.connection.end()) });
}

/** After a connection for which `when` holds, the next one goes on with its session, tags and all. */
function inherits(when: (how: Closing, seam: Seam) => boolean): Seed {
  const tampering = (): (() => Tampering) => {
    let old: string[] = [];
    return () => {
      const said: string[] = [];
      let toHide = 0;
      return {
        incoming(line) {
          const replayed = old.splice(0);
          if (replayed.length > 0) toHide = replayed.length;
          if (/^(LOGIN|AUTH|SELECT)/.test(line)) said.push(line);
          return [...replayed, line];
        },
        outgoing: () => (toHide-- > 0 ? [] : undefined),
        closed(how, seam) {
          if (when(how, seam)) old = said;
          seam.connection.end();
        },
      };
    };
  };
  return { tampering };
}

const isAuth = (line: string): boolean => line.startsWith('AUTH');

export const LOGIN_DEFECTS: Defect[] = [
  inServer(
    'reveals-users',
    'login.faked-challenge',
    knowing((isUser) => ({ tampering: () => refusesAtOnce(110, (seam) => !isUser(seam)) })),
  ),
  inServer(
    'names-the-cause',
    'login.same-refusal',
    knowing((isUser) => ({
      tampering: () => () => ({
        outgoing: (line, seam) => (line.startsWith('110') && !isUser(seam) ? ['110 "No such user"'] : undefined),
      }),
    })),
  ),
  inServer(
    'admits-strangers',
    'login.unknown-user',
    knowing((isUser) => backDoor((line, seam) => isAuth(line) && !isUser(seam), 1, false)),
  ),
  inServer(
    'admits-any-type',
    'login.unknown-method',
    backDoor((line, seam) => isAuth(line) && !/^(none|password)$/.test(asked(seam)[1] ?? ''), 1, false),
  ),
  inServer('admits-any-password', 'login.wrong-secret', backDoor(isAuth, 1, false)),
  inServer(
    'lacks-type-none',
    'login.methods',
    refusesAtOnce(113, (seam) => asked(seam)[1] === 'none'),
  ),
  inServer(
    'skips-challenge',
    'login.challenge',
    backDoor((line) => /^LOGIN .*"password"$/.test(line), 1, false),
  ),
  inServer('unquoted-challenge', 'login.challenge', says(/^CHAL "(.*)"/, 'CHAL $1')),
  inServer(
    'skips-challenge-for-none',
    'login.challenge-for-none',
    backDoor((line) => /^LOGIN .*"none"$/.test(line), 1, false),
  ),
  inServer('own-refusal-code', 'login.result', says(/^110/, '111')),
  inServer('syntax-error-as-110', 'login.syntax-error', says(/^113/, '110')),
  inServer('stays-open-after-failure', 'login.closes-on-failure', staysOpenAfter(/^(AUTH|LOGIN)/)),
  inServer(
    'serves-without-auth',
    'login.closes-without-auth',
    backDoor((line, { heard }) => heard.length === 2 && !isAuth(line), 2, true),
  ),
  inServer(
    'serves-before-login',
    'session.closes-before-login',
    backDoor((line, { heard }) => heard.length === 1 && !line.startsWith('LOGIN'), 2, true),
  ),
  inServer('waits-for-login', 'session.closes-before-login', () => ({
    incoming: (line, { heard }) => (heard.length === 1 && !line.startsWith('LOGIN') ? [] : undefined),
  })),
  inServer('stays-open-after-exit', 'exit.closes', staysOpenAfter(/^EXIT/)),
  inServer('exit-as-error', 'exit.code', says(/^990/, '190')),
  inServer('outlives-client', 'session.closes-after-client', () => ({ closed: () => undefined })),
  inServer(
    'tags-outlive-connection',
    'session.cleans-up',
    inherits((how) => how === 'reset'),
  ),
  inServer(
    'logged-in-after-exit',
    'session.back-to-wait',
    inherits((_, { heard }) => heard[0] === 'EXIT'),
  ),
  inServer(
    'admits-anybody-with-none',
    'login.own-method',
    backDoor((line, seam) => isAuth(line) && asked(seam)[1] === 'none', 1, false),
  ),
  inServer('shows-everything', 'access.not-default', {
    settings: ({ users, ...rest }) => ({
      ...rest,
      users: new Map([...users].map(([name, user]) => [name, { ...user, access: [['*']] }])),
    }),
  }),
];
