import { notAMember } from "../errors.js";
import { tableOf } from "../table.js";
import type { AnyEnum, Bits, Instance } from "../types/index.js";
import { flagsIn, requireIntegers, validValue } from "./bits.js";

/** The members of one bit that are set in `x`, in declared order. */
export function flagsOf<E extends AnyEnum>(E: E, x: Bits<E>): Instance<E>[] {
  const table = tableOf(E);
  requireIntegers(table);
  const value = validValue(table, x, table.spec.open) ?? notAMember(table.spec.name, x);
  return flagsIn(table, value) as Instance<E>[];
}

/** Whether `x` has every bit of `mask`. It checks nothing. */
export function hasAll<E extends AnyEnum>(_E: E, x: Bits<E>, mask: Bits<E>): boolean {
  // Not `(x & mask) === mask`, which fails for bit 31 of an unsigned mask.
  return !(~(x as number) & (mask as number));
}

/** Whether `x` has a bit of `mask`. It checks nothing. */
export function hasAny<E extends AnyEnum>(_E: E, x: Bits<E>, mask: Bits<E>): boolean {
  return !!((x as number) & (mask as number));
}
