// One row of a hex dump: an offset, groups of digits, and perhaps the same octets as text. The text can look like
// digits, so it is told from them by what it says and where it stands. A row that leaves a doubt is not read.

/** The most that xxd puts in a row. */
export const ROW_LIMIT = 256;

export interface Columns {
  octets: Buffer;
  /** The digits in a group. More than 2 make a word, whose octets may be in either order. */
  groupSize: number;
  text: string;
}

/** What the rows before have shown. */
export interface Layout {
  /** The octets of a full row. */
  width: number | undefined;
  hasText: boolean;
}

interface Split {
  /** The digits before it. */
  digits: number;
  gap: number;
  rest: string;
}

/** Programs differ in what they show for the other octets: a dot, a blank or any sign. */
function visible(text: string): string {
  return text.replace(/[^!-~]|\./g, '');
}

/** As it stands, and without the marks of hexdump or od around it. */
function readingsOf(text: string): string[] {
  return /^(\|.*\||>.*<)$/s.test(text) ? [text.slice(1, -1), text] : [text];
}

/** Wireshark parts the text after each 8 octets. */
function shows(text: string, octets: Buffer): boolean {
  const longest = octets.length + ((octets.length - 1) >> 3);
  return readingsOf(text).some(
    (each) => each.length <= longest && visible(each) === visible(octets.toString('latin1')),
  );
}

/** The text of octets that somebody has changed since, or in another code. */
function standsFor(text: string, size: number): boolean {
  return !/^([\da-f]+ +)+[\da-f]+$/i.test(text) && readingsOf(text).some(({ length }) => length === size);
}

/** Returns the word that is in the way, if the row cannot be read. */
export function readColumns(row: string, { width, hasText }: Layout): Columns | string {
  const groups = /((?:[\da-f]{2})+)( +|-|$)/iy;
  const splits: Split[] = [];
  let [digits, groupSize, rest] = ['', 0, row];
  for (let match; digits.length < 2 * ROW_LIMIT && (match = groups.exec(row));) {
    const [, group = '', gap = ''] = match;
    if (group.length > (groupSize ||= group.length)) break;
    digits += group;
    rest = row.slice(groups.lastIndex);
    splits.push({ digits: digits.length, gap: gap.length, rest });
    if (group.length < groupSize) break;
  }
  const all = Buffer.from(digits, 'hex');
  const before = (split: Split): Buffer => all.subarray(0, split.digits / 2);
  // In a dump without text, digits are octets however they are spaced.
  const mayBeText = (split: Split): boolean => hasText || /[^\da-f ]/i.test(split.rest);
  const places = splits.filter((split) => split.rest !== '' && split.rest.length <= split.digits + 2);
  const split =
    places
      .filter((each) => (each.gap > 1 || hasText || rest !== '') && (width === undefined || mayBeText(each)))
      .find((each) => shows(each.rest, before(each))) ??
    places
      .filter((each) => (each.gap > 1 || each.digits === 2 * (width ?? 0)) && mayBeText(each))
      .find((each) => standsFor(each.rest, each.digits / 2));
  if (split) return { octets: before(split), groupSize, text: split.rest };
  const wide = splits.find(({ gap }) => gap > (hasText ? 2 : 3));
  if (rest === '' && !wide && all.length > 0) return { octets: all, groupSize, text: '' };
  return (wide?.rest ?? rest).split(' ')[0] ?? '';
}

/** Which order of the octets in each word the text bears out, if it bears out just one. */
export function orderShownBy({ octets, groupSize, text }: Columns): 'as written' | 'reversed' | undefined {
  const reversed = Buffer.from(octets);
  for (let at = 0; at < octets.length; at += groupSize / 2) reversed.subarray(at, at + groupSize / 2).reverse();
  const [forward, backward] = [octets, reversed].map((each) => {
    const expected = each.toString('latin1').replace(/[^ -~]/g, '.');
    return readingsOf(text).some((reading) => reading.trim() === expected.trim());
  });
  return forward === backward ? undefined : forward ? 'as written' : 'reversed';
}
