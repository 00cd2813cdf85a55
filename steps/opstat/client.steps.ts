// Steps for the client under test, which talks to wireproof's server.
import { CannotJudge, NotApplicable, Undecided } from '../../src/core/errors.js';
import { LoginSecrets } from '../../src/suites/opstat/judge/exchange.js';
import { CODE, parseCommand, parseReply, tagOf, withoutControls } from '../../src/suites/opstat/protocol.js';
import type { ClientRequest } from '../../simulators/opstat/client.js';
import { LAB_NAMES, labSettings } from '../../simulators/opstat/lab.js';
import { opstatServer } from '../../simulators/opstat/server.js';
import { bareCodes, longerTags, says, tampered, type Tampering } from '../../simulators/opstat/tampering.js';
import { START_LIMIT } from '../../engine/drivers/driver.js';
import { type OpstatFixture, step } from './fixture.js';
import { startClient } from './subject.js';

const SELECTION = [...LAB_NAMES, '900', '1993-02-01', '00:10:00', '1993-02-01', '01:05:00'];
/** The value of the second row. No other text is likely to hold it. */
const TELLTALE = '1112648';
const COMMANDS_KEPT = 1000;

/** Runs the client until it ends, or has been quiet for the timeout. */
async function runClient(
  fixture: OpstatFixture,
  action: ClientRequest['action'],
  tamperings = fixture.tamperings,
): Promise<void> {
  const { driver } = fixture;
  const { testbed, ownPort: port } = driver;
  const said: string[] = [];
  const tags: string[] = [];
  let quietFrom = testbed.host.now() + START_LIMIT;
  const listening = (): Tampering => ({
    incoming(line) {
      // A client that never stops talking counts as quiet from here on.
      if (said.length >= COMMANDS_KEPT) return undefined;
      said.push(line);
      quietFrom = testbed.host.now();
      return undefined;
    },
    outgoing(line) {
      const reply = parseReply(withoutControls(line));
      if (reply?.code === CODE.selected) tags.push(tagOf(reply) ?? '');
      return undefined;
    },
  });
  const accept = [...tamperings, listening].reduce(
    tampered,
    opstatServer(testbed.host, labSettings(driver.settings.login)),
  );
  const listener = await testbed.host.listen(port, accept);
  fixture.ports.push(listener.local.port);
  const run = await startClient(driver, listener.local, action, action === 'get' ? SELECTION : LAB_NAMES.slice(0, 3));
  const patience = (): number => quietFrom + fixture.timeout - testbed.host.now();
  while (!run.done && patience() > 0) await testbed.runUntil(() => run.done, Math.min(patience() + 1, fixture.timeout));
  // Its last line may still be on the way.
  await testbed.runUntil(() => false, fixture.slack / 2);
  listener.close();
  fixture.client = { run, said, tags };
  if (said.length === 0) throw new Undecided('the client sent nothing');
}

function ran({ client }: OpstatFixture): NonNullable<OpstatFixture['client']> {
  if (!client) throw new CannotJudge('the client has not run yet: a When step has to come first');
  return client;
}

function sent(fixture: OpstatFixture, verb: string): string[][] {
  return ran(fixture)
    .said.map(parseCommand)
    .flatMap((command) => (command.verb === verb ? [command.args ?? []] : []));
}

function arrange(text: string, make: (...values: never[]) => () => Tampering): void {
  step(text, (fixture, ...values) => fixture.tamperings.push(make(...values)));
}

arrange('the server sends its codes without a text', () => bareCodes);
arrange('the server gives tags of {int} characters', (length: number) =>
  longerTags('w'.repeat(Math.max(0, length - 2))),
);
arrange('the server puts control characters into its tag', () => says(/^920 "TAG t/, '920 "TAG \x07t\x1b'));
arrange('the server answers {word} with {int}', (verb: string, code: number) => () => ({
  incoming(line, seam) {
    if (parseCommand(line).verb !== verb) return undefined;
    seam.outward(`${code} "Refused for the test"`);
    // The server would close. It waits, to see what the client does.
    return [];
  },
}));
arrange('the server follows the data with the error {int}', (code: number) =>
  says(/^952.*/, `${code} "The data were bad"`),
);

step('the client under test fetches some data', (fixture) => runClient(fixture, 'get'));
step('the client under test lists some data', (fixture) => runClient(fixture, 'list'));

step('the client gets the tag that it was given', (fixture) => {
  if (sent(fixture, 'LOGIN').length === 0) throw new Undecided('the client did not log in');
  const [[tag] = []] = sent(fixture, 'GET');
  const secrets = new LoginSecrets();
  secrets.add(sent(fixture, 'AUTH').flat());
  fixture.expect(
    tag === undefined
      ? 'it never gets as far as a GET'
      : !ran(fixture).tags.includes(tag) && `it asks for ${secrets.quote(tag)}, which it was not given`,
  );
});

step('the client has sent {word}', (fixture, verb: string) => {
  if (sent(fixture, verb).length === 0) throw new NotApplicable(`the client sends no ${verb}`);
});
step('the client does not go on to {word}', (fixture, verb: string) =>
  fixture.expect(sent(fixture, verb).length > 0 && `it goes on with ${verb}, as if there had been no error`),
);

step('the client keeps none of the data', async (fixture) => {
  const { run } = ran(fixture);
  if (sent(fixture, 'GET').length === 0) throw new Undecided('the client sent no GET');
  if (run.shows(TELLTALE)) {
    fixture.expect('its output holds the data that the error took back');
    return;
  }
  // That proves something only if the data would have been seen.
  await runClient(fixture, 'get', []);
  if (!ran(fixture).run.shows(TELLTALE))
    throw new NotApplicable('the client does not show the values, on standard output or in {file}');
  fixture.expect(undefined);
});
