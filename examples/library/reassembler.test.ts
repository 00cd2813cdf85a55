import { expect, test } from 'vitest';
import { certify, formatReport, judgeTraffic, virtualNetwork } from 'wireproof';
import { decodeApplicationPdu, startStation } from 'wireproof/mil47001';
import { startReassembler } from './reassembler.js';

const SECOND = 1_000_000;

test('the reassembler conforms to Appendix C', async () => {
  const report = await certify(
    {
      suite: 'mil47001',
      role: 'receiver',
      start: (host, { segmentationPort }) => startReassembler(host, segmentationPort, () => undefined),
    },
    { tags: '@segmentation' },
  );
  expect(report.verdict, formatReport(report)).toBe('pass');
});

test('a file crosses a lossy link intact', async () => {
  const network = virtualNetwork({ seed: 7, link: { delay: SECOND / 10, loss: 0.2 } });
  const judge = await judgeTraffic(network, 'mil47001');
  const received: Buffer[] = [];
  startReassembler(network.server, 1624, (data) => received.push(data));

  const file = Buffer.from('0123456789'.repeat(2000));
  const sending = startStation(network.client, { urn: 1 }).send(
    { address: network.server.address, port: 1581 },
    2,
    file,
  );
  network.run(600 * SECOND, () => sending.done);

  expect(received.map(decodeApplicationPdu)).toMatchObject([{ userData: file }]);
  expect(judge.report().verdict).toBe('pass');
});
