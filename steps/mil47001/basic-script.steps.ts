// Given steps for the segmentation of revision D: the subject's settings, and what our destination does.
import { isIPv4 } from 'node:net';
import { fileMessage } from '../../simulators/mil47001/file-message.js';
import type { Answering } from '../../simulators/mil47001/basic/scripted-destination.js';
import { isBroadcastOrMulticast } from '../../src/core/datagram.js';
import { CannotJudge, NotApplicable } from '../../src/core/errors.js';
import { SECOND } from '../../src/core/units.js';
import { MOST } from '../../src/suites/mil47001/basic/limits.js';
import { encodeApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import { encodeSegment, type Segment } from '../../src/suites/mil47001/segments.js';
import { outgoingOf } from './basic/outgoing.js';
import { type StationFixture, step } from './fixture.js';
import { otherAddress } from './other-address.js';
import { startOriginator } from './subject.js';

step('the station follows S\\/R Basic', ({ driver }) => {
  if (driver.declared('procedures') !== 'basic') throw new NotApplicable('the station follows S/R Enhanced');
});
step('the credit limit is known', ({ driver }) => driver.declared('creditLimit'));
step('the credit limit is as large as it can be set', ({ driver }) => {
  if (driver.offer('largestCreditLimit')) driver.settings.options.creditLimit = MOST.creditLimit.basic;
});
step('the timer and the retry limit for requests are known', ({ driver }) => {
  driver.declared('ackTimeout');
  driver.need('ackRequests', 3);
});
step('the initial round trip is known', (fixture) => {
  const { driver } = fixture;
  driver.declared('creditLimit');
  driver.need('initialRoundTrip', SECOND / 2);
  // Long enough to be measured, and the last of them shorter than the one before.
  const long = Math.min(0.4 * SECOND, driver.declared('ackTimeout') / 3, driver.declared('initialRoundTrip'));
  answers(fixture, ({ turn }, say) => say({}, turn === 2 ? long : long / 2));
});
step('the message has the precedence priority', (fixture) => fixture.wishes.add('priority'));
step('the originator is told to send to the group {word}', (fixture, address: string) => {
  if (fixture.realTime) throw new NotApplicable('on real sockets wireproof joins no group');
  if (!isIPv4(address) || !isBroadcastOrMulticast(address))
    throw new CannotJudge('give an IPv4 multicast address, or 255.255.255.255');
  outgoingOf(fixture).group = address;
});

/** A program is given a short message first, to see how long its header is. */
async function headerSizeOf(fixture: StationFixture): Promise<number> {
  const peer = await fixture.begin();
  const { originator, transport } = peer.station;
  const body = Buffer.from('probe');
  if (!fixture.realTime) {
    const messages = [fileMessage(originator, body, {})];
    return encodeApplicationPdu(originator.compose({ recipients: [{ urn: 0 }], messages })).length - body.length;
  }
  await startOriginator(fixture.driver, transport.sockets.application.local, body, new Set());
  await peer.wait(() => peer.delivered.length > 0, 100 * fixture.driver.vantage.slack);
  const [probe] = peer.delivered;
  if (!probe?.includes(body) || peer.segments().length > 0)
    throw new NotApplicable('the length of its header cannot be told from a short message');
  return probe.length - body.length;
}

step(
  'the application PDU fills {int} segment(s) and {int} more octet(s)',
  async (fixture, count: number, more: number) => {
    if (count < 1 || count > 100 || more < 0 || more > 1000)
      throw new CannotJudge('give 1 to 100 segments, and 0 to 1000 octets');
    const size = count * fixture.driver.settings.options.segmentSize + more - (await headerSizeOf(fixture));
    if (size < 1) throw new NotApplicable('its header alone is longer');
    fixture.plan.size = size;
  },
);

function answers(fixture: StationFixture, answering: Answering): void {
  outgoingOf(fixture).script.answering = answering;
}

function losesAnswers(fixture: StationFixture, loses: (cue: Parameters<Answering>[0]) => boolean): void {
  const { answering } = outgoingOf(fixture).script;
  fixture.driver.declared('ackTimeout');
  answers(fixture, (cue, say) => (loses(cue) ? undefined : answering(cue, say)));
}

function loses(fixture: StationFixture, number: number, times: number): void {
  outgoingOf(fixture).script.losses.push(...Array<number>(times).fill(number));
}

step('the destination misses segments {string}', (fixture, list: string) => {
  if (!/^\d{1,5}(, ?\d{1,5})*$/.test(list)) throw new CannotJudge('write the segments like "2, 2, 5"');
  for (const word of list.split(',')) loses(fixture, Number(word), 1);
});
step('the destination misses segment {int} as often as it may be sent again', (fixture, number: number) =>
  loses(fixture, number, fixture.driver.declared('segmentRetries')),
);
step('the destination misses segment {int} each time', (fixture, number: number) =>
  loses(fixture, number, 2 * MOST.segmentRetries),
);
step('answer {int} is lost', (fixture, lost: number) => losesAnswers(fixture, ({ turn }) => turn === lost));
step('the answer to each poll is lost', (fixture) => losesAnswers(fixture, ({ polled }) => polled));
step('answer {int} and all later ones are lost', (fixture, lost: number) =>
  losesAnswers(fixture, ({ turn }) => turn >= lost),
);
step('the destination aborts in place of answer {int}, with the poll bit {int}', (fixture, at: number, poll: number) =>
  answers(fixture, ({ turn }, say) => {
    if (turn <= at) say(turn < at ? {} : { type: 'abort-request', pollFinal: Number(poll > 0) });
  }),
);

const STRAYS: Record<string, Partial<Segment>> = {
  'a Partial Acknowledgment': {},
  'a Complete Acknowledgment': { type: 'complete-ack' },
  'an Abort Request': { type: 'abort-request', pollFinal: 1 },
};
for (const [name, stray] of Object.entries(STRAYS)) {
  step(`${name} with another serial number comes before the first answer`, (fixture) => {
    const { delay } = outgoingOf(fixture).script;
    answers(fixture, ({ answer, turn }, say) => {
      // One differs in the low octet alone, and one in the high.
      if (turn === 1) for (const bit of [0x0001, 0x8000]) say({ ...stray, serial: answer.serial ^ bit }, 0);
      say({}, turn === 1 ? 3 * delay : delay);
    });
  });
  step(`${name} from another address comes before the first answer`, (fixture) =>
    fixture.arrange(() => {
      const { delay } = outgoingOf(fixture).script;
      const outlet = otherAddress(fixture);
      answers(fixture, ({ answer, to, turn }, say) => {
        if (turn === 1) outlet.send(to, encodeSegment({ ...answer, ...stray, headerLength: undefined }));
        say({}, turn === 1 ? 3 * delay : delay);
      });
    }),
  );
}
