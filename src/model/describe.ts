/** Any value, for a message. It runs none of the value's own code. */
export function describe(x: unknown): string {
  if (typeof x === "string") return JSON.stringify(x);
  if (typeof x === "bigint") return `${x}n`;
  return Object(x) === x ? `(${typeof x})` : String(x);
}
