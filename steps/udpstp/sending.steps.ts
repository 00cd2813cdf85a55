// The steps that hold a sender to an srStruct: a client to scripted ones, and a server to a row of its own table.
import type { DataTable } from '@cucumber/cucumber';
import { headerOctets, isLoopback } from '../../src/core/datagram.js';
import { CannotJudge, NotApplicable } from '../../src/core/errors.js';
import { formatRate, MILLISECOND } from '../../src/core/units.js';
import { middle } from '../../src/suites/udpstp/judge/train.js';
import { type SendingRate, sendingRateLayout, timeOf } from '../../src/suites/udpstp/pdus.js';
import { INDEX_IS_START } from '../../src/suites/udpstp/protocol.js';
import { ASSUMED_HEADERS, bitRateOf, NO_SENDING_RATE } from '../../src/suites/udpstp/sending-rate.js';
import { holdingReport, LIGHT_RATE, type Script } from '../../simulators/udpstp/script.js';
import { DEFAULT_PARAMETERS, RATE_CAP } from '../../simulators/udpstp/settings.js';
import { heldTo, ratesOf } from './bursts.js';
import { FASTEST_REAL_PATH, step, type UdpstpFixture } from './fixture.js';
import { activationResponse } from './preconditions.js';
import { amountOf, rowsOf } from './table.js';
import type { TappedLoad } from './wire.js';

/** Status PDUs for which one srStruct stands. */
const SPAN = 7;
const RATE = 'udpstp.load.follows-sending-rate';

const scripts = new WeakMap<UdpstpFixture, SendingRate[]>();

/** The Load PDUs that repeat these Status PDUs. Number 0 stands for those before any. */
function loadsAfter({ exchange, peer }: UdpstpFixture, first: number, last: number): TappedLoad[] {
  const statuses = exchange.from(peer, 'status').filter(({ spduSeqNo }) => spduSeqNo >= first && spduSeqNo <= last);
  const times = first === 0 ? [0] : statuses.map((pdu) => timeOf(pdu.spduTime_sec, pdu.spduTime_nsec));
  return exchange.loads.filter(({ echo }) => times.includes(echo));
}

function extraHeaders({ driver }: UdpstpFixture): number {
  return headerOctets(driver.endpoint.address) - ASSUMED_HEADERS;
}

step('the client under test is told these sending rates, one after the other:', async (fixture, table: DataTable) => {
  const rates = rowsOf(table, Object.keys(sendingRateLayout.offsets)).map((row): SendingRate => {
    const fields = Object.entries(row).map(
      ([name, cell]) => [name, amountOf(cell, DEFAULT_PARAMETERS, 1_000_000)] as const,
    );
    return { ...NO_SENDING_RATE, ...Object.fromEntries(fields) };
  });
  if (fixture.realTime && rates.some((rate) => bitRateOf(rate).high > RATE_CAP))
    throw new NotApplicable(`in real time a client is told at most ${formatRate(RATE_CAP)}`);
  scripts.set(fixture, rates);
  let line = 0;
  const status = ({ spduSeqNo }: { spduSeqNo: number }): { srStruct?: SendingRate } | 'lost' => {
    line = Math.floor(spduSeqNo / SPAN);
    // The first line stands in the Test Activation Response alone.
    return line === 0 ? 'lost' : { srStruct: rates[line] ?? rates.at(-1) };
  };
  await fixture.play('up', { firstRate: rates[0], status }, () => line >= rates.length);
});

step('the client sends the bursts of each, at their intervals', (fixture) => {
  const { world, exchange } = fixture;
  const rates = scripts.get(fixture);
  if (!rates) throw new CannotJudge('no table of sending rates has come before this step');
  world.observer.stop();
  for (const [line, rate] of rates.entries()) {
    // A burst that is under way may still follow the line before.
    const loads = loadsAfter(fixture, line === 0 ? 0 : line * SPAN + 1, line * SPAN + SPAN - 1);
    const told = exchange.from('server', 'status').filter(({ spduSeqNo }) => Math.floor(spduSeqNo / SPAN) === line);
    const results = heldTo(rate, loads, extraHeaders(fixture));
    const fault = `it sent ${loads.length} Load PDUs while ${told.length} Status PDUs asked for ${formatRate(bitRateOf(rate).high)}`;
    if (!results && told.length === SPAN && loads.length < 3 && bitRateOf(rate).high > 0) {
      world.decide(rate.burstSize1 + rate.burstSize2 > 0 ? RATE : 'udpstp.load.sends-add-on', fault, told[0]?.frame);
      return;
    }
    if (!results) world.leaveOpen(`there were too few Load PDUs to measure line ${line + 1} of the table`);
    // An add-on that is as far off as the rest has the same cause.
    const wrong = results?.find((result) => result.fault !== undefined);
    for (const { addOn, fault, frame } of wrong ? [wrong] : (results ?? []))
      world.decide(addOn ? 'udpstp.load.sends-add-on' : RATE, fault, frame);
    if (wrong) return;
  }
});

step('no sequence number of the Load PDUs is left out', ({ exchange, world }) => {
  world.observer.stop();
  const { loads } = exchange;
  const skips = loads.filter(({ number }, index) => number > (loads[index - 1]?.number ?? 0) + 1);
  const [first] = skips;
  // A clean path may lose a packet, but not one in fifty, nor the first in two attempts.
  const fault = `lpduSeqNo skips ahead ${skips.length} times in ${loads.length} Load PDUs, first to ${first?.number ?? 0}`;
  world.decide(
    'udpstp.load.no-number-skipped',
    (skips.length > loads.length / 50 || first === loads[0]) && fault,
    first?.frame,
  );
});

step(
  'the server under test sends load from row {int}, which it has given a client before',
  async (fixture, row: number) => {
    Object.assign(fixture.parameters, { srIndexConf: row, modifierBitmap: INDEX_IS_START });
    await fixture.play('up', { load: LIGHT_RATE }, () => true);
    const rate = activationResponse(fixture.exchange).srStruct;
    if (fixture.realTime && !isLoopback(fixture.driver.endpoint.address) && bitRateOf(rate).high > FASTEST_REAL_PATH)
      throw new NotApplicable('beyond this machine a server is asked for at most 50 Mbit/s');
    scripts.set(fixture, [rate]);
    await fixture.withdraw();
    let heard = 0;
    const status = (): ReturnType<typeof holdingReport> => (heard++, holdingReport(fixture.granted));
    await fixture.play('down', { status }, () => heard > SPAN);
  },
);

step('the server sends the bursts of that row, at their intervals', (fixture) => {
  const [rate] = scripts.get(fixture) ?? [];
  if (!rate) throw new CannotJudge('no row has been asked for before this step');
  fixture.world.observer.stop();
  const loads = [...loadsAfter(fixture, 0, 0), ...loadsAfter(fixture, 1, SPAN)];
  const results = heldTo(rate, loads, extraHeaders(fixture));
  if (!results) throw new NotApplicable('the row has random or equal sizes, or too few bursts to measure');
  for (const { fault, frame } of results) fixture.world.decide('udpstp.load.uses-own-table', fault, frame);
});

/** So many Status PDUs get through: some on which the search climbs, and then some on which it holds. */
const [CLIMBING, HEARD] = [3, 6];

step('the server under test sends load, and hears no Status PDU after the first few', async (fixture) => {
  let latest = 0;
  const status: Script['status'] = ({ spduSeqNo }) => {
    latest = spduSeqNo;
    return spduSeqNo > HEARD ? 'lost' : spduSeqNo > CLIMBING ? holdingReport(fixture.granted) : {};
  };
  await fixture.play('down', { status }, () => latest > HEARD + 14);
});

step('the server lowers its rate with each timeout for a Status PDU', (fixture) => {
  const { world, granted, realTime } = fixture;
  world.observer.stop();
  const silent = loadsAfter(fixture, HEARD, HEARD);
  const [trialInt, start] = [granted.trialInt * MILLISECOND, silent[0]?.sent ?? 0];
  const timeout = granted.upperThresh * MILLISECOND + 2 * trialInt;
  const between = (from: number, to: number): TappedLoad[] =>
    silent.filter(({ sent }) => sent - start >= from && sent - start < to);
  const spans = [
    loadsAfter(fixture, HEARD - 1, HEARD - 1),
    between(timeout + trialInt / 10, timeout + trialInt),
    between(timeout + 5 * trialInt, Infinity),
  ];
  const [before, early, late] = spans.map((span) => ratesOf([span], realTime)[0]);
  // A rate that has fallen to the first row may leave too few Load PDUs to measure.
  const sparse = (spans[2]?.length ?? 0) < (spans[0]?.length ?? 0);
  if (!before || !early || (!late && !sparse)) {
    world.leaveOpen('the sending rate could not be measured');
    return;
  }
  const abrupt = early.high < before.low * 0.7;
  const stays = late !== undefined && late.high > before.low * 0.8;
  const span = spans[abrupt ? 1 : 2];
  const fault = abrupt
    ? `the rate falls to ${formatRate(middle(early))} with the first timeout for a Status PDU, which calls for one step`
    : stays && `the rate is still about ${formatRate(middle(late))} after five timeouts without a Status PDU`;
  // RFC 9946 refers to RFC 9097 for further requirements, but its own §8.1 decides by feedback alone.
  world.decide('udpstp.rate.back-off-without-status', fault, span?.at(-1)?.frame, true);
});
