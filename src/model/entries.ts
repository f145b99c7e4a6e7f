// The shapes in which members are written. A check gives the problem.
import { shownGiven, suggest } from "./wording.js";

export function problemWithMembers(given: unknown): string {
  return `the members are ${shownGiven(given)}. Use a list, as in ["A", "B"], or an object, as in { A: 0, B: 5 }.`;
}

/** `keys` counts those of an object. */
export function problemWithEntry(given: unknown, keys?: number): string {
  const what = keys === undefined ? shownGiven(given) : `an object with ${keys} keys`;
  return `${what} is no entry. Write each member as a name, "Apple", or as one name with its value, { Apple: 4 }.`;
}

export function problemWithKey(key: string, among: string, keys: readonly string[]): string {
  return `${JSON.stringify(key)} is not among ${among}. ${suggest(key, keys)}`;
}
