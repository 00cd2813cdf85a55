import { describe, expect, it } from 'vitest';
import { scratchFile, wireproof } from './command.js';
import { example } from './pcap.js';

const feature = (...lines) => scratchFile('bad.feature', ['Feature: F', ...lines].join('\n'));
const profile = (...lines) =>
  scratchFile('bad.yaml', ['suite: udpstp', 'role: server', 'address: 127.0.0.1', ...lines].join('\n'));
const ASK = 'When a client asks the server under test for a test';

async function expectRefusal(args, message) {
  const { status, stderr } = await wireproof(args);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at |fault in wireproof|s3cret/);
  expect(status).toBe(2);
}

describe.concurrent('bad usage exits 2, and says what to type', () => {
  it.each([
    [['rnu'], /Did you mean run\?/],
    [['run', '--sede', '1'], /Did you mean --seed\?/],
    [['run', 'udpstpp'], /Did you mean udpstp\?/],
    [['run', 'features/none.feature'], /no suite, file or folder "features\/none.feature"/],
    [['run', 'features/udpstp/stop.feature:2'], /selects no scenario/],
    [['run', 'vectors'], /holds no .feature file/],
    [['run', '--tags', '@udpstp.status.sise'], /Did you mean @udpstp.status.size\?/],
    [['run', '--tags', '@a and'], /Write --tags like/],
    [['run', '--defect', 'halfs-loss'], /Did you mean halves-loss\?/],
    [['run', '--capture', 'all.pcap'], /Name one, such as features/],
    [
      ['run', feature('Scenario: S', 'Given a path of 20 Mbit/s with 10 ms dleay and a 40 ms queue', ASK)],
      /bad.feature:3: .*nearest is "a path of \{rate\} with/,
    ],
    [
      ['run', feature('Scenario: S', 'Given a path of 20 MB with 10 ms delay and a 40 ms queue', ASK)],
      /reads like 20 Mbit\/s/,
    ],
    [
      ['run', feature('Scenario: S', 'Given the path loses 200% of the Load PDUs', ASK)],
      /bad.feature:2: .*between 0% and 100%/,
    ],
    [['run', feature('Scenario: S', 'Given the client asks for trailInt 5', ASK)], /Did you mean trialInt\?/],
    [['run', feature('Scenario: S', ASK)], /checks nothing/],
    [['run', feature('@udpstp.status.sise', 'Scenario: S', ASK)], /Did you mean udpstp.status.size\?/],
    [['run', feature('Scenario: S', ASK, 'Thne the test starts')], /bad.feature:4: this is not Gherkin/],
    [
      ['run', scratchFile('old.feature', Buffer.from('Feature: Pr\xfcfstand', 'latin1'))],
      /old.feature:1: .*Save the file as UTF-8/,
    ],
    [['simulate', 'udpst'], /Did you mean udpstp\?/],
    [['simulate', 'udpstp', '--rate', '20MB'], /--rate.*such as 100Mbit/],
    [['simulate', 'udpstp', '--dealy', '1ms'], /Did you mean --delay\?/],
    [['simulate', 'udpstp', '--direction', 'left'], /Use up or down/],
    [['simulate', 'udpstp', '--capture', scratchFile('x.txt')], /End its name with .pcap or .pcapng/],
    [['simulate', 'udpstp', '--out', scratchFile('file', '')], /cannot write to the output folder/],
    [['simulate', 'udpstp', '--clock-offset', '9s'], /did not start.*more than 5 s/],
    [['requirements', 'ospf'], /Use one of: udpstp/],
    [['replay', 'none.pcap'], /cannot read none.pcap: no such file/],
    [['replay', example('wrong-key'), '--port', '25000'], /like udpstp=25000/],
    [['init', 'udpstp', 'sever'], /Did you mean server\?/],
    [['serve', 'udpstp'], /Give --key/],
  ])('case %#', expectRefusal);
});

describe.concurrent('a bad profile exits 2 with the line and the cause, and without the key', () => {
  it.each([
    [profile('kye: s3cret'), /bad.yaml:4: kye: unknown setting. Did you mean key\?/],
    [profile(), /key: this setting is missing/],
    [profile('key: "s3cret'), /bad.yaml:4: this is not valid YAML/],
    [profile('key: *s3cret'), /an alias has no anchor/],
    [profile('key: s3cret', 'key: s3cret'), /bad.yaml:5: .*duplicate key/],
    [profile('key: s3cret', 'options:', '  jumbo: maybe'), /bad.yaml:6: options.jumbo: "maybe" is neither/],
    [profile('key: s3cret', 'start: udpst -a s3cret'), /bad.yaml:5: start: expected a list/],
    [profile('key: s3cret', 'start: [udpst, {port}]'), /bad.yaml:5: .*in quotes/],
    [profile('key: s3cret', "start: [udpst, '{prot}']"), /Did you mean \{port\}\?/],
    [profile('key: s3cret', "start: ['${NO_SUCH_VARIABLE}']"), /NO_SUCH_VARIABLE is not set/],
    [profile('key: s3cret', "start: [./no-such-program, '{port}']"), /cannot start .\/no-such-program: no such file/],
    [profile('keyEnv: NO_SUCH_VARIABLE'), /bad.yaml:4: keyEnv/],
    [profile('keyFile: none.keys'), /bad.yaml:4: keyFile: cannot read/],
    [
      profile('key: s3cret', 'knownFailures:', '  udpstp.status.sise: why'),
      /bad.yaml:6: .*Did you mean udpstp.status.size\?/,
    ],
    [
      scratchFile('bad.yaml', 'suite: udpstp\nrole: client\naddress: 127.0.0.1\nkey: s3cret'),
      /start: this setting is missing/,
    ],
    [scratchFile('bad.yaml', 'suite: udpspt'), /bad.yaml:1: suite: .*Did you mean udpstp\?/],
  ])('case %#', (path, message) => expectRefusal(['certify', path], message));
});
