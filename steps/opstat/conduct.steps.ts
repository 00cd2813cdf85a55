// Given steps: the liberties that wireproof's server takes with the client under test, and the ways in which it fails.
import { lineByLine, type Pacing, type Piece, withinLines } from '../../simulators/opstat/pacing.js';
import { bareCodes, longerTags, says, type Tampering } from '../../simulators/opstat/tampering.js';
import { CannotJudge, NotApplicable, suggest } from '../../src/core/errors.js';
import type { Micros } from '../../src/core/units.js';
import { usesPlaceholder } from '../../src/live/profile.js';
import { parseCommand } from '../../src/suites/opstat/protocol.js';
import { type OpstatFixture, step } from './fixture.js';

const ROW = /^\d{14},V1,/;
const CONTENT = /^(\d{14},V1,|labnet)/;

function arrange(text: string, make: (...values: never[]) => () => Tampering): void {
  step(text, ({ conduct }, ...values) => conduct.tamperings.push(make(...values)));
}

function rewrites(change: (line: string) => string[] | undefined): () => Tampering {
  return () => ({ outgoing: change });
}

step('the password is {string}', ({ driver: { profile, settings } }, password: string) => {
  if (settings.login.password === undefined || (profile && !usesPlaceholder(profile.start, 'password')))
    throw new NotApplicable('the client is not given a password by its command');
  settings.login = { ...settings.login, password };
});

arrange('the server sends its codes without a text', () => bareCodes);
arrange('the server gives its codes the text {string}', (text: string) =>
  rewrites((line) => (/^(?!920)\d{3} "/.test(line) ? [`${line.slice(0, 3)} "${text}"`] : undefined)),
);
arrange('the server challenges with {string}', (text: string) =>
  rewrites((line) => (line.startsWith('CHAL') ? [`CHAL "${text}"`] : undefined)),
);

arrange('the server gives tags of {int} characters', (length: number) =>
  longerTags('w'.repeat(Math.max(0, length - 2))),
);
arrange('the server gives the tag {string}', (tag: string) => () => ({
  outgoing: (line) => [line.replace(/^(920 "TAG |TAG )t1\b/, (_, start: string) => start + tag)],
  incoming(line) {
    const { verb, args = [] } = parseCommand(line);
    return verb === 'GET' && args[0] === tag ? [['GET', 't1', ...args.slice(1)].join(' ')] : undefined;
  },
}));

arrange('the server puts control characters into its tag', () => says(/^920 "TAG t/, '920 "TAG \x07t\x1b'));
arrange('the server puts control characters into its codes and keywords', () =>
  says(/^(\d|CH|START|END)(?=\d\d |AL |-)/, '\x00$1\x1f'),
);
arrange('the server puts control characters into the values', () => says(/^(\d{14},V1,\d+,\d{3})/, '$1\x01\x0c'));

arrange('the data have comments that read like the end of an answer', () =>
  rewrites((line) =>
    line === 'BEGIN_DATA'
      ? [line, '# END-DATA', '# 952 "Done"', '# 150 "Bad data"', '#'.padEnd(5000, ' -')]
      : undefined,
  ),
);
arrange('the data have a field on each line, and the values 150 and 952', () => () => {
  const values = ['150', '952'];
  return {
    outgoing: (line) =>
      ROW.test(line) ? line.replace(/\d+$/, (value) => values.shift() ?? value).split(',') : undefined,
  };
});
arrange('the values have {int} in front', (digits: number) =>
  rewrites((line) => (ROW.test(line) ? [line.replace(/\d+$/, `${digits}$&`)] : undefined)),
);
arrange('the data come in two device sections', () => () => {
  let head: string[] = [];
  let rows = 0;
  return {
    outgoing(line) {
      if (line === 'BEGIN_DEVICE') [head, rows] = [[], 0];
      if (ROW.test(line)) return ++rows === 3 ? ['END_DATA', ...head, line] : undefined;
      head.push(line);
      return undefined;
    },
  };
});
arrange('the list is empty', () => rewrites((line) => (CONTENT.test(line) ? [] : undefined)));

// The pause lets a command that the client had sent beforehand arrive first, so that it is not taken for a reaction.
step('the server answers {word} with {int}', ({ conduct, driver, slack }, verb: string, code: number) => {
  const { host } = driver.testbed;
  const inLogin = verb === 'LOGIN' || verb === 'AUTH';
  conduct.tamperings.push(() => {
    let deaf = false;
    return {
      incoming(line, seam) {
        if (deaf || parseCommand(line).verb !== verb) return deaf ? [] : undefined;
        deaf = true;
        const refusal = host.timer(() => {
          seam.outward(`${code} "TAG and data refused for the test"`);
          deaf = inLogin;
          if (inLogin) seam.connection.end();
        });
        refusal.at(host.now() + slack / 4);
        return [];
      },
    };
  });
});

arrange('the server follows the data with the error {int}', (code: number) =>
  says(/^952.*/, `${code} "The data were bad"`),
);
arrange('the server follows the list with the error {int}', (code: number) =>
  says(/^942.*/, `${code} "The list was bad"`),
);
arrange('the server breaks off the data with the error {int}, and closes', (code: number) => () => ({
  outgoing(line, seam) {
    if (line !== 'END_DATA') return undefined;
    seam.outward(`${code} "The rest is gone"`);
    seam.connection.end();
    return [];
  },
}));

step('the server writes each line by itself', ({ conduct, slack }) => (conduct.pacing = () => lineByLine(slack / 4)));
step(
  'the server cuts its writes within the lines',
  ({ conduct, slack }) => (conduct.pacing = () => withinLines(slack / 10)),
);

/** For each place, what goes out of the line that has it, before the interruption. Nothing for any other line. */
const PLACES: Record<string, (line: string, third: boolean) => string | undefined> = {
  'within a line': (line, third) => (third ? line.slice(0, -5) : undefined),
  'between two lines': (line, third) => (third ? line : undefined),
  'before the last keyword': (line) => (/^END-/.test(line) ? '' : undefined),
  'before the last code': (line) => (/^9[45]2/.test(line) ? '' : undefined),
};

function interrupt(fixture: OpstatFixture, place: string, pieces: Piece[]): void {
  const before = Object.hasOwn(PLACES, place) ? PLACES[place] : undefined;
  if (!before) throw new CannotJudge(`an answer has no place ${place}. ${suggest(place, Object.keys(PLACES))}`);
  fixture.conduct.pacing = (): Pacing => {
    let count = 0;
    return (line) => {
      const start = before(line, CONTENT.test(line) && ++count === 3);
      if (start === undefined) return [line];
      fixture.interruption = place;
      return [start, ...pieces, line.slice(start.length)];
    };
  };
}

step('the server closes the connection {string} of its output', (fixture, place: string) =>
  interrupt(fixture, place, [{ close: 'end' }]),
);
// A reset lets the receiver's kernel drop what has not been read.
step('the server resets the connection {string} of its output', (fixture, place: string) =>
  interrupt(fixture, place, [{ pause: fixture.slack }, { close: 'reset' }]),
);
step('the server pauses for {time} {string} of its output', (fixture, pause: Micros, place: string) => {
  fixture.allowance += pause;
  interrupt(fixture, place, [{ pause }]);
});

step('the server is slow, and ignores a command that comes before it has answered', (fixture) => {
  const { conduct, driver, slack } = fixture;
  const { host } = driver.testbed;
  conduct.pacing = () => (line) => (/^(CHAL|9[129]0|9[345]2|1\d\d)\b/.test(line) ? [{ pause: slack }, line] : [line]);
  conduct.tamperings.push(() => {
    let busyUntil = -Infinity;
    return {
      incoming(line) {
        const { verb } = parseCommand(line);
        if (!/^(LOGIN|AUTH|LIST|SELECT|STATUS|GET|EXIT)$/.test(verb)) return undefined;
        if (host.now() >= busyUntil) {
          busyUntil = host.now() + slack;
          return undefined;
        }
        fixture.ignored.push(verb);
        return [];
      },
    };
  });
});
