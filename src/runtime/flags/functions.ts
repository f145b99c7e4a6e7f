import { fitsBase, isIntegerBase } from "../../model/base.js";
import type { Value } from "../../model/enum.js";
import { bitsIn, inFlagBase, maskOf } from "../../model/flags.js";
import { notAMember } from "../core/errors.js";
import { baseOf, tableOf, type Table } from "../core/table.js";
import type { AnyEnum, Bits, Instance } from "../types/index.js";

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

/** `x` in the base's representation, unless it has a bit outside a closed enum's members. */
export function validValue(table: Table, x: unknown, isOpen?: boolean): Value | undefined {
  const base = baseOf(table);
  const value = inFlagBase(base, x) as number;
  if (!fitsBase(base, value)) return undefined;
  if (!isOpen && value & ~((table.mask ??= maskOf(base, table.values)) as number)) return undefined;
  return value === 0 ? 0 : value;
}

/** The members of one bit that `x` has, in declared order and without aliases. */
export function flagsIn(table: Table, x: Value): Value[] {
  const base = baseOf(table);
  const isFlag = (bits: bigint): boolean => !!bits && !(bits & (bits - BigInt(1)));
  // A block enum may have gained members.
  if (table.flags?.seen !== table.values.length) {
    const values = Array.from(new Set(table.values)).filter((value) => isFlag(bitsIn(base, value)));
    table.flags = { seen: table.values.length, values };
  }
  return table.flags.values.filter((flag) => (x as number) & (flag as number));
}

export function requireIntegers(table: Table): void {
  const base = baseOf(table);
  if (!isIntegerBase(base)) throw TypeError(`${table.spec.name} has no flags: its base is ${base}`);
}
