// Octets written as text: a dump with offsets, an array or a string of source code, or plain digits.
import { CannotJudge } from '../core/errors.js';
import { excerpt } from '../core/excerpt.js';
import { DUMP_OCTETS, type HexPacket, isDump, readDump } from './hex-dump.js';

const ESCAPES: Partial<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

type Refuse = (index: number, cause: string) => never;

/** With any spacing, commas, colons, hyphens, 0x and # comments; or the rows of od without offsets. */
function readDigits(lines: string[], refuse: Refuse): Buffer {
  const rows = lines.filter((line) => line.trim() !== '');
  // od puts one blank before each word. A person who groups digits does not.
  const word = /^ ([\da-f]{4,16})(?: |$)/.exec(rows[0] ?? '')?.[1];
  const words = word && new RegExp(`^(( [\\da-f]{${word.length}})+( +>.*<)?|\\*) *$`);
  if (words && rows[0]?.trim() !== word && rows.every((row) => row.length < 200 && words.test(row)))
    refuse(
      lines.indexOf(rows[0] ?? ''),
      `these are the words of od, whose octets may be in either order. ${DUMP_OCTETS}`,
    );
  const digits = lines.map((line, index) => {
    if (line.trim() === '*') refuse(index, `no offset says how many rows the * stands for. ${DUMP_OCTETS}`);
    const text = line.trimEnd().endsWith('<') ? line.indexOf(' >') : -1;
    const content = (text < 0 ? line : line.slice(0, text)).replace(/(#|\/\/).*/, '');
    const groups = content.replace(/0x/gi, '').split(/[\s,:-]+/);
    const bad = groups.find((group) => group.length % 2 !== 0 || /[^0-9a-f]/i.test(group));
    if (bad !== undefined) refuse(index, `"${bad.slice(0, 20)}" is not pairs of hexadecimal digits.`);
    return groups.join('');
  });
  return Buffer.from(digits.join(''), 'hex');
}

/** Wireshark ends a row of 8 with their text in a comment, and that may hold anything. */
function withoutComments(lines: string[]): string[] {
  let open = false;
  return lines.map((line) => {
    let code = '';
    for (const piece of line.replace(/\/\* .{8} \*\/ *$/, '').split(/(\/\*|\*\/|\/\/|#)/)) {
      if (open || piece === '/*') open = piece !== '*/';
      else if (piece === '//' || piece === '#') break;
      else code += piece;
    }
    return code;
  });
}

/** Each pair of braces is a packet. A size in brackets before it, or in the variable of xxd -i after it, has to be right. */
function readArrays(lines: string[], refuse: Refuse): HexPacket[] {
  const packets: HexPacket[] = [];
  let open: { line: number; values: number[] } | undefined;
  let declared: string | undefined;
  const compare = (index: number, size: string | undefined): void => {
    const length = packets.at(-1)?.octets.length;
    if (size !== undefined && Number(size) !== length)
      refuse(index, `the array is to have ${size} octets, and has ${length ?? 0}.`);
  };
  for (const [index, line] of withoutComments(lines).entries())
    for (const piece of line.split(/([{}])/)) {
      if (piece === '{' && !open) open = { line: index + 1, values: [] };
      else if (piece === '}' && open) {
        packets.push({ line: open.line, octets: Buffer.from(open.values) });
        compare(index, declared);
        open = declared = undefined;
      } else if (open) {
        for (const item of piece.split(/[\s,]+/).filter(Boolean))
          if (/^0x[\da-f]{1,2}$/i.test(item)) open.values.push(Number(item));
          else refuse(index, `${excerpt(item)} is not an octet such as 0x1f.`);
      } else if (/\b0x[\da-f]/i.test(piece)) refuse(index, 'there are octets outside the braces.');
      else {
        declared = /\[(\d+)\]/.exec(piece)?.[1] ?? declared;
        compare(index, /_len = (\d+);/i.exec(piece)?.[1]);
      }
    }
  if (open) refuse(open.line - 1, 'the array that starts here has no end.');
  return packets;
}

function unescaped(text: string, refuse: (cause: string) => never): Buffer {
  const octets = Array.from(text.matchAll(/\\x[\da-fA-F]{2}|\\[0-3]?[0-7]{1,2}|\\?./gs), ([item]) => {
    if (item.length === 4 && item[1] === 'x') return parseInt(item.slice(2), 16);
    if (/^\\[0-7]/.test(item)) return parseInt(item.slice(1), 8);
    if (/^(\\["'?\\]|[ -[\]-~])$/.test(item)) return item.charCodeAt(item.length - 1);
    return (
      (item.startsWith('\\') ? ESCAPES[item.slice(1)] : undefined) ??
      refuse(`${excerpt(item)} is not an octet such as \\x1f.`)
    );
  });
  return Buffer.from(octets);
}

/** Strings in quotes, which are joined as in C; or escapes alone. */
function readString(lines: string[], refuse: Refuse): Buffer {
  const parts = lines.flatMap((whole, index) => {
    const line = whole.trim();
    const bad = (cause: string): never => refuse(index, cause);
    const quoted: Buffer[] = [];
    let at = /^(?:[\w *[\]]{1,80}= *)?b?(?=["'])/.exec(line)?.[0].length ?? 0;
    while (line[at] === '"' || line[at] === "'") {
      const start = at++;
      while (at < line.length && line[at] !== line[start]) at += line[at] === '\\' ? 2 : 1;
      if (at >= line.length) bad('the string has no end.');
      quoted.push(unescaped(line.slice(start + 1, at++), bad));
      while (line[at] === ' ') at++;
    }
    const rest = line
      .slice(at)
      .replace(/(#|\/\/).*/, '')
      .replace(/\s/g, '')
      .replace(/[\\;+]$/, '');
    const other = quoted.length > 0 ? rest : rest.replace(/\\x[\da-f]{2}/gi, '');
    if (other !== '') bad(`${excerpt(other)} is not an octet such as \\x1f.`);
    return [...quoted, unescaped(rest, bad)];
  });
  return Buffer.concat(parts);
}

/** Throws `CannotJudge`, naming the line, rather than guess. */
export function readHexText(name: string, text: string): HexPacket[] {
  if (isDump(text)) return readDump(name, text);
  const lines = text.split('\n');
  const refuse: Refuse = (index, cause) => {
    throw new CannotJudge(`${name}:${index + 1}: ${cause}`);
  };
  // The first mark decides, since a string or a comment may hold the others. So may the text of od.
  const [mark] = /\{|\\x|["'>]/.exec(withoutComments(lines).join('\n')) ?? [];
  if (mark === '{') return readArrays(lines, refuse);
  return [{ line: 1, octets: (mark === undefined || mark === '>' ? readDigits : readString)(lines, refuse) }];
}
