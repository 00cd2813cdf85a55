import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { excerpt } from './excerpt.js';
import { Secrets } from './secrets.js';

const octets = (text) => [...Buffer.from(text)];
const inJson = (text) => JSON.stringify(text).slice(1, -1);

/** As other programs write a text. */
const SPELLINGS = {
  plain: (text) => text,
  json: inJson,
  jsonTwice: (text) => inJson(inJson(text)),
  jsonInAscii: (text) =>
    inJson(text).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`),
  inspect: (text) => inspect(text, { breakLength: Infinity }).slice(1, -1),
  url: encodeURIComponent,
  form: (text) => new URLSearchParams({ k: text }).toString().slice(2),
  shell: (text) => text.replaceAll("'", `'\\''`),
  backslashes: (text) => text.replace(/[^\w]/gu, '\\$&'),
  html: (text) =>
    text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;').replaceAll("'", '&#39;'),
  latin1: (text) => Buffer.from(text).toString('latin1'),
  c: (text) =>
    octets(text)
      .map((octet) => `\\x${octet.toString(16).padStart(2, '0')}`)
      .join(''),
  octal: (text) =>
    octets(text)
      .map((octet) => `\\${octet.toString(8).padStart(3, '0')}`)
      .join(''),
  hex: (text) => Buffer.from(text).toString('hex'),
  dump: (text) =>
    Buffer.from(text)
      .toString('hex')
      .toUpperCase()
      .replace(/..(?!$)/g, '$& '),
  numbers: (text) => octets(text).join(', '),
};

const character = fc.oneof(fc.string({ minLength: 1, maxLength: 1 }), fc.constantFrom(...'\\"\'%& üé€😀\t'));
const secret = fc
  .string({ unit: character, minLength: 6, maxLength: 150, size: 'max' })
  .filter((text) => text.trim() !== '');
const OPTIONS = { seed: 1, numRuns: 300, endOnFailure: true };

function secretsOf(...texts) {
  const secrets = new Secrets();
  for (const text of texts) secrets.add({ text });
  return secrets;
}

it('nothing is left of a secret in any spelling, whatever shorter ones are known too', () => {
  const property = fc.property(
    secret,
    fc.constantFrom(...Object.keys(SPELLINGS)),
    fc.nat(5),
    fc.boolean(),
    (text, spelling, from, ours) => {
      const part = Array.from(text)
        .slice(from, from + 4)
        .join('');
      const hidden = secretsOf(part, text).hide(`«${SPELLINGS[spelling](text)}»`, ours);
      expect(hidden).toMatch(/^«(\[hidden\][, ]*)+»$/);
    },
  );
  fc.assert(property, OPTIONS);
});

it('of a secret within base64, no more is left than the characters that it shares with its neighbours', () => {
  const property = fc.property(secret, fc.nat(2), fc.constantFrom('base64', 'base64url'), (text, before, form) => {
    expect(secretsOf(text).hide(Buffer.from('u'.repeat(before) + text).toString(form))).toMatch(
      /^.{0,3}(\[hidden\].?)+.{0,3}$/,
    );
  });
  fc.assert(property, OPTIONS);
});

it('secrets that overlap, and one that a message has cut, are hidden whole', () => {
  expect(secretsOf('abcdefgh', 'fghijklm').hide('<abcdefghijklm>')).toBe('<[hidden]>');
  expect(secretsOf('S3CRET-that-is-long').hide(excerpt(`${'.'.repeat(70)}S3CRET-that-is-long`))).toMatch(
    /\.\[hidden\]…"$/,
  );
});

it('a short secret is hidden in our own text only where it is a word', () => {
  const secrets = secretsOf('cat');
  expect([secrets.hide('"cat" duplicate', true), secrets.hide('duplicate')]).toEqual([
    '"[hidden]" duplicate',
    'dupli[hidden]e',
  ]);
});

it('a text without a secret stays as it is, also one that is made to be slow', () => {
  const text = `${'\\'.repeat(5000)} ${'\\\\"'.repeat(5000)} ${"'".repeat(5000)}`;
  expect(secretsOf(`${'\\'.repeat(40)}x`, `${'\\"'.repeat(30)}x`, `${"'".repeat(40)}x`).hide(text)).toBe(text);
});
