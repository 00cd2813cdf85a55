// Given steps: what the path does. Times count from the first Load PDU.
import type { Datagram } from '../../src/core/datagram.js';
import { CannotJudge } from '../../src/core/errors.js';
import { burstsOf, type Link, type LinkSettings, type Rule } from '../../src/core/link.js';
import { type BitRate, type Micros, SECOND } from '../../src/core/units.js';
import { LAYOUTS, secondsOf } from '../../src/suites/udpstp/pdus.js';
import { otherRole, type Role, STOP2, TESTING } from '../../src/suites/udpstp/protocol.js';
import { chain, DROP, watch } from '../../simulators/network/intercept.js';
import { onPdu } from '../../simulators/udpstp/forger.js';
import { step, type UdpstpFixture } from './fixture.js';
import type { Path } from '../../simulators/udpstp/path.js';
import { listOf } from './table.js';
import type { ControlPdu } from './vocabulary.steps.js';

type Data = 'load' | 'status';

function linkOf(path: Path, data: Data): Link {
  return data === 'load' ? path.loadLink : path.statusLink;
}

function impair(fixture: UdpstpFixture, data: Data, delay: Micros, settings: Partial<LinkSettings>): void {
  fixture.arrange((path) => path.after(delay, () => linkOf(path, data).change(settings)));
}

function onControl(fixture: UdpstpFixture, { kind, sender }: ControlPdu, rule: (path: Path) => Rule): void {
  fixture.arrange((path) => path.interfere(path.linkFrom(sender), onPdu(kind, rule(path))));
}

step(
  'a path of {rate} with {time} delay and a {time} queue',
  (fixture, rate: BitRate, delay: Micros, queue: Micros) => {
    fixture.link = { rate, delay, queue };
  },
);
for (const version of [4, 6] as const)
  step(`the path carries IPv${version}`, (fixture) => (fixture.driver.ipVersion = version));
step('the IP and UDP headers can be seen and set', (fixture) => fixture.requireSimulation());

step('the path loses {percent} of the {data} PDUs', (fixture, loss: number, data: Data) =>
  impair(fixture, data, 0, { loss }),
);
step(
  'the path loses {percent} of the {data} PDUs in bursts of {int}',
  (fixture, loss: number, data: Data, length: number) =>
    impair(fixture, data, 0, { burstLoss: burstsOf(loss, Math.max(length, 1)) }),
);
step('the path duplicates {percent} of the {data} PDUs', (fixture, duplication: number, data: Data) =>
  impair(fixture, data, 0, { duplication }),
);
step('the {data} PDUs meet {time} of jitter', (fixture, data: Data, jitter: Micros) =>
  impair(fixture, data, 0, { jitter }),
);
// Not before the Test Activation Response is through, which a Load PDU would otherwise overtake.
step('the {data} PDUs meet {time} of jitter that reorders them', (fixture, data: Data, jitter: Micros) =>
  impair(fixture, data, fixture.link.delay ?? 0, { jitter, reorder: true }),
);
step('after {time} the capacity becomes {rate}', (fixture, time: Micros, rate: BitRate) =>
  impair(fixture, 'load', time, { rate }),
);
step('after {time} the delay of the Load PDUs becomes {time}', (fixture, time: Micros, delay: Micros) =>
  impair(fixture, 'load', time, { delay }),
);
step('after {time} the path stops carrying {data} PDUs', (fixture, time: Micros, data: Data) =>
  impair(fixture, data, time, { down: true }),
);
step('the path stops carrying {data} PDUs for {time} in every second', (fixture, data: Data, outage: Micros) => {
  for (let start = SECOND / 2; start < 60 * SECOND; start += SECOND) {
    impair(fixture, data, start, { down: true });
    impair(fixture, data, start + outage, { down: false });
  }
});

step('the path carries no {data} PDUs from {time} to {time}', (fixture, data: Data, start: Micros, end: Micros) => {
  impair(fixture, data, start, { down: true });
  impair(fixture, data, end, { down: false });
});

step('the path loses the {data} PDUs numbered {string}', (fixture, data: Data, list: string) => {
  const lost = listOf(list);
  const rule: Rule = (datagram, forward) =>
    lost.includes(datagram.data.readUInt32BE(LAYOUTS.load.offsets.lpduSeqNo)) || forward(datagram);
  fixture.arrange((path) => path.interfere(linkOf(path, data), onPdu(data, rule)));
});

step('the path loses the Load PDUs of the first {time}', (fixture, time: Micros) =>
  fixture.arrange((path) => {
    let open = false;
    path.after(time, () => (open = true));
    path.interfere(
      path.loadLink,
      onPdu('load', (datagram, forward) => open && forward(datagram)),
    );
  }),
);

step(
  'the path loses {int} Load PDUs in each of trial intervals {int} to {int}',
  (fixture, count: number, first: number, last: number) =>
    fixture.arrange((path) => {
      let toLose = 0;
      const arm = watch(({ data }) => {
        const next = LAYOUTS.status.read(data).spduSeqNo + 1;
        if (next >= first && next <= last) toLose = count;
      });
      path.interfere(path.statusLink, onPdu('status', arm));
      path.interfere(
        path.loadLink,
        onPdu('load', (datagram, forward) => (toLose > 0 ? toLose-- : forward(datagram))),
      );
    }),
);

step('the path delivers some {data} PDUs in the order {string}', (fixture, data: Data, list: string) => {
  if (!/^\d+(, ?\d+)*$/.test(list))
    throw new CannotJudge('the order must be sequence numbers with commas between them');
  const order = list.split(',').map(Number);
  const [lowest, highest] = [Math.min(...order), Math.max(...order)];
  fixture.arrange((path) => {
    const held = new Map<number, Datagram>();
    const reorder: Rule = (datagram, forward) => {
      const sequence = datagram.data.readUInt32BE(LAYOUTS.load.offsets.lpduSeqNo);
      if (sequence < lowest || sequence > highest) forward(datagram);
      else held.set(sequence, datagram);
      for (let next = held.get(order[0] ?? -1); next; next = held.get(order[0] ?? -1)) {
        order.shift();
        forward(next);
      }
    };
    path.interfere(linkOf(path, data), onPdu(data, reorder));
  });
});

step('the path loses the {control}', (fixture, pdu: ControlPdu) => onControl(fixture, pdu, () => DROP));
step('the path duplicates the {control}', (fixture, pdu: ControlPdu) =>
  onControl(fixture, pdu, () => (datagram, forward) => [datagram, datagram].forEach(forward)),
);

/** Our own PDU is dated anew, so that it is late and nothing else. */
function delayControl(fixture: UdpstpFixture, pdu: ControlPdu, delay: Micros): void {
  fixture.arrange((path) => (path.longestDelay = delay));
  onControl(fixture, pdu, (path) => (datagram, forward) => {
    const dated = (): Datagram =>
      path.forger.alter(pdu.kind, datagram, pdu.sender, { authUnixTime: secondsOf(path.testbed.host.wallClock()) });
    const keysDerive = pdu.kind === 'setup' && pdu.sender === 'client';
    path.later(delay, () => forward(pdu.sender === fixture.peer && !keysDerive ? dated() : datagram));
  });
}

step('the path delays the {control} by {time}', delayControl);
step('the path delays the {control} until the initiation timer has expired', (fixture, pdu: ControlPdu) => {
  fixture.driver.need('initiationTimeout', 3 * SECOND);
  const delay = (fixture.driver.settings.options.initiationTimeout ?? 0) + SECOND;
  fixture.peerTimeouts.activation = delay + 3 * SECOND;
  delayControl(fixture, pdu, delay);
});

step('an attacker on the path clears every STOP2', (fixture) => {
  // Our peer goes on, so that only the subject's own timer can end its traffic.
  fixture.peerTimeouts.stopDeadline = 5.5 * SECOND;
  fixture.arrange((path) => {
    const clear = ({ testAction }: { testAction: number }): { testAction: number } | undefined =>
      testAction === STOP2 ? { testAction: TESTING } : undefined;
    const cleared = (sender: Role): Rule =>
      chain(path.forger.rule('load', sender, clear), path.forger.rule('status', sender, clear));
    for (const sender of [fixture.subject, otherRole(fixture.subject)])
      path.interfere(path.linkFrom(sender), cleared(sender));
  });
});
