import type { CaptureJudge } from '../../engine/traffic/captures.js';
import { UNKNOWN_VANTAGE } from '../../src/core/judge.js';
import { describePdu, placesIn } from '../../src/suites/udpstp/describe.js';
import { UdpstpJudge } from '../../src/suites/udpstp/judge/judge.js';
import { givenKeys } from '../../src/suites/udpstp/keys.js';

export const captureJudge: CaptureJudge = ({ scoreboard, ports, ...keys }, onPdu) =>
  new UdpstpJudge({
    ...{ scoreboard, ports, keys: givenKeys(keys), vantage: UNKNOWN_VANTAGE },
    onPdu:
      onPdu &&
      ((packet, sender) =>
        onPdu({ packet, sender, describe: () => describePdu(packet), places: () => placesIn(packet.data) })),
  });
