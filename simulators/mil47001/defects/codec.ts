// The reference codec, and its seeded defects. The codec is the station's validation.
//
// An `overlooks-` defect is generated for each rule of the header. It accepts what the reference codec accepts, and
// whatever the judge finds to break that rule. So it shows that some scenario gives a codec such a PDU and blames the
// right requirement. It does not show that the rule is right.
import { VERSION_B } from '../../../src/suites/mil47001/codes.js';
import { HEADER_REQUIREMENTS } from '../../../src/suites/mil47001/header-rules.js';
import { faultsOf, inspect, INSPECTION_REQUIREMENTS, isAboutConduct } from '../../../src/suites/mil47001/inspection.js';
import { LATER_RULES } from '../../../src/suites/mil47001/later-rules.js';
import { LATER_REVISIONS } from '../../../src/suites/mil47001/requirements/later-revisions.js';
import { isLaterVersion } from '../../../src/suites/mil47001/revisions.js';
import { validate } from '../validation.js';
import type { Defect } from './defect.js';

/** Mutation testing swaps the function. */
export const REFERENCE_CODEC = { validate };

type Answer = (data: Buffer) => boolean;

const accepts: Answer = (data) => REFERENCE_CODEC.validate(data).reason === undefined;
const versionOf = (data: Buffer): number => (data[0] ?? 0) & 0x0f;
const withSmallBuffer: Answer = (data) => accepts(data.subarray(0, 64));

const asRevisionB: Answer = (data) =>
  accepts(Buffer.concat([Buffer.of((data[0] ?? 0) - versionOf(data) + VERSION_B), data.subarray(1)]));

/** A rule that only warns, or that leaves the PDU legal, gives a codec nothing to reject. */
const OVERLOOKED = Object.entries({
  ...HEADER_REQUIREMENTS,
  ...INSPECTION_REQUIREMENTS,
  ...Object.fromEntries(
    Object.entries(LATER_REVISIONS).filter(([id]) => id.split('.').slice(2).join('.') in LATER_RULES),
  ),
}).flatMap(([id, { level, onlyWarns }]) => (level === 'must' && !onlyWarns && !isAboutConduct(id) ? id : []));

/** By name: the requirement that it breaks, and its answer. */
const CODECS = new Map<string, [string, Answer]>([
  ...OVERLOOKED.map((id): [string, [string, Answer]] => [
    `overlooks-${id.split('.').slice(1).join('-')}`,
    // Some faults break two rules, and the defect then overlooks both.
    [id, (data) => accepts(data) || faultsOf(inspect(data)).some((fault) => fault.id === id)],
  ]),
  ['overlooks-header-version', ['mil47001.header.version', (data) => accepts(data) || asRevisionB(data)]],
  ['small-header-buffer', ['mil47001.header.legal-accepted', withSmallBuffer]],
  ['c-small-header-buffer', ['mil47001.c.header.legal-accepted', withSmallBuffer]],
  ['d1-small-header-buffer', ['mil47001.d1.header.legal-accepted', withSmallBuffer]],
  [
    'refuses-later-versions',
    ['mil47001.d1.header.later-version', (data) => accepts(data) && !isLaterVersion(versionOf(data))],
  ],
]);

export const CODEC_DEFECTS: Defect[] = [...CODECS].map(([name, [breaks]]) => ({ name, breaks, roles: ['codec'] }));

/** The answer of the reference codec to a PDU, with the defect of that name if there is one. */
export function codecAccepts(data: Buffer, defect = ''): boolean {
  return (CODECS.get(defect)?.[1] ?? accepts)(data);
}
