import ipaddr from 'ipaddr.js';
import { CannotJudge } from './errors.js';
import { parseInteger } from './units.js';

/** An IP address in its canonical text form, and a port. */
export interface Endpoint {
  readonly address: string;
  readonly port: number;
}

/** A UDP datagram. Nobody changes one, or its `data`, after sending it: an alteration makes a copy. */
export interface Datagram {
  readonly source: Endpoint;
  readonly destination: Endpoint;
  /** The payload, or its start: padding is not allocated, and a capture may have cut the rest off. */
  readonly data: Buffer;
  /** The size of the whole payload. What a sender leaves out of `data` travels as zeros. */
  readonly length: number;
  /** What is known of the layers below. A real socket shows nothing of them. */
  readonly ip: IpDetails | undefined;
}

export interface IpDetails {
  /** The DSCP and ECN octet. */
  readonly trafficClass: number;
  /** True for every IPv6 packet that is not a fragment. */
  readonly dontFragment: boolean;
  /** `damaged`: the checksum shows that the datagram changed on its way. */
  readonly udpChecksum: 'present' | 'absent' | 'damaged';
}

export const PLAIN_IP: IpDetails = { trafficClass: 0, dontFragment: true, udpChecksum: 'present' };

export function isIPv6(address: string): boolean {
  return address.includes(':');
}

/** The octets of IP and UDP header in front of a payload. */
export function headerOctets(address: string): number {
  return isIPv6(address) ? 48 : 28;
}

export function sameEndpoint(a: Endpoint, b: Endpoint): boolean {
  return a.port === b.port && a.address === b.address;
}

/** The zone of an IPv6 address is the name of an interface, of which ipaddr.js knows only letters and digits. */
const ZONE = /%[^\s%/[\]]+$/;

export function ipAddressOf(address: string): ipaddr.IPv4 | ipaddr.IPv6 {
  return ipaddr.parse(address.replace(ZONE, ''));
}

/** An IPv6 address in its canonical form, with its zone. Nothing, for any other text. */
export function canonicalIPv6(text: string): string | undefined {
  const bare = text.replace(ZONE, '');
  return ipaddr.IPv6.isValid(bare) ? ipaddr.parse(bare).toString() + text.slice(bare.length) : undefined;
}

export function isBroadcastOrMulticast(address: string): boolean {
  return ['multicast', 'broadcast'].includes(ipAddressOf(address).range());
}

export function isLoopback(address: string): boolean {
  return ipAddressOf(address).range() === 'loopback';
}

export function formatEndpoint({ address, port }: Endpoint): string {
  return isIPv6(address) ? `[${address}]:${port}` : `${address}:${port}`;
}

/** Reads `host`, `host:port`, a bare IPv6 address or `[address]:port`. A host name is left unresolved. */
export function parseEndpoint(text: string, defaultPort: number): Endpoint {
  const bare = canonicalIPv6(text);
  if (bare !== undefined) return { address: bare, port: defaultPort };
  const [, bracketed, plain, port] = /^(?:\[([^\]]+)\]|([\w.-]+))(?::([^:]*))?$/.exec(text) ?? [];
  const address = bracketed === undefined ? plain : canonicalIPv6(bracketed);
  if (address === undefined) {
    throw new CannotJudge(`"${text}" is not an address. Write it like 127.0.0.1:24601 or [::1]:24601.`);
  }
  return { address, port: port === undefined ? defaultPort : parseInteger(port, 0, 65535) };
}

/** The payload with its padding. */
export function wholePayload({ data, length }: Pick<Datagram, 'data' | 'length'>): Buffer {
  return data.length === length ? data : Buffer.concat([data], length);
}
