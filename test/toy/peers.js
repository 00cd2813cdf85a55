import { Buffer } from 'node:buffer';
import { PORT } from './judge.js';

export const DEFECTS = [
  { name: 'counts-on', breaks: 'toy.pong.number', roles: ['echoer'], seed: (number) => number + 1 },
  { name: 'sulks', breaks: 'toy.pong.sent', roles: ['echoer'], seed: () => undefined },
];

export function startEchoer(host, { seed = (number) => number } = {}) {
  const socket = host.bind(PORT, ({ source, data }) => {
    const number = seed(Number(data.toString().slice('PING '.length)));
    if (number !== undefined) socket.send(source, Buffer.from(`PONG ${number}`));
  });
}

/** Resolves with whether an answer came. */
export function ping({ testbed, endpoint }, number) {
  let answered = false;
  testbed.host.bind(0, () => (answered = true)).send(endpoint, Buffer.from(`PING ${number}`));
  return testbed.runUntil(() => answered, 2_000_000);
}
