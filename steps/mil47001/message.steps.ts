// Given steps: what the message is like, and what the path does.
import { CannotJudge } from '../../src/core/errors.js';
import { type BitRate, type Micros, SECOND } from '../../src/core/units.js';
import { COMPRESSION, LARGEST_BLOCK } from '../../src/suites/mil47001/codes.js';
import type { ApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import type { Handling } from '../../src/suites/mil47001/header.js';
import { NotApplicable } from '../outcomes.js';
import { type Plan, step, type StationRig } from './rig.js';

/** Only a message that our own station sends can be shaped at will. */
function shape(rig: StationRig, plan: Partial<Plan>): void {
  if (rig.subject !== 'receiver') throw new CannotJudge('this step is for a message to the receiver under test');
  Object.assign(rig.plan, plan);
}

function within(value: number, least: number, most: number): number {
  if (value < least || value > most) throw new CannotJudge(`the number must be from ${least} to ${most}`);
  return value;
}

step('the message asks for a machine acknowledgment', (rig) => {
  rig.plan.machineAck = true;
  rig.wishes.add('machineAck');
});
step('the message asks for an operator acknowledgment', (rig) =>
  shape(rig, { operatorAck: rig.stage.need('operator') }),
);
step('the message asks for an operator reply', (rig) => shape(rig, { operatorReply: rig.stage.need('operator') }));
step('the message is perishable', (rig) => {
  rig.plan.perishAfter = 3600 * SECOND;
  rig.wishes.add('perishable');
});
step('the message perished an hour ago', (rig) => shape(rig, { age: 7200 * SECOND, perishAfter: 3600 * SECOND }));
step('the message has {int} octets', (rig, size: number) => (rig.plan.size = within(size, 1, LARGEST_BLOCK)));
step('the message fills {int} segments', (rig, count: number) => {
  rig.plan.size = within(Math.floor(rig.stage.options.segmentSize * (count - 0.5)), 1, LARGEST_BLOCK);
});
step('the message is one of {int} in a block', (rig, count: number) => shape(rig, { count: within(count, 2, 16) }));
step('the message is compressed with LZW', (rig) => shape(rig, { compression: COMPRESSION.lzw }));
step('the message is compressed with LZ-77', (rig) => shape(rig, { compression: COMPRESSION.lz77 }));
step('the message has a file name of {int} characters', (rig, length: number) =>
  shape(rig, { fileName: 'N'.repeat(within(length, 1, 64)) }),
);
step('the message names the receiver as an information addressee only', (rig) => shape(rig, { informationOnly: true }));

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
for (const [name, flaw] of Object.entries(FLAWS)) step(`the message has ${name}`, (rig) => shape(rig, { flaw }));

step('only the segmentation layer is judged', (rig) => (rig.segmentationOnly = true));
step('the transfer asks for acknowledgments', (rig) => rig.wishes.add('segmentAck'));
step('the transfer asks for no acknowledgment', (rig) => rig.wishes.add('noSegmentAck'));

step(
  'a radio link of {rate} with {time} delay and {time} of jitter',
  (rig, rate: BitRate, delay: Micros, jitter: Micros) => {
    // A radio takes a burst of segments and sends them one by one.
    Object.assign(rig.path, { rate, delay, jitter, reorder: true, queue: 60 * SECOND });
  },
);
step('the link loses {percent} of the packets', (rig, loss: number) => (rig.path.loss = loss));
step(
  'the link duplicates {percent} of the packets',
  (rig, duplication: number) => (rig.path.duplication = duplication),
);
step('time is simulated', (rig) => {
  if (!rig.stage.simulated) throw new NotApplicable('it would take too long in real time');
});
