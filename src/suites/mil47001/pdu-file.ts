// One PDU in a file, in binary or as hexadecimal text.
import { CannotJudge } from '../../core/errors.js';
import { asText } from '../../core/text-file.js';
import { isDump } from '../../files/hex-dump.js';
import { readHexText } from '../../files/hex-text.js';
import type { Input } from '../../input/octet-source.js';

/** Room for the largest block as spaced hexadecimal in UTF-16. */
const SIZE_LIMIT = 8 * 1024 * 1024;

export const AS_CAPTURE = 'Give the capture to "wireproof replay". text2pcap makes one from a dump.';

/** Digits with a stray character or a no-break space must not be judged as if they were a binary header. */
function isNearlyHex(content: Buffer): boolean {
  const text = content.toString('latin1').replace(/#.*/g, '');
  const others = text.replace(/[0-9a-fx\s,:\xc2]/gi, '');
  return text.length >= 8 && others.length <= text.length / 4 && !/[^ -\xff]/.test(others);
}

/** A file that is all printable text is taken for hexadecimal. A header never is: its flags leave control codes. */
function isText(content: Buffer, text: string): boolean {
  // Without a byte-order mark, UTF-16 is taken only for digits, since any octets are some characters in it.
  const marked = /^(fffe|feff|efbbbf)/.test(content.toString('hex', 0, 3));
  if (marked) return !/[\uFFFD\0]/.test(text);
  const printable = !/[^ -~\t\n\u00a0]/.test(text.replace(/(#|\/\/).*/g, '#'));
  return printable && content.length > 1 && (content.length >= 8 || /^\s*[\w#]/.test(`${text}#`));
}

/** Gives `content` itself back if it is binary. */
export function octetsIn(name: string, content: Buffer): Buffer {
  const text = asText(content);
  const isHex = isText(content, text) || isNearlyHex(content) || isDump(text);
  const packets = isHex ? readHexText(name, text) : [{ line: 1, octets: content }];
  const [first, second] = packets;
  if (second)
    throw new CannotJudge(
      `${name}:${second.line}: a second packet starts here, of ${packets.length} in all, and the file is to hold one PDU. ${AS_CAPTURE}`,
    );
  if (!first?.octets.length) throw new CannotJudge(`${name} is empty.`);
  return first.octets;
}

export async function readPduFile(input: Pick<Input, 'name' | 'whole'>): Promise<Buffer> {
  return octetsIn(input.name, await input.whole(SIZE_LIMIT));
}
