// One fault is reported once, and against whoever has made it.
import { describe, expect, it } from 'vitest';
import { requirement, scratchFile, serve, wireproof, wireproofInto, withVerdict } from './command.js';

const OWN = 'own.scenario.expectations';
const failuresIn = (xml) => [...xml.matchAll(/name="([^"]*)"><failure/g)].map(([, name]) => name);
const feature = (...lines) => scratchFile('mine.feature', ['Feature: Mine', ...lines].join('\n'));

describe.concurrent('a fault that shows in many scenarios', () => {
  const ID = 'udpstp.status.auth-fields-zero';

  it('is one failure, and leaves the others their own verdicts', async () => {
    const { report, read, stdout } = await wireproofInto([
      'run',
      'features/udpstp/stop.feature',
      'features/udpstp/authentication.feature',
      '--tags',
      'not @x',
      '--defect',
      'dirty-auth-fields',
    ]);
    const failed = report.scenarios.filter(({ verdict }) => verdict === 'fail');
    const [about, aside] = [true, false].map((tagged) =>
      failed.filter(({ requirements }) => requirements.includes(ID) === tagged),
    );
    expect([about.length > 0, aside.length > 3]).toEqual([true, true]);
    for (const each of about) expect([each.topicVerdict, each.otherFaults]).toEqual(['fail', undefined]);
    for (const each of aside) expect([each.topicVerdict, each.otherFaults]).toEqual(['pass', [ID]]);
    expect(failuresIn(read('junit.xml'))).toEqual([ID]);
    expect(stdout).toContain(`pass  ${aside[0].name}  (another fault was seen during it: ${ID})`);
    expect(stdout).toContain(`1 distinct fault: ${ID}\n${report.scenarios.length} scenarios: ${about.length} fail,`);
  });

  it('comes with the steps of its scenario, and with the octets at fault', async () => {
    const { report } = await wireproofInto(['run', '--defect', 'dirty-auth-fields']);
    const [{ location, step, message, excerpt }] = requirement(report, ID).findings;
    expect(report.scenarios.find((each) => each.location === location).steps[step]).toMatch(/^(Then|And) /);
    const { hex, marks } = excerpt.octets;
    // Figure 11 of RFC 9946: the fields of authentication are in the last 40 of the 204 octets.
    expect([hex.length / 2, marks.length, marks[0].offset >= 164, message.includes(marks[0].name)]).toEqual([
      204,
      1,
      true,
      true,
    ]);
    expect(hex.slice(2 * marks[0].offset, 2 * (marks[0].offset + marks[0].length))).toMatch(/[^0]/);
  });

  it('marks the octets that a PDU has too many', async () => {
    const { report } = await wireproofInto(['run', '--defect', 'compiler-padding']);
    expect(requirement(report, 'udpstp.status.size').findings[0].excerpt.octets.marks).toEqual([
      { name: 'too many', offset: 204, length: 4 },
    ]);
  });
});

describe.concurrent("a user's own expectation", () => {
  const SLOW = [
    'Given a path of 8 Mbit/s with 10 ms delay and a 40 ms queue',
    'When a client runs a 5 second downstream test against the server under test',
  ];
  const ASK = 'When a client asks the server under test for a test';

  it.each([
    ['@udpstp.rate.finds-capacity', ...SLOW, 'Then the measured capacity is within 2% of 80 Mbit/s'],
    ['', ...SLOW, 'Then the measured capacity is within 2% of 80 Mbit/s'],
    ['@udpstp.setup.accept-valid', ASK, 'Then the server does not accept the Setup Request'],
    ['', ASK, 'Then the server does not answer the Setup Request'],
    [
      '@mil47001.header.version',
      'When the codec under test is given the vector "version 9"',
      'Then the codec accepts it',
    ],
    ['', 'When the codec under test is given the vector "16 messages"', 'Then the codec rejects it'],
  ])('fails as that, and breaks no MUST: case %#', async (tag, ...steps) => {
    const { status, report, read } = await wireproofInto(['run', feature(tag, 'Scenario: Mine', ...steps)]);
    expect([status, withVerdict(report, 'fail'), failuresIn(read('junit.xml'))]).toEqual([
      1,
      ['scenario.expectations'],
      ['Mine'],
    ]);
    expect(requirement(report, OWN).findings[0].step).toBe(steps.length - 1);
    expect(read('report.html')).toContain('An expectation of your own does not hold.');
  });

  it('that holds still passes the requirement that it is tagged with, and none without a tag', async () => {
    const steps = [...SLOW, 'Then the measured capacity is within 2% of 8 Mbit/s'];
    const verdicts = async (tag) => {
      const { status, report } = await wireproof(['run', feature(tag, 'Scenario: Mine', ...steps)]);
      return [status, report.scenarios[0].verdict, requirement(report, 'udpstp.rate.finds-capacity').verdict];
    };
    expect([await verdicts('@udpstp.rate.finds-capacity'), await verdicts('')]).toEqual([
      [0, 'pass', 'pass'],
      [0, 'pass', 'not-exercised'],
    ]);
  });

  it('does not keep the judge from accusing', async () => {
    const path = feature(
      'Scenario: Mine',
      'When a client runs a 1 second upstream test against the server under test',
      'Then the test starts',
    );
    expect(withVerdict((await wireproof(['run', path, '--defect', 'compiler-padding'])).report, 'fail')).toContain(
      'status.size',
    );
  });

  it.each([
    [1, 'Then the server does not accept the Setup Request'],
    [2, 'Given the path loses 1% of the Load PDUs'],
  ])('is counted once in certify, which exits %i', async (expected, last) => {
    await using server = await serve();
    const profile = scratchFile('p.yaml', `suite: udpstp\nrole: server\naddress: ${server.address}\nkey: lab-key-1`);
    const { status, stdout } = await wireproof(['certify', profile, feature('Scenario: Mine', ASK, last)]);
    expect([status, stdout.match(/\[\d+\/\d+\]/g)]).toEqual([expected, ['[1/1]']]);
  });
});

describe.concurrent('a codec', () => {
  const run = (defect) => wireproof(['run', 'mil47001', '--tags', '@header', '--defect', defect]);

  it('with a buffer of 64 octets breaks one requirement of each revision, and leaves those open that it cannot show', async () => {
    const { status, report } = await run('small-header-buffer');
    const broken = ['c.header.legal-accepted', 'd1.header.later-version', 'd1.header.legal-accepted'];
    expect([status, withVerdict(report, 'fail')]).toEqual([1, [...broken, 'header.legal-accepted']]);
    expect(requirement(report, 'mil47001.header.legal-accepted').totalFindings).toBeGreaterThan(5);
    expect(withVerdict(report, 'inconclusive')).toContain('header.message-limit');
  });

  it('that overlooks a rule is blamed for that rule, at the octets that break it', async () => {
    const { report } = await run('overlooks-field-precedence');
    expect(withVerdict(report, 'fail')).toEqual(['field.precedence']);
    expect(requirement(report, 'mil47001.field.precedence').findings[0].excerpt.octets.marks).toMatchObject([
      { name: 'messages[0].precedence' },
    ]);
  });
});
