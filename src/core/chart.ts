/** Seconds since the start of the chart, and a value. */
export type Point = [number, number];

export interface Series {
  name: string;
  /** `steps` holds each value until the next. */
  style: 'line' | 'steps' | 'dots' | 'crosses';
  points: Point[];
}

/** Measurements over time, for the HTML report to draw. */
export interface Chart {
  title: string;
  unit: string;
  /** Seconds since the Unix epoch. */
  start: number;
  series: Series[];
}

/** A chart in this unit also shows the capacity of the link, where that is known. */
export const RATE_UNIT = 'Mbit/s';
