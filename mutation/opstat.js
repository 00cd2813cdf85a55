// The reference peers of Opstat, for mutation testing. mutants.js says what this file exports.
import { labSettings } from '../dist/simulators/opstat/lab.js';

export const PEERS = {
  server: ['server', 'processor', 'queries', 'users'],
  client: ['client', 'dialogue'],
};

export function startResponder({ load, host, setup: { port, login } }) {
  return host.listen(port, load('server').opstatServer(host, labSettings(login)));
}

export function startInitiator({ load, host, setup: { server, finish, ...request }, settings }) {
  const lines = [];
  const sink = { line: (text) => lines.push(text), keep: () => finish(lines.join('\n')) };
  return new (load('client').OpstatClient)(host, server, { ...request, patience: 6 * settings.timeout }, sink);
}
