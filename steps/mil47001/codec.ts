// A bare codec: a command that is given one PDU, and answers accept or reject.
import { ProcessDriver } from '../../engine/drivers/process.js';
import { NotApplicable } from '../../src/core/errors.js';
import { type Profile, usesPlaceholder } from '../../src/live/profile.js';
import type { Crash } from '../../src/report/report.js';

/** Linux allows 128 KiB in one argument. */
const LONGEST_ARGUMENT = 60_000;

export type CodecAnswer = { accepted: boolean; output: string } | { crash: Crash };

/** The last line decides if it is "accept" or "reject", and otherwise the exit status: 0 accepts, and 1 rejects. */
export async function askCodec(profile: Profile, octets: Buffer): Promise<CodecAnswer> {
  const inArgument = usesPlaceholder(profile.start, 'hex');
  if (inArgument && octets.length > LONGEST_ARGUMENT) throw new NotApplicable('the vector is too long for {hex}');
  const placeholders = { hex: inArgument ? octets.toString('hex') : '' };
  const { ending, output } = await new ProcessDriver(profile).runAlone({ file: octets, placeholders });
  const word = /(?:^|\n)(accept|reject)\b.*$/i.exec(output)?.[1]?.toLowerCase();
  if (ending?.status === undefined || (word === undefined && ending.status > 1))
    return { crash: { ending: ending?.text ?? 'did not end in time', output } };
  return { accepted: word === undefined ? ending.status === 0 : word === 'accept', output };
}
