// An Opstat client that shares no code with wireproof's. It ends its lines with LF, sends no EXIT, and logs all that it
// reads on standard error.
// Usage: FAULT PORT, then the three names of a LIST or the nine arguments of a SELECT
import { connect } from 'node:net';

const [fault, port, ...words] = process.argv.slice(2);
const socket = connect(Number(port), '127.0.0.1');
const say = (line) => socket.write(`${line}\n`);
let [rest, block, kept] = ['', false, []];

function leave(status) {
  if (status === 0) console.log(kept.join('\n'));
  process.exitCode ??= status;
  socket.destroy();
}

function take(line) {
  if (/^(START|END)-/.test(line)) block = !block;
  else if (block) kept.push(line);
  else if (line.startsWith('CHAL')) say('AUTH "foobar"');
  else if (line.startsWith('910'))
    say(words.length === 3 ? `LIST ${words.join(' ')} * * * * * *` : `SELECT ${words.join(' ')}`);
  else if (line.startsWith('920')) say(`GET ${/"TAG (.*)"/.exec(line)?.[1]} 1404`);
  else if (/^9[45]2/.test(line)) leave(0);
  else if (!/^(9[45]1|$)/.test(line)) leave(1);
}

socket.on('data', (data) => {
  process.stderr.write(data);
  const lines = (rest + data.toString('latin1')).split('\n');
  rest = fault === 'read-ends-line' ? '' : lines.pop();
  for (const line of lines) if (!socket.destroyed) take(line.replace(/[^ -~]/g, ''));
});
socket.on('error', () => leave(1)).on('end', () => leave(fault === 'close-ends-output' ? 0 : 1));
say('LOGIN "cat" "password"');
