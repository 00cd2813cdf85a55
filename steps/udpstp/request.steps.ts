// Then steps on what a client asks for. A fault counts against the scenario's first requirement tag.
import { CannotJudge, NotApplicable, suggest, Undecided } from '../../src/core/errors.js';
import { MILLISECOND } from '../../src/core/units.js';
import { usesPlaceholder } from '../../src/live/profile.js';
import { LAYOUTS } from '../../src/suites/udpstp/pdus.js';
import { JUMBO, TRADITIONAL_MTU, UPSTREAM_BIT } from '../../src/suites/udpstp/protocol.js';
import { step, type UdpstpFixture } from './fixture.js';
import { whyNotRunning } from './preconditions.js';
import type { Tapped } from './wire.js';

function request<K extends 'setup' | 'activation'>({ exchange }: UdpstpFixture, kind: K): Tapped<K> {
  const [pdu] = exchange.from('client', kind);
  if (!pdu) throw new Undecided(whyNotRunning(exchange));
  return pdu;
}

function expectField(fixture: UdpstpFixture, field: string, expected: string, holds: (value: number) => boolean): void {
  const pdu = request(fixture, 'activation');
  const value: unknown = pdu[field as keyof typeof pdu];
  const fields = Object.keys(LAYOUTS.activation.offsets);
  if (typeof value !== 'number')
    throw new CannotJudge(`a Test Activation Request has no number ${field}. ${suggest(field, fields)}`);
  fixture.world.expect(!holds(value) && `expected ${field} ${expected}, saw ${value}`, pdu.frame);
}

step('the client asks for a(n) {word} of {int}', (fixture, field: string, wanted: number) =>
  expectField(fixture, field, String(wanted), (value) => value === wanted),
);
step('the client asks for a(n) {word} of at most {int}', (fixture, field: string, most: number) =>
  expectField(fixture, field, `of at most ${most}`, (value) => value <= most),
);

step('the client asks for the default search', (fixture) => {
  const { srIndexConf, frame } = request(fixture, 'activation');
  fixture.world.expect(srIndexConf !== 0xffff && `expected srIndexConf 65535, saw ${srIndexConf}`, frame);
});

for (const [name, bit] of [
  ['jumbo', JUMBO],
  ['traditional MTU', TRADITIONAL_MTU],
] as const) {
  for (const state of ['set', 'clear']) {
    step(`the ${name} bit of the Setup Request is ${state}`, (fixture) => {
      const { modifierBitmap, frame } = request(fixture, 'setup');
      fixture.world.expect(
        ((modifierBitmap & bit) !== 0) !== (state === 'set') && `modifierBitmap is ${modifierBitmap}`,
        frame,
      );
    });
  }
}

step('its Setup Requests share mcIdent and mcCount, and have each their own mcIndex', async (fixture) => {
  await fixture.pause(500 * MILLISECOND);
  const first = request(fixture, 'setup');
  const all = fixture.exchange.from('client', 'setup');
  const odd = all.find(({ mcIdent, mcCount }) => mcIdent !== first.mcIdent || mcCount !== fixture.request.connections);
  const indexes = new Set(all.map(({ mcIndex }) => mcIndex));
  const fault = odd
    ? `mcIdent is ${odd.mcIdent} and mcCount ${odd.mcCount}`
    : indexes.size !== first.mcCount && `${indexes.size} values of mcIndex came`;
  fixture.world.expect(fault, (odd ?? first).frame);
});

step('the Setup Request has the keyId that the client was given', (fixture) => {
  const { profile, settings } = fixture.driver;
  if (profile && !usesPlaceholder(profile.start, 'keyId')) throw new NotApplicable('the start command has no {keyId}');
  const { keyId, frame } = request(fixture, 'setup');
  fixture.world.expect(keyId !== settings.keyId && `expected keyId ${settings.keyId}, saw ${keyId}`, frame);
});

step('each Setup Request states that bandwidth, or its share of it', async (fixture) => {
  await fixture.pause(200 * MILLISECOND);
  const { maxBandwidth: total = 0, connections = 1 } = fixture.request;
  for (const { maxBandwidth, frame } of [request(fixture, 'setup'), ...fixture.exchange.from('client', 'setup')]) {
    const stated = maxBandwidth & ~UPSTREAM_BIT;
    const right = stated === total || Math.abs(stated - total / connections) < 1;
    fixture.world.expect(
      !right && `expected maxBandwidth ${total} over ${connections} connections, saw ${stated} on one`,
      frame,
    );
  }
});
