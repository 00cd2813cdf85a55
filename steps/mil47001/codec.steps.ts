// Steps for the codec under test.
import { CannotJudge } from '../../src/core/errors.js';
import { addFinding } from '../../src/core/ledger.js';
import type { StationProfile } from '../../src/suites/mil47001/profile.js';
import { REQUIREMENTS } from '../../src/suites/mil47001/requirements/index.js';
import type { Vector } from '../../src/suites/mil47001/vectors.js';
import { codecAccepts, defectFor } from '../../simulators/mil47001/defects/index.js';
import { type Conclusion, Undecided } from '../outcomes.js';
import { stepsOf } from '../vocabulary.js';
import type { Rig, ScenarioWorld } from '../world.js';
import { askCodec, requireRevision, VECTORS } from './codec.js';

/** These bind the sender. A reader of headers need not look at the padding, or into the bodies. */
const MAY_BE_OVERLOOKED = /\.(header\.padding|body\.[\w-]+)$/;

class CodecRig implements Rig {
  readonly catalogue = REQUIREMENTS;
  readonly conclusion: Conclusion = {};
  given: { vector: Vector; accepted: boolean } | undefined;

  constructor(readonly world: ScenarioWorld) {}

  stopObserving(): void {
    // The steps record all there is.
  }

  conclude(): Promise<Conclusion> {
    return Promise.resolve(this.conclusion);
  }
}

const step = stepsOf('mil47001', CodecRig);

step('the codec under test is given the vector {string}', async (rig, name: string) => {
  const vector = VECTORS.named(name);
  const { profile, defect } = rig.world.parameters;
  if (profile) requireRevision(profile as StationProfile, vector.octets);
  const answer = profile
    ? await askCodec(profile, vector.octets)
    : { accepted: codecAccepts(vector.octets, defectFor(defect, 'codec')) };
  if ('crash' in answer) {
    rig.conclusion.crash = answer.crash;
    throw new Undecided('the codec gave no answer');
  }
  rig.given = { vector, accepted: answer.accepted };
});

function expectAnswer({ given, world }: CodecRig, accept: boolean): void {
  if (!given) throw new CannotJudge('no vector has been given yet');
  const { vector, accepted } = given;
  if (accept !== (vector.breaks.length === 0))
    throw new CannotJudge(`the vector "${vector.name}" is ${accept ? 'illegal' : 'legal'}`);
  const start = vector.octets.toString('hex', 0, 48).toUpperCase() + (vector.octets.length > 48 ? '…' : '');
  const message = `it ${accepted ? 'accepts the illegal' : 'rejects the legal'} vector "${vector.name}": ${start}`;
  for (const id of world.requirements) {
    const tally = world.ledger.tally(world.role, id);
    if (accepted === accept) tally.held++;
    else addFinding(tally, { message, role: world.role, weak: (accepted && MAY_BE_OVERLOOKED.test(id)) || undefined });
  }
}

step('the codec accepts it', (rig) => expectAnswer(rig, true));
step('the codec rejects it', (rig) => expectAnswer(rig, false));
