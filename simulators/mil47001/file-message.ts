import type { Random } from '../../src/core/random.js';
import type { Micros } from '../../src/core/units.js';
import { dtgAt, timeOfDtg } from '../../src/suites/mil47001/dtg.js';
import type { Draft, Originator } from './originator.js';

export interface MessageOrder {
  fileName?: string;
  /** Routine, unless it is given. */
  precedence?: number;
  machineAck?: boolean;
  operatorAck?: boolean;
  operatorReply?: boolean;
  /** Counts from the Originator DTG. */
  perishAfter?: Micros;
  /** Dates the message back. */
  age?: Micros;
}

/** A binary file, as a message that is ready to be composed. */
export function fileMessage(originator: Originator, body: Buffer, order: MessageOrder): Draft['messages'][number] {
  const {
    fileName = 'DATA.BIN',
    machineAck = false,
    operatorAck = false,
    operatorReply = false,
    perishAfter,
    age = 0,
  } = order;
  const stamp = originator.stamp();
  const time = timeOfDtg(stamp) - age;
  const ackRequest = { machine: Number(machineAck), operator: Number(operatorAck), reply: Number(operatorReply) };
  return {
    body,
    fileName,
    ...(order.precedence !== undefined && { precedence: order.precedence }),
    originatorDtg: { ...stamp, ...dtgAt(time) },
    perishabilityDtg: perishAfter === undefined ? undefined : dtgAt(time + perishAfter),
    ackRequest: Object.values(ackRequest).includes(1) ? ackRequest : undefined,
  };
}

/** Data that does not compress, and in which no two segments are alike. */
export function noise(random: Random, size: number): Buffer {
  return Buffer.from(Uint8Array.from({ length: size }, () => random.integer(0, 255)));
}
