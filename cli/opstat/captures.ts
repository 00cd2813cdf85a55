import type { Judge } from '../../src/core/judge.js';
import { OpstatJudge } from '../../src/suites/opstat/judge/judge.js';
import type { CaptureOptions, DecodedPdu } from '../suite.js';

/** A line takes the place of a PDU. */
export function judge({ ledger, ports }: CaptureOptions, onPdu?: (pdu: DecodedPdu) => void): Judge {
  return new OpstatJudge({
    ledger,
    ports,
    onLine:
      onPdu &&
      (({ sender, kind, text, source, destination, frame, time }) =>
        onPdu({
          packet: { source, destination, frame, time, length: text.length },
          sender,
          describe: () => ({ name: kind, summary: text }),
        })),
  });
}
