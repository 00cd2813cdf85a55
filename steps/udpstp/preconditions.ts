// What has to hold before a scenario may blame the subject for anything that follows.
import { NotApplicable, Undecided } from '../../src/core/errors.js';
import { type ActivationPdu } from '../../src/suites/udpstp/pdus.js';
import {
  ACKNOWLEDGED,
  describeRefusal,
  type Direction,
  directionOf,
  REFUSAL,
} from '../../src/suites/udpstp/protocol.js';
import type { Exchange, Tapped } from './wire.js';

/** Refusals that other tests on the same server can cause. */
const BUSY: number[] = [REFUSAL.capacityExceeded, REFUSAL.allocationFailure];

export function excuseBusyServer(exchange: Exchange): void {
  const code = exchange.response('setup')?.cmdResponse ?? ACKNOWLEDGED;
  if (BUSY.includes(code))
    throw new Undecided(
      `the server is busy, and refused with ${describeRefusal(code)}; lower "parallel" in the profile`,
    );
}

/** How far the control phase got, if not to a running test. */
export function whyNotRunning(exchange: Exchange): string {
  const setup = exchange.response('setup');
  const activation = exchange.response('activation');
  if (!setup) return 'there was no Setup Response';
  if (setup.cmdResponse !== ACKNOWLEDGED)
    return `the Setup Request was refused with ${describeRefusal(setup.cmdResponse)}`;
  if (exchange.from('client', 'activation').length === 0) return 'there was no Test Activation Request';
  if (!activation) return 'there was no Test Activation Response';
  return activation.cmdResponse === ACKNOWLEDGED
    ? 'no test traffic followed the activation'
    : `the test was refused with code ${activation.cmdResponse}`;
}

/** The server's answer to a Test Activation Request. */
export function activationResponse(exchange: Exchange): Tapped<'activation'> {
  const response = exchange.response('activation');
  if (response) return response;
  excuseBusyServer(exchange);
  throw new Undecided(whyNotRunning(exchange));
}

/** A server need not grant what is asked for, and a client need not put up with what is coerced (§7.2.1, §7.3). */
export function requireGranted(response: ActivationPdu, asked: Partial<ActivationPdu>): void {
  const names = Object.keys(asked) as (keyof ActivationPdu)[];
  const changed = names.filter((name) => response[name] !== asked[name]);
  if (response.cmdResponse !== ACKNOWLEDGED && names.length > 0)
    throw new NotApplicable(`the server refuses the ${names.join(', ')} that the scenario asks for`);
  if (changed.length > 0) throw new NotApplicable(`the server coerces ${changed.join(', ')}`);
}

export function requireRunningTest(
  { exchange, parameters, subject }: { exchange: Exchange; parameters: Partial<ActivationPdu>; subject: string },
  direction: Direction,
  duration: number,
): void {
  const response = activationResponse(exchange);
  requireGranted(response, parameters);
  if (response.cmdResponse !== ACKNOWLEDGED) throw new Undecided(whyNotRunning(exchange));
  if (directionOf(response.cmdRequest) !== direction)
    throw new NotApplicable(`the client did not ask for the ${direction}stream direction`);
  if (response.testIntTime !== duration)
    throw new NotApplicable(`the test lasts ${response.testIntTime} s, not ${duration} s`);
  if (exchange.running) return;
  const coerced =
    Object.keys(parameters).length > 0 || exchange.from('client', 'activation')[0]?.testIntTime !== duration;
  if (subject === 'client' && coerced) throw new NotApplicable('the client ends a test whose parameters were coerced');
  throw new Undecided(whyNotRunning(exchange));
}
