import type { CaptureJudge } from '../../engine/traffic/captures.js';
import { OpstatJudge } from '../../src/suites/opstat/judge/judge.js';

/** A line takes the place of a PDU. */
export const captureJudge: CaptureJudge = ({ scoreboard, ports }, onPdu) =>
  new OpstatJudge({
    ...{ scoreboard, ports },
    onLine:
      onPdu &&
      (({ sender, kind, text, ...place }) =>
        onPdu({ packet: { ...place, length: text.length }, sender, describe: () => ({ name: kind, summary: text }) })),
  });
