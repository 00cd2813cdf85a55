// tshark reads the same BGP messages, and has to show each value that `decode` prints.
import { describe, expect, it } from 'vitest';
import { logOf, octetsOf, ROUTES, updateOf } from '../bgp-routes.js';
import { scratchFile } from '../command.js';
import { decoded } from '../file-commands.js';
import { haveProgram, tool } from './environment.js';

const numbersIn = (text) => text.match(/\d+/g);
const addressOf = (prefix) => prefix.split('/')[0];

/** By our field: what tshark's tree has for it. */
const SHOWN = {
  rd: (rd, { family }) =>
    family.endsWith('flowspec-vpn') ? [`Subfield: ${numbersIn(rd)[0]}`, `(${numbersIn(rd)[1]})`] : [rd],
  prefix: (prefix, { family }) => (family.startsWith('ipv4') || family === 'evpn' ? [addressOf(prefix)] : [prefix]),
  // tshark 4.0 does not take apart the label of an IP prefix route.
  labels: (labels, { family, routeType }) =>
    routeType === 5
      ? []
      : family === 'evpn'
        ? labels.map((label, index) => `Label ${index + 1}: ${label}`)
        : [`${labels.join()} (bottom)`],
  routeType: (type) => [`oute (${type})`],
  ethernetTag: (tag) => [`Ethernet Tag ID: ${tag}`],
  ...Object.fromEntries(
    ['esi', 'mac', 'ip', 'router', 'gateway', 'destination', 'source', 'nextHop'].map((name) => [
      name,
      (value) => [value],
    ]),
  ),
  ...Object.fromEntries(
    ['protocol', 'port', 'destinationPort', 'sourcePort', 'icmpType', 'icmpCode', 'packetLength'].map((name) => [
      name,
      (terms) => numbersIn(terms).map((number) => `Decimal value: ${number}`),
    ]),
  ),
};

describe.runIf(haveProgram('tshark') && haveProgram('text2pcap'))('tshark', () => {
  // It takes a labelled default route for a fault.
  const routes = ROUTES.filter(([, , { prefix }]) => prefix !== '0.0.0.0/0');

  it.each([false, true])('shows the same values, withdrawn: %s', async (withdrawn) => {
    const messages = routes.map(([family, nlri]) => updateOf(family, nlri, withdrawn));
    const dump = messages.map((hex) => `0000 ${octetsOf(hex).toString('hex').replace(/../g, '$& ')}\n`).join('');
    const capture = scratchFile('bgp.pcap');
    tool('text2pcap', '-T', '179,50000', scratchFile('bgp.txt', dump), capture);
    const trees = tool('tshark', '-r', capture, '-O', 'bgp')
      .split(/^Frame \d+:/m)
      .slice(1);
    const { lines } = await decoded(Buffer.concat(messages.map((hex) => logOf(hex))));
    const compared = lines.flatMap(({ routes: [route] }, index) =>
      Object.entries(route).flatMap(([name, value]) =>
        (SHOWN[name]?.(value, route) ?? []).map((text) => ({ index, text })),
      ),
    );
    expect(compared.filter(({ index, text }) => !trees[index].includes(text))).toEqual([]);
    expect(new Set(compared.map(({ index }) => index)).size).toBe(routes.length);
  });
});
