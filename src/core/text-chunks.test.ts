import { expect, it } from 'vitest';
import { TextChunks } from './text-chunks.js';

it.each([
  ['one\rtwo\r', 'one\ntwo\n'],
  ['one\r\ntwo\rx\r\n', 'one\r\ntwo\rx\r\n'],
  ['one\r\r\ntwo\r\r\n', 'one\r\r\ntwo\r\r\n'],
  ['one\r\r\rtwo\n', 'one\n\n\ntwo\n'],
])('reads %j the same wherever it is cut', (text, expected) => {
  for (let at = 3; at <= text.length; at++) {
    const chunks = new TextChunks();
    expect([text.slice(0, at), text.slice(at)].map((part) => chunks.push(Buffer.from(part))).join('')).toBe(expected);
  }
});
