// Finds the octets that a finding speaks of. Messages name fields as the specification does, so the names lead there.
import type { FieldPlace, MarkedOctets } from './finding.js';

const OCTETS_SHOWN = 256;
const MARKS_KEPT = 16;

/** What a message says outright: a size, an offset or a bit. */
function placesStated(message: string, length: number, places: readonly FieldPlace[]): FieldPlace[] {
  const [, expected, seen] = /expected (\d+) octets, saw (\d+)/.exec(message)?.map(Number) ?? [];
  if (expected !== undefined && seen === length && length > expected)
    return [{ name: 'too many', offset: expected, length: length - expected }];
  const [, unit, number] = /^.*\b(offset|bit) (\d+)/.exec(message) ?? [];
  if (number === undefined) return [];
  const offset = unit === 'bit' ? Number(number) >> 3 : Number(number);
  const exact = places.find((place) => place.bit === Number(number) && unit === 'bit');
  const around = places.find((place) => place.offset <= offset && offset < place.offset + place.length);
  return [exact ?? { name: around?.name ?? `offset ${offset}`, offset, length: 1 }];
}

function placesNamed(text: string, places: readonly FieldPlace[]): FieldPlace[] {
  const words = new Set(text.match(/\w+/g));
  const named = places.filter(({ name }) => {
    const last = name.split('.').at(-1) ?? '';
    return words.has(last) || words.has(last.replace(/_n?sec$/, ''));
  });
  // A structure counts only if none of its own fields is named.
  return named.filter(({ name }) => !named.some((other) => other.name.startsWith(`${name}.`)));
}

/** @param texts are the message of the finding, and then what else may name the fields. */
export function markedOctets(
  { data, length }: { data: Buffer; length: number },
  places: readonly FieldPlace[],
  ...texts: [message: string, ...string[]]
): MarkedOctets {
  const candidates = [placesStated(texts[0], length, places), ...texts.map((text) => placesNamed(text, places))];
  const marks = (candidates.find((each) => each.length > 0) ?? [])
    .filter(({ offset }) => offset < data.length)
    .slice(0, MARKS_KEPT)
    .map((place) => ({ name: place.name, offset: place.offset, length: place.length }));
  const first = marks[0]?.offset ?? 0;
  const start = first < OCTETS_SHOWN ? 0 : first - (first % 16) - OCTETS_SHOWN / 2;
  return { start, hex: data.toString('hex', start, start + OCTETS_SHOWN), length, marks };
}
