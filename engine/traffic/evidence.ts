// What all evidence shares: the names of its files, and the comments that put each finding on its frame.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '../../src/core/errors.js';
import type { Finding } from '../../src/core/finding.js';
import type { Requirement } from '../../src/core/requirements.js';
import type { Tallies } from '../../src/core/scoreboard.js';
import { redacted } from '../../src/core/secrets.js';
import { citation } from '../../src/report/digest.js';
import { oneLine } from '../../src/report/text.js';

const FOLDER = 'evidence';
const OWN_NAME = /^[a-z0-9-]*-[0-9a-f]{8}\.pcapng$/;

/** A finding, with what its comment says of it. */
export interface Accusation {
  finding: Finding;
  requirement: Requirement;
  fails: boolean;
}

export function accusationsIn(tallies: Tallies, catalogue: readonly Requirement[], strict = false): Accusation[] {
  return catalogue.flatMap((requirement) =>
    (tallies[requirement.id]?.findings ?? []).map((finding) => ({
      ...{ finding, requirement },
      fails: strict || (requirement.level === 'must' && !finding.weak),
    })),
  );
}

/** @param place says where the finding is, if the number of the frame that bears the comment does not. */
export function commentOn({ finding, requirement, fails }: Accusation, place?: string): string {
  const text = `${requirement.id}: ${redacted(finding.message)} (${citation(requirement)})`;
  return oneLine(`${fails ? 'FAIL' : 'WARN'} ${text}${place === undefined ? '' : ` [${place}]`}`);
}

export function isEvidencePath(path: string): boolean {
  return path.startsWith(`${FOLDER}/`) && OWN_NAME.test(path.slice(FOLDER.length + 1));
}

/** Removes what an earlier run has left, so that it is not handed over with the new report. */
export function clearEvidence(out: string, isStale: (file: string) => boolean = () => true): void {
  const folder = join(out, FOLDER);
  attempt(`cannot write to ${folder}`, () => {
    for (const name of existsSync(folder) ? readdirSync(folder) : [])
      if (OWN_NAME.test(name) && isStale(join(folder, name))) rmSync(join(folder, name));
  });
}

/** Where a file is written, so that nobody sees half of it. */
export function draftIn(out: string): string {
  return join(out, FOLDER, `.${process.pid}.pcapng`);
}

/**
 * Gives the draft its name, and notes that in the findings. Returns its path within the output folder.
 *
 * @param identity tells apart files of one name.
 */
export function keepDraft(out: string, name: string, identity: string, accusations: readonly Accusation[]): string {
  const words = name.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  const hash = createHash('sha256').update(identity).digest('hex').slice(0, 8);
  const path = `${FOLDER}/${words.join('-').slice(0, 60)}-${hash}.pcapng`;
  attempt(`cannot write ${join(out, path)}`, () => renameSync(draftIn(out), join(out, path)));
  for (const { finding } of accusations) finding.evidence = path;
  return path;
}
