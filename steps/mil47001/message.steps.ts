// Given steps: what the message is like, and what the path does.
import { CannotJudge, NotApplicable } from '../../src/core/errors.js';
import { type BitRate, type Micros, SECOND } from '../../src/core/units.js';
import { COMPRESSION, LARGEST_BLOCK } from '../../src/suites/mil47001/codes.js';
import type { ApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import type { Handling } from '../../src/suites/mil47001/header.js';
import { REVISION_NAMES } from '../../src/suites/mil47001/revisions.js';
import { type Plan, step, type StationFixture } from './fixture.js';

/** Only a message that our own station sends can be shaped at will. */
function shape(fixture: StationFixture, plan: Partial<Plan>): void {
  if (!fixture.subjectResponds) throw new CannotJudge('this step is for a message to the receiver under test');
  Object.assign(fixture.plan, plan);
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
step('the message asks for an operator acknowledgment', (fixture) =>
  shape(fixture, { operatorAck: fixture.driver.declared('operator') }),
);
step('the message asks for an operator reply', (fixture) =>
  shape(fixture, { operatorReply: fixture.driver.declared('operator') }),
);
step('the message is perishable', (fixture) => {
  fixture.plan.perishAfter = 3600 * SECOND;
  fixture.wishes.add('perishable');
});
step('the message perished an hour ago', (fixture) =>
  shape(fixture, { age: 7200 * SECOND, perishAfter: 3600 * SECOND }),
);
step('the message has {int} octets', (fixture, size: number) => (fixture.plan.size = within(size, 1, LARGEST_BLOCK)));
step('the message fills {int} segments', (fixture, count: number) => {
  fixture.plan.size = within(Math.floor(fixture.driver.settings.options.segmentSize * (count - 0.5)), 1, LARGEST_BLOCK);
});
step('the message is one of {int} in a block', (fixture, count: number) =>
  shape(fixture, { count: within(count, 2, 16) }),
);
step('the message is compressed with LZW', (fixture) => shape(fixture, { compression: COMPRESSION.lzw }));
step('the message is compressed with LZ-77', (fixture) => shape(fixture, { compression: COMPRESSION.lz77 }));
step('the message has a file name of {int} characters', (fixture, length: number) =>
  shape(fixture, { fileName: 'N'.repeat(within(length, 1, 64)) }),
);
step('the message names the receiver as an information addressee only', (fixture) =>
  shape(fixture, { informationOnly: true }),
);

function withFields(fields: Partial<Handling>): (pdu: ApplicationPdu) => ApplicationPdu {
  return (pdu) => ({
    ...pdu,
    header: { ...pdu.header, messages: pdu.header.messages.map((message) => ({ ...message, ...fields })) },
  });
}

const FLAWS: Record<string, (pdu: ApplicationPdu) => ApplicationPdu> = {
  'an undefined precedence': withFields({ precedence: 3 }),
  'an undefined Operation Indicator': withFields({ operation: 3 }),
  'a Message Identification Group in a binary file': withFields({ identification: { functionalArea: 2, number: 1 } }),
  'a body that is marked as LZW and is not': (pdu) => ({
    ...pdu,
    header: { ...pdu.header, compression: COMPRESSION.lzw },
  }),
  'a body that is marked as LZ-77 and is not': (pdu) => ({
    ...pdu,
    header: { ...pdu.header, compression: COMPRESSION.lz77 },
  }),
};
for (const [name, flaw] of Object.entries(FLAWS))
  step(`the message has ${name}`, (fixture) => shape(fixture, { flaw }));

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
