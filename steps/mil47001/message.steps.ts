// Given steps: what the message is like, and what the path does.
import { CannotJudge, NotApplicable } from '../../src/core/errors.js';
import { type BitRate, type Micros, SECOND } from '../../src/core/units.js';
import { COMPRESSION, LARGEST_BLOCK } from '../../src/suites/mil47001/codes.js';
import { REVISION_NAMES } from '../../src/suites/mil47001/revisions.js';
import { addParameter } from '../vocabulary.js';
import { awaitArrival } from './copies.js';
import { type Plan, step, type StationFixture } from './fixture.js';
import { FIRST_FLAWS, FLAWS, FORMS, type Shape } from './shapes.js';

/** Only a message that our own station sends can be shaped at will. */
function shape(fixture: StationFixture, plan: Partial<Plan>): void {
  if (!fixture.subjectResponds) throw new CannotJudge('this step is for a message to the receiver under test');
  Object.assign(fixture.plan, plan);
}

const HOUR: Micros = 3600 * SECOND;

function spanOf(text: string): Micros {
  return parseInt(text, 10) * (text.endsWith('days') ? 24 * HOUR : text.endsWith('hours') ? HOUR : SECOND);
}

/** Two clocks may be ten minutes apart. */
function told({ driver }: StationFixture, span: Micros): Micros {
  if (span < HOUR && !driver.vantage.sameClock) throw new NotApplicable('the profile does not declare sameClock: true');
  return span;
}

function within(value: number, least: number, most: number): number {
  if (value < least || value > most) throw new CannotJudge(`the number must be from ${least} to ${most}`);
  return value;
}

for (const revision of REVISION_NAMES)
  step(`the stations follow revision ${revision}`, (fixture) => fixture.follow(revision));

step('the message asks for a machine acknowledgment', (fixture) => {
  fixture.plan.machineAck = true;
  fixture.wishes.add('machineAck');
});
step('the message asks for an operator acknowledgment', (fixture) => {
  if (fixture.subjectResponds) shape(fixture, { operatorAck: fixture.driver.declared('operator') });
  else fixture.wishes.add('operatorAck');
});
step('the message asks for an operator reply', (fixture) =>
  shape(fixture, { operatorReply: fixture.driver.declared('operator') }),
);
step('the message is perishable', (fixture) => {
  fixture.plan.perishAfter = 3600 * SECOND;
  fixture.wishes.add('perishable');
});
step('the message is of value for less time than the retransmission timer', (fixture) =>
  fixture.wishes.add('shortLived'),
);
step('the message perished an hour ago', (fixture) =>
  shape(fixture, { age: 7200 * SECOND, perishAfter: 3600 * SECOND }),
);
addParameter({
  name: 'span',
  example: '30 seconds, 23 hours, 40 days',
  regexp: /\d+ (?:seconds|hours|days)/,
  transformer: spanOf,
});
step('the message perished {span} ago', (fixture, span: Micros) =>
  shape(fixture, { age: told(fixture, span) + HOUR, perishAfter: HOUR }),
);
step('the message perishes in {span}', (fixture, span: Micros) => shape(fixture, { perishAfter: told(fixture, span) }));
step('the message has {int} octets', (fixture, size: number) => (fixture.plan.size = within(size, 1, LARGEST_BLOCK)));
step('the message fills {int} segments', (fixture, count: number) => {
  fixture.plan.size = within(Math.floor(fixture.driver.settings.options.segmentSize * (count - 0.5)), 1, LARGEST_BLOCK);
});
step('the message is one of {int} in a block', (fixture, count: number) =>
  shape(fixture, { count: within(count, 2, 16) }),
);
step('the message is compressed with LZW', (fixture) => shape(fixture, { compression: COMPRESSION.lzw }));
step('the message is compressed with LZ-77', (fixture) => shape(fixture, { compression: COMPRESSION.lz77 }));
step('the message has a file name of {int} characters', (fixture, length: number) => {
  fixture.plan.fileName = 'N'.repeat(within(length, 1, 64));
});
step('the message names the receiver as an information addressee only', (fixture) =>
  shape(fixture, { informationOnly: true, unanswered: true }),
);

for (const [name, flaw] of Object.entries(FIRST_FLAWS))
  step(`the message has ${name}`, (fixture) => shape(fixture, { flaw }));

addParameter({
  name: 'illegalForm',
  regexp: new RegExp(Object.keys(FLAWS).join('|')),
  transformer: (name) => FLAWS[name],
});
addParameter({ name: 'form', regexp: new RegExp(Object.keys(FORMS).join('|')), transformer: (name) => FORMS[name] });
step('the message has {illegalForm}', (fixture, flaw: Shape) => shape(fixture, { flaw }));
step('the message has {form}', (fixture, form: Shape) =>
  shape(fixture, { forms: [...(fixture.plan.forms ?? []), form] }),
);

step('the message goes to a multicast or broadcast address', (fixture) => {
  const { group, transport } = fixture.driver.settings;
  if (group === undefined || transport === 'tcp') throw new NotApplicable('no group address is declared');
  shape(fixture, { toGroup: true });
});
step('the messages go over TCP', ({ driver }) => {
  if (driver.kind === 'simulated') driver.settings.transport = 'tcp';
  if (driver.settings.transport !== 'tcp') throw new NotApplicable('the transport is not tcp');
});

step('only the segmentation layer is judged', (fixture) => (fixture.segmentationOnly = true));
step('the transfer asks for acknowledgments', (fixture) => fixture.wishes.add('segmentAck'));
step('the transfer asks for no acknowledgment', (fixture) => fixture.wishes.add('noSegmentAck'));

step(
  'a radio link of {rate} with {time} delay and {time} of jitter',
  (fixture, rate: BitRate, delay: Micros, jitter: Micros) => {
    // A radio takes a burst of segments and sends them one by one.
    Object.assign(fixture.link, { rate, delay, jitter, reorder: true, queue: 60 * SECOND });
  },
);
step('the link loses {percent} of the packets', (fixture, loss: number) => (fixture.link.loss = loss));
step(
  'the link duplicates {percent} of the packets',
  (fixture, duplication: number) => (fixture.link.duplication = duplication),
);
step('time is simulated', (fixture) => {
  if (fixture.realTime) throw new NotApplicable('it would take too long in real time');
});

step('the link is not flooded', async (fixture) => {
  const { peer, world, allowance, subjectResponds } = fixture;
  if (!subjectResponds) await awaitArrival(fixture);
  const { host } = peer.testbed;
  const [since, silence] = [peer.heard.length, SECOND + allowance];
  // A fast flood ends any wait, with a finding of its own.
  for (const end = host.now() + 10 * silence; host.now() < Math.min(end, peer.lastTraffic + silence);)
    await peer.pause(silence / 4);
  const fault = `the exchange is over, and it sends ${peer.heard.length - since} more PDUs without a pause of a second`;
  world.expect(host.now() < peer.lastTraffic + silence && fault, peer.heard.at(-1)?.frame, 'mil47001.station.no-flood');
});
