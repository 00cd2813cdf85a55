// Given steps: what the path does. Times count from the first Load PDU.
import type { Datagram } from '../../src/core/datagram.js';
import { CannotJudge } from '../../src/core/errors.js';
import { burstsOf, type Link, type LinkSettings, type Rule } from '../../src/core/link.js';
import { type BitRate, type Micros, SECOND } from '../../src/core/units.js';
import { LAYOUTS, secondsOf } from '../../src/suites/udpstp/pdus.js';
import { otherRole, type Role, STOP2, TESTING } from '../../src/suites/udpstp/protocol.js';
import { chain, DROP, watch } from '../../simulators/network/intercept.js';
import { onPdu } from '../../simulators/udpstp/forger.js';
import { step, type UdpstpRig } from './rig.js';
import type { Scene } from './scene.js';
import type { ControlPdu } from './vocabulary.steps.js';

type Data = 'load' | 'status';

function linkOf(scene: Scene, data: Data): Link {
  return data === 'load' ? scene.loadLink : scene.statusLink;
}

function impair(rig: UdpstpRig, data: Data, delay: Micros, settings: Partial<LinkSettings>): void {
  rig.arrange((scene) => scene.after(delay, () => linkOf(scene, data).change(settings)));
}

function onControl(rig: UdpstpRig, { kind, sender }: ControlPdu, rule: (scene: Scene) => Rule): void {
  rig.arrange((scene) => scene.interfere(scene.linkFrom(sender), onPdu(kind, rule(scene))));
}

step('a path of {rate} with {time} delay and a {time} queue', (rig, rate: BitRate, delay: Micros, queue: Micros) => {
  rig.path = { rate, delay, queue };
});
for (const version of [4, 6] as const) step(`the path carries IPv${version}`, (rig) => (rig.ipVersion = version));
step('the IP and UDP headers can be seen and set', (rig) => rig.requireSimulation());

step('the path loses {percent} of the {data} PDUs', (rig, loss: number, data: Data) => impair(rig, data, 0, { loss }));
step(
  'the path loses {percent} of the {data} PDUs in bursts of {int}',
  (rig, loss: number, data: Data, length: number) =>
    impair(rig, data, 0, { burstLoss: burstsOf(loss, Math.max(length, 1)) }),
);
step('the path duplicates {percent} of the {data} PDUs', (rig, duplication: number, data: Data) =>
  impair(rig, data, 0, { duplication }),
);
step('the {data} PDUs meet {time} of jitter', (rig, data: Data, jitter: Micros) => impair(rig, data, 0, { jitter }));
// Not before the Test Activation Response is through, which a Load PDU would otherwise overtake.
step('the {data} PDUs meet {time} of jitter that reorders them', (rig, data: Data, jitter: Micros) =>
  impair(rig, data, rig.path.delay ?? 0, { jitter, reorder: true }),
);
step('after {time} the capacity becomes {rate}', (rig, time: Micros, rate: BitRate) =>
  impair(rig, 'load', time, { rate }),
);
step('after {time} the delay of the Load PDUs becomes {time}', (rig, time: Micros, delay: Micros) =>
  impair(rig, 'load', time, { delay }),
);
step('after {time} the path stops carrying {data} PDUs', (rig, time: Micros, data: Data) =>
  impair(rig, data, time, { down: true }),
);
step('the path stops carrying {data} PDUs for {time} in every second', (rig, data: Data, outage: Micros) => {
  for (let start = SECOND / 2; start < 60 * SECOND; start += SECOND) {
    impair(rig, data, start, { down: true });
    impair(rig, data, start + outage, { down: false });
  }
});

step('the path loses the Load PDUs of the first {time}', (rig, time: Micros) =>
  rig.arrange((scene) => {
    let open = false;
    scene.after(time, () => (open = true));
    scene.interfere(
      scene.loadLink,
      onPdu('load', (datagram, forward) => open && forward(datagram)),
    );
  }),
);

step(
  'the path loses {int} Load PDUs in each of trial intervals {int} to {int}',
  (rig, count: number, first: number, last: number) =>
    rig.arrange((scene) => {
      let toLose = 0;
      const arm = watch(({ data }) => {
        const next = LAYOUTS.status.read(data).spduSeqNo + 1;
        if (next >= first && next <= last) toLose = count;
      });
      scene.interfere(scene.statusLink, onPdu('status', arm));
      scene.interfere(
        scene.loadLink,
        onPdu('load', (datagram, forward) => (toLose > 0 ? toLose-- : forward(datagram))),
      );
    }),
);

step('the path delivers some {data} PDUs in the order {string}', (rig, data: Data, list: string) => {
  if (!/^\d+(, ?\d+)*$/.test(list))
    throw new CannotJudge('the order must be sequence numbers with commas between them');
  const order = list.split(',').map(Number);
  const [lowest, highest] = [Math.min(...order), Math.max(...order)];
  rig.arrange((scene) => {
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
    scene.interfere(linkOf(scene, data), onPdu(data, reorder));
  });
});

step('the path loses the {control}', (rig, pdu: ControlPdu) => onControl(rig, pdu, () => DROP));
step('the path duplicates the {control}', (rig, pdu: ControlPdu) =>
  onControl(rig, pdu, () => (datagram, forward) => [datagram, datagram].forEach(forward)),
);

/** Our own PDU is dated anew, so that it is late and nothing else. */
function delayControl(rig: UdpstpRig, pdu: ControlPdu, delay: Micros): void {
  rig.arrange((scene) => (scene.longestDelay = delay));
  onControl(rig, pdu, (scene) => (datagram, forward) => {
    const dated = (): Datagram =>
      scene.forger.alter(pdu.kind, datagram, pdu.sender, { authUnixTime: secondsOf(scene.bench.host.wallClock()) });
    const keysDerive = pdu.kind === 'setup' && pdu.sender === 'client';
    scene.later(delay, () => forward(pdu.sender === rig.tester && !keysDerive ? dated() : datagram));
  });
}

step('the path delays the {control} by {time}', delayControl);
step('the path delays the {control} until the initiation timer has expired', (rig, pdu: ControlPdu) => {
  rig.stage.need('initiationTimeout', 3 * SECOND);
  const delay = (rig.stage.options.initiationTimeout ?? 0) + SECOND;
  rig.testerTimeouts.activation = delay + 3 * SECOND;
  delayControl(rig, pdu, delay);
});

step('an attacker on the path clears every STOP2', (rig) => {
  // Our peer goes on, so that only the subject's own timer can end its traffic.
  rig.testerTimeouts.stopDeadline = 5.5 * SECOND;
  rig.arrange((scene) => {
    const clear = ({ testAction }: { testAction: number }): { testAction: number } | undefined =>
      testAction === STOP2 ? { testAction: TESTING } : undefined;
    const cleared = (sender: Role): Rule =>
      chain(scene.forger.rule('load', sender, clear), scene.forger.rule('status', sender, clear));
    for (const sender of [rig.subject, otherRole(rig.subject)])
      scene.interfere(scene.linkFrom(sender), cleared(sender));
  });
});
