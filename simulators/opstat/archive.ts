// What a server has to offer.

/** The values of one variable on one link, at one granularity. */
export interface Series {
  /** Network, device, interface and variable. */
  names: string[];
  kind: 'total' | 'peak';
  /** Seconds. */
  polling: number;
  granularity: number;
  /** Seconds since the Unix epoch. */
  first: number;
  last: number;
  /** Yields nothing now and then, so that a long search can be done in steps. Throws if the data cannot be read. */
  samples(): Iterable<Sample | undefined>;
}

export interface Sample {
  time: number;
  delta: number;
  value: string;
  /** The first eight fields of its device section. */
  device: readonly string[];
}

export type Archive = readonly Series[];

export const SAMPLE_START = Date.UTC(1993, 1, 1) / 1000;

/** Made-up counts that follow from their place alone, and are never stored. They start on 1993-02-01. */
export function madeUpSeries(names: string[], rows: number, granularity = 900, base = 1_000_000): Series {
  const device = [...names.slice(0, 3), '1536', 'Kbps', 'IP', '192.0.2.1', '-0500'];
  const first = SAMPLE_START + granularity;
  return {
    ...{ names, kind: 'total', polling: granularity, granularity, first, last: first + (rows - 1) * granularity },
    *samples() {
      for (let row = 0; row < rows; row++) {
        const value = String(base + ((row * row * 7919 + row * 104_729) % 899_981));
        yield { time: first + row * granularity, delta: granularity, value, device };
      }
    },
  };
}
