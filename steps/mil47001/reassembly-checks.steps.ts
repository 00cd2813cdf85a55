// Then steps for the receiver under test, about the segmentation layer of revisions B and C.
import type { ScriptedTransfer } from '../../simulators/mil47001/scripted-transfer.js';
import { NotApplicable, Undecided } from '../../src/core/errors.js';
import { formatDuration } from '../../src/core/units.js';
import { COMPRESSION, RECEIPT } from '../../src/suites/mil47001/codes.js';
import { describeResponse } from '../../src/suites/mil47001/describe.js';
import type { ApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import { claims } from '../../src/suites/mil47001/judge/ack-checks.js';
import { isAck, type Segment, SEGMENT_NAMES } from '../../src/suites/mil47001/segments.js';
import { step, type StationFixture } from './fixture.js';
import { messageOf, transferAt, transferOf } from './scripted-transfers.js';
import { awaitResponses, responsesTo, send, sentMessage } from './sending.js';
import { blame, latest, outlastTimer } from './transfer-watch.js';

const unfinished = ({ sent, complete }: ScriptedTransfer): boolean => sent.size > 0 && !complete;

function shownBy(ack: Segment, { last }: ScriptedTransfer): number[] {
  return Array.from({ length: last }, (_, index) => index + 1).filter((number) => claims(ack, number));
}

/** Says which unfinished transfer gets no acknowledgment after its latest segment. */
async function awaitTimer(fixture: StationFixture): Promise<string | undefined> {
  const timeout = fixture.driver.declared('accumulationTimeout');
  transferOf(fixture);
  const waiting = fixture.transfers.filter(unfinished);
  const since = (transfer: ScriptedTransfer): ReturnType<ScriptedTransfer['answers']> =>
    transfer.answers(transfer.latest.answers);
  await fixture.peer.wait(() => waiting.every((each) => since(each).length > 0), latest(timeout) + fixture.allowance);
  const silent = waiting.find((each) => !since(each).some(isAck));
  const [abort] = silent ? since(silent) : [];
  if (silent && abort && abort.time - silent.latest.time < timeout / 2)
    throw new Undecided('the receiver aborted the transfer');
  const instead = abort
    ? `an ${SEGMENT_NAMES[abort.type]} comes in place of an acknowledgment`
    : 'no acknowledgment came';
  return (
    silent &&
    `${instead} for serial number ${silent.serial}, though the declared timer of ${formatDuration(timeout)} has expired`
  );
}

step('a Partial Acknowledgment comes when the accumulation timer expires', async (fixture) =>
  fixture.world.expect(await awaitTimer(fixture), undefined, 'mil47001.transfer.acks-on-timeout'),
);

// C.3.5 sets the timer for a new transfer only. C.3.2 has it run whenever segments are expected.
step('another comes when the timer expires again', async (fixture) => {
  const fault = await awaitTimer(fixture);
  fixture.world.decide(
    'mil47001.transfer.acks-on-timeout',
    fault && `after a further segment, ${fault}`,
    undefined,
    true,
  );
});

step('no acknowledgment comes when the accumulation timer would have expired', async (fixture) => {
  const transfer = transferAt(fixture);
  const timeout = fixture.driver.declared('accumulationTimeout');
  const { answers } = transfer.latest;
  await outlastTimer(fixture, timeout);
  const [answer, ...more] = transfer.answers(answers);
  if (!answer) throw new Undecided('the receiver did not answer the end of the transfer');
  const late = more.find((each) => isAck(each) && each.time - answer.time > timeout / 2);
  const fault =
    late &&
    `this ${SEGMENT_NAMES[late.type]} comes unasked, ${formatDuration(late.time - answer.time)} after the end of the transfer`;
  fixture.world.expect(fault, late?.frame, 'mil47001.transfer.timer-stopped');
});

step(
  'three Acknowledgment Requests in a row are answered without waiting for the accumulation timer',
  async (fixture) => {
    const transfer = transferOf(fixture);
    const timeout = fixture.driver.declared('accumulationTimeout');
    const delays: number[] = [];
    for (let count = 0; count < 3; count++) {
      await transfer.requestAck();
      const { answers, time } = transfer.latest;
      delays.push((transfer.answers(answers).find(isAck)?.time ?? 0) - time);
    }
    const timed = delays.slice(1).every((delay) => delay > 0.75 * timeout);
    const fault = `an acknowledgment comes only every ${formatDuration(timeout)}, whether or not it is asked for`;
    blame(fixture, 'transfer.request-answered', timed && fault, transfer.answers().at(-1)?.frame);
  },
);

step('the last acknowledgment of each transfer shows its own segments', (fixture) => {
  const live = [...fixture.transfers.keys()]
    .map((index) => transferOf(fixture, index))
    .filter(({ sent }) => sent.size > 0);
  if (!fixture.transfers.some((transfer) => transfer.answers().some(isAck)))
    throw new Undecided('no transfer was acknowledged');
  for (const transfer of live) {
    const ack = transfer.answers().findLast(isAck);
    const shown = ack ? shownBy(ack, transfer).join(', ') || 'none' : undefined;
    const sent = [...transfer.sent].sort((a, b) => a - b).join(', ');
    const outcome = shown === undefined ? 'is not acknowledged as the other is' : `is acknowledged with ${shown}`;
    const fault = shown !== sent && `serial ${transfer.serial} was sent segments ${sent}, and ${outcome}`;
    fixture.world.expect(fault, ack?.frame, 'mil47001.transfer.kept-apart');
  }
});

step('the receiver does not say that it has all segments', (fixture) => {
  const transfer = transferAt(fixture);
  const ack = transfer.answers().find((each) => isAck(each) && shownBy(each, transfer).length === transfer.last);
  const fault = `it acknowledges all ${transfer.last} segments, and was sent ${[...transfer.sent].join(', ') || 'none'}`;
  fixture.world.decide('mil47001.transfer.complete-ack-true', ack && fault, ack?.frame);
});

// The standard does not say for how long a receiver remembers a transfer. But this request is its only remedy for a lost
// Complete Acknowledgment, and asks for the status of all segments that were sent (C.4.7).
step('the answer still shows all segments', (fixture) => {
  const transfer = transferAt(fixture);
  const ack = transfer.answers(transfer.latest.answers).find(isAck);
  const forgotten = ack && shownBy(ack, transfer).length < transfer.last;
  const fault = 'it shows segments missing, of a transfer that the receiver has just acknowledged in full';
  blame(fixture, 'transfer.bit-map-true', forgotten && fault, ack?.frame);
});

step('the receiver answers, or aborts the transfer', (fixture) => {
  if (
    transferAt(fixture)
      .answers()
      .some(({ type }) => type === 'abort-request')
  )
    throw new NotApplicable('the receiver aborts such a transfer');
});

function receiptFor(fixture: StationFixture, pdu: ApplicationPdu): { frame: number } | undefined {
  return responsesTo(pdu, fixture).find(({ receipt }) => receipt === RECEIPT.machine);
}

/** Whether a message that is too short for segments gets a machine receipt. */
async function takesShortMessage(fixture: StationFixture, compression = fixture.plan.compression): Promise<boolean> {
  return receiptFor(fixture, await send(fixture, { size: 1, count: 1, machineAck: true, compression })) !== undefined;
}

// The checksum in an LZ-77 body shows whether the receiver has put every octet in its place.
step('the message is compressed with LZ-77 if the receiver can unpack that', async (fixture) => {
  if (await takesShortMessage(fixture, COMPRESSION.lz77)) fixture.plan.compression = COMPRESSION.lz77;
});

step('the application gets the message of each transfer', async (fixture) => {
  for (const index of fixture.transfers.keys()) {
    const transfer = transferOf(fixture, index);
    const message = messageOf.get(transfer) ?? sentMessage(fixture);
    await awaitResponses(fixture, message, 0);
    const receipt = receiptFor(fixture, message);
    if (!receipt && !(await takesShortMessage(fixture)))
      throw new NotApplicable('a message without segments gets no machine receipt either');
    const [answer] = responsesTo(message, fixture);
    const fault = `a message without segments gets a machine receipt, but that of serial number ${transfer.serial} gets ${answer ? describeResponse(answer) : 'no answer'}`;
    fixture.world.expect(!receipt && fault, answer?.frame, 'mil47001.transfer.reassembled');
  }
});

step('the application does not get the message', async (fixture) => {
  await fixture.peer.pause(fixture.allowance);
  if (!(await takesShortMessage(fixture))) throw new NotApplicable('a plain message gets no machine receipt');
  const [answer] = responsesTo(sentMessage(fixture), fixture);
  fixture.world.expect(answer && `the application answers it with ${describeResponse(answer)}`, answer?.frame);
});
