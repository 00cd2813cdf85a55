// One PDU in a file, in binary or as hexadecimal text.
import { CannotJudge } from '../../core/errors.js';
import { asText } from '../../core/text-file.js';
import type { Input } from '../../input/octet-source.js';

/** Room for the largest block as spaced hexadecimal in UTF-16. */
const SIZE_LIMIT = 8 * 1024 * 1024;

/** Plain digits, with any spacing, commas, colons, 0x and # comments; or the lines of xxd or hexdump -C. */
function parseHex(name: string, text: string): Buffer {
  const lines = text.split('\n');
  const isDump = /^[0-9a-f]{7,8}(: | {2}[0-9a-f]{2} .*\|$)/i.test(lines[0] ?? '');
  const digits = lines.map((line, index) => {
    const content = isDump
      ? line.replace(/^\w+:? */, '').replace(line.includes('|') && !/^\w+:/.test(line) ? /\|.*/ : / {2}.*/, '')
      : line.replace(/#.*/, '');
    const words = content.replace(/0x/gi, '').split(/[\s,:]+/);
    const bad = words.find((word) => word.length % 2 !== 0 || /[^0-9a-f]/i.test(word));
    if (bad !== undefined)
      throw new CannotJudge(`${name}:${index + 1}: "${bad.slice(0, 20)}" is not pairs of hexadecimal digits.`);
    return words.join('');
  });
  return Buffer.from(digits.join(''), 'hex');
}

/** Digits with a stray character or a no-break space must not be judged as if they were a binary header. */
function isNearlyHex(content: Buffer): boolean {
  const text = content.toString('latin1').replace(/#.*/g, '');
  const others = text.replace(/[0-9a-fx\s,:\xc2]/gi, '');
  return text.length >= 8 && others.length <= text.length / 4 && !/[^ -\xff]/.test(others);
}

/** A file that is all printable text is taken for hexadecimal. A header never is: its flags leave control codes. */
export async function readPduFile(input: Pick<Input, 'name' | 'whole'>): Promise<Buffer> {
  const { name } = input;
  const content = await input.whole(SIZE_LIMIT);
  // Without a byte-order mark, UTF-16 is taken only for digits, since any octets are some characters in it.
  const marked = /^(fffe|feff|efbbbf)/.test(content.toString('hex', 0, 3));
  const text = asText(content);
  const isText = marked
    ? !/[\uFFFD\0]/.test(text)
    : content.length > 1 && !/[^ -~\t\n]/.test(text.replace(/#.*/g, '#')) && /^\s*[\w#]/.test(`${text}#`);
  const octets = isText || isNearlyHex(content) ? parseHex(name, text) : content;
  if (octets.length === 0) throw new CannotJudge(`${name} is empty.`);
  return octets;
}
