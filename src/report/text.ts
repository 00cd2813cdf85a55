/** Shows control characters, and those that reorder text, as escapes, so that no input can drive a terminal. */
export function plain(text: string): string {
  return text.replace(/(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x100 ? `\\x${code.toString(16).padStart(2, '0')}` : `\\u${code.toString(16)}`;
  });
}

/** As `plain`, for a text that has to stay on its line. */
export function oneLine(text: string): string {
  return plain(text).replaceAll('\n', '\\x0a');
}

/** Lines in which no CI service finds a command of its own, such as `::error::` or `##[error]`. */
export function inert(text: string): string {
  return text.replace(/^(\s*):(?=:[a-z-]*[g-z])/gim, '$1\\x3a').replace(/#(?=#(?:vso|teamcity)?\[)/gi, '\\x23');
}

/** JSON that is safe to print: it also escapes the characters of `plain` that JSON would let through. */
export function jsonText(value: unknown, indent?: number): string {
  return JSON.stringify(value, undefined, indent).replace(
    /[\u007f-\u009f\u202a-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** One argument, as a POSIX shell would need it. */
export function shellWord(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word;
  // A control character is never printed as itself.
  if (oneLine(word) !== word) return `$'${oneLine(word.replace(/[\\']/g, '\\$&'))}'`;
  return `'${word.replaceAll("'", `'\\''`)}'`;
}

/** Rows as lines, with each column right-aligned. */
export function aligned(rows: readonly string[][]): string[] {
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), 0),
  );
  return rows.map((row) => row.map((cell, column) => cell.padStart(widths[column] ?? 0)).join('  '));
}
