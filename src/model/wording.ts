// The parts of a message that the build and the run time share.
import { describe, nearest } from "./describe.js";
import type { Entry } from "./enum.js";

let identifier: RegExp | undefined;

export function isIdentifier(name: string): boolean {
  // Not a literal: V8 builds a literal's Unicode sets as it loads the file, which slows every start.
  identifier ??= RegExp("^[\\p{ID_Start}$_][\\p{ID_Continue}$\\u200C\\u200D]*$", "u");
  return identifier.test(name);
}

/** A string literal that is also safe in an inline script, and in engines before ES2019. */
export function quoted(text: string): string {
  return JSON.stringify(text).replace(
    /[\u2028\u2029\uFFFD]|<(?=[/!])/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function memberPath(object: string, name: string): string {
  return isIdentifier(name) ? `${object}.${name}` : `${object}[${quoted(name)}]`;
}

export function describeEntry(enumName: string, { name, value }: Entry): string {
  const path = memberPath(enumName, name);
  return value === undefined ? path : `${path} = ${describe(value)}`;
}

/** A macro's argument, for a message: a primitive by its value, anything else by its shape. */
export function describeArgument(given: unknown): string {
  if (typeof given === "function") return "a function";
  if (Object(given) !== given) return describe(given);
  return Array.isArray(given) ? "a list" : "an object";
}

/** Advice for a wrong name: the nearest valid name, or else a list of them. */
export function suggest(text: string, valid: readonly string[]): string {
  const [near] = nearest(text, valid);
  if (near !== undefined) return `Did you mean ${JSON.stringify(near)}?`;
  if (valid.length === 0) return "Remove it.";
  return `Use one of: ${listed(valid)}.`;
}

export function listed(names: readonly string[]): string {
  const more = names.length - 12;
  return names.slice(0, 12).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

export function problemWithMembers(given: unknown): string {
  return `the members are ${describeArgument(given)}. Use a list, as in ["A", "B"], or an object, as in { A: 0, B: 5 }.`;
}

/** `keys` is the number of keys, if the entry is an object. */
export function problemWithEntry(given: unknown, keys?: number): string {
  const what = keys === undefined ? describeArgument(given) : `an object with ${keys} keys`;
  return `${what} is no entry. Write each member as a name, "Apple", or as one name with its value, { Apple: 4 }.`;
}

export function problemWithKey(key: string, among: string, keys: readonly string[]): string {
  return `${JSON.stringify(key)} is not among ${among}. ${suggest(key, keys)}`;
}
