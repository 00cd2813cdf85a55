// The ways in which a program may print a text: as it is, with some characters escaped, or encoded as a whole. Escapes are
// undone in what was printed, and not tried out on what is looked for, so that no input makes the search slow.

/** Layers of escapes that are undone. */
const LAYERS = 2;
/** Each reading of a longer text would take megabytes, and no message or output that is kept comes near it. */
const LONGEST_UNESCAPED = 64 * 1024;
/** A longer text is looked for piece by piece, and only its start in encoded form. */
const [PIECE, PIECES] = [96, 64];
/** A shorter one would be found in any hexadecimal dump. */
const SHORTEST_ENCODED = 4;

/** What was printed, with some escapes undone. */
export interface Reading {
  text: string;
  /** Where the character at `index` began in what was printed. */
  origin(index: number): number;
}

const LETTERS: Record<string, string> = { n: '\n', r: '\r', t: '\t', amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function character(digits: string, radix: number): string {
  return String.fromCodePoint(Math.min(parseInt(digits, radix), 0x10ffff));
}

function unslashed(escape: string): string {
  const rest = escape.slice(1);
  if (rest.length === 1) return LETTERS[rest] ?? rest;
  return /^\d/.test(rest) ? character(rest, 8) : character(rest.replace(/[xuU{}]/g, ''), 16);
}

function entity(escape: string): string {
  const name = escape.slice(1, -1);
  return LETTERS[name] ?? (/^#x/i.test(name) ? character(name.slice(2), 16) : character(name.slice(1), 10));
}

/** Backslashes, URLs, forms, markup, the quotes of a shell, doubled quotes, and the line ends of a terminal. */
const ESCAPES: [RegExp, (escape: string) => string][] = [
  [/\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]{1,6}\}|U[\da-fA-F]{8}|[0-7]{3}|.)/gs, unslashed],
  [/%[\da-f]{2}/gi, (escape) => character(escape.slice(1), 16)],
  [/%[\da-f]{2}|\+/gi, (escape) => (escape === '+' ? ' ' : character(escape.slice(1), 16))],
  [/&(?:amp|lt|gt|quot|apos|#\d{1,7}|#[xX][\da-fA-F]{1,6});/g, entity],
  [/'\\''|'"'"'/g, () => "'"],
  [/''|""/g, (escape) => escape.slice(1)],
  [/\r\n/g, () => '\n'],
];

function undone(reading: Reading, [pattern, meaning]: (typeof ESCAPES)[number]): Reading[] {
  if (reading.text.search(pattern) < 0) return [];
  const starts: number[] = [];
  let reached = 0;
  const text = reading.text.replace(pattern, (escape, at: number) => {
    const meant = meaning(escape);
    while (reached < at) starts.push(reached++);
    starts.push(...Array<number>(meant.length).fill(at));
    reached = at + escape.length;
    return meant;
  });
  return [{ text, origin: (index) => reading.origin(starts[index] ?? reached + index - starts.length) }];
}

export function readingsOf(text: string): Reading[] {
  const readings = new Map<string, Reading>([[text, { text, origin: (index) => index }]]);
  // So a report holds the octets of a PDU.
  if (text.length % 2 === 0 && /^[\da-f]+$/.test(text)) {
    const octets = Buffer.from(text, 'hex').toString('latin1');
    readings.set(octets, { text: octets, origin: (index) => 2 * index });
  }
  for (let layer = 0; layer < LAYERS && text.length <= LONGEST_UNESCAPED; layer++) {
    for (const reading of [...readings.values()].flatMap((each) => ESCAPES.flatMap((escape) => undone(each, escape))))
      if (!readings.has(reading.text)) readings.set(reading.text, reading);
  }
  return [...readings.values()];
}

function encodings(octets: Buffer): string[] {
  // Within a longer text, base64 has three forms, and shares a character at each end with the neighbours.
  const base64 = [0, 1, 2].map((shift) =>
    Buffer.concat([Buffer.alloc(shift), octets])
      .toString('base64')
      .slice(Math.ceil((shift * 4) / 3), Math.floor(((shift + octets.length) * 4) / 3))
      .replace(/[+/]/g, (sign) => (sign === '+' ? '[+-]' : '[/_]')),
  );
  const hex = octets
    .toString('hex')
    .replace(/..(?!$)/g, '$& ')
    .replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`);
  return [...base64, hex.replaceAll(' ', '[\\s,:-]{0,3}(?:0x)?'), [...octets].join('[\\s,]{1,8}')];
}

/** What to look for in each reading: the text itself, its octets one by one, and its encodings. */
export function spellingsOf(text: string): { literals: string[]; patterns: RegExp[] } {
  const octets = Buffer.from(text);
  const count = octets.length < SHORTEST_ENCODED ? 0 : Math.min(Math.ceil(octets.length / PIECE), PIECES);
  const pieces = Array.from({ length: count }, (_, index) => octets.subarray(0, (index + 1) * PIECE).subarray(-PIECE));
  return {
    literals: [...new Set([text, octets.toString('latin1')])],
    patterns: pieces.flatMap(encodings).map((source) => new RegExp(source, 'g')),
  };
}
