// A bare codec: a command that is given one PDU, and answers accept or reject.
import { MILLISECOND } from '../../src/core/units.js';
import { fillPlaceholders, type Profile, usesPlaceholder } from '../../src/live/profile.js';
import { SubjectProcess } from '../../src/live/subject-process.js';
import type { Crash } from '../../src/report/report.js';
import { VectorShelf } from '../../src/live/vector-files.js';
import { VECTOR_FILE } from '../../src/suites/mil47001/vectors.js';
import { START_LIMIT } from '../live.js';
import { NotApplicable } from '../outcomes.js';
import { HandedFile } from '../handed-file.js';

/** Linux allows 128 KiB in one argument. */
const LONGEST_ARGUMENT = 60_000;

export const VECTORS = new VectorShelf('mil47001', VECTOR_FILE);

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
