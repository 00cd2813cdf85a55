// The reference peers of UDPSTP, for mutation testing. mutants.js says what this file exports.
import { clientSettingsFor, serverSettingsFor } from '../dist/simulators/udpstp/subject-settings.js';

const SHARED = [
  ...['authenticator', 'policy', 'settings', 'parts'],
  ...['data-phase', 'load-sender', 'load-receiver', 'receive-statistics', 'rate-search', 'rate-table'],
];

export const PEERS = {
  server: ['server', 'server-connection', ...SHARED],
  client: ['client', 'client-connection', ...SHARED],
};

export function startResponder({ load, host, setup: { options, keys } }) {
  return new (load('server').Server)(host, serverSettingsFor(options, keys));
}

export function startInitiator({ load, host, setup, peer }) {
  return new (load('client').Client)(host, peer, clientSettingsFor(setup));
}
