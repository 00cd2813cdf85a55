// Steps for the file under test, which is judged as `check` would judge it.
import { judgeFiles } from '../engine/files.js';
import { CannotJudge } from '../src/core/errors.js';
import type { Requirement } from '../src/core/requirements.js';
import type { FileSupport, Source } from '../src/files/file-judge.js';
import { Input } from '../src/input/octet-source.js';
import type { Vectors } from '../src/live/vector-files.js';
import { stepsOf } from './fixture.js';
import type { Fixture, ScenarioWorld } from './world.js';

class FileFixture implements Fixture {
  catalogue: readonly Requirement[] = [];

  constructor(readonly world: ScenarioWorld) {}
}

/** @param phrased are the requirements whose Then steps are about a file. */
export function defineFileSteps(
  suite: string,
  catalogue: readonly Requirement[],
  support: FileSupport,
  vectors: Vectors,
  phrased = catalogue,
): void {
  const step = stepsOf('files', FileFixture, phrased);
  const judge = async (fixture: FileFixture, sources: Source[]): Promise<void> => {
    fixture.catalogue = catalogue;
    const files = sources.map((input) => ({ input, suite, support, kind: suite }));
    const { problem } = await judgeFiles(files, [suite], fixture.world.scoreboard);
    if (problem !== undefined) throw new CannotJudge(problem);
  };
  step(`the file under test is the ${suite.toUpperCase()} vector {string}`, (fixture, name: string) => {
    const {
      parameters: { defect },
      requirements,
    } = fixture.world;
    const seeded =
      defect !== undefined &&
      vectors.defects.some((each) => each.name === defect && requirements.includes(each.breaks));
    return judge(fixture, vectors.filesOf(seeded ? defect : name));
  });
  step(`the file under test is the ${suite.toUpperCase()} file {string}`, (fixture, path: string) =>
    judge(fixture, [new Input(path)]),
  );
}
