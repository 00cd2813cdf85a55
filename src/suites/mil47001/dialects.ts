// What a station of each revision writes where the revisions differ.
import { ROUTINE, VERSION_B } from './codes.js';
import { type ApplicationPdu, encodeApplicationPdu } from './header-codec.js';
import type { RevisionName } from './revisions.js';

export const DIALECTS: Record<RevisionName, { version: number; routine: number; priority: number }> = {
  B: { version: VERSION_B, routine: ROUTINE, priority: 6 },
  C: { version: 2, routine: ROUTINE, priority: 6 },
  D1: { version: 4, routine: 0, priority: 1 },
};

/** With the true Header Size, which the header of revision B lacks. */
export function withHeaderSize({ header, userData }: ApplicationPdu): ApplicationPdu {
  if (header.version === VERSION_B) return { header, userData };
  const { length } = encodeApplicationPdu({ header: { ...header, headerSize: 0 }, userData: Buffer.alloc(0) });
  return { header: { ...header, headerSize: length }, userData };
}
