// Steps for the originator under test.
import { CannotJudge } from '../../src/core/errors.js';
import { counted, formatDuration, type Micros, SECOND } from '../../src/core/units.js';
import type { Handling, Header } from '../../src/suites/mil47001/header.js';
import { inspect } from '../../src/suites/mil47001/inspection.js';
import { immediately } from '../../src/suites/mil47001/judge/context.js';
import { isData, type SegmentType } from '../../src/suites/mil47001/segments.js';
import { noise } from '../../simulators/mil47001/file-message.js';
import { DROP } from '../../simulators/network/intercept.js';
import { START_LIMIT } from '../live.js';
import { NotApplicable, Undecided } from '../outcomes.js';
import { step, type StationRig } from './rig.js';
import type { Scene } from './scene.js';
import { parseSegmentList } from './scripted-transfer.js';

/** How long an originator that has been told what is missing may stay silent, beyond its own timer. */
const IDLE_LIMIT: Micros = 5 * SECOND;

step('the link loses segments {string} once', (rig, list: string) => {
  const doomed = parseSegmentList(list).map(({ number }) => number);
  rig.arrange(({ bench, rewrite }) =>
    bench[rig.subject === 'originator' ? 'inbound' : 'outbound'].addRule(
      rewrite.segments((segment) => {
        const index = isData(segment) ? doomed.indexOf(segment.number ?? 0) : -1;
        return index >= 0 && doomed.splice(index, 1).length > 0 ? 'drop' : undefined;
      }),
    ),
  );
});

step('the link loses every acknowledgment', (rig) =>
  rig.arrange(({ bench }) => bench[rig.subject === 'originator' ? 'outbound' : 'inbound'].addRule(DROP)),
);

step('the receiver aborts the transfer at its first segment', (rig) =>
  rig.arrange(({ bench, rewrite, station }) => {
    let aborted = false;
    const abort = rewrite.segments(({ type, serial, sourcePort, destinationPort }, { source }) => {
      if (type === 'data' && !aborted) {
        station.transport.transmit(source.address, {
          type: 'abort-request',
          pollFinal: 1,
          serial,
          sourcePort: destinationPort,
          destinationPort: sourcePort,
        });
        aborted = true;
      }
      return 'drop';
    });
    bench.inbound.addRule(abort);
  }),
);

step('the acknowledgments have another DTG', (rig) =>
  rig.arrange(({ bench, rewrite }) =>
    bench.outbound.addRule(
      rewrite.messages(
        ({ response }) => response && { response: { ...response, minute: (response.minute + 30) % 60 } },
      ),
    ),
  ),
);
step('the acknowledgments come from a station that was not addressed', (rig) =>
  rig.arrange(({ bench, rewrite }) =>
    bench.outbound.addRule(
      rewrite.headers(({ originator }) => ({ originator: { urn: (originator?.urn ?? 0) ^ 0x400 } })),
    ),
  ),
);

step('the originator under test sends the message', async (rig) => {
  if (rig.body) throw new CannotJudge('an originator sends one message in a scenario');
  const scene = await rig.begin();
  const { wishes, plan, world, stage } = rig;
  rig.body = noise(world.random, plan.size);
  await stage.startOriginator({ to: scene.station.transport.sockets.application.local, body: rig.body, wishes });
  if (!(await scene.wait(() => scene.heard.length > 0, START_LIMIT + 20 * stage.vantage.slack)))
    throw new Undecided('the originator sent nothing');
  if (wishes.has('segmentAck') && scene.segments()[0]?.type === 'unacknowledged-data')
    throw new NotApplicable('the originator asks for no acknowledgments');
});

function count(scene: Scene, wanted: SegmentType): number {
  return scene.segments().filter(({ type }) => type === wanted).length;
}

/** Waits until data has come in full, or clearly will not. */
async function awaitData({ scene, stage, allowance }: StationRig): Promise<void> {
  const { bench, delivered, heard } = scene;
  const idle = IDLE_LIMIT + (stage.options.ackTimeout ?? 0) + allowance;
  const over = (): boolean =>
    heard.at(-1)?.segment?.type === 'abort-request' ||
    (bench.inbound.idle && bench.host.now() - scene.lastTraffic > idle);
  for (let waited = 0; delivered.length === 0 && !over() && waited < (stage.simulated ? 86_400 : 300); waited++)
    await scene.wait(() => delivered.length > 0, SECOND);
  await scene.pause(allowance);
}

step('the message arrives intact', async (rig) => {
  const { scene, body, path, world } = rig;
  if (!body) throw new CannotJudge('this step is for the originator under test');
  await awaitData(rig);
  const intact = scene.delivered.some(
    (data) => data.includes(body) || inspect(data).bodies.some((each) => each?.equals(body)),
  );
  if (scene.delivered.length === 0 && path.loss)
    throw new Undecided('the link may have lost more than the originator is set to put up with');
  const numbers = scene
    .segments()
    .filter(isData)
    .map(({ number }) => number);
  // An originator may give up (C.4.5), but not ask again and again what is missing, and send none of it.
  const onlyAsks = count(scene, 'ack-request') > 1 && new Set(numbers).size === numbers.length;
  if (scene.delivered.length === 0 && count(scene, 'abort-request') > 0 && !onlyAsks)
    throw new Undecided('the originator aborted the transfer');
  const fault =
    scene.delivered.length > 0
      ? 'the data that arrived does not hold the file that the originator was given'
      : 'the segments that are missing are not sent again';
  world.expect(!intact && fault, scene.heard.at(-1)?.frame, 'mil47001.transfer.completes');
});

step('the message comes in segments', async (rig) => {
  await awaitData(rig);
  const { scene, world, plan } = rig;
  world.expect(
    !scene.segments().some(isData) && `${plan.size} octets come without a segmentation header`,
    scene.heard[0]?.frame,
    'mil47001.transfer.segmented',
  );
});

step('the segments are of type 2, and nothing follows them', async (rig) => {
  const { scene, stage, world } = rig;
  await awaitData(rig);
  await scene.pause((stage.options.ackTimeout ?? 0) + SECOND);
  if (scene.segments().length === 0) throw new Undecided('the originator sent no segments');
  const other = scene.segments().find(({ type }) => type !== 'unacknowledged-data');
  world.expect(
    other && `it sends a PDU of the type "${other.type}"`,
    other?.frame,
    'mil47001.transfer.unacknowledged-ends',
  );
});

step('the originator has had time to react to the abort', ({ scene, stage, allowance }) =>
  scene.pause(immediately(stage.vantage) + allowance),
);

step('Acknowledgment Requests follow when the timer expires', async (rig) => {
  const { scene, stage, world } = rig;
  const timeout = stage.need('ackTimeout');
  const wanted = Math.min(2, stage.options.ackRequests ?? 1);
  await awaitData(rig);
  await scene.wait(() => count(scene, 'ack-request') >= wanted, 1.1 * wanted * timeout + SECOND);
  const seen = count(scene, 'ack-request');
  const fault = `expected ${counted(wanted, 'Acknowledgment Request')} at the declared timer of ${formatDuration(timeout)}, saw ${seen}`;
  world.expect(seen < wanted && fault, scene.heard.at(-1)?.frame, 'mil47001.transfer.asks-on-timeout');
});

step('an Abort Request follows the last of them', async ({ scene, stage, world }) => {
  const requests = stage.need('ackRequests');
  const aborted = await scene.wait(
    () => count(scene, 'abort-request') > 0,
    1.1 * (requests + 1) * stage.need('ackTimeout') + SECOND,
  );
  const fault = `no Abort Request after ${counted(count(scene, 'ack-request'), 'Acknowledgment Request')}, of which the profile declares ${requests}`;
  world.expect(!aborted && fault, scene.heard.at(-1)?.frame, 'mil47001.transfer.gives-up');
});

/** Each time that the first message passed, if it was not in segments. */
function copiesOf({ heard }: Scene): { header: Header; message: Handling; time: Micros; frame: number }[] {
  const copies = heard.flatMap(({ pdu, time, frame }) =>
    pdu?.header.messages[0] ? { header: pdu.header, message: pdu.header.messages[0], time, frame } : [],
  );
  if (copies.length === 0) throw new NotApplicable('the originator sends even a short message in segments');
  return copies;
}

/** Lets the retransmission timer expire so many times, and returns the copies. */
async function outlast(rig: StationRig, timers: number): Promise<ReturnType<typeof copiesOf>> {
  const timeout = rig.stage.need('retransmitTimeout');
  const asks = copiesOf(rig.scene)[0]?.message.ackRequest?.machine === 1;
  if (asks !== rig.wishes.has('machineAck'))
    throw new NotApplicable(`the message asks for ${asks ? 'a' : 'no'} machine acknowledgment`);
  await rig.scene.pause(1.1 * timers * timeout + SECOND);
  return copiesOf(rig.scene);
}

step('the retransmission timer has run out', (rig) => outlast(rig, 1));

step('the message is sent again as often and as soon as declared', async (rig) => {
  const [wanted, timeout] = [rig.stage.need('retransmissions'), rig.stage.need('retransmitTimeout')];
  const copies = await outlast(rig, wanted + 1);
  const gaps = copies.slice(1).map(({ time }, index) => time - (copies[index]?.time ?? 0));
  const odd = gaps.find((gap) => Math.abs(gap - timeout) > 0.1 * timeout + rig.allowance);
  const fault =
    (gaps.length !== wanted && `expected ${counted(wanted, 'retransmission')}, saw ${gaps.length}`) ||
    (odd !== undefined && `expected ${formatDuration(timeout)} between the copies, saw ${formatDuration(odd)}`);
  rig.world.expect(fault, copies.at(-1)?.frame, 'mil47001.retransmit.unacknowledged');
});

step('the message is sent again all the same', async (rig) => {
  rig.stage.need('retransmissions');
  const copies = await outlast(rig, 1);
  if (!copies[0]?.header.recipients)
    throw new NotApplicable('the message is a broadcast, which any station may acknowledge');
  rig.world.expect(
    copies.length < 2 && 'an acknowledgment that does not match ends the retransmissions',
    copies[0].frame,
    'mil47001.ack.unmatched-ignored',
  );
});

step('the message is not sent again', async (rig) => {
  const [, copy] = await outlast(rig, 1);
  rig.world.expect(
    copy && 'the message is sent again, though it asks for no machine acknowledgment',
    copy?.frame,
    'mil47001.retransmit.only-for-machine-ack',
  );
});
