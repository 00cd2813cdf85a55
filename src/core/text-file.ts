import { closeSync, openSync, readSync } from 'node:fs';
import { attempt, CannotJudge, causeOf } from './errors.js';

const SIZE_LIMIT = 8 * 1024 * 1024;
const JSON_LIMIT = 256 * 1024 * 1024;

export function encodingOf(bytes: Buffer): string {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0)) return 'utf-16le';
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] !== 0)) return 'utf-16be';
  return 'utf-8';
}

/** The first `limit` octets of a file, or of standard input for `-`. */
export function readStart(path: string, limit: number): Buffer {
  const bytes = Buffer.allocUnsafe(limit);
  const file = path === '-' ? 0 : openSync(path, 'r');
  try {
    let filled = 0;
    for (let got = 1; got > 0 && filled < limit; filled += got)
      got = readSync(file, bytes, filled, limit - filled, null);
    return bytes.subarray(0, filled);
  } finally {
    if (file !== 0) closeSync(file);
  }
}

/** The octets as text, with U+FFFD where they are none. */
export function asText(bytes: Buffer): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes).replace(/\r\n?/g, '\n');
}

export const NOT_TEXT = 'this is not UTF-8 or UTF-16 text. Save the file as UTF-8.';

export function readSmallFile(path: string, limit = SIZE_LIMIT): Buffer {
  const bytes = attempt(`cannot read ${path}`, () => readStart(path, limit + 1));
  if (bytes.length > limit) throw new CannotJudge(`${path} is larger than the limit of ${limit / 2 ** 20} MiB.`);
  return bytes;
}

/**
 * Reads a small text file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, any line ends.
 *
 * @param comments match within a line. Nobody reads them, so they may be in any code page.
 */
export function readTextFile(path: string, comments: RegExp): string {
  const text = asText(readSmallFile(path));
  const bad = /[\uFFFD\0]/.test(text)
    ? text.split('\n').findIndex((line) => line.includes('\0') || line.replace(comments, '').includes('\uFFFD'))
    : -1;
  if (bad >= 0) throw new CannotJudge(`${path}:${bad + 1}: ${NOT_TEXT}`);
  return text;
}

export function readJsonFile(path: string): unknown {
  const text = asText(readSmallFile(path, JSON_LIMIT));
  try {
    return JSON.parse(text);
  } catch (error) {
    // The parser may quote the file, which by mistake may be one with a key.
    throw new CannotJudge(`${path} is not JSON: ${causeOf(error).replace(/,? (\.\.\.)?".*/s, '')}`);
  }
}
