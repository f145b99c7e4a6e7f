import { holdsBigints, rangeOf, type BaseName } from "./base.js";

/** Why `x` is no value of the base, and what to do about it. */
export function explainMisfit(base: BaseName, x: unknown): string {
  if (base === "String") return "is not a string. Quote it, or give every member a number.";
  if (typeof x === "string") {
    return `is a string, but the base is ${base}. Use numbers throughout, or strings throughout with base "String".`;
  }
  if (typeof x !== "number" && typeof x !== "bigint") {
    return "is no member value. Use a number, a bigint or a string.";
  }
  if (Number.isNaN(x)) return "equals nothing, not even itself. Use another value.";
  if (typeof x === "bigint" && !holdsBigints(base)) {
    return `is a bigint, but the base is ${base}. Drop the n, or choose a base of 64 bits or more.`;
  }
  if (typeof x === "number" && !Number.isInteger(x)) {
    return `is not an integer, as ${base} needs. Round it, or use base "Float64".`;
  }
  const [least, greatest] = rangeOf(base);
  return x < least || x > greatest
    ? `is outside ${base} (${least} to ${greatest}). Change the value, or choose a base that holds it.`
    : "is too large to be exact as a number. Write it as a bigint, with an n.";
}
