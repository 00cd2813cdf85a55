// The files that the benchmarks read.
import { execFileSync } from 'node:child_process';
import { appendFileSync, writeFileSync } from 'node:fs';

/** The whole records of a real, packed MRT file, again and again, up to about `size` octets. */
export function repeatedMrt(source, path, size) {
  const data = execFileSync('sh', ['-c', `${source.endsWith('.gz') ? 'gzip' : 'bzip2'} -dc "$0" || true`, source], {
    maxBuffer: 2 ** 30,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const endOf = (at) => (at + 12 <= data.length ? at + 12 + data.readUInt32BE(at + 8) : Infinity);
  let end = 0;
  while (endOf(end) <= data.length) end = endOf(end);
  if (end === 0) throw new Error(`${source} holds no record`);
  writeFileSync(path, '');
  for (let written = 0; written < size; written += end) appendFileSync(path, data.subarray(0, end));
}

/** A sound RIR file, in the order in which the registries publish: by type, then by number. */
export function madeUpRir(path, records) {
  const counts = { asn: records * 0.2, ipv4: records * 0.5, ipv6: records * 0.3 };
  const resource = {
    asn: (n) => `${n + 1}|1`,
    ipv4: (n) => `${1 + (n >> 16)}.${(n >> 8) & 255}.${n & 255}.0|256`,
    ipv6: (n) => `${(0x2400 + (n >> 16)).toString(16)}:${(n & 0xffff).toString(16)}::|32`,
  };
  const summaries = Object.entries(counts).map(([type, count]) => `apnic|*|${type}|*|${count}|summary\n`);
  writeFileSync(path, `2.3|apnic|20260101|${records}|19830101|20260101|+1000\n${summaries.join('')}`);
  for (const [type, count] of Object.entries(counts)) {
    for (let first = 0; first < count; first += 10_000) {
      const lines = Array.from({ length: Math.min(10_000, count - first) }, (_, index) => {
        const n = first + index;
        const [country, date] = [['AU', 'JP', 'CN', 'IN', 'NZ'][n % 5], `${2000 + (n % 25)}0${1 + (n % 9)}1${n % 10}`];
        const holder = `A9${(n * 7919).toString(16).slice(-6).toUpperCase()}`;
        return `apnic|${country}|${type}|${resource[type](n)}|${date}|${n % 3 ? 'allocated' : 'assigned'}|${holder}\n`;
      });
      appendFileSync(path, lines.join(''));
    }
  }
}
