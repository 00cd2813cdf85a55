// Clients that get something wrong.
import { hears, says } from '../tampering.js';
import { type Defect, inClient } from './defect.js';

export const CLIENT_DEFECTS: Defect[] = [
  inClient('tabs-between-words', 'text.printable', says(/^EXIT/, 'EXIT\t')),
  inClient('echoes-control-characters', 'text.controls-ignored', hears(/[^ -~]/g, '?')),
  inClient('needs-reply-text', 'reply.bare-codes', hears(/^\d{3}$/, '')),
  inClient('takes-errors-for-success', 'reply.errors-understood', hears(/^1([12])\d.*/, '9$10 "TAG assumed"')),
  inClient('login-without-type', 'login.form', says(/^(LOGIN \S+).*/, '$1')),
  inClient('skips-auth', 'login.auth-follows', says(/^AUTH.*/, 'STATUS')),
  inClient('starts-with-status', 'session.login-first', says(/^LOGIN.*/, 'STATUS')),
  inClient('exit-with-argument', 'exit.form', says(/^EXIT/, 'EXIT now')),
  inClient('hour-24', 'select.form', says(/^(SELECT .*) \d\d:\d\d:\d\d$/, '$1 24:00:00')),
  inClient('cuts-long-tags', 'select.long-tags', says(/^(GET \S{9})\S*/, '$1')),
  inClient('get-without-encoding', 'get.form', says(/^(GET \S+).*/, '$1')),
  inClient('list-without-wildcards', 'list.form', says(/^(LIST.*?)( \*){3,}$/, '$1')),
  inClient('keeps-data-after-error', 'get.discards-on-error', {
    sink: (sink) => ({
      line(text) {
        sink.line(text);
        sink.keep();
      },
      keep: () => undefined,
    }),
  }),
];
