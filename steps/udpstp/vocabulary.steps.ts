import type { PduKind } from '../../src/suites/udpstp/pdus.js';
import type { Role } from '../../src/suites/udpstp/protocol.js';
import { addParameter } from '../vocabulary.js';

export interface ControlPdu {
  name: string;
  kind: Exclude<PduKind, 'load' | 'status'>;
  sender: Role;
}

const CONTROL_PDUS: ControlPdu[] = [
  { name: 'Setup Request', kind: 'setup', sender: 'client' },
  { name: 'Setup Response', kind: 'setup', sender: 'server' },
  { name: 'Null Request', kind: 'null', sender: 'server' },
  { name: 'Test Activation Request', kind: 'activation', sender: 'client' },
  { name: 'Test Activation Response', kind: 'activation', sender: 'server' },
];

addParameter({
  name: 'control',
  regexp: new RegExp(CONTROL_PDUS.map(({ name }) => name).join('|')),
  transformer: (text: string) => CONTROL_PDUS.find(({ name }) => name === text),
});
addParameter({ name: 'data', regexp: /Load|Status/, transformer: (text: string) => text.toLowerCase() });
addParameter({ name: 'role', regexp: /client|server/ });
addParameter({
  name: 'direction',
  regexp: /upstream|downstream/,
  transformer: (text: string) => text.replace('stream', ''),
});
