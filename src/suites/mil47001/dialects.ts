// What a station of each revision writes where the revisions differ.
import { ROUTINE, VERSION_B, VERSION_REPLY } from './codes.js';
import { type ApplicationPdu, encodeApplicationPdu } from './header-codec.js';
import type { RevisionName } from './revisions.js';

export const DIALECTS: Record<RevisionName, { version: number; routine: number; priority: number }> = {
  B: { version: VERSION_B, routine: ROUTINE, priority: 6 },
  C: { version: 2, routine: ROUTINE, priority: 6 },
  D1: { version: 4, routine: 0, priority: 1 },
};

/** That whose procedures apply to a message of this version. A station of D takes the later ones too (its 5.5.6.4). */
export function revisionFor(version: number): RevisionName | undefined {
  if (version === 0 || version === VERSION_REPLY) return undefined;
  return version === VERSION_B ? 'B' : version === DIALECTS.C.version ? 'C' : 'D1';
}

/** With the true Header Size, which the header of revision B lacks. */
export function withHeaderSize({ header, userData }: ApplicationPdu): ApplicationPdu {
  if (header.version === VERSION_B || header.version === VERSION_REPLY) return { header, userData };
  const { length } = encodeApplicationPdu({ header: { ...header, headerSize: 0 }, userData: Buffer.alloc(0) });
  return { header: { ...header, headerSize: length }, userData };
}
