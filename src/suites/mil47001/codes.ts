// The code tables of MIL-STD-2045-47001B, on which the later revisions build. A value that a table lacks is undefined.

export type CodeTable = Readonly<Record<number, string>>;

export const APPLICATION_PORT = 1581;
export const SEGMENTATION_PORT = 1624;
/** The segment size that C.3.1 works out. */
export const DEFAULT_SEGMENT_SIZE = 496;
/** The largest Message Size, and the largest block of concatenated messages (5.7.5.5). */
export const LARGEST_BLOCK = 1_048_575;

/** Since revision C (5.6.3.1). */
export const BROADCAST_URN = 16_777_215;

export const VERSION_B = 1;
/** Since revision C: the reply to a version that a station does not implement. */
export const VERSION_REPLY = 15;
/** Table II, and the revisions that came after it. */
export const VERSIONS: CodeTable = {
  0: '47001',
  1: '47001B',
  2: '47001C',
  3: '47001D',
  4: '47001D change 1',
  [VERSION_REPLY]: 'version not implemented',
};

export const COMPRESSION = { lzw: 0, lz77: 1 } as const;
export const COMPRESSIONS: CodeTable = { 0: 'LZW', 1: 'LZ-77' };

export const FORMAT = {
  binaryFile: 1,
  vmf: 2,
  nitfs: 3,
  forwarded: 4,
  usmtf: 5,
  doi103: 6,
  xmlMtf: 7,
  xmlVmf: 8,
} as const;
export const FORMATS: CodeTable = ['TADIL J', 'binary file', 'VMF', 'NITFS', 'forwarded message', 'USMTF', 'DOI 103'];

export const OPERATIONS: CodeTable = ['operation', 'exercise', 'simulation'];

export const ROUTINE = 7;
export const PRECEDENCES: CodeTable = {
  2: 'emergency command',
  4: 'flash',
  5: 'immediate',
  6: 'priority',
  7: 'routine',
};

export const SECURITY_PARAMETERS: CodeTable = ['SHA-1 and DSA, no encryption'];

export const CLASSIFICATIONS: CodeTable = ['unclassified', 'confidential', 'secret', 'top secret'];

export const RECEIPT = { machine: 1, cantpro: 2, operator: 3, wilco: 4, havco: 5, cantco: 6 } as const;
export const RECEIPTS: CodeTable = {
  1: 'machine receipt',
  2: 'CANTPRO',
  3: 'OPRACK',
  4: 'WILCO',
  5: 'HAVCO',
  6: 'CANTCO',
};
export const OPERATOR_REPLIES: readonly number[] = [RECEIPT.wilco, RECEIPT.havco, RECEIPT.cantco];

/** Table A-1. */
export const FUNCTIONAL_AREAS: CodeTable = [
  'network control',
  'general information exchange',
  'fire support',
  'air operations',
  'intelligence operations',
  'land combat operations',
  'maritime operations',
  'combat service support',
  'special operations',
  'JTF operations control',
  'air defense and air space control',
];

/** Table A-2. */
export const CANTCO_REASONS: CodeTable = [
  'communications',
  'ammunition',
  'personnel',
  'fuel',
  'terrain or environment',
  'equipment',
  'tactical situation',
  'other',
];

export const CANTPRO = {
  invalidField: 1,
  repeatLimit: 17,
  unknownAddressee: 19,
  illogicalFields: 22,
  lzw: 23,
  lz77: 24,
  tooOld: 25,
} as const;
/** Table A-3. */
export const CANTPRO_REASONS: CodeTable = {
  1: 'invalid field',
  2: 'misrouted',
  3: 'inactive address',
  4: 'unknown reference point',
  5: 'fire units are for the receiver to control',
  6: 'mission is for the receiver to control',
  7: 'unknown mission number',
  8: 'unknown target number',
  9: 'unknown schedule number',
  10: 'wrong controlling address for the track',
  11: 'unknown track number',
  12: 'invalid by a given field',
  13: 'not convertible',
  14: 'file full',
  15: 'unknown message number',
  16: 'no correlation with the current file',
  17: 'too many repeats',
  18: 'computer inactive',
  19: 'unknown addressee',
  20: 'not forwarded, agency failed',
  21: 'not forwarded, link failed',
  22: 'header fields do not go together',
  23: 'LZW data does not unpack',
  24: 'LZ-77 data does not unpack',
  25: 'perished',
};

export function nameOf(table: CodeTable, code: number): string {
  return table[code] ?? `undefined code ${code}`;
}

export const ROLES = ['receiver', 'originator', 'codec'] as const;
export type Role = (typeof ROLES)[number];
