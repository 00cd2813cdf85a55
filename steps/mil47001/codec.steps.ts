// Steps for the codec under test.
import type { Circumstances } from '../../engine/drivers/driver.js';
import { codecAccepts } from '../../simulators/mil47001/defects/codec.js';
import { CannotJudge, NotApplicable, Undecided } from '../../src/core/errors.js';
import type { Excerpt } from '../../src/core/finding.js';
import { markedOctets } from '../../src/core/marked-octets.js';
import { OWN_EXPECTATIONS } from '../../src/core/requirements.js';
import { addFinding } from '../../src/core/scoreboard.js';
import { counted } from '../../src/core/units.js';
import { VERSION_REPLY } from '../../src/suites/mil47001/codes.js';
import { placesOf } from '../../src/suites/mil47001/describe.js';
import { decodeApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import { faultsOf, inspect } from '../../src/suites/mil47001/inspection.js';
import type { StationProfile } from '../../src/suites/mil47001/profile.js';
import { REQUIREMENTS } from '../../src/suites/mil47001/requirements/index.js';
import {
  isLaterVersion,
  REVISION_B,
  REVISION_C,
  type RevisionName,
  revisionOf,
} from '../../src/suites/mil47001/revisions.js';
import { type Vector, VECTORS } from '../../src/suites/mil47001/vectors.js';
import { stepsOf } from '../fixture.js';
import type { Fixture, ScenarioWorld } from '../world.js';
import { askCodec } from './codec.js';

const UNDEFINED_VERSION = 'mil47001.header.version';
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

function versionOf({ octets }: Vector): number {
  return (octets[0] ?? 1) & 0x0f;
}

/** The requirement under which a reader has to accept a legal vector. */
function acceptanceOf(vector: Vector): string {
  const version = versionOf(vector);
  if (isLaterVersion(version)) return 'mil47001.d1.header.later-version';
  return `${(version === VERSION_REPLY ? REVISION_C : (revisionOf(version) ?? REVISION_B)).prefix}header.legal-accepted`;
}

function requireRevision({ revisions }: StationProfile, vector: Vector): void {
  const version = versionOf(vector);
  const undefinedInB = vector.breaks.includes(UNDEFINED_VERSION);
  const own = undefinedInB ? 'B' : (revisionOf(version)?.name ?? 'B');
  const needed: RevisionName[] = version === VERSION_REPLY ? ['C', 'D1'] : [own];
  if (!needed.some((name) => revisions.includes(name)))
    throw new NotApplicable(`the profile does not declare revision ${needed.join(' or ')}`);
  // It has to read on in a version that it does not know (5.5.6.4).
  if (undefinedInB && revisions.includes('D1')) throw new NotApplicable('revision D lets a reader take later versions');
}

step('the codec under test is given the vector {string}', async (fixture, name: string) => {
  const vector = VECTORS.named(name);
  const { profile, defect } = fixture.world.parameters;
  if (profile) requireRevision(profile as StationProfile, vector);
  const answer = profile ? await askCodec(profile, vector.octets) : { accepted: codecAccepts(vector.octets, defect) };
  if ('crash' in answer) {
    fixture.circumstances.crash = answer.crash;
    throw new Undecided('the codec gave no answer');
  }
  fixture.given = { vector, accepted: answer.accepted };
});

/** The vector's octets, with the field at which our own reading finds it illegal. */
function excerptOf({ octets }: Vector, id: string): Excerpt {
  const fault = inspect(octets).outcomes.find((outcome) => outcome.id === id)?.fault ?? '';
  const places = placesOf(decodeApplicationPdu(octets).placements);
  return { octets: markedOctets({ data: octets, length: octets.length }, places, fault) };
}

/**
 * Accepting an illegal vector shows that the rules which it breaks are not applied, and says nothing of others. A legal
 * one may be rejected for anything in it, such as its size, so that counts once and leaves the scenario's rules open.
 */
function blame({ world }: CodecFixture, vector: Vector, accepted: boolean): void {
  const { role, step: index, scoreboard, tags } = world;
  const start = vector.octets.toString('hex', 0, 24).toUpperCase() + (vector.octets.length > 24 ? '…' : '');
  const message = `it ${accepted ? 'accepts the illegal' : 'rejects the legal'} vector "${vector.name}" of ${counted(vector.octets.length, 'octet')}: ${start}`;
  const tagged = vector.breaks.filter((id) => tags.includes(id));
  const broken = !accepted ? [acceptanceOf(vector)] : tagged.length > 0 ? tagged : vector.breaks.slice(0, 1);
  for (const id of broken) {
    const weak = MAY_BE_OVERLOOKED.test(id) || undefined;
    addFinding(scoreboard.tally(role, id), { message, role, weak, step: index, excerpt: excerptOf(vector, id) });
  }
  for (const id of tags) {
    if (!broken.includes(id))
      scoreboard.tally(role, id).doubt ??=
        `the codec ${accepted ? 'accepts a vector that breaks another rule' : 'rejects a legal vector, for a reason that it does not give'}`;
  }
}

/** By the judge's reading. */
function isLegal({ octets }: Vector): boolean {
  const inspection = inspect(octets);
  return inspection.pdu !== undefined && faultsOf(inspection).length === 0;
}

function expectAnswer(fixture: CodecFixture, accept: boolean): void {
  const { given, world } = fixture;
  if (!given) throw new CannotJudge('no vector has been given yet');
  const { vector, accepted } = given;
  const fault =
    accepted !== accept &&
    `expected the codec to ${accept ? 'accept' : 'reject'} "${vector.name}", saw it ${accepted ? 'accept' : 'reject'} it`;
  // The standard speaks only where the scenario and the vector agree with our own reading of the octets.
  const vouched = accept === (vector.breaks.length === 0) && accept === isLegal(vector);
  if (!vouched || world.tags.length === 0) world.demand(OWN_EXPECTATIONS.id, fault);
  else if (fault) blame(fixture, vector, accepted);
  else
    for (const id of new Set([...world.tags, ...(accept ? [acceptanceOf(vector)] : [])]))
      world.scoreboard.tally(world.role, id).held++;
}

step('the codec accepts it', (fixture) => expectAnswer(fixture, true));
step('the codec rejects it', (fixture) => expectAnswer(fixture, false));
