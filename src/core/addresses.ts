// IP addresses as text, straight from octets. A dump has millions, so this allocates nothing but the result.

export function ipv4At(data: Uint8Array, at: number): string {
  return `${data[at] ?? 0}.${data[at + 1] ?? 0}.${data[at + 2] ?? 0}.${data[at + 3] ?? 0}`;
}

/** In the form of RFC 5952. */
export function ipv6At(data: Uint8Array, at: number): string {
  const group = (index: number): number => ((data[at + 2 * index] ?? 0) << 8) | (data[at + 2 * index + 1] ?? 0);
  let [start, longest] = [-1, 1];
  for (let index = 0, run = 0; index < 8; index++) {
    run = group(index) === 0 ? run + 1 : 0;
    if (run > longest) [start, longest] = [index - run + 1, run];
  }
  if (start === 0 && longest === 5 && group(5) === 0xffff) return `::ffff:${ipv4At(data, at + 12)}`;
  let text = '';
  for (let index = 0; index < 8; index++) {
    if (index === start) [text, index] = [`${text}::`, index + longest - 1];
    else text += (index === 0 || (index === start + longest && start >= 0) ? '' : ':') + group(index).toString(16);
  }
  return text;
}

export function addressAt(data: Uint8Array, at: number, size: number): string {
  return size === 4 ? ipv4At(data, at) : ipv6At(data, at);
}
