/** Nested fields as pairs of a dotted name and a value. */
export function flattened(fields: object, prefix = ''): [string, string][] {
  return Object.entries(fields).flatMap(([name, value]: [string, unknown]): [string, string][] =>
    typeof value === 'object' && value !== null
      ? flattened(value, `${prefix}${name}.`)
      : [[prefix + name, String(value)]],
  );
}
