// Given steps: what is wrong with the PDUs that our peer sends. Whatever else they hold is valid, the digest included.
import type { Datagram } from '../../src/core/datagram.js';
import { CannotJudge, suggest } from '../../src/core/errors.js';
import type { Rule } from '../../src/core/link.js';
import { type Micros, SECOND } from '../../src/core/units.js';
import { deriveKeys, integrityOf, setIntegrity } from '../../src/suites/udpstp/integrity.js';
import { keyFor } from '../../src/suites/udpstp/keys.js';
import { LAYOUTS, LOAD_HEADER_SIZE, type PduKind, reservedFields } from '../../src/suites/udpstp/pdus.js';
import { JUMBO, PDU_ID, TRADITIONAL_MTU } from '../../src/suites/udpstp/protocol.js';
import {
  onPdu,
  signedAtLength,
  withBadChecksum,
  withBadDigest,
  withChecksum,
  withLength,
} from '../../simulators/udpstp/forger.js';
import { step, type UdpstpFixture } from './fixture.js';
import type { Path } from '../../simulators/udpstp/path.js';
import type { ControlPdu } from './vocabulary.steps.js';
import { addParameter } from '../vocabulary.js';

interface Target {
  fixture: UdpstpFixture;
  path: Path;
  kind: PduKind;
}

type Forgery = (datagram: Datagram, target: Target) => Datagram;

function withFields(fields: Record<string, number>): Forgery {
  return (datagram, { fixture, path, kind }) => path.forger.alter(kind, datagram, fixture.peer, fields);
}

function withModifierFlipped(bit: number): Forgery {
  return (datagram, target) =>
    withFields({ modifierBitmap: LAYOUTS.setup.read(datagram.data).modifierBitmap ^ bit })(datagram, target);
}

function signedWith(keyOf: (datagram: Datagram, target: Target) => Buffer | undefined): Forgery {
  return (datagram, target) =>
    target.path.forger.alter(target.kind, datagram, target.fixture.peer, {}, keyOf(datagram, target));
}

function resizedAndSigned(change: number): Forgery {
  return (datagram, { fixture: { peer }, path }) => {
    const key = path.forger.keysOf(datagram, peer)?.[peer];
    return key ? signedAtLength(datagram, datagram.length + change, key) : datagram;
  };
}

const FLAWS: Record<string, Forgery> = {
  'an invalid digest': (datagram) => withBadDigest(datagram),
  'a wrong octet in the middle of its digest': (datagram) => withBadDigest(datagram, 16),
  'a wrong octet at the end of its digest': (datagram) => withBadDigest(datagram, 31),
  'a digest over one octet too few': resizedAndSigned(-1),
  'a digest over one octet too many': resizedAndSigned(1),
  'a digest of zeros': (datagram) => {
    const data = Buffer.from(datagram.data);
    setIntegrity(data, { authDigest: '00'.repeat(32) });
    return { ...datagram, data };
  },
  'a digest made with another key': signedWith(
    ({ data }, { fixture }) => deriveKeys('not the key', integrityOf(data).authUnixTime)[fixture.peer],
  ),
  'a digest made with the shared key itself': signedWith((_, { fixture: { driver } }) =>
    Buffer.from(keyFor(driver.settings.keys, driver.settings.keyId)?.key ?? ''),
  ),
  'a digest made with the key of the other role': signedWith(
    (datagram, { fixture, path }) => path.forger.keysOf(datagram, fixture.peer)?.[fixture.subject],
  ),
  'a correct checkSum': withChecksum,
  'a wrong checkSum': withBadChecksum,
  'one octet too few': (datagram, { kind }) =>
    withLength(datagram, (kind === 'load' ? LOAD_HEADER_SIZE : datagram.length) - 1),
  'one octet too many': (datagram) => withLength(datagram, datagram.length + 1),
  'an unassigned pduId': withFields({ pduId: 0xace3 }),
  'the pduId of the other exchange': (datagram, target) =>
    withFields({ pduId: target.kind === 'setup' ? PDU_ID.activation : PDU_ID.setup })(datagram, target),
  'the other jumbo setting': withModifierFlipped(JUMBO),
  'the other MTU setting': withModifierFlipped(TRADITIONAL_MTU),
  'a broadcast destination': (datagram) => ({
    ...datagram,
    destination: { ...datagram.destination, address: '255.255.255.255' },
  }),
  'a multicast source': (datagram) => ({ ...datagram, source: { ...datagram.source, address: '224.0.0.1' } }),
};

addParameter({ name: 'flaw', regexp: new RegExp(Object.keys(FLAWS).join('|')) });

function forgeryOf(fixture: UdpstpFixture, flaw: string): Forgery {
  if (/broadcast|multicast/.test(flaw)) fixture.requireSimulation();
  return FLAWS[flaw] ?? ((datagram) => datagram);
}

function forge(
  fixture: UdpstpFixture,
  kind: PduKind,
  forgery: Forgery,
  selects: (path: Path) => () => boolean = () => () => true,
): void {
  fixture.arrange((path) => {
    const selected = selects(path);
    const rule: Rule = (datagram, forward) =>
      forward(selected() ? forgery(datagram, { fixture, path, kind }) : datagram);
    path.interfere(path.testbed.outbound, onPdu(kind, rule));
  });
}

function forgeControl(fixture: UdpstpFixture, { name, kind, sender }: ControlPdu, forgery: Forgery): void {
  if (sender !== fixture.peer)
    throw new CannotJudge(`the ${name} is the subject's own, and a scenario cannot change it`);
  forge(fixture, kind, forgery);
}

function from(time: Micros): (path: Path) => () => boolean {
  return (path) => {
    let started = false;
    path.after(time, () => (started = true));
    return () => started;
  };
}

function dated(seconds: number): Forgery {
  return (datagram, target) =>
    withFields({ authUnixTime: integrityOf(datagram.data).authUnixTime + seconds })(datagram, target);
}

/** Near the edge of the window, both clocks and the moment of sending have to be known. */
function prepareForAge(fixture: UdpstpFixture, seconds: number): void {
  if (Math.abs(seconds) > 10) return;
  fixture.driver.need('sameClock', true);
  fixture.startsOnTheSecond = true;
}

step('the {control} has {flaw}', (fixture, pdu: ControlPdu, flaw: string) =>
  forgeControl(fixture, pdu, forgeryOf(fixture, flaw)),
);

step('the {control} has {word} {int}', (fixture, pdu: ControlPdu, field: string, value: number) => {
  const fields = Object.keys(LAYOUTS[pdu.kind].offsets).filter((name) => name !== 'srStruct' && name !== 'authDigest');
  if (!fields.includes(field)) throw new CannotJudge(`a ${pdu.name} has no field ${field}. ${suggest(field, fields)}`);
  forgeControl(fixture, pdu, withFields({ [field]: value }));
});

step('the {control} is dated {int} s from now', (fixture, pdu: ControlPdu, seconds: number) => {
  prepareForAge(fixture, seconds);
  // The keys derive from the time in the Setup Request, so that one has to come from a client whose clock is off.
  if (pdu.kind === 'setup' && pdu.sender === 'client' && fixture.peer === 'client')
    fixture.clockError.offset = seconds * SECOND;
  else forgeControl(fixture, pdu, dated(seconds));
});

step('after {time} every {data} PDU has {flaw}', (fixture, time: Micros, kind: PduKind, flaw: string) =>
  forge(fixture, kind, forgeryOf(fixture, flaw), from(time)),
);
step('after {time} every Status PDU is dated {int} s from now', (fixture, time: Micros, seconds: number) => {
  prepareForAge(fixture, seconds);
  forge(fixture, 'status', dated(seconds), from(time));
});
step('one {data} PDU in {int} has {flaw}', (fixture, kind: PduKind, period: number, flaw: string) => {
  let count = 0;
  forge(fixture, kind, forgeryOf(fixture, flaw), () => () => ++count % period === 0);
});

step('the clock of the peer counts nanoseconds', (fixture) =>
  forge(fixture, 'status', (datagram, target) =>
    withFields({ spduTime_nsec: LAYOUTS.status.read(datagram.data).spduTime_nsec + 500 })(datagram, target),
  ),
);

step('every reserved field that the {role} under test receives is {int}', (fixture, _role: string, value: number) => {
  for (const kind of ['setup', 'null', 'activation', 'status'] as const) {
    forge(fixture, kind, withFields(Object.fromEntries(reservedFields(kind).map((name) => [name, value]))));
  }
});
