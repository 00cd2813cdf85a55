// What Linux tells of the sockets of this machine. Other systems tell nothing.
import { readFileSync } from 'node:fs';

export interface ListedSocket {
  port: number;
  /** Of a UDP socket: the datagrams that found its buffer full. */
  drops: number;
}

function rowsOf(path: string): string[][] {
  try {
    const lines = readFileSync(path, 'latin1').trim().split('\n');
    return lines.map((line) => line.trim().split(/\s+/));
  } catch {
    return [];
  }
}

export function socketsIn(table: 'udp' | 'udp6' | 'tcp' | 'tcp6'): ListedSocket[] {
  return rowsOf(`/proc/net/${table}`)
    .slice(1)
    .map((row) => ({ port: parseInt(row[1]?.split(':')[1] ?? '', 16), drops: Number(row.at(-1)) }));
}

export function firstEphemeralPort(): number | undefined {
  const [range] = rowsOf('/proc/sys/net/ipv4/ip_local_port_range');
  return range && Number(range[0]);
}
