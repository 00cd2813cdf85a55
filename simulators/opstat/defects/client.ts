// Clients that get something wrong.
import { hears, says, type Tampering } from '../tampering.js';
import { type Defect, endsEachRead, inClient } from './defect.js';

function takesCloseFor(...lines: string[]): () => Tampering {
  return () => ({ closed: (_, seam) => seam.inward(...lines) });
}

export const CLIENT_DEFECTS: Defect[] = [
  inClient('read-ends-at-line-end', 'stream.any-pieces', { reading: endsEachRead }),
  inClient('one-line-per-read', 'stream.any-pieces', {
    reading: (data) => data.subarray(0, data.indexOf('\n') + 1 || undefined),
  }),
  inClient('asks-for-other-variable', 'client.translates-request', says(/ifInOctets/, 'ifOutOctets')),
  inClient('first-word-of-password', 'client.translates-request', says(/^(AUTH "\S+) .*/, '$1"')),
  inClient('twelve-hour-clock', 'client.translates-request', says(/ 23:/, ' 11:')),
  inClient('auth-before-challenge', 'client.waits-for-reply', () => ({
    outgoing: (line) =>
      line.startsWith('LOGIN') ? [line, 'AUTH "lab-password-1"'] : line.startsWith('AUTH') ? [] : undefined,
  })),
  inClient('loses-last-row', 'client.passes-on', hears(/^19930201130000,.*/, '#')),
  inClient('loses-last-line', 'client.passes-on', hears(/^END_DATA/, '')),
  inClient('values-of-32-bits', 'client.passes-on', () => ({
    incoming: (line) => [line.replace(/(?<=^\d{14},.*,)\d+$/, (value) => String(Number(value) % 2 ** 32))],
  })),
  inClient('quits', 'client.known-commands', says(/^EXIT/, 'QUIT')),
  inClient('tabs-between-words', 'text.printable', says(/^EXIT/, 'EXIT\t')),
  inClient('echoes-control-characters', 'text.controls-ignored', hears(/[^ -~]/g, '?')),
  inClient('needs-reply-text', 'reply.bare-codes', hears(/^\d{3}$/, '')),
  inClient('searches-text-for-error', 'reply.any-text', hears(/^9(\d)\d .*error.*/, '1$10')),
  inClient('takes-errors-for-success', 'reply.errors-understood', hears(/^1([12])\d.*/, '9$10 "TAG assumed"')),
  inClient('waits-after-error', 'reply.errors-understood', hears(/^1[45]\d.*/, '')),
  inClient('expects-other-success', 'reply.success-understood', hears(/^920/, '120')),
  inClient('login-without-type', 'login.form', says(/^(LOGIN \S+).*/, '$1')),
  inClient('auth-without-quotes', 'login.form', says(/^AUTH "(.*)"/, 'AUTH $1')),
  inClient('skips-auth', 'login.auth-follows', says(/^AUTH.*/, 'STATUS')),
  inClient('needs-challenge-text', 'login.any-challenge', hears(/^CHAL ""/, '')),
  inClient('waits-for-greeting', 'session.login-first', says(/^LOGIN.*/, '')),
  inClient('starts-with-status', 'session.login-first', says(/^LOGIN.*/, 'STATUS')),
  inClient('exit-with-argument', 'exit.form', says(/^EXIT/, 'EXIT now')),
  inClient('hour-24', 'select.form', says(/^(SELECT .*) \d\d:\d\d:\d\d$/, '$1 24:00:00')),
  inClient('sends-local-time', 'select.client-gmt', says(/09(:10:00 \S+) 13/, '04$1 08')),
  inClient('knows-only-120', 'select.further-errors', hears(/^12[1-9]/, '920')),
  inClient('cuts-long-tags', 'select.long-tags', says(/^(GET \S{9})\S*/, '$1')),
  inClient('reads-tag-as-number', 'select.any-tag', says(/^GET 0+/, 'GET ')),
  inClient('makes-up-its-tag', 'select.client-remembers', says(/^GET \S+/, 'GET 1')),
  inClient('get-without-encoding', 'get.form', says(/^(GET \S+).*/, '$1')),
  inClient('stops-at-first-section', 'get.reads-to-end', hears(/^END_DATA/, 'END-DATA')),
  inClient('takes-close-for-end-of-data', 'get.needs-end', takesCloseFor('END-DATA', '952')),
  inClient('list-without-wildcards', 'list.form', says(/^(LIST.*?)( \*){3,}$/, '$1')),
  inClient('list-of-eight', 'list.form', says(/^(LIST.*) \*$/, '$1')),
  inClient('takes-close-for-end-of-list', 'list.needs-end', takesCloseFor('END-LIST', '942')),
  inClient('keeps-list-after-error', 'list.discards-on-error', hears(/^140/, '942')),
  inClient('keeps-data-after-error', 'get.discards-on-error', hears(/^150/, '952')),
];
