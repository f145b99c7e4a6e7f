/** Whether this is a key that TypeScript adds to a numeric enum, from a value to its name. */
export function isReverseKey(E: Record<string, unknown>, key: string): boolean {
  const name = E[key];
  return typeof name === "string" && typeof E[name] === "number" && `${E[name]}` === key;
}
