// The rules of bit flags.
import {
  bitsOf,
  fitsBase,
  holdsBigints,
  inBase,
  isIntegerBase,
  isUnsigned,
  type BaseName,
} from "./base.js";
import type { Checked, Reporter, Rules } from "./check.js";
import type { Value } from "./enum.js";
import { counting, type Numbering } from "./numbering.js";
import { memberPath } from "./wording.js";

/** Matches the printed form of bits that no flag names: `0`, or `0x` and hex digits. */
export const UNNAMED_BITS = /^0(x[\da-f]+)?$/i;

export const FLAG_RULES: Rules = {
  kind: "flags",
  macro: "flagEnum",
  numbering: (base, declared) =>
    declared || !isIntegerBase(base) ? counting(base, declared) : doubling(base),
  allowsAliases: true,
  integersOnly: true,
  inferredBases: ["Int32", "UInt32"],
  checkMore: (_, checked, reporter) => checkFlagNames(checked, reporter),
};

/** The bits of a value, read as unsigned. */
export function bitsIn(base: BaseName, value: Value): bigint {
  return BigInt.asUintN(bitsOf(base), BigInt(value));
}

/** The value of the base that has these bits. */
export function fromBits(base: BaseName, bits: bigint): number | bigint {
  const value = isUnsigned(base) ? bits : BigInt.asIntN(bitsOf(base), bits);
  return holdsBigints(base) ? value : Number(value);
}

/** All the bits that the members have. */
export function maskOf(base: BaseName, values: readonly Value[]): number | bigint {
  return fromBits(
    base,
    values.reduce<bigint>((bits, value) => bits | bitsIn(base, value), BigInt(0)),
  );
}

/**
 * Whether JavaScript's bit operators see all of `x`: a bigint, a 32-bit integer of either sign, or
 * the digits of one, as a database may give them.
 */
export function isMask(x: unknown): boolean {
  if (typeof x === "string") return x === `${+x | 0}` || x === `${+x >>> 0}`;
  return typeof x === "number" ? (x | 0) === x || x >>> 0 === x : typeof x === "bigint";
}

/** Whether `x` is a number that a bit operator would change, such as `2 ** 40`. */
export function losesBits(x: unknown): boolean {
  return typeof x === "number" && !isMask(x);
}

/** JavaScript's `|` gives a negative number when bit 31 is set. UInt32 reads that as unsigned. */
export function inFlagBase<T>(base: BaseName, x: T): T | number {
  return base === "UInt32" && fitsBase("Int32", x) ? (x as number) >>> 0 : x;
}

/** A bare name takes the bit above the highest so far. */
function doubling(base: BaseName): Numbering {
  let seen: bigint | undefined = BigInt(0);
  return {
    next(_, refuse) {
      if (seen === undefined) return undefined;
      const bit = seen ? seen.toString(2).length : 0;
      if (bit < bitsOf(base) - (isUnsigned(base) ? 0 : 1)) {
        return fromBits(base, BigInt(1) << BigInt(bit));
      }
      const wider = bit < bitsOf(base) ? `U${base}` : `UInt${2 * bitsOf(base)}`;
      const advice = bit < 128 ? `Choose a wider base, such as "${wider}"` : "Split the enum";
      return refuse(`${base} has no bit ${bit} for a flag. ${advice}.`);
    },
    take(written) {
      const value = inFlagBase(base, inBase(base, written));
      if (seen !== undefined && fitsBase(base, value)) seen |= bitsIn(base, value);
      return value;
    },
    skip: () => (seen = undefined),
  };
}

/** A printed combination must parse back to its value. */
function checkFlagNames<At>(
  { name: enumName, members }: Checked<At>,
  reporter: Reporter<At>,
): void {
  for (const { name, node } of members) {
    const clash = name.includes("|")
      ? 'has a "|", which separates the names in a combination'
      : UNNAMED_BITS.test(name) && "reads as the bits of a combination";
    if (clash) reporter.add(node, `The name of ${memberPath(enumName, name)} ${clash}. Rename it.`);
  }
}
