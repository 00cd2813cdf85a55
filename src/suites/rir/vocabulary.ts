// The words of a statistics file.
import { asText } from '../../core/text-file.js';

export const TYPES = ['asn', 'ipv4', 'ipv6'] as const;
export const [ASN, IPV4, IPV6] = [0, 1, 2];

/** The last two are of older unions of the NRO. */
export const STATUSES = ['allocated', 'assigned', 'available', 'reserved', 'ianapool', 'ietf'] as const;
export const [ALLOCATED, AVAILABLE, RESERVED, FIRST_UNION_STATUS] = [0, 2, 3, 4];

/** The examples of the report misspell ripencc. */
export const REGISTRIES = ['afrinic', 'apnic', 'arin', 'lacnic', 'ripencc', 'iana', 'nro', 'ripenc'] as const;
export const IANA = REGISTRIES.indexOf('iana');

/** In IANA's own layout the seventh field is the holder. Its extended layout has these statuses beside them. */
export const POOL_HOLDERS = ['afrinic', 'apnic', 'arin', 'lacnic', 'ripencc', 'iana', 'ianapool', 'ietf'] as const;
export const POOL_STATUSES = [...Array<number>(5).fill(ALLOCATED), AVAILABLE, AVAILABLE, RESERVED];

/** The files whose records name other registries. */
export const UNIONS = ['nro', 'iana'];

/** Whether the first line that is no comment is a version line, a summary or a record. */
export function startsLikeRir(start: Buffer): boolean {
  const [line = ''] = /^[ \t]*[^\s#].*/m.exec(asText(start)) ?? [];
  const fields = line
    .toLowerCase()
    .split('|')
    .map((field) => field.trim());
  const among = (words: readonly string[], index: number): boolean => words.includes(fields[index] ?? '');
  return (
    fields.length >= 3 &&
    (among(TYPES, 2) || (/^\d+(\.\d+)?$/.test(fields[0] ?? '') && (among(REGISTRIES, 1) || fields.length === 7)))
  );
}
