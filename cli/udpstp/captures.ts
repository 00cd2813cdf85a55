import { type Judge, UNKNOWN_VANTAGE } from '../../src/core/judge.js';
import { describePdu } from '../../src/suites/udpstp/describe.js';
import { UdpstpJudge } from '../../src/suites/udpstp/judge/judge.js';
import type { CaptureOptions, DecodedPdu } from '../suite.js';
import { givenKeys } from './keys.js';

export function judge(options: CaptureOptions, onPdu?: (pdu: DecodedPdu) => void): Judge {
  return new UdpstpJudge({
    ledger: options.ledger,
    ports: options.ports,
    keys: givenKeys(options),
    vantage: UNKNOWN_VANTAGE,
    onPdu: onPdu && ((packet, sender) => onPdu({ packet, sender, describe: () => describePdu(packet) })),
  });
}
