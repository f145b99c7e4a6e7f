// Gives each entry its value. Whether that value fits the base is checked later, in check.ts.
import { inBase, type BaseName } from "./base.js";
import type { Value } from "./enum.js";
import { describeArgument } from "./wording.js";

/** Numbers the entries of one enum, in their order. */
export interface Numbering {
  /** The value for a bare name in the next position; undefined if it depends on a skipped entry. */
  next(name: string, refuse: (problem: string) => never): Value | undefined;
  /** Records the next member's value, and returns it as later members will read it. */
  take(value: Value): Value;
  /** Called instead of `take` when the build cannot evaluate the value. */
  skip(): void;
}

export function isValue(x: unknown): x is Value {
  return typeof x === "number" || typeof x === "bigint" || typeof x === "string";
}

export function problemWithValue(given: unknown): string {
  return `${describeArgument(given)} is no member value. Use a number, a bigint or a string.`;
}

/** A bare name takes the previous value plus one, from 0. */
export function counting(base: BaseName, declared: boolean): Numbering {
  let previous: Value | undefined = -1;
  return {
    next(name, refuse) {
      if (base === "String" && !declared) return name;
      if (previous === undefined) return undefined;
      if (typeof previous === "number") return previous + 1;
      if (typeof previous === "bigint") return previous + BigInt(1);
      const otherwise = declared
        ? ""
        : `, or set base "String" to make each bare name its own value`;
      return refuse(`there is no counting on from a string. Give it a value${otherwise}.`);
    },
    // In a declaration later members see the raw value, -0 included, as they do in tsc.
    take: (value) => (previous = declared ? value : inBase(base, value)),
    skip: () => (previous = undefined),
  };
}
