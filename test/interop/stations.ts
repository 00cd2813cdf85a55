// The reference station of MIL-STD-2045-47001 as a separate process. Each index has loopback addresses of its own.
import { readFileSync } from 'node:fs';
import { MAIN, scratchFile, startWireproof } from '../command.js';

/** A running receiver, and the minimal profile for it. */
export async function receiver(index, ...args) {
  const address = `127.0.${index}.1`;
  const station = startWireproof(['serve', 'mil47001', address, ...args]);
  await station.prints(/Listening/);
  const minimal = `suite: mil47001\nrole: receiver\naddress: ${address}\nlocal: 127.0.${index}.3\n`;
  return {
    child: station.child,
    profile: (more = '') => scratchFile('profile.yaml', minimal + more),
    [Symbol.asyncDispose]: () => (station.child.kill(), station.ended),
  };
}

/** The example profile of an originator, with more flags and more settings. */
export function originator(index, flags = [], more = '') {
  const text = readFileSync('examples/wireproof-originator.yaml', 'utf8')
    .replace('../dist/cli/main.js', JSON.stringify(MAIN))
    .replace("'{arguments}'", [...flags, '$&'].join(', '))
    .replaceAll('127.0.0.1', `127.0.${index}.1`);
  return scratchFile('profile.yaml', `${text}local: 127.0.${index}.3\n${more}`);
}
