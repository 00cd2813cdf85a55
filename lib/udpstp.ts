// import … from 'wireproof/udpstp': the codec and the reference peers of RFC 9946.
import type { Endpoint } from '../src/core/datagram.js';
import type { Host } from '../src/core/host.js';
import type { Fields } from '../src/core/layout.js';
import type { KeyTable } from '../src/suites/udpstp/keys.js';
import { kindOf, layoutOf, type Pdu, type PduKind } from '../src/suites/udpstp/pdus.js';
import { CONTROL_PORT, PDU_ID } from '../src/suites/udpstp/protocol.js';
import { Client } from '../simulators/udpstp/client.js';
import { Server } from '../simulators/udpstp/server.js';

export { deriveKeys, digestMatches, writeDigest } from '../src/suites/udpstp/integrity.js';
export type { UdpstpClientSetup as ClientSetup, UdpstpServerSetup as ServerSetup } from '../src/suites/udpstp/setup.js';
export type { KeyTable, Pdu, PduKind };

export type DecodedPdu = { [K in PduKind]: { kind: K; fields: Pdu<K> } }[PduKind];

/** Returns nothing if the pduId is unknown, or the size is not that of its kind. */
export function decodePdu(data: Buffer): DecodedPdu | undefined {
  const kind = kindOf(data);
  if (!kind) return undefined;
  const layout = layoutOf(kind);
  const fits = kind === 'load' ? data.length >= layout.size : data.length === layout.size;
  return fits ? ({ kind, fields: layout.read(data) } as DecodedPdu) : undefined;
}

/** Fields that are left out are zero, except for pduId. Of a Load PDU this is the header. */
export function encodePdu<K extends PduKind>(kind: K, fields: Fields<Pdu<K>>): Buffer {
  return layoutOf(kind).encode({ pduId: PDU_ID[kind], ...fields });
}

/** `keys` is such as `[{ key: 'secret' }]`. The default port is 24601. */
export function startServer(host: Host, { keys, port = CONTROL_PORT }: { keys: KeyTable; port?: number }): Endpoint {
  return new Server(host, { keys, port }).endpoint;
}

export interface TestOptions {
  keys: KeyTable;
  /** The default is that of the first key. */
  keyId?: number;
  /** The default is `down`. */
  direction?: 'up' | 'down';
  /** The default is 10. */
  seconds?: number;
}

/** Starts one test. */
export function startClient(
  host: Host,
  server: Endpoint,
  { keys, keyId, direction = 'down', seconds = 10 }: TestOptions,
): { readonly done: boolean; readonly failure: string | undefined } {
  return new Client(host, server, { keys, keyId, direction, parameters: { testIntTime: seconds } });
}
