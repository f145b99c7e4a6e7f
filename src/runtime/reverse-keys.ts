import { hasOwn } from "./own.js";
import type { Members } from "./spec.js";

/** Keeps `Fruit[0]` working, as for a TypeScript enum. */
export function withReverseKeys<M extends Members>(members: M): M {
  // Backwards, because the last name of a value wins.
  addReverseKeys(members, Object.keys(members).reverse());
  return members;
}

export function addReverseKeys(members: Members, names: readonly string[]): void {
  for (const name of names) {
    const value = members[name];
    if (typeof value !== "string" && !hasOwn(members, `${value}`)) {
      Object.defineProperty(members, `${value}`, { value: name });
    }
  }
}
