import type { Bench } from '../../src/core/bench.js';
import type { Ledger } from '../../src/core/ledger.js';
import type { StationJudgeOptions } from '../../src/suites/mil47001/judge/context.js';
import { StationJudge } from '../../src/suites/mil47001/judge/judge.js';
import { Observer } from '../observer.js';
import type { Recording } from '../recording.js';
import type { Stage } from './stage.js';

/** Puts a judge next to the subject, and tells it what the stage knows. */
export function observe(
  bench: Bench,
  stage: Stage,
  ledger: Ledger,
  recording: Recording,
  options: Partial<StationJudgeOptions>,
): Observer<StationJudge> {
  const ports = { application: [stage.applicationPort], segmentation: [stage.segmentationPort] };
  const declared = { ...stage.options, identity: stage.identity };
  return new Observer(
    bench,
    new StationJudge({ ledger, vantage: stage.vantage, ports, declared, ...options }),
    recording,
  );
}
