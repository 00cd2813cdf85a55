// Steps for the file under test.
import { CannotJudge } from '../../src/core/errors.js';
import type { Requirement } from '../../src/core/requirements.js';
import { Input } from '../../src/input/octet-source.js';
import type { Conclusion } from '../outcomes.js';
import { stepsOf } from '../vocabulary.js';
import type { Rig, ScenarioWorld } from '../world.js';
import { defectsOf, type FileFormat, FORMATS, type Source } from './formats.js';
import { PHRASES } from './phrases.js';

class FileRig implements Rig {
  catalogue: readonly Requirement[] = [];

  constructor(readonly world: ScenarioWorld) {}

  async judge({ catalogue, judge }: FileFormat, sources: Source[]): Promise<void> {
    this.catalogue = catalogue;
    const refusal = await judge(sources, this.world.ledger);
    if (refusal !== undefined) throw new CannotJudge(refusal);
  }

  stopObserving(): void {
    // A file is judged to its end at once.
  }

  conclude(): Promise<Conclusion> {
    return Promise.resolve({});
  }
}

const step = stepsOf('files', FileRig);

for (const suite of ['mil47001', 'mrt', 'rir'] as const) {
  const format = FORMATS[suite];
  step(`the file under test is the ${suite.toUpperCase()} vector {string}`, (rig, name: string) => {
    const { parameters, requirements } = rig.world;
    const defect =
      parameters.defect &&
      defectsOf(suite).find((each) => each.name === parameters.defect && requirements.includes(each.breaks));
    return rig.judge(format, format.sourcesOf(defect ? defect.name : name));
  });
  step(`the file under test is the ${suite.toUpperCase()} file {string}`, (rig, path: string) =>
    rig.judge(format, [new Input(path)]),
  );
}

for (const [phrase, ids] of Object.entries(PHRASES)) step(phrase, ({ world }) => world.relyOn(...ids));
