// Toy, a protocol of two datagrams: a caller sends "PING n" to port 7007, and an echoer answers "PONG n".
import { formatEndpoint } from '../../dist/src/core/datagram.js';
import { entriesOf } from '../../dist/src/core/entries.js';
import { catalogueOf } from '../../dist/src/core/requirements.js';
import { Checker } from '../../dist/src/core/scoreboard.js';

export const PORT = 7007;

const { must } = entriesOf('Toy');

export const REQUIREMENTS = catalogueOf(
  {
    'toy.pong.number': must('1', 'echoer').byJudge('A PONG has the number of its PING.', {
      then: 'the PONG has the same number',
    }),
    'toy.pong.sent': must('2', 'echoer').timed().byScenario('Each PING is answered.'),
  },
  ['Toy'],
);

export function toyJudge({ scoreboard }, onPdu) {
  const conversations = new Map();
  return {
    observe(packet) {
      const [, name, number] = /^(PING|PONG) (\d+)$/.exec(packet.data.toString()) ?? [];
      if (!name) return false;
      const { source, destination, frame } = packet;
      const [caller, echoer] = (name === 'PING' ? [source, destination] : [destination, source]).map(formatEndpoint);
      onPdu?.({ packet, sender: name === 'PING' ? 'caller' : 'echoer', describe: () => ({ name, summary: number }) });
      const asked = conversations.get(caller)?.measurements.number;
      if (name === 'PING') {
        const about = { summary: `PING ${number}`, firstFrame: frame, parties: { caller, echoer } };
        conversations.set(caller, { suite: 'toy', ...about, judged: true, notes: [], measurements: { number } });
      } else if (asked !== undefined) {
        const checker = new Checker(scoreboard, 'echoer', source.address);
        checker.check('toy.pong.number', frame, number !== asked && `expected ${asked}, saw ${number}`);
      }
      return true;
    },
    finish: () => [...conversations.values()],
  };
}
