import { describe, expect, it } from 'vitest';
import { encodeRecord } from '../src/suites/mrt/encode.js';
import { logOf, nextHopOf, octetsOf, recordOf, ROUTES, tableOf, updateOf } from './bgp-routes.js';
import { withVerdict } from './command.js';
import { checked, decoded } from './file-commands.js';

const routesIn = ({ lines }) => lines.flatMap(({ routes = [] }) => routes);
const VPN = '70 000101 0000fbf000000001 c63364';

describe.each([false, true])('with ADD-PATH %s', (addPath) =>
  it.each(ROUTES)('a route of %s is announced, withdrawn and dumped, case %#', async (family, hex, fields) => {
    const nlri = (addPath ? '00000007' : '') + hex;
    const file = Buffer.concat([
      logOf(updateOf(family, nlri + nlri), addPath),
      logOf(updateOf(family, nlri, true), addPath),
      tableOf(family, nlri, addPath),
    ]);
    const route = { family, ...fields, pathId: addPath ? 7 : undefined };
    const reached = { ...route, origin: 'IGP', asPath: '64496', nextHop: nextHopOf(family) };
    const [listing, report] = [await decoded(file), await checked(file)];
    expect(routesIn(listing)).toEqual([
      { action: 'announce', ...reached },
      { action: 'announce', ...reached },
      { action: 'withdraw', ...route },
      { action: 'entry', ...reached, peerIp: '192.0.2.1', peerAs: 64496, originated: 0x6553f000 },
    ]);
    expect([listing.fault, report.verdict, report.completeness.complete]).toEqual([undefined, 'pass', true]);
  }),
);

it.each([
  ['the label 0x800000', 'ipv4-vpn', '70 800000 0000fbf000000001 c63365', { prefix: '198.51.101.0/24', rd: '64496:1' }],
  ['a label of zeros', 'ipv4-labelled', '30 000000 c63365', { prefix: '198.51.101.0/24' }],
  ['a label without its last bit', 'ipv4-labelled', '30 000640 c63364', { prefix: '198.51.100.0/24', labels: [100] }],
  ['the offset of RFC 8956 §3.8', 'ipv6-flowspec', '08 02 68 40 123456789a', { source: '::1234:5678:9a00:0/64-104' }],
])('reads a withdrawal with %s', async (_, family, nlri, fields) =>
  expect(routesIn(await decoded(logOf(updateOf(family, nlri, true))))).toEqual([
    { action: 'withdraw', family, ...fields },
  ]),
);

it('prints a VPN, a flowspec and an EVPN route as text, and says that the lines of bgpdump cannot', async () => {
  const file = Buffer.concat([
    logOf(updateOf('ipv4-vpn', VPN)),
    logOf(updateOf('ipv4-flowspec', '05 0118cb0071')),
    logOf(updateOf('evpn', '03 11 0000fbf000000001 00000000 20 c0000201')),
  ]);
  const { lines, fault } = await decoded(file, { format: 'text' });
  expect([fault, lines.length, (await checked(file)).inputs[0].counts.records]).toEqual([undefined, 6, 3]);
  expect(lines.join('\n')).toMatch(
    /announce 198.51.100.0\/24 family=ipv4-vpn rd=64496:1 [^]*announce family=ipv4-flowspec destination=203.0.113.0\/24 [^]*announce family=evpn routeType=3 .* router=192.0.2.1 /,
  );
  expect(await decoded(file, { format: 'bgpdump' })).toEqual({
    lines: [],
    fault: expect.stringMatching(/no line for routes of ipv4-vpn \(1 record\), routes of ipv4-flowspec .* of evpn /),
  });
});

it.each([
  ['routes of afi-16388-safi-71', logOf(updateOf('afi-16388-safi-71', 'abcdef'))],
  ['routes of afi-16388-safi-71', logOf(updateOf('afi-16388-safi-71', 'abcdef', true))],
  ['routes of afi-16388-safi-71', tableOf('afi-16388-safi-71', 'abcdef')],
  ['evpn routes of a type', logOf(updateOf('evpn', '09 03 abcdef'))],
  ['evpn routes of a type', tableOf('evpn', '09 03 abcdef')],
  ['ipv4-flowspec routes of a type', logOf(updateOf('ipv4-flowspec', '04 20 abcdef'))],
  ['BGP messages of type 6', logOf(`${'ff'.repeat(16)} 0016 06 abcdef`)],
  ['GEO_PEER_TABLE', recordOf(13, 7, 'abcdef')],
  ['BGP_PREF_UPDATE', recordOf(5, 2, 'abcdef')],
  ['IDRP', recordOf(7, 0, 'abcdef')],
])('%s are printed as octets, and leave a check incomplete, case %#', async (what, file) => {
  expect(await decoded(file, { format: 'text' })).toEqual({
    lines: expect.arrayContaining([expect.stringContaining('abcdef')]),
  });
  expect((await decoded(file, { format: 'bgpdump' })).fault).toContain('has no line for');
  expect(await checked(file)).toMatchObject({
    verdict: 'pass',
    completeness: { complete: false, reasons: [expect.stringContaining(what)] },
  });
});

it.each([
  ['ipv4-vpn', '40 000101 0000fbf000'],
  ['ipv4-vpn', '80 000101 0000fbf000000002 c633640000'],
  ['ipv4-vpn', '70 000101 0000fbf000000001 c633'],
  ['ipv4-flowspec', '03 03 01 06'],
  ['ipv4-flowspec', '06 048119 038106'],
  ['evpn', '03 12 0000fbf000000001 00000000 20 c0000201 00'],
  ['evpn', '03 11 0000fbf000000001 00000000 18 c0000201'],
])('a malformed route of %s warns, and is not printed: %s', async (family, nlri) => {
  const [log, table] = [logOf(updateOf(family, nlri)), tableOf(family, nlri)];
  for (const [file, id] of [
    [log, 'message.well-formed'],
    [table, 'rib.fields'],
  ]) {
    const [listing, report] = [await decoded(file), await checked(file)];
    expect([routesIn(listing), listing.fault]).toEqual([[], expect.stringContaining('1 record could not be read')]);
    expect([withVerdict(report, 'warn'), withVerdict(report, 'fail'), report.completeness.complete]).toEqual([
      [id],
      [],
      false,
    ]);
  }
});

it.each([
  [false, `00000007 ${VPN}`],
  [true, VPN],
])('a VPN route under the wrong subtype (ADDPATH %s) fails for that, and is read', async (addPath, nlri) => {
  const file = logOf(updateOf('ipv4-vpn', nlri), addPath);
  expect(withVerdict(await checked(file), 'fail')).toEqual(['add-path.messages']);
  expect(routesIn(await decoded(file))).toMatchObject([{ prefix: '198.51.100.0/24' }]);
});

it('shows what an UPDATE or a RIB record without routes holds', async () => {
  const { lines } = await decoded(
    Buffer.concat([
      logOf(updateOf('evpn', '', true)),
      logOf(`${'ff'.repeat(16)} 0017 02 0000 0000`),
      logOf(`${'ff'.repeat(16)} 001b 02 0000 0004 40010100`),
      recordOf(13, 2, '00000000 18 c63364 0000'),
    ]),
  );
  expect(lines).toMatchObject([
    { endOfRib: 'evpn' },
    { endOfRib: 'ipv4-unicast' },
    { attributes: '40010100' },
    { prefix: '198.51.100.0/24' },
  ]);
});

it('shows the second of two IPv6 next hops', async () => {
  const nextHops = ['20010db8', 'fe800000'].map((start) => octetsOf(`${start}${'0'.repeat(23)}1`));
  const prefixes = [{ address: nextHops[0], length: 32 }];
  const file = encodeRecord({
    type: 16,
    subtype: 4,
    message: { attributes: { mpReach: { afi: 2, nextHops, prefixes } } },
  });
  expect(routesIn(await decoded(file))).toMatchObject([{ nextHop: '2001:db8::1', linkLocal: 'fe80::1' }]);
});

it('has no line of bgpdump for another protocol, and needs none for a KEEPALIVE', async () => {
  const format = 'bgpdump';
  expect((await decoded(recordOf(32, 0, '8308010011010000'), { format })).fault).toContain(
    'no line for ISIS (1 record)',
  );
  expect(await decoded(logOf(`${'ff'.repeat(16)} 0013 04`), { format })).toEqual({ lines: [] });
});

it.each([
  [13, 2],
  [12, 1],
])('decode says where the numbers of a table of type %i skip a record', async (type, subtype) => {
  const peers = tableOf('evpn', '').subarray(0, 33);
  const faultOf = async (...numbers) =>
    (await decoded(Buffer.concat([peers, ...numbers.map((sequence) => encodeRecord({ type, subtype, sequence }))])))
      .fault;
  expect([await faultOf(4, 5, 0, 1), await faultOf(4, 6)]).toEqual([
    undefined,
    expect.stringContaining('goes from 4 to 6'),
  ]);
});
