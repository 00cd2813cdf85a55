// Defects of the watchdog and the stop exchange: RFC 9946 §5.1 and §9.
import { SECOND } from '../../../src/core/units.js';
import { kindOf } from '../../../src/suites/udpstp/pdus.js';
import { otherRole, PDU_TIMEOUT, STOP1, STOP2, TESTING } from '../../../src/suites/udpstp/protocol.js';
import { type DataFields, type Defect, defect, onData, type Seed, waits } from './defect.js';

const NO_WATCHDOG = waits({ silence: 60 * SECOND, termination: 60 * SECOND });

/** The timeout runs from the activation, whatever arrives. */
function neverRestarts(sent: 'load' | 'status'): Seed {
  return ({ host }) => {
    let expiry = Infinity;
    return {
      outgoing(datagram, forward) {
        const kind = kindOf(datagram.data);
        if (kind === 'activation') expiry = host.now() + PDU_TIMEOUT;
        if (kind !== sent || host.now() < expiry) forward(datagram);
      },
    };
  };
}

/** Changes what the peer sends in place of STOP2. It is told how many it has sent before. */
function signals(change: (earlier: number) => number): Seed {
  return (context) => {
    let earlier = 0;
    const mark = ({ testAction }: DataFields): Partial<DataFields> | undefined => {
      if (testAction === STOP2) return { testAction: change(earlier++) };
      earlier = 0;
      return undefined;
    };
    return { outgoing: onData(context, context.role, mark) };
  };
}

/** The peer marks its PDUs once it has been sent STOP2, but carries on. */
const carriesOn: Seed = (context) => {
  let told = false;
  return {
    incoming: onData(context, otherRole(context.role), ({ testAction }) => {
      told = testAction === STOP2;
      return told ? { testAction: TESTING } : undefined;
    }),
    outgoing: onData(context, context.role, () => (told ? { testAction: STOP2 } : undefined)),
  };
};

export const ENDING_DEFECTS: Defect[] = [
  defect('no-load-timeout', 'udpstp.watchdog.load-timeout', NO_WATCHDOG),
  defect('no-status-timeout', 'udpstp.watchdog.status-timeout', NO_WATCHDOG),
  defect('load-timeout-not-restarted', 'udpstp.watchdog.reset-by-load', neverRestarts('status')),
  defect('status-timeout-not-restarted', 'udpstp.watchdog.reset-by-status', neverRestarts('load')),
  defect('never-says-rx-stopped', 'udpstp.data.rx-stopped', waits({ rxStopped: Infinity, silence: 3 * SECOND })),
  defect('stops-late', 'udpstp.stop.server-signals', waits({ stopSignal: 3 * SECOND, stopDeadline: 4 * SECOND })),
  defect(
    'sends-stop1',
    'udpstp.stop.stop1-is-local',
    signals(() => STOP1),
  ),
  defect(
    'signals-stop-once',
    'udpstp.stop.stays-signalled',
    signals((earlier) => (earlier === 0 ? STOP2 : TESTING)),
    'server',
  ),
  defect(
    'never-confirms-stop',
    'udpstp.stop.client-confirms',
    signals(() => TESTING),
  ),
  defect('client-lingers', 'udpstp.stop.client-ends', carriesOn),
  defect('server-lingers', 'udpstp.stop.server-ends', carriesOn),
  defect('no-duration-timer', 'udpstp.stop.duration-prevails', waits({ stopDeadline: 60 * SECOND })),
];
