// A chart as inline SVG, which needs no script and prints as it shows.
import type { Chart, Point, Series } from '../../core/chart.js';
import { round } from '../../core/units.js';
import { type Markup, markup } from '../markup.js';

const HEIGHT = 200;
const [LEFT, TOP, RIGHT, BOTTOM] = [44, 10, 22, 24];

/** From 0 to at least `most`, in steps of 1, 2 or 5 times a power of ten. */
function ticksUpTo(most: number, leastStep: number): number[] {
  const rough = Math.max(most / 6, leastStep);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  return Array.from({ length: Math.max(1, Math.ceil(most / step)) + 1 }, (_, index) => round(index * step, 6));
}

function pathOf({ style, points }: Series, place: (point: Point) => Point, right: number): string {
  const parts = points.map(place).map(([x, y], index) => {
    if (style === 'dots') return `M${x} ${y}h0`;
    if (style === 'crosses') return `M${x} ${y}m-3-3l6 6m0-6l-6 6`;
    return index === 0 ? `M${x} ${y}` : style === 'steps' ? `H${x}V${y}` : `L${x} ${y}`;
  });
  return parts.join('') + (style === 'steps' ? `H${right}` : '');
}

export function chartFigure({ title, unit, series }: Chart): Markup {
  const marks = series.some(({ style }) => style === 'dots');
  const width = marks ? 720 : 360;
  const most = (axis: 0 | 1, among: Series[]): number =>
    among.flatMap(({ points }) => points).reduce((largest, point) => Math.max(largest, point[axis]), 0);
  const end = most(
    0,
    series.filter(({ style }) => style !== 'steps'),
  );
  const [xs, ys] = [ticksUpTo(end, 0.001), ticksUpTo(most(1, series), marks ? 1 : 0.1)];
  const [right, bottom] = [width - RIGHT, HEIGHT - BOTTOM];
  const x = (value: number): number => round(LEFT + Math.min(1, value / (xs.at(-1) ?? 1)) * (right - LEFT), 1);
  const y = (value: number): number => round(bottom - (value / (ys.at(-1) ?? 1)) * (bottom - TOP), 1);
  const drawn = series.map((each, index) => ({ ...each, classes: `s${index} ${each.style}` }));
  return markup`<figure class="chart${marks && ' wide'}"><figcaption>${title} <span class="dim">(${unit})</span></figcaption>
<svg viewBox="0 0 ${width} ${HEIGHT}" role="img" aria-label="${title}">
<path class="grid" d="${ys.map((tick) => `M${LEFT} ${y(tick)}H${right}`)}"/>
${ys.map((tick) => markup`<text class="y" x="${LEFT - 6}" y="${y(tick) + 4}">${tick}</text>`)}
${xs.map((tick) => markup`<text class="x" x="${x(tick)}" y="${HEIGHT - 6}">${tick} s</text>`)}
${drawn.map((each) => each.points.length > 0 && markup`<path class="${each.classes}" d="${pathOf(each, ([time, value]) => [x(time), y(value)], right)}"/>`)}
</svg><p class="legend">${drawn.map(({ name, classes, points }) => markup`<span class="${classes}">${name}${marks && ` (${points.length})`}</span>`)}</p></figure>`;
}
