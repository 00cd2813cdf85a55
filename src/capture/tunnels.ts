// Tunnels, which wireproof does not open. A capture with one in it may hide any protocol.
import type { Datagram } from '../core/datagram.js';

const BY_PROTOCOL = new Map([
  [4, 'IP in IP'],
  [41, 'IPv6 in IP'],
  [47, 'GRE'],
  [50, 'IPsec'],
  [51, 'IPsec'],
  [97, 'EtherIP'],
  [108, 'IPComp'],
  [115, 'L2TP'],
  [137, 'MPLS in IP'],
  [143, 'Ethernet in IP'],
]);

const BY_UDP_PORT = new Map([
  [1194, 'OpenVPN'],
  [1701, 'L2TP'],
  [2152, 'GTP-U'],
  [3544, 'Teredo'],
  [4341, 'LISP'],
  [4500, 'IPsec'],
  [4754, 'GRE'],
  [4789, 'VXLAN'],
  [4790, 'VXLAN'],
  [5247, 'CAPWAP'],
  [6081, 'Geneve'],
  [6635, 'MPLS in UDP'],
  [8472, 'VXLAN'],
  [37_008, 'TZSP'],
  [51_820, 'WireGuard'],
]);

export function tunnelOfProtocol(protocol: number): string | undefined {
  return BY_PROTOCOL.get(protocol);
}

/** For a datagram that no judge has taken. */
export function tunnelOfDatagram({ source, destination }: Datagram): string | undefined {
  return BY_UDP_PORT.get(destination.port) ?? BY_UDP_PORT.get(source.port);
}
