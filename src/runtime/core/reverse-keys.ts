// The value-to-name keys of a TypeScript enum.
import { hasOwn } from "./properties.js";
import type { Literals, Members } from "./spec.js";

// Only an enum's type allows `E[0]` and yet has no number in `keyof`, so `Reversed` borrows one.
// eslint-disable-next-line @typescript-eslint/no-unused-vars
declare enum Indexed {}
type Reversed<M> = M & typeof Indexed;

/** Adds non-enumerable reverse keys: `Fruit[0]` works, and `Object.keys` lists only names. */
export function withReverseKeys<M extends Literals>(members: M): Reversed<M> {
  // Backwards, because the last name of a value wins.
  for (const name of Object.keys(members).reverse()) {
    const value = members[name];
    if (typeof value !== "string" && !hasOwn(members, `${value}`)) {
      Object.defineProperty(members, `${value}`, { value: name });
    }
  }
  return members as Reversed<M>;
}

/** The object that a compiler makes of a declaration with these members, key for key. */
export function asDeclared<M extends Literals>(members: M): Reversed<M> {
  const pairs: [string, unknown][] = [];
  for (const [name, value] of Object.entries(members)) {
    pairs.push([name, value]);
    if (typeof value === "number") pairs.push([`${value}`, name]);
  }
  return Object.fromEntries(pairs) as Reversed<M>;
}

/** Makes the reverse keys of these members read-only, and adds those that are missing. */
export function defineReverseKeys(E: Members, names: readonly string[], enumerable = false): void {
  const nameByKey = new Map<string, string>();
  for (const name of names) if (typeof E[name] === "number") nameByKey.set(`${E[name]}`, name);
  for (const name of names) nameByKey.delete(name);
  nameByKey.forEach((value, key) => {
    if (Object.getOwnPropertyDescriptor(E, key)?.configurable === false) return;
    Object.defineProperty(E, key, { value, enumerable, writable: false, configurable: false });
  });
}
