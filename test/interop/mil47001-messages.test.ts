// The application layer of MIL-STD-2045-47001 over real sockets: later revisions, TCP, broadcast, and unruly subjects.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { describe, expect, it } from 'vitest';
import { decodeApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import { requirement, scratchFile, wireproof, withVerdict } from '../command.js';
import { pduOf } from '../mil47001-pdus.js';
import { originator, receiver } from './stations.js';

const certify = (profile, ...features) =>
  wireproof(['certify', profile, ...features.map((name) => `features/mil47001/${name}.feature`)]);

/** An originator of a few lines. `send` gets the fields of a DTG, and sends the file in a header of revision B. */
function scripted(index, script) {
  const program = `
    import { createSocket } from 'node:dgram';
    import { readFileSync } from 'node:fs';
    import { encodeApplicationPdu } from '${new URL('../../dist/lib/mil47001.js', import.meta.url)}';
    const [host, file] = process.argv.slice(2);
    const userData = readFileSync(file);
    const socket = createSocket('udp4').bind(1581, '127.0.${index}.1');
    const now = new Date();
    function send([year, month, day, hour, minute, second], then) {
      const originatorDtg = { year: year % 100, month: month + 1, day, hour, minute, second };
      const fields = { format: 1, fileName: 'F', size: userData.length, operation: 0, retransmit: 0, precedence: 7 };
      const messages = [{ ...fields, classification: 0, originatorDtg }];
      const header = { version: 1, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages };
      socket.send(encodeApplicationPdu({ header, userData }), 1581, host, then);
    }
    const read = (zone) => ['FullYear', 'Month', 'Date', 'Hours', 'Minutes', 'Seconds'].map((part) => now['get' + zone + part]());
    ${script}`;
  const start = [process.execPath, scratchFile('originator.mjs', program), '{host}', '{file}'];
  const addresses = { address: `127.0.${index}.1`, local: `127.0.${index}.3` };
  return scratchFile('profile.yaml', JSON.stringify({ suite: 'mil47001', role: 'originator', ...addresses, start }));
}

describe.concurrent('over real sockets', { timeout: 600_000 }, () => {
  it.each([
    [200, 'C', 'udp', 'c.response.version'],
    [201, 'D1', 'tcp', 'd1.stream.framing'],
  ])('%i: a receiver of revision %s is certified over %s', async (index, revision, transport, rule) => {
    await using station = await receiver(index, '--revision', revision, ...(transport === 'tcp' ? ['--tcp'] : []));
    const profile = station.profile(`revisions: [${revision}]\ntransport: ${transport}\ntolerance: 2\n`);
    const { status, report } = await certify(profile, 'later-receivers', 'tcp', 'validation');
    expect([status, report.verdict]).toEqual([0, 'pass']);
    expect(withVerdict(report, 'pass')).toContain(rule);
    expect(withVerdict(report, 'pass')).not.toContain('response.machine');
  });

  it.each([
    [202, 'D1', 'udp', 'd1.message.user-data'],
    [203, 'C', 'tcp', 'c.stream.framing'],
  ])('%i: an originator of revision %s is certified over %s', async (index, revision, transport, rule) => {
    const flags = ['--revision', "'{revision}'", ...(transport === 'tcp' ? ['--tcp'] : [])];
    const profile = originator(index, flags, `revisions: [${revision}]\ntransport: ${transport}\ntolerance: 2\n`);
    const { status, report } = await certify(profile, transport === 'tcp' ? 'tcp' : 'originating');
    expect([status, report.verdict]).toEqual([0, 'pass']);
    expect(withVerdict(report, 'pass')).toContain(rule);
  });

  it('a receiver that answers every broadcast is accused for those that are not for it', async () => {
    const [listener, sender] = ['127.255.255.255', '127.0.204.1'].map((address) =>
      createSocket('udp4').bind(1581, address),
    );
    await Promise.all([listener, sender].map((socket) => once(socket, 'listening')));
    for (const socket of [listener, sender])
      socket.on('message', (data, from) => {
        const { originator: to, messages: [{ originatorDtg } = {}] = [] } =
          decodeApplicationPdu(data).pdu?.header ?? {};
        const fields = { originator: { urn: 2 }, recipients: [to] };
        if (to)
          sender.send(pduOf(1, [{ response: { ...originatorDtg, receipt: 1 } }], fields), from.port, from.address);
      });
    const settings = { address: '127.0.204.1', local: '127.0.204.3', group: '127.255.255.255' };
    const profile = scratchFile('profile.yaml', JSON.stringify({ suite: 'mil47001', role: 'receiver', ...settings }));
    const { report } = await certify(profile, 'groups').finally(() =>
      [listener, sender].forEach((each) => each.close()),
    );
    expect(withVerdict(report, 'fail')).toEqual(['ack.addressed', 'ack.recipients-only']);
    expect(withVerdict(report, 'pass')).toContain('response.machine');
  });

  it.each([
    [205, 'UTC', 'pass'],
    [206, '', 'fail'],
  ])('%i: a DTG in the time zone %j gets a %s, whatever the zone of this machine', async (index, zone, verdict) => {
    const profile = scripted(index, `send(read('${zone}'), () => socket.close());`);
    const { report } = await wireproof(['certify', profile, '--tags', '@mil47001.message.zulu-time']);
    expect(requirement(report, 'mil47001.message.zulu-time').verdict).toBe(verdict);
  });

  it('an originator that floods for ever gets a verdict', async () => {
    const profile = scripted(207, `const again = () => send(read('UTC'), () => setImmediate(again)); again();`);
    const { status, report } = await wireproof(['certify', profile, '--tags', '@mil47001.station.no-flood']);
    expect([status, requirement(report, 'mil47001.station.no-flood').verdict]).toEqual([1, 'fail']);
  });
});
