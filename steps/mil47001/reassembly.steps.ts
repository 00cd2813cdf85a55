// Steps for the receiver under test, about the segmentation layer of revisions B and C.
import { ScriptedTransfer } from '../../simulators/mil47001/scripted-transfer.js';
import { CannotJudge, Undecided } from '../../src/core/errors.js';
import { SECOND } from '../../src/core/units.js';
import { encodeApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import { immediately } from '../../src/suites/mil47001/judge/context.js';
import { acknowledges, isAck } from '../../src/suites/mil47001/segments.js';
import { step, type StationFixture } from './fixture.js';
import { awaitResponses, compose } from './sending.js';

function transferOf({ transfers }: StationFixture, index = -1): ScriptedTransfer {
  const transfer = transfers.at(index);
  if (!transfer) throw new CannotJudge('that transfer has not been started');
  // Either end may give a transfer up (C.4.5).
  if (transfer.answers().some(({ type }) => type === 'abort-request'))
    throw new Undecided('the receiver aborted the transfer');
  return transfer;
}

step(
  'a station sends segments {string} of {int} to the receiver under test',
  async (fixture, list: string, last: number) => {
    const { plan, wishes, driver, allowance } = fixture;
    if (last < 1 || last > 2000) throw new CannotJudge('a scripted transfer has 1 to 2000 segments');
    // With room for the header and for compression, the last segment is neither empty nor too long.
    fixture.message = await compose(fixture, {
      ...plan,
      count: 1,
      size: Math.max(1, driver.settings.options.segmentSize * last - 200),
    });
    const type = wishes.has('noSegmentAck') ? 'unacknowledged-data' : 'data';
    fixture.transfers.push(
      new ScriptedTransfer(
        fixture.peer,
        encodeApplicationPdu(fixture.message),
        last,
        type,
        immediately(driver.vantage) + allowance,
      ),
    );
    const since = fixture.peer.heard.length;
    await transferOf(fixture).send(list);
    if (fixture.transfers.at(-1)?.complete) await awaitResponses(fixture, fixture.message, since);
  },
);
step('the station sends segments {string}', (fixture, list: string) => transferOf(fixture).send(list));
step('the station sends segments {string} of the first transfer', (fixture, list: string) =>
  transferOf(fixture, 0).send(list),
);
step('the station sends an Acknowledgment Request', (fixture) => transferOf(fixture).requestAck());
step('the station sends an Abort Request', (fixture) => transferOf(fixture).abort());

step('a Partial Acknowledgment comes when the accumulation timer expires', async (fixture) => {
  const transfer = transferOf(fixture);
  const timeout = fixture.driver.declared('accumulationTimeout');
  const came = await fixture.peer.wait(() => transfer.answers().length > 0, 1.1 * timeout + SECOND + fixture.allowance);
  const fault = !came || !transferOf(fixture).answers().some(isAck);
  fixture.world.expect(
    fault && `no acknowledgment came, though the declared timer of ${timeout / SECOND} s has expired`,
    undefined,
    'mil47001.transfer.acks-on-timeout',
  );
});

step('the last acknowledgment of each transfer shows its own segments', (fixture) => {
  for (const index of fixture.transfers.keys()) {
    const transfer = transferOf(fixture, index);
    const ack = transfer.answers().findLast(isAck);
    if (!ack) throw new Undecided('a transfer was not acknowledged');
    const shown = Array.from({ length: transfer.last }, (_, at) => at + 1).filter(
      (number) => ack.type === 'complete-ack' || acknowledges(ack, number),
    );
    const sent = [...transfer.sent].sort((a, b) => a - b);
    const fault =
      shown.join() !== sent.join() &&
      `serial ${transfer.serial} was sent segments ${sent.join(', ')}, and is acknowledged with ${shown.join(', ') || 'none'}`;
    fixture.world.expect(fault, ack.frame, 'mil47001.transfer.kept-apart');
  }
});
