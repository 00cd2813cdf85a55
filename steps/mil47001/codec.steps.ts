// Steps for the codec under test.
import type { Circumstances } from '../../engine/drivers/driver.js';
import { findDefect } from '../../simulators/defect.js';
import { codecAccepts, DEFECTS } from '../../simulators/mil47001/defects/index.js';
import { CannotJudge, NotApplicable, Undecided } from '../../src/core/errors.js';
import { addFinding } from '../../src/core/scoreboard.js';
import { VERSION_REPLY } from '../../src/suites/mil47001/codes.js';
import type { StationProfile } from '../../src/suites/mil47001/profile.js';
import { REQUIREMENTS } from '../../src/suites/mil47001/requirements/index.js';
import { type RevisionName, REVISIONS } from '../../src/suites/mil47001/revisions.js';
import { type Vector, VECTORS } from '../../src/suites/mil47001/vectors.js';
import { stepsOf } from '../fixture.js';
import type { Fixture, ScenarioWorld } from '../world.js';
import { askCodec } from './codec.js';

/** These bind the sender. A reader of headers need not look at the padding, or into the bodies. */
const MAY_BE_OVERLOOKED = /\.(header\.padding|body\.[\w-]+)$/;

class CodecFixture implements Fixture {
  readonly catalogue = REQUIREMENTS;
  readonly circumstances: Circumstances = {};
  given: { vector: Vector; accepted: boolean } | undefined;

  constructor(readonly world: ScenarioWorld) {}

  close(): Promise<Circumstances> {
    return Promise.resolve(this.circumstances);
  }
}

const step = stepsOf('mil47001', CodecFixture);

/** A reader of revision D has to read on in a version that it does not know (5.5.6.4). */
function requireRevision({ revisions }: StationProfile, octets: Buffer): void {
  const version = (octets[0] ?? 1) & 0x0f;
  const known = REVISIONS.get(version)?.name;
  const needed: RevisionName[] = version === VERSION_REPLY ? ['C', 'D1'] : [known ?? 'B'];
  if (!needed.some((name) => revisions.includes(name)))
    throw new NotApplicable(`the profile does not declare revision ${needed.join(' or ')}`);
  if (!known && version !== VERSION_REPLY && revisions.includes('D1'))
    throw new NotApplicable('revision D lets a reader take later versions');
}

step('the codec under test is given the vector {string}', async (fixture, name: string) => {
  const vector = VECTORS.named(name);
  const { profile, defect } = fixture.world.parameters;
  if (profile) requireRevision(profile as StationProfile, vector.octets);
  const answer = profile
    ? await askCodec(profile, vector.octets)
    : { accepted: codecAccepts(vector.octets, findDefect(DEFECTS, defect, 'codec')) };
  if ('crash' in answer) {
    fixture.circumstances.crash = answer.crash;
    throw new Undecided('the codec gave no answer');
  }
  fixture.given = { vector, accepted: answer.accepted };
});

function expectAnswer({ given, world }: CodecFixture, accept: boolean): void {
  if (!given) throw new CannotJudge('no vector has been given yet');
  const { vector, accepted } = given;
  if (accept !== (vector.breaks.length === 0))
    throw new CannotJudge(`the vector "${vector.name}" is ${accept ? 'illegal' : 'legal'}`);
  const start = vector.octets.toString('hex', 0, 48).toUpperCase() + (vector.octets.length > 48 ? '…' : '');
  const message = `it ${accepted ? 'accepts the illegal' : 'rejects the legal'} vector "${vector.name}": ${start}`;
  for (const id of world.requirements) {
    const tally = world.scoreboard.tally(world.role, id);
    if (accepted === accept) tally.held++;
    else addFinding(tally, { message, role: world.role, weak: (accepted && MAY_BE_OVERLOOKED.test(id)) || undefined });
  }
}

step('the codec accepts it', (fixture) => expectAnswer(fixture, true));
step('the codec rejects it', (fixture) => expectAnswer(fixture, false));
