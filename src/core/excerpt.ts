const LONGEST = 80;

/** Text from outside, in quotes and of bounded length, for a message. */
export function excerpt(text: string): string {
  return `"${text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text}"`;
}
