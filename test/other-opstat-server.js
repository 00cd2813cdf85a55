// An Opstat server that shares no code with wireproof's, and takes the other choice wherever RFC 1856 leaves one:
// bare codes, LF, long tags, LIST with nine arguments only, 15min, rows stamped at their start, a range without its
// end, commands dropped during another, and one client at a time.
// Usage: PORT [keeps-tags | read-ends-line | hangs|floods|dribbles VERB]
import { createServer } from 'node:net';
import { setInterval } from 'node:timers';

const [port, fault, faultyVerb] = process.argv.slice(2);
const T0 = Date.UTC(2001, 0, 1) / 1000;
const ROWS = Array.from({ length: 200 }, (_, n) => [T0 + n * 900, (n * n * 31 + 17) % 1009]);
const iso = (time) => new Date(time * 1000).toISOString().slice(0, 19).split('T');
const ENTRY = ['campus', 'gw.example.net', 'serial0', 'ifInOctets', '15min', ...iso(T0), ...iso(T0 + 200 * 900)];
const stamp = (time) => iso(time).join('').replace(/\D/g, '');
const TESTS = { LE: [-1, 0], GE: [0, 1], EQ: [0], NE: [-1, 1], LT: [-1], GT: [1] };
const lastingTags = new Map();
let tagsMade = 0;

function list(args) {
  if (args.length !== 9 || !args.slice(5).every((word) => /^(\*|[\d:-]{8,10})$/.test(word))) return ['141'];
  const fits = args.every((word, n) => word === '*' || word === ENTRY[n]);
  return [
    '941',
    'START-LIST',
    ...(fits ? [ENTRY.slice(0, args.indexOf('*') + 1 || 9).join(' ')] : []),
    'END-LIST',
    '942',
  ];
}

function select(args, tags) {
  const [from, to] = [5, 7].map((n) => Date.parse(`${args[n]}T${args[n + 1]}Z`) / 1000);
  const [span, kind] = [Number(args[4]), args[9] === 'PEAK' ? 'peak' : 'total'];
  let rows = ROWS.filter(([time]) => time >= from && time < to);
  const known = args.slice(0, 4).join() === ENTRY.slice(0, 4).join();
  const sound = /^\d+ (\S+ ([01]\d|2[0-3])\S+ ){2}(TOTAL |PEAK )?(WITH DATA ([LGN]E|EQ|[LG]T) \d+ )?$/;
  if (!sound.test(`${args.slice(4).join(' ')} `)) return ['121'];
  if (!known || rows.length === 0 || span % 900 || (span > 900 && !/TOTAL|PEAK/.test(args[9]))) return ['129'];
  const groups = new Map();
  for (const [time, value] of rows) {
    const start = from + Math.floor((time - from) / span) * span;
    groups.set(start, kind === 'peak' ? Math.max(groups.get(start) ?? 0, value) : (groups.get(start) ?? 0) + value);
  }
  rows = [...groups];
  if (args.includes('WITH'))
    rows = rows.filter(([, value]) => TESTS[args.at(-2)].includes(Math.sign(value - args.at(-1))));
  const tag = `selection-${++tagsMade}-${'x'.repeat(60)}`;
  tags.set(tag, [
    `BEGIN_LABEL,${stamp(from)},${stamp(to)},${tag},END_LABEL`,
    `BEGIN_DEVICE, ${ENTRY.slice(0, 3).join(', ')}, 2, Mbps, IP, 192.0.2.9, +0100`,
    `7,${kind},ifOperStatus,900,${span},ifInOctets,900,${span},END_DEVICE,BEGIN_DATA`,
    ...rows.flatMap(([time, value]) => [stamp(time), '7', String(span), '1', String(value)]),
    'END_DATA',
  ]);
  return [`920 "TAG ${tag}"`];
}

function session(socket) {
  const tags = fault === 'keeps-tags' ? lastingTags : new Map();
  let [state, login, rest] = ['LOGIN', '', ''];
  const say = (lines) => socket.write(lines.map((line) => `${line}\n`).join(''));
  const leave = (...lines) => (say(lines), socket.end());
  const flood = () => socket.write('campus\n'.repeat(10_000), (error) => error || flood());
  function take(line) {
    const [verb, ...args] = line.replace(/[^ -~]/g, '').match(/"[^"]*"|\S+/g) ?? [];
    if (faultyVerb && verb === faultyVerb) {
      if (fault !== 'hangs') say(['941', 'START-LIST']);
      if (fault === 'floods') flood();
      if (fault === 'dribbles') setInterval(() => socket.writable && say(['campus']), 100);
    } else if (state !== 'PROCESS') {
      if (verb !== state) leave();
      else if (args.length !== (verb === 'LOGIN' ? 2 : 1)) leave('113');
      else if (verb === 'LOGIN') [state, login] = (say(['CHAL ""']), ['AUTH', args.join()]);
      else if (`${login},${args}` === '"cat","password","foobar"') state = (say(['910']), 'PROCESS');
      else leave('110');
    } else if (verb === 'EXIT') leave('990');
    else if (verb === 'LIST') say(list(args));
    else if (verb === 'SELECT') say(select(args, tags));
    else if (verb === 'STATUS')
      say(['931', 'STATUS= OK', ...[...tags].map(([tag, lines]) => `TAG ${tag} SIZE ${4 * lines.length}`), '932']);
    else if (verb === 'GET' && !tags.has(args[0])) say(['159']);
    else if (verb === 'GET')
      say(args[1] === '1404' ? ['951', 'START-DATA 1404', ...tags.get(args[0]), 'END-DATA', '952'] : ['151']);
  }
  socket.on('data', (data) => {
    const lines = (rest + data.toString('latin1')).split('\n');
    rest = fault === 'read-ends-line' ? '' : lines.pop();
    if (lines.length > 0 && socket.writable) take(lines[0]);
  });
  socket.resume();
}

let queue = Promise.resolve();
const server = createServer({ pauseOnConnect: true, noDelay: true }, (socket) => {
  const closed = new Promise((resolve) => socket.on('error', () => undefined).on('close', resolve));
  queue = queue.then(() => (session(socket), closed));
}).listen(Number(port), '127.0.0.1', () => console.log(`Listening on 127.0.0.1:${server.address().port}. `));
