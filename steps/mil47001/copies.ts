// Waits for the message of the originator under test, and for its copies, however they are carried.
import type { Heard } from '../../simulators/mil47001/scripted-station.js';
import { NotApplicable, Undecided } from '../../src/core/errors.js';
import { type Micros, SECOND } from '../../src/core/units.js';
import { revisionFor } from '../../src/suites/mil47001/dialects.js';
import type { ApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import type { Handling } from '../../src/suites/mil47001/header.js';
import type { StationFixture } from './fixture.js';

/** For a message on a link that loses nothing, beside the originator's timer and a second for each 1000 octets. */
const ARRIVAL_LIMIT: Micros = 5 * SECOND;

export interface Copy extends Heard {
  pdu: ApplicationPdu;
  message: Handling;
}

/** The first application PDU, whether or not it can be read. */
export async function awaitArrival({ peer, driver, plan, allowance }: StationFixture): Promise<Heard> {
  const arrived = (): Heard | undefined => peer.heard.find(({ carrier }) => carrier !== undefined);
  const limit = ARRIVAL_LIMIT + (driver.settings.options.ackTimeout ?? 0) + (plan.size / 1000) * SECOND + allowance;
  await peer.wait(() => arrived() !== undefined, limit);
  const first = arrived();
  if (!first) throw new Undecided('no whole application PDU came');
  return first;
}

/** Each time that the message has come so far. */
export function copiesOf({ peer }: StationFixture): Copy[] {
  return peer.heard.flatMap(({ pdu, ...heard }) => {
    const message = pdu?.header.messages.find(({ response }) => !response);
    return pdu && message ? { ...heard, pdu, message } : [];
  });
}

export async function firstCopy(fixture: StationFixture): Promise<Copy> {
  const { version = 0 } = await awaitArrival(fixture);
  const [first] = copiesOf(fixture);
  const revision = revisionFor(version);
  if (revision !== fixture.revision && revision && fixture.driver.settings.revisions.includes(revision))
    throw new NotApplicable(`the originator sends revision ${revision}`);
  if (!first || revision !== fixture.revision)
    throw new Undecided(`it sent no message of revision ${fixture.revision}`);
  return first;
}

/** Lets the retransmission timer expire so many times, unless `enough` more copies come first. Returns them all. */
export async function awaitCopies(fixture: StationFixture, timers: number, enough = timers): Promise<Copy[]> {
  const { driver, peer, wishes, allowance } = fixture;
  const timeout = driver.declared('retransmitTimeout');
  const asks = (await firstCopy(fixture)).message.ackRequest?.machine === 1;
  if (asks !== wishes.has('machineAck'))
    throw new NotApplicable(`the message asks for ${asks ? 'a' : 'no'} machine acknowledgment`);
  const wanted = copiesOf(fixture).length + enough;
  let [seen, count] = [0, 0];
  const done = (): boolean => {
    if (seen < peer.heard.length) [seen, count] = [peer.heard.length, copiesOf(fixture).length];
    return count >= wanted;
  };
  if (await peer.wait(done, 1.1 * timers * timeout + SECOND)) await peer.pause(allowance);
  return copiesOf(fixture);
}
