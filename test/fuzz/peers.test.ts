// The reference peers talk through a path that changes, repeats, holds back and drops packets, with a judge at the tap.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Station } from '../../dist/simulators/mil47001/station.js';
import { fileMessage } from '../../dist/simulators/mil47001/file-message.js';
import { VirtualTestbed } from '../../dist/simulators/network/virtual-testbed.js';
import { OpstatClient } from '../../dist/simulators/opstat/client.js';
import { opstatServer } from '../../dist/simulators/opstat/server.js';
import { tampered } from '../../dist/simulators/opstat/tampering.js';
import { Client } from '../../dist/simulators/udpstp/client.js';
import { Forger } from '../../dist/simulators/udpstp/forger.js';
import { Server } from '../../dist/simulators/udpstp/server.js';
import { Scoreboard } from '../../dist/src/core/scoreboard.js';
import { Random } from '../../dist/src/core/random.js';
import { StationJudge } from '../../dist/src/suites/mil47001/judge/judge.js';
import { REQUIREMENTS as MIL47001 } from '../../dist/src/suites/mil47001/requirements/index.js';
import { OpstatJudge } from '../../dist/src/suites/opstat/judge/judge.js';
import { REQUIREMENTS as OPSTAT } from '../../dist/src/suites/opstat/requirements.js';
import { UdpstpJudge } from '../../dist/src/suites/udpstp/judge/judge.js';
import { kindOf, LAYOUTS } from '../../dist/src/suites/udpstp/pdus.js';
import { REQUIREMENTS as UDPSTP } from '../../dist/src/suites/udpstp/requirements/index.js';
import { Observer } from '../../dist/engine/traffic/observer.js';
import { LAB_LOGIN, LAB_NAMES, labSettings } from '../../dist/simulators/opstat/lab.js';
import { runs } from '../vectors.js';
import { edits, expectReport, mutated } from './mutation.js';

const SECOND = 1e6;

/** What happens to the packet or line of that number in one direction. */
const mischief = (packets) =>
  fc.array(
    fc.record({
      outbound: fc.boolean(),
      number: fc.oneof(fc.nat(3), fc.nat(packets)),
      copies: fc.constantFrom(0, 1, 1, 1, 1, 3),
      keepsOriginal: fc.boolean(),
      delay: fc.constantFrom(0, 0, 0, 0.06 * SECOND, 2 * SECOND),
      changes: fc.oneof({ weight: 5, arbitrary: edits }, fc.constant([])),
    }),
    { minLength: 1, maxLength: 8 },
  );

const vantage = (roles) =>
  fc.record({ at: fc.constantFrom(undefined, ...roles), exact: fc.boolean(), slack: fc.constant(2000) });

/** `finish` may sign a changed datagram again. Returns a function that ends the mischief. */
function interfere(testbed, plan, finish = (datagram) => datagram) {
  let active = true;
  for (const outbound of [true, false]) {
    let count = 0;
    (outbound ? testbed.outbound : testbed.inbound).addRule((datagram, forward) => {
      const number = count++;
      const act = active && plan.find((each) => each.outbound === outbound && each.number === number);
      if (!act || act.keepsOriginal) forward(datagram);
      if (!act) return;
      const data = mutated(datagram.data, act.changes);
      const changed = finish(
        { ...datagram, data, length: datagram.length - datagram.data.length + data.length },
        outbound,
      );
      for (let copy = 0; copy < act.copies; copy++)
        testbed.clock.timer(() => forward(changed)).at(testbed.clock.now() + act.delay);
    });
  }
  return () => (active = false);
}

it('UDPSTP peers and their judge, also under a valid digest', () => {
  const keys = [{ key: 'k' }];
  const settings = fc.record({
    direction: fc.constantFrom('up', 'down'),
    authMode: fc.constantFrom(1, 2),
    signs: fc.boolean(),
  });
  const property = fc.property(
    mischief(60),
    settings,
    vantage(['server', 'client']),
    (plan, { signs, ...choices }, at) => {
      const far = at.at === 'client' ? 'initiator' : 'responder';
      const testbed = new VirtualTestbed({ random: new Random(1), ipVersion: 4, far });
      const [clientHost, serverHost] =
        far === 'initiator' ? [testbed.farHost, testbed.host] : [testbed.host, testbed.farHost];
      const forger = new Forger(keys);
      (far === 'initiator' ? testbed.inbound : testbed.outbound).addRule(forger.learn);
      const calm = interfere(testbed, plan, (datagram, outbound) => {
        const kind = kindOf(datagram.data);
        const sender = outbound === (far === 'responder') ? 'client' : 'server';
        return signs && datagram.data.length === LAYOUTS[kind]?.size
          ? forger.alter(kind, datagram, sender, {})
          : datagram;
      });
      const scoreboard = new Scoreboard();
      const observer = new Observer().watch(testbed, new UdpstpJudge({ scoreboard, keys, vantage: at }));
      const server = new Server(serverHost, { keys, maxRate: 1e6, maxDuration: 3 });
      const start = () =>
        new Client(clientHost, server.endpoint, { ...choices, keys, maxRate: 1e6, parameters: { testIntTime: 3 } });
      const first = start();
      testbed.clock.runUntil(() => false, 20 * SECOND);
      expect([first.done, server.idle]).toEqual([true, true]);
      expectReport(UDPSTP, scoreboard, observer.stop());
      calm();
      const second = start();
      testbed.clock.runUntil(() => second.done, 10 * SECOND);
      expect([second.done, second.failure]).toEqual([true, undefined]);
    },
  );
  fc.assert(property, runs(150));
});

it('MIL-STD-2045-47001 stations and their judge', () => {
  const message = fc.record({ size: fc.constantFrom(10, 3000), compression: fc.constantFrom(undefined, 0, 1) });
  const property = fc.property(mischief(10), message, vantage(['receiver']), (plan, { size, compression }, at) => {
    const testbed = new VirtualTestbed({ random: new Random(1), ipVersion: 4, far: 'responder' });
    const calm = interfere(testbed, plan);
    const scoreboard = new Scoreboard();
    const observer = new Observer().watch(testbed, new StationJudge({ scoreboard, vantage: at }));
    const receiver = new Station(testbed.farHost, { identity: { urn: 2 } });
    const { originator } = new Station(testbed.host, { identity: { urn: 1 } });
    const send = () => {
      const messages = [fileMessage(originator, new Random(2).bytes(size), { machineAck: true })];
      const pdu = originator.compose({ recipients: [{ urn: 2 }], messages, compression });
      return originator.send(pdu, receiver.transport.sockets.application.local, { retransmissions: 1 });
    };
    const first = send();
    testbed.clock.runUntil(() => false, 7200 * SECOND);
    expect([first.done, testbed.outbound.counts.offered < 1000]).toEqual([true, true]);
    expectReport(MIL47001, scoreboard, observer.stop());
    calm();
    const second = send();
    testbed.clock.runUntil(() => second.done, 600 * SECOND);
    expect([second.done, second.failure]).toEqual([true, undefined]);
  });
  fc.assert(property, runs(300));
});

it('Opstat lines, into the server, the client and their judge', () => {
  const period = ['3600', '1993-02-01', '00:00:00', '1993-02-01', '04:00:00'];
  const requests = fc.constantFrom(
    { action: 'list', words: LAB_NAMES.slice(0, 2) },
    { action: 'get', words: [...LAB_NAMES, ...period, 'PEAK', 'WITH', 'DATA', 'GT', '5'] },
  );
  const property = fc.asyncProperty(mischief(30), requests, fc.boolean(), async (plan, request, tapAtServer) => {
    const testbed = new VirtualTestbed({
      random: new Random(1),
      ipVersion: 4,
      far: tapAtServer ? 'responder' : 'initiator',
    });
    const [clientHost, serverHost] = tapAtServer ? [testbed.host, testbed.farHost] : [testbed.farHost, testbed.host];
    const scoreboard = new Scoreboard();
    const observer = new Observer().watch(testbed, new OpstatJudge({ scoreboard, ports: [18560] }));
    let acts = plan;
    const meddling = (outbound) => {
      let count = 0;
      return (line) => {
        const number = count++;
        const act = acts.find((each) => each.outbound === outbound && each.number === number);
        const changed = act && mutated(Buffer.from(line, 'latin1'), act.changes).toString('latin1');
        return act && [...(act.keepsOriginal ? [line] : []), ...Array(act.copies).fill(changed)];
      };
    };
    const accept = tampered(opstatServer(serverHost, labSettings(LAB_LOGIN)), () => ({
      incoming: meddling(false),
      outgoing: meddling(true),
    }));
    const { local } = await serverHost.listen(18560, accept);
    const visit = () => {
      const client = new OpstatClient(
        clientHost,
        local,
        { ...request, login: LAB_LOGIN, patience: SECOND },
        { line: String, keep: String },
      );
      testbed.clock.runUntil(() => false, 10 * SECOND);
      return client;
    };
    expect(visit().done).toBe(true);
    acts = [];
    expect(visit()).toMatchObject({ done: true, failure: undefined });
    expectReport(OPSTAT, scoreboard, observer.stop());
  });
  return fc.assert(property, runs(300));
});
