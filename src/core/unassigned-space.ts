/** Addresses and AS numbers that no registry has given out. Each function returns the status, such as "reserved". */
export interface UnassignedSpace {
  /** For a prefix that lies wholly in such space. `octets` has 4 or 16 of them. */
  ofPrefix(octets: Uint8Array, length: number): string | undefined;
  ofAs(number: number): string | undefined;
}
