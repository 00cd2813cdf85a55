import { describe, expect, it } from 'vitest';
import { scratchFile } from '../../../test/command.js';
import { keyFor, keyToAccept, keyToSend, readKeyFile } from './keys.js';

describe('a key file', () => {
  const text = '# keys\n\n0,007\t# legacy\n 12 , clé \n';

  it.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a byte-order mark and CRLF', Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE without a mark', Buffer.from(text, 'utf16le').swap16()],
  ])('is read from %s', (_, content) => {
    expect(readKeyFile(scratchFile('keys', content))).toEqual([
      { id: 0, key: '007' },
      { id: 12, key: 'clé' },
    ]);
  });

  it.each([
    ['1,a\nsecret\n', /:2: expected a key id/],
    ['256,secret\n', /:1: the key id/],
    ['1,secret\n1,secret\n', /:2: key id 1 is given twice/],
    ['1,"secret"\n', /:1: the key is in quotes/],
    ['# secret\n', /holds no key/],
    [Buffer.from('1,a\n2,secreté\n', 'latin1'), /:2: this is not UTF-8/],
  ])('is refused in case %#, with the line and without the key', (content, message) => {
    const read = () => readKeyFile(scratchFile('keys', content));
    expect(read).toThrow(message);
    expect(read).not.toThrow(/secret/);
  });
});

describe('the key table', () => {
  const table = [
    { id: 1, key: 'old', send: { end: 100 }, accept: { end: 110 } },
    { id: 2, key: 'new', send: { start: 101 }, accept: { start: 90 } },
  ];

  it('changes to the next key when the lifetime for sending ends', () => {
    expect([100, 101].map((time) => keyToSend(table, time).key)).toEqual(['old', 'new']);
    expect(keyToSend(table, 101, 1)).toBeUndefined();
  });

  it('accepts each key for its own lifetime', () => {
    expect([110, 111].map((time) => keyToAccept(table, 1, time)?.key)).toEqual(['old', undefined]);
    expect([89, 90].map((time) => keyToAccept(table, 2, time)?.key)).toEqual([undefined, 'new']);
  });

  it('gives a key without an id only to the ids that have none', () => {
    expect([1, 3].map((id) => keyFor([{ key: 'any' }, ...table], id).key)).toEqual(['old', 'any']);
    expect(keyFor(table, 3)).toBeUndefined();
  });
});
