// Abort Requests and their confirmations, between any two stations and of any transfer, known or not.
import type { Micros } from '../../../core/units.js';
import type { Context, Party } from '../judge/context.js';
import { answerLimit, checkBasic, must, type Pdu } from './rules.js';

export const ABORT_REQUIREMENTS = {
  'mil47001.d1.transfer.abort-final': must('C.3.3.1.5', 'both', 2).byJudge(
    'The Abort Confirm for a request with the poll bit has the final bit (also C.3.5.1.2).',
  ),
  'mil47001.d1.segment.abort-unpolled': must('C.3.3.5', 'both', 3).byJudge(
    'In S/R Basic, an Abort Request has the poll bit 0 (also C.3.5.1, C.3.5.1.1 and C.3.5.1.2).',
    { then: 'its Abort Request asks for no confirmation' },
  ),
  'mil47001.d1.transfer.abort-confirmed': must('C.3.3.6', 'both')
    .timed()
    .byJudge('An Abort Request gets an Abort Confirm if it has the poll bit, and otherwise none (also C.3.5.4.7).', {
      then: 'the Abort Request gets an Abort Confirm with the final bit and no data',
      also: ['mil47001.d1.transfer.abort-final', 'mil47001.d1.segment.no-data'],
    }),
};

const WAITING_LIMIT = 1024;

/** One station, in the context in which it is judged. */
export interface Side {
  context: Context;
  party: Party;
}

export class AbortChecks {
  /** Requests that poll, by the two addresses and the serial number. */
  private readonly asked = new Map<string, { request: Pdu; owing: Side; confirmed: boolean }>();

  observeRequest(request: Pdu, { context, party }: Side, owing: Side): void {
    const { source, destination, serial, pollFinal, frame } = request;
    const fault = pollFinal === 1 && 'the Abort Request has the poll bit';
    checkBasic(context, party, 'mil47001.d1.segment.abort-unpolled', frame, fault);
    const key = `${source.address} ${destination.address} ${serial}`;
    if (pollFinal && this.asked.get(key)?.confirmed !== false && this.asked.size < WAITING_LIMIT)
      this.asked.set(key, { request, owing, confirmed: false });
  }

  observeConfirm({ source, destination, serial, pollFinal, frame }: Pdu, { context, party }: Side): void {
    const entry = this.asked.get(`${destination.address} ${source.address} ${serial}`);
    if (entry) {
      entry.confirmed = true;
      party.pass('mil47001.d1.transfer.abort-confirmed');
      party.check('mil47001.d1.transfer.abort-final', frame, !pollFinal && 'the final bit is 0');
    } else if (party.role === context.options.vantage.at) {
      // The procedures send none, but no sentence forbids it.
      party.warn('mil47001.d1.transfer.abort-confirmed', frame, 'no Abort Request has asked for this Abort Confirm');
    }
  }

  finish(end: Micros): void {
    for (const { request, owing, confirmed } of this.asked.values()) {
      const { context, party } = owing;
      const missing = 'this Abort Request polls, and is not confirmed';
      if (!confirmed)
        context.demand(
          party,
          'mil47001.d1.transfer.abort-confirmed',
          request,
          missing,
          end,
          answerLimit(context.options.vantage),
        );
    }
    this.asked.clear();
  }
}
