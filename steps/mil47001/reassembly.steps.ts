// Given and When steps for the receiver under test: the PDUs of the segmentation layer of revisions B and C.
import type { Outlet } from '../../simulators/mil47001/scripted-transfer.js';
import { SECOND } from '../../src/core/units.js';
import { CannotJudge, NotApplicable } from '../../src/core/errors.js';
import type { Segment } from '../../src/suites/mil47001/segments.js';
import { step, type StationFixture } from './fixture.js';
import { otherAddress } from './other-address.js';
import { sendTransfer, shapeTransfers, startTransfer, transferAt, transferOf } from './scripted-transfers.js';

function sixteenBits(value: number): number {
  if (value < 0 || value > 0xffff) throw new CannotJudge('the number must be from 0 to 65535');
  return value;
}

async function otherPort(fixture: StationFixture): Promise<Outlet> {
  return (await fixture.begin()).testbed.host.bind(0, () => undefined);
}

step('the transfer has the serial number {int}', (fixture, serial: number) =>
  shapeTransfers(fixture, { serial: sixteenBits(serial), leftOpen: true }),
);
step('the transfer has the Source Port {int}', (fixture, port: number) =>
  shapeTransfers(fixture, { sourcePort: sixteenBits(port) }),
);
step('the transfer has the Destination Port {int}', (fixture, port: number) =>
  shapeTransfers(fixture, { destinationPort: sixteenBits(port) }),
);
step('the segments carry {int} octets, and the last {int}', (fixture, size: number, lastSize: number) => {
  if (lastSize < 1 || lastSize > size) throw new CannotJudge(`the last segment carries 1 to ${size} octets`);
  if (size > fixture.driver.settings.options.segmentSize) throw new NotApplicable('the maximum segment size is less');
  shapeTransfers(fixture, { size, lastSize });
});

const SENDS = 'a station sends segments {string} of {int} to the receiver under test';

step(SENDS, (fixture, list: string, last: number) => sendTransfer(fixture, list, last));
// As C.3.3 has it: the UDP port is that of the process above.
step(`${SENDS}, from the UDP port of its application`, async (fixture, list: string, last: number) => {
  const outlet = await otherPort(fixture);
  await sendTransfer(fixture, list, last, { outlet, sourcePort: outlet.local.port });
});
step(
  'the station begins a transfer with segments {string} of {int}, whose serial number differs in the top bit',
  (fixture, list: string, last: number) =>
    sendTransfer(fixture, list, last, { serial: transferOf(fixture).serial ^ 0x8000 }),
);
step(
  'another station sends segments {string} of {int} with the same serial number',
  (fixture, list: string, last: number) =>
    sendTransfer(fixture, list, last, { serial: transferOf(fixture).serial, outlet: otherAddress(fixture) }),
);
step('all {int} segments of a transfer to the receiver under test are lost', (fixture, last: number) =>
  startTransfer(fixture, last),
);

step('the station sends segments {string}', (fixture, list: string) => transferOf(fixture).send(list));
step('the station sends segments {string} of the first transfer', (fixture, list: string) =>
  transferOf(fixture, 0).send(list),
);
step('the station sends segments {string} from another UDP port', async (fixture, list: string) =>
  transferOf(fixture).send(list, await otherPort(fixture)),
);
step('the station sends segments {string} all the same', (fixture, list: string) => transferAt(fixture).send(list));

/** It pauses first, so that no acknowledgment of the segments before it is taken for its answer. */
async function request(fixture: StationFixture, fields?: Partial<Segment>): Promise<void> {
  await fixture.peer.pause(1.5 * fixture.driver.vantage.slack);
  await transferOf(fixture).requestAck(fields);
}

step('the station sends an Acknowledgment Request', (fixture) => request(fixture));
step('the station sends an Acknowledgment Request without the poll bit', (fixture) =>
  request(fixture, { pollFinal: 0 }),
);
step('the station sends an Acknowledgment Request that names segment {int}', (fixture, number: number) =>
  request(fixture, { number: sixteenBits(number) }),
);
step('the station sends an Abort Request', (fixture) => transferOf(fixture).abort());
step('the station sends an Abort Request without the poll bit', (fixture) => transferOf(fixture).abort(0));

// A receiver may go on acknowledging for all that time, and a hundred of those show no more than ten.
step('the station falls silent for an hour', (fixture) =>
  fixture.peer.wait(() => transferAt(fixture).answers().length >= 100, 3600 * SECOND),
);

step('the station sends segments with the numbers 0 and {int}', async (fixture, number: number) => {
  const transfer = transferOf(fixture);
  for (const each of [0, sixteenBits(number)]) transfer.transmit(transfer.segment(each));
  await fixture.peer.pause(fixture.allowance);
});
step(
  'the station sends segment {int} with the undefined type 7, and cut short inside its header',
  (fixture, number: number) => {
    const transfer = transferOf(fixture);
    const segment = transfer.segment(sixteenBits(number));
    // A PDU of type 7 has no header of its own beyond the common one, so the numbers go with the data.
    const numbers = Buffer.alloc(4);
    numbers.writeUInt32BE(number * 0x10000 + transfer.last);
    const data = Buffer.concat([numbers, segment.data ?? Buffer.of()]);
    transfer.transmit({ type: 'undefined', headerLength: 3, pollFinal: 0, data });
    for (const length of [1, 7, 8, 11]) transfer.transmit(segment, undefined, length);
  },
);
