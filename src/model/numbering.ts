// What value an entry gets, before it is held to the base.
import type { BaseName } from "./base.js";
import type { Value } from "./enum.js";
import { shownGiven } from "./wording.js";

/** Where the count starts from. */
export const BEFORE_FIRST = -1;

export function isValue(x: unknown): x is Value {
  return typeof x === "number" || typeof x === "bigint" || typeof x === "string";
}

export function problemWithValue(given: unknown): string {
  return `${shownGiven(given)} is no member value. Use a number, a bigint or a string.`;
}

/** Whether a bare name is its own value, whatever came before it. */
export function namesAreValues(base: BaseName, declared: boolean): boolean {
  return base === "String" && !declared;
}

export function countOn(
  previous: Value,
  declared: boolean,
  refuse: (problem: string) => never,
): Value {
  if (typeof previous === "number") return previous + 1;
  if (typeof previous === "bigint") return previous + BigInt(1);
  const otherwise = declared ? "" : `, or set base "String" to make each bare name its own value`;
  return refuse(`there is no counting on from a string. Give it a value${otherwise}.`);
}
