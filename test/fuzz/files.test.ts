import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CannotJudge } from '../../dist/src/core/errors.js';
import { FileChecker, Scoreboard } from '../../dist/src/core/scoreboard.js';
import { udpPayloadOf } from '../../dist/src/suites/mil47001/framed-pdu.js';
import { readPduFile } from '../../dist/src/suites/mil47001/pdu-file.js';
import { FieldCollector, textOf } from '../../dist/src/suites/mrt/describe.js';
import { MrtReader } from '../../dist/src/suites/mrt/reader.js';
import { logOf, octetsOf, ROUTES, tableOf, updateOf } from '../bgp-routes.js';
import { checked, decoded, written } from '../file-commands.js';
import { DUMPS, HEX, PDU } from '../hex-dumps.js';
import { runs } from '../vectors.js';
import { anyIndex, edits, mutated, mutationsOf } from './mutation.js';

function refusal(error) {
  if (error instanceof CannotJudge) return undefined;
  throw error;
}

const read = (data) => readPduFile({ name: 'a', whole: () => data }).catch(refusal);

it('routes of the other families are printed, or their record counts as unreadable', () => {
  const forms = [(family, nlri) => logOf(updateOf(family, nlri)), tableOf];
  const property = fc.property(anyIndex, edits, fc.constantFrom(...forms), (index, changes, form) => {
    const [family, hex] = ROUTES[index % ROUTES.length];
    const nlri = mutated(octetsOf(hex), changes).toString('hex');
    const lines = [];
    const visitor = new FieldCollector((fields) => lines.push(...textOf(fields)));
    const reader = new MrtReader(new FileChecker(new Scoreboard(), 'a', 'offset'), visitor);
    reader.push(form(family, nlri));
    expect(lines.join()).not.toMatch(/undefined|NaN/);
    return nlri === '' || reader.unreadable > 0 || lines.join().includes(`family=${family}`);
  });
  fc.assert(property, runs(2000));
});

it('hex dumps are read, or refused', () =>
  fc.assert(
    fc.asyncProperty(
      mutationsOf(Object.values(DUMPS).map((text) => Buffer.from(text))),
      async (data) => (await read(data))?.length !== 0,
    ),
    runs(2000),
  ));

it('a dump with offsets that has lost a piece of a row before the last is never read as other octets', () => {
  const texts = ['od', 'Wireshark, hex dump', 'Wireshark, with parted text'].map((name) => DUMPS[name]);
  const property = fc.asyncProperty(
    fc.constantFrom(...texts),
    anyIndex,
    fc.integer({ min: 3, max: 12 }),
    async (text, index, size) => {
      const at = 12 + (index % (text.indexOf('50 51') - 36));
      fc.pre(!text.slice(at, at + size).includes('\n'));
      const octets = await read(Buffer.from(text.slice(0, at) + text.slice(at + size)));
      return octets === undefined || octets.equals(PDU);
    },
  );
  return fc.assert(property, runs(500));
});

it('frames give a part of themselves, or are refused', () => {
  const frames = [
    '0800 45000041 00010000 40110000 c0000201 c0000202',
    `86dd 60000000 002d1140 ${'20010db8'.repeat(8)}`,
  ].map((ip) => octetsOf(`${'02'.repeat(12)} ${ip} c350062d 002d0000 ${HEX}`));
  const property = fc.property(mutationsOf(frames), (data) => {
    try {
      const payload = udpPayloadOf('a', data);
      return payload === undefined || (payload.length > 0 && data.includes(payload));
    } catch (error) {
      return error instanceof CannotJudge;
    }
  });
  fc.assert(property, runs(2000));
});

it('a set of RFC 1404 files that passes completely is decoded completely', () => {
  const part = (name) =>
    `BEGIN_LABEL,19930201001500,19930201120000,${name},END_LABEL\nBEGIN_DEVICE,n,r,l,1,bps,IP,192.0.2.1,-0500,T,total,v,60,60,END_DEVICE\n`;
  const rows = 'BEGIN_DATA\n19930201001500,T,900,20\nEND_DATA\n';
  const property = fc.asyncProperty(fc.constantFrom('h', 'a'), edits, async (name, changes) => {
    const files = { h: part('a') + part('b'), a: rows + rows, b: rows };
    const paths = written({ ...files, [name]: mutated(Buffer.from(files[name]), changes) });
    const [report, { fault }] = [await checked(paths, { as: 'opstat' }), await decoded(paths, { as: 'opstat' })];
    return fault === undefined || report.verdict !== 'pass' || !report.completeness.complete;
  });
  return fc.assert(property, runs(100));
});
