// The ways in which a program may print a text: as it is, with some characters escaped, or encoded as a whole.

/** A longer text is looked for piece by piece. */
const PIECE = 64;
const PIECES = 64;
/** A shorter one would be found in any hexadecimal dump. */
const SHORTEST_ENCODED = 4;
/** Each layer of quoting doubles a backslash. */
const SLASH = '\\\\{1,4}';

const NAMED: Record<string, string> = {
  '\n': `\\r\\n|${SLASH}n`,
  '\r': `${SLASH}r`,
  '\t': `${SLASH}t`,
  ' ': '\\+',
  '"': '&quot;|""',
  "'": `&apos;|'${SLASH}''|'"'"'|''`,
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
};

function literal(text: string): string {
  return text.replace(/[^A-Za-z0-9]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function hex(value: number, digits: number): string {
  const text = value.toString(16).padStart(digits, '0');
  return text.replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`);
}

function escapesOf(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  const octets = [...Buffer.from(character)].map((octet) => {
    // The octets of UTF-8 may have been taken for Latin-1.
    const raw = octet > 127 ? `|${literal(String.fromCharCode(octet))}` : '';
    return `(?:(?:%|%25|${SLASH}x)${hex(octet, 2)}|${SLASH}0{0,2}${octet.toString(8)}${raw})`;
  });
  const units = character.split('').map((unit) => `${SLASH}u${hex(unit.charCodeAt(0), 4)}`);
  return [
    octets.join(''),
    units.join(''),
    `${SLASH}(?:x|U0{0,6}|u\\{0{0,4})${hex(code, 2)}\\}?`,
    `&#0{0,2}${code};|&#[xX]0{0,4}${hex(code, 1)};`,
    NAMED[character] ?? [],
  ]
    .flat()
    .join('|');
}

function escaped(piece: string): string {
  // A run of backslashes is one unit, or else the search would try every way to divide it.
  return piece.replace(/\\+|./gsu, (unit) => {
    if (unit.startsWith('\\'))
      return `(?:(?:${escapesOf('\\')}){${unit.length}}|\\\\{${unit.length},${4 * unit.length}})`;
    return `(?:${escapesOf(unit)}|${/[A-Za-z0-9]/.test(unit) ? '' : `(?:${SLASH})?`}${literal(unit)})`;
  });
}

function encodings(octets: Buffer): string[] {
  if (octets.length < SHORTEST_ENCODED) return [];
  // Within a longer text, base64 has three forms, and shares a character at each end with the neighbours.
  const base64 = [0, 1, 2].map((shift) =>
    Buffer.concat([Buffer.alloc(shift), octets])
      .toString('base64')
      .slice(Math.ceil((shift * 4) / 3), Math.floor(((shift + octets.length) * 4) / 3))
      .replace(/[+/]/g, (character) => (character === '+' ? '[+-]' : '[/_]')),
  );
  return [
    ...base64,
    [...octets].map((octet) => `(?:0x)?${hex(octet, 2)}`).join('[\\s,:-]{0,3}'),
    [...octets].join('[\\s,]{1,8}'),
  ];
}

/** Patterns that together cover each place at which `text` is spelt. */
export function spellingsOf(text: string): RegExp[] {
  const characters = Array.from(text.slice(0, PIECE * PIECES));
  const pieces = Array.from({ length: Math.ceil(characters.length / PIECE) }, (_, index) =>
    characters
      .slice(0, (index + 1) * PIECE)
      .slice(-PIECE)
      .join(''),
  );
  return pieces
    .flatMap((piece) => [escaped(piece), ...encodings(Buffer.from(piece))])
    .map((source) => new RegExp(source, 'g'));
}
