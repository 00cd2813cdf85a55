// A bare codec: a command that is given one PDU, and answers accept or reject.
import { MILLISECOND } from '../../src/core/units.js';
import { fillPlaceholders, type Profile, usesPlaceholder } from '../../src/live/profile.js';
import { SubjectProcess } from '../../src/live/subject-process.js';
import type { Crash } from '../../src/report/report.js';
import { VectorShelf } from '../../src/live/vector-files.js';
import { VERSION_REPLY } from '../../src/suites/mil47001/codes.js';
import type { StationProfile } from '../../src/suites/mil47001/profile.js';
import { type RevisionName, REVISIONS } from '../../src/suites/mil47001/revisions.js';
import { VECTOR_FILE } from '../../src/suites/mil47001/vectors.js';
import { START_LIMIT } from '../live.js';
import { NotApplicable } from '../outcomes.js';
import { HandedFile } from '../handed-file.js';

/** Linux allows 128 KiB in one argument. */
const LONGEST_ARGUMENT = 60_000;

export const VECTORS = new VectorShelf('mil47001', VECTOR_FILE);

/** A reader of revision D has to read on in a version that it does not know (5.5.6.4). */
export function requireRevision({ revisions }: StationProfile, octets: Buffer): void {
  const version = (octets[0] ?? 1) & 0x0f;
  const known = REVISIONS.get(version)?.name;
  const needed: RevisionName[] = version === VERSION_REPLY ? ['C', 'D1'] : [known ?? 'B'];
  if (!needed.some((name) => revisions.includes(name)))
    throw new NotApplicable(`the profile does not declare revision ${needed.join(' or ')}`);
  if (!known && version !== VERSION_REPLY && revisions.includes('D1'))
    throw new NotApplicable('revision D lets a reader take later versions');
}

export type CodecAnswer = { accepted: boolean; output: string } | { crash: Crash };

/** The last line decides if it is "accept" or "reject", and otherwise the exit status: 0 accepts, and 1 rejects. */
export async function askCodec({ start = [], folder, tolerance }: Profile, octets: Buffer): Promise<CodecAnswer> {
  const inArgument = usesPlaceholder(start, 'hex');
  if (inArgument && octets.length > LONGEST_ARGUMENT) throw new NotApplicable('the vector is too long for {hex}');
  const file = new HandedFile(octets);
  try {
    const codec = await SubjectProcess.start(
      fillPlaceholders(start, { file: file.path, hex: inArgument ? octets.toString('hex') : '' }),
      folder,
      [],
    );
    await codec.awaitEnd((START_LIMIT * tolerance) / MILLISECOND);
    const { ending, output } = codec;
    await codec.stop();
    const word = /(?:^|\n)(accept|reject)\b.*$/i.exec(output)?.[1]?.toLowerCase();
    if (ending?.status === undefined || (word === undefined && ending.status > 1))
      return { crash: { ending: ending?.text ?? 'did not end in time', output } };
    return { accepted: word === undefined ? ending.status === 0 : word === 'accept', output };
  } finally {
    file.remove();
  }
}
