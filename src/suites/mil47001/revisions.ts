// The codes in which the revisions differ.
import { CANTPRO_REASONS, type CodeTable, FORMAT, FORMATS, OPERATIONS, PRECEDENCES, VERSION_B } from './codes.js';

export const REVISION_NAMES = ['B', 'C', 'D1'] as const;
export type RevisionName = (typeof REVISION_NAMES)[number];

export interface Revision {
  name: RevisionName;
  /** What the ids of its requirements start with. */
  prefix: string;
  formats: CodeTable;
  operations: CodeTable;
  precedences: CodeTable;
  cantproReasons: CodeTable;
  /** Table V: for each format, the first and the last Message Standard Version that is defined or reserved. */
  standardVersions: Partial<Record<number, [number, number]>>;
}

export const REVISION_B: Revision = {
  name: 'B',
  prefix: 'mil47001.',
  formats: FORMATS,
  operations: OPERATIONS,
  precedences: PRECEDENCES,
  cantproReasons: CANTPRO_REASONS,
  standardVersions: {},
};

export const REVISION_C: Revision = {
  name: 'C',
  prefix: 'mil47001.c.',
  formats: { ...FORMATS, 0: 'Link 16', [FORMAT.xmlMtf]: 'XML-MTF', [FORMAT.xmlVmf]: 'XML-VMF' },
  operations: { ...OPERATIONS, 3: 'test' },
  precedences: PRECEDENCES,
  cantproReasons: {
    ...CANTPRO_REASONS,
    26: 'security level restriction',
    27: 'authentication failed',
    28: 'certificate not found',
    29: 'certificate invalid',
    30: 'SPI not supported',
    31: 'cannot sign an acknowledgment',
  },
  standardVersions: {
    0: [0, 15],
    [FORMAT.vmf]: [0, 15],
    [FORMAT.usmtf]: [0, 15],
    [FORMAT.xmlMtf]: [6, 15],
    [FORMAT.xmlVmf]: [3, 15],
  },
};

export const CRITIC = 5;

/** D with change 1. */
export const REVISION_D: Revision = {
  ...REVISION_C,
  name: 'D1',
  prefix: 'mil47001.d1.',
  formats: { ...REVISION_C.formats, [FORMAT.forwarded]: 'redistributed message' },
  precedences: ['routine', 'priority', 'immediate', 'flash', 'flash override', 'CRITIC/ECP'],
  cantproReasons: { ...REVISION_C.cantproReasons, 32: 'response not available for retransmission' },
  standardVersions: { ...REVISION_C.standardVersions, [FORMAT.nitfs]: [0, 0] },
};

/** Plain D is read by the text of change 1, since its own is not at hand. */
export const VERSION_PLAIN_D = 3;

/** By the value of the version field. */
export const REVISIONS: ReadonlyMap<number, Revision> = new Map([
  [VERSION_B, REVISION_B],
  [2, REVISION_C],
  [VERSION_PLAIN_D, REVISION_D],
  [4, REVISION_D],
]);

/** The versions that no text at hand defines. They have the table of D, whose Future Use groups they may fill (5.5.6.4). */
export const LATER_VERSIONS: readonly number[] = [5, 6, 7, 8, 9, 10, 11, 12, 13, 14];

export function isLaterVersion(version: number): boolean {
  return LATER_VERSIONS.includes(version);
}

/** The revision by whose text a header of this version is read. */
export function revisionOf(version: number): Revision | undefined {
  return isLaterVersion(version) ? REVISION_D : REVISIONS.get(version);
}
