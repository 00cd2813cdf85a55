// What an observation lacks of one connection, and how to record it.
import { ONE_DIRECTION } from '../../../core/judge.js';
import type { Micros } from '../../../core/units.js';
import { TERMINATION_TIMEOUT } from '../protocol.js';
import type { Connection } from './connection.js';

const FROM_THE_START = 'its start is missing; record from before the Setup Request';
const ALL_PORTS =
  'no test follows the Setup exchange; record every UDP port of the two hosts, until the test has ended';
const TO_THE_END = 'its end is missing; unless the test broke off, record until it has ended';
const CUT = 'the snap length cut PDUs short; record at least 300 octets of each frame';

function missingPhase({ log, data, refusal, session, lastTime }: Connection, end: Micros): string | undefined {
  const [requests, responses] = (['client', 'server'] as const).map(
    (role) => log.from(role, 'setup').length + log.from(role, 'activation').length,
  );
  if (data ? data.loadCount === 0 || data.statusCount === 0 : !requests || !responses) return ONE_DIRECTION;
  if (log.from('client', 'setup').length === 0) return FROM_THE_START;
  if (!data) return refusal !== undefined ? undefined : session.parameters ? TO_THE_END : ALL_PORTS;
  const control = (['setup', 'activation'] as const).flatMap((kind) => [
    log.from('client', kind),
    log.from('server', kind),
  ]);
  if (control.some((messages) => messages.length === 0)) return 'a part of its control phase is missing';
  // Otherwise the silence has to outlast the watchdogs.
  return data.ending || end - lastTime > TERMINATION_TIMEOUT ? undefined : TO_THE_END;
}

export function missingParts(connection: Connection, end: Micros): string[] {
  const { session, foreignVersion } = connection;
  // Next to an endpoint, what was not seen was not sent.
  if (foreignVersion !== undefined || session.vantage.at !== undefined) return [];
  return [session.cut ? CUT : (missingPhase(connection, end) ?? [])].flat();
}
