// The parts of a message that the build and the run time share.
import { describe } from "./describe.js";
import type { Entry } from "./enum.js";
import { nearest } from "./nearest.js";

export const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$\u200C\u200D]*$/u;

/** Also escapes what would end an inline script, or a string in an older engine. */
export function quoted(text: string): string {
  return JSON.stringify(text).replace(
    /[\u2028\u2029\uFFFD]|<(?=[/!])/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function memberPath(object: string, name: string): string {
  return IDENTIFIER.test(name) ? `${object}.${name}` : `${object}[${quoted(name)}]`;
}

export function spelled(enumName: string, { name, value }: Entry): string {
  const path = memberPath(enumName, name);
  return value === undefined ? path : `${path} = ${describe(value)}`;
}

/** An argument of a macro, by its shape unless it is a primitive. */
export function shownGiven(given: unknown): string {
  if (typeof given === "function") return "a function";
  if (Object(given) !== given) return describe(given);
  return Array.isArray(given) ? "a list" : "an object";
}

/** The nearest valid name, or else the valid ones. */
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
