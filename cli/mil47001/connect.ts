import { formatEndpoint } from '../../src/core/datagram.js';
import { CannotJudge } from '../../src/core/errors.js';
import { UNKNOWN_VANTAGE } from '../../src/core/judge.js';
import { Ledger } from '../../src/core/ledger.js';
import { type Micros, SECOND } from '../../src/core/units.js';
import { RECEIPT } from '../../src/suites/mil47001/codes.js';
import type { Delivery } from '../../simulators/mil47001/originator.js';
import { describeResponse } from '../../src/suites/mil47001/describe.js';
import { StationJudge } from '../../src/suites/mil47001/judge/judge.js';
import { peerAddressFor } from '../../src/suites/mil47001/profile.js';
import { REQUIREMENTS } from '../../src/suites/mil47001/requirements/index.js';
import { startStation } from '../../simulators/mil47001/defects/index.js';
import { Observer } from '../../steps/observer.js';
import { linkSettingsOf, type ReportFlags } from '../flags.js';
import { connectAndReport, localAddress } from '../peer-process.js';
import { endpointOf, liveDefect, type LiveFlags } from './live-station.js';
import { bodyOf, type MessageFlags, sendMessage, stationSettingsOf } from './message-flags.js';

export interface ConnectFlags extends LiveFlags, ReportFlags, MessageFlags {
  local?: string;
  to: number | 'all';
}

/** Some defects show only after the exchange is over. */
const DEFECT_LINGER: Micros = 6 * SECOND;

/** How long an operator's answer is waited for. */
const OPERATOR_WAIT: Micros = 30 * SECOND;

function hasAllAnswers(
  { failure, responses }: Delivery,
  { machineAck, operatorAck, operatorReply }: MessageFlags,
): boolean {
  const kinds = new Set(responses.map(({ receipt }) => receipt));
  return (
    failure !== undefined ||
    kinds.has(RECEIPT.cantpro) ||
    kinds.size >= [machineAck, operatorAck, operatorReply].filter(Boolean).length
  );
}

export async function connect(address: string, flags: ConnectFlags): Promise<void> {
  const { urn, to, segmentationPort } = flags;
  const body = bodyOf(flags);
  const defect = liveDefect(flags, 'originator');
  const receiver = await endpointOf(address, flags);
  const local = await localAddress(flags.local, receiver, peerAddressFor);
  if (local === receiver.address)
    throw new CannotJudge(
      `both stations use the same two ports, so they need different addresses. Give another with --local.`,
    );
  await connectAndReport(local, flags, async (bench, stopped, recording) => {
    const ledger = new Ledger();
    // The receiver may be far away, so the traffic is judged as a capture would be.
    const ports = { application: [receiver.port], segmentation: [segmentationPort] };
    const observer = new Observer(bench, new StationJudge({ ledger, vantage: UNKNOWN_VANTAGE, ports }), recording);
    const settings = {
      ...stationSettingsOf(flags, linkSettingsOf(flags)),
      identity: { urn },
      applicationPort: receiver.port,
      segmentationPort,
    };
    const { station, dispatch } = startStation(bench.host, settings, defect);
    const delivery = sendMessage(
      station.originator,
      body,
      flags,
      to === 'all' ? undefined : [{ urn: to }],
      receiver,
      dispatch,
    );
    await bench.runUntil(() => delivery.done || stopped.aborted, Infinity);
    await bench.runUntil(
      () => (hasAllAnswers(delivery, flags) && bench.outbound.idle) || stopped.aborted,
      OPERATOR_WAIT,
    );
    await bench.runUntil(() => stopped.aborted, defect ? DEFECT_LINGER : SECOND / 20);

    const conversations = observer.stop();
    conversations[0]?.notes.push(...delivery.responses.map((response) => `answer: ${describeResponse(response)}`));
    const tallies = ledger.tallies('receiver');
    const failure = delivery.failure && `the message to ${formatEndpoint(receiver)} failed: ${delivery.failure}.`;
    const unjudged =
      Object.keys(tallies).length === 0
        ? 'the message was sent, but nothing answered it, so there is nothing to judge. --machine-ack asks for an answer.'
        : undefined;
    const subject = { description: `the mil47001 receiver at ${formatEndpoint(receiver)}` };
    const tested = { role: 'receiver', roles: ['receiver', 'originator'] };
    return { catalogue: REQUIREMENTS, tallies, conversations, tested, subject, problem: failure ?? unjudged };
  });
}
