// An Opstat server whose answers are full of markup and terminal escapes, and quote the password.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { createInterface } from 'node:readline';
import { scratchFile } from './command.js';

export const HOSTILE = '<script>a()</script>\x1b[2J\x9b`@x]]><img src=x onerror=a()>';

export async function hostileServerProfile() {
  const server = createServer((socket) => {
    createInterface(socket)
      .on('error', () => undefined)
      .on('line', (line) => {
        const answers = { LOGI: 'CHAL "?"', AUTH: `910 "s3cret"`, EXIT: '990 "Bye"' };
        socket.write(`${answers[line.slice(0, 4)] ?? `141 ${HOSTILE}`}\r\n`, 'latin1');
        if (line === 'EXIT') socket.end();
      });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const profile = {
    ...{ name: HOSTILE, suite: 'opstat', role: 'server', address: `127.0.0.1:${server.address().port}` },
    login: { user: 'cat', password: 's3cret' },
  };
  return {
    path: scratchFile('hostile.yaml', JSON.stringify(profile)),
    selection: ['--tags', '@opstat.reply.form'],
    [Symbol.asyncDispose]: () => new Promise((resolve) => server.close(resolve)),
  };
}
