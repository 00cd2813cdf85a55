import { describe, expect, it } from 'vitest';
import { Random } from '../../src/core/random.js';
import { kindOf, LAYOUTS } from '../../src/suites/udpstp/pdus.js';
import { VirtualTestbed } from '../network/virtual-testbed.js';
import { VIRTUAL_EPOCH } from '../network/virtual-host.js';
import { withClockError } from '../../src/core/host.js';
import { Client } from './client.js';
import { Forger } from './forger.js';
import { Server } from './server.js';

const KEYS = [{ key: 'lab-key-1' }];

/** One test over a 100 Mbit/s path. `forge` changes what the client sends, and `forgeAnswers` what the server does. */
async function test({ server = {}, client = {}, offset = 0, forge = undefined, forgeAnswers = undefined }) {
  const testbed = new VirtualTestbed({ random: new Random(1), ipVersion: 4, far: 'responder' });
  const forger = new Forger(KEYS);
  const packets = [];
  testbed.outbound.addRule(forger.learn);
  if (forge) testbed.outbound.addRule(forger.rule(forge[0], 'client', () => forge[1]));
  if (forgeAnswers) testbed.inbound.addRule(forger.rule(forgeAnswers[0], 'server', () => forgeAnswers[1]));
  for (const link of [testbed.outbound, testbed.inbound]) link.change({ rate: 100e6 });
  testbed.tap((packet) => packets.push(packet));
  const { endpoint } = new Server(testbed.farHost, server);
  const started = new Client(withClockError(testbed.host, { offset }), endpoint, {
    parameters: { testIntTime: 1 },
    ...client,
  });
  await testbed.runUntil(() => false, 10e6);
  const all = (kind) =>
    packets
      .filter(({ data }) => kindOf(data) === kind)
      .map((packet) => ({ ...packet, ...LAYOUTS[kind].read(packet.data) }));
  return {
    failure: started.failure,
    all,
    codes: all('setup')
      .filter((pdu) => pdu.cmdRequest === 2)
      .map((pdu) => pdu.cmdResponse),
    offered: testbed.outbound.counts.offered,
  };
}

describe('the reference server', () => {
  const troubleshooting = true;

  it.each([
    [[1], {}],
    [[2], { forge: ['setup', { protocolVer: 21 }] }],
    [[3], { client: { jumbo: false } }],
    [[4], { server: { keys: [], troubleshooting } }],
    [[5], { server: { troubleshooting }, forge: ['setup', { authMode: 0 }] }],
    [[6], { server: { authModes: [1] }, client: { authMode: 2 } }],
    [[7], { server: { troubleshooting }, client: { keys: [{ key: 'other' }] } }],
    [[8], { offset: -6e6 }],
    [[9], { server: { bandwidthLimit: 50 } }],
    [[1, 10], { server: { bandwidthLimit: 50 }, client: { connections: 2, maxBandwidth: 60 } }],
    [[11], { client: { traditionalMtu: true } }],
    [[12], { forge: ['setup', { mcIndex: 1 }] }],
    [[1, 13], { server: { maxConnections: 1 }, client: { connections: 2 } }],
    [[], { client: { keys: [{ key: 'other' }] } }],
    [[], { server: { keys: [{ ...KEYS[0], accept: { end: VIRTUAL_EPOCH / 1e6 - 1 } }] } }],
  ])('answers with %j in case %#', async (codes, options) => expect((await test(options)).codes).toEqual(codes));

  it('coerces what it can run, and the client follows', async () => {
    const parameters = { testIntTime: 60, trialInt: 1, dscpEcn: 0xbb };
    const { all, failure } = await test({ server: { maxDuration: 2 }, client: { parameters } });
    expect(all('activation')[1]).toMatchObject({ cmdResponse: 1, testIntTime: 2, trialInt: 5, dscpEcn: 0xb8 });
    expect(all('status')[1].tiDeltaTime).toBe(5000);
    expect(all('load')[0].ip.trafficClass).toBe(0xb8);
    expect(failure).toBeUndefined();
  });

  it('sends no load to a client whose Test Activation Request is not authentic', async () => {
    const { all, failure } = await test({ forge: ['activation', { authUnixTime: 1 }] });
    expect(all('load')).toEqual([]);
    expect(failure).toMatch(/no Test Activation Response/);
  });

  it('allocates no padding, unless it is asked for a random payload', async () => {
    const sizes = async (modifierBitmap) =>
      (await test({ client: { parameters: { testIntTime: 1, modifierBitmap } } })).all('load').at(-1);
    expect((await sizes(0)).data).toHaveLength(32);
    const random = await sizes(2);
    expect(random.data).toHaveLength(random.udpPayload);
    expect(new Set(random.data.subarray(32)).size).toBeGreaterThan(32);
  });
});

describe('the reference client', () => {
  it('names both versions when the server refuses its own', async () => {
    const { failure } = await test({ forgeAnswers: ['setup', { cmdResponse: 2, protocolVer: 21 }] });
    expect(failure).toMatch(/wrong protocol version.*expects version 21/);
  });

  it.each([
    ['bits', { txInterval1: 100, udpPayload1: 8000, burstSize1: 4e9 }],
    ['packets', { txInterval1: 1, udpPayload1: 1, burstSize1: 1 }],
  ])('keeps to its cap when the server asks for too many %s', async (_, srStruct) => {
    const { offered } = await test({
      client: { direction: 'up', maxRate: 10e6, parameters: { testIntTime: 1 } },
      forgeAnswers: ['status', { srStruct }],
    });
    // 1.5 s at 10 Mbit/s are 1500 full packets.
    expect(offered).toBeGreaterThan(1400);
    expect(offered).toBeLessThan(1600);
  });

  it('picks random sizes where OB-UDPST sets the top bit', async () => {
    const srStruct = { txInterval1: 0, txInterval2: 1000, burstSize2: 0, udpAddon2: 0x80000000 + 500 };
    const { all } = await test({
      client: { direction: 'up', parameters: { testIntTime: 1 } },
      forgeAnswers: ['status', { srStruct }],
    });
    const sizes = all('load').map(({ length }) => length);
    expect([Math.min(...sizes) >= 32, Math.max(...sizes) <= 500, new Set(sizes).size > 300]).toEqual([
      true,
      true,
      true,
    ]);
  });
});
