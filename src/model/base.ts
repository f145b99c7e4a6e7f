// An enum's base is the type of its values, named as in Julia. It sets their range and width.
export const BASE_NAMES = [
  "Int8",
  "Int16",
  "Int32",
  "Int64",
  "Int128",
  "UInt8",
  "UInt16",
  "UInt32",
  "UInt64",
  "UInt128",
  "Float64",
  "String",
] as const;

export type BaseName = (typeof BASE_NAMES)[number];

export const DEFAULT_BASE = "Int32";

export function isIntegerBase(base: BaseName): boolean {
  return base.includes("Int");
}

export function isUnsigned(base: BaseName): boolean {
  return base[0] === "U";
}

/** The width of a value; 0 for String. */
export function bitsOf(base: BaseName): number {
  return +base.replace(/\D+/, "");
}

export function holdsBigints(base: BaseName): boolean {
  return isIntegerBase(base) && bitsOf(base) > 32;
}

/** The least and greatest value of an integer base. */
export function rangeOf(base: BaseName): [bigint, bigint] {
  // No bigint literals and no `**`: builds that lower syntax reject the first and break the second.
  const one = BigInt(1);
  const size = one << BigInt(bitsOf(base));
  const least = isUnsigned(base) ? BigInt(0) : -(size >> one);
  return [least, least + size - one];
}

/** Whether `x`, exactly as it is, is a value of the base. */
export function fitsBase(base: BaseName, x: unknown): boolean {
  if (base === "String") return typeof x === "string";
  if (base === "Float64") return typeof x === "number" && x === x;
  const bits = bitsOf(base);
  // A power of two is exact as a number, and compares exactly with a bigint.
  const size = Math.pow(2, bits);
  const least = isUnsigned(base) ? 0 : -size / 2;
  const isInteger = bits > 32 ? typeof x === "bigint" : Number.isInteger(x);
  return isInteger && (x as number) >= least && (x as number) < least + size;
}

/** `x` in the base's representation, if nothing is lost: 1 is 1n in a 64-bit base, -0 is 0. */
export function inBase<T>(base: BaseName, x: T): T | number | bigint {
  if (typeof x !== "number") return x;
  return holdsBigints(base) && Number.isSafeInteger(x) ? BigInt(x) : x + 0;
}

/** Why `x` is no value of the base, and what to do about it. */
export function explainInvalidValue(base: BaseName, x: unknown): string {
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
