import { fitsBase, isIntegerBase } from "../../model/base.js";
import type { Value } from "../../model/enum.js";
import { bitsIn, inFlagBase, isMask, losesBits, maskOf } from "../../model/flags.js";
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

/** All the bits of the members together. `x & allFlags(E)` drops the unknown bits of `x`. */
export function allFlags<E extends AnyEnum>(E: E): Bits<E> {
  const table = tableOf(E);
  requireIntegers(table);
  return memberBits(table) as Bits<E>;
}

/** Whether `x` has every bit of `mask`. Throws if `mask` is no integer. */
export function hasAll<E extends AnyEnum>(E: E, x: Bits<E>, mask: Bits<E>): boolean {
  requireMask(E, mask);
  // Not `(x & mask) === mask`, which fails for bit 31 of an unsigned mask.
  return !(~(x as number) & (mask as number));
}

/** Whether `x` has a bit of `mask`. Throws if `mask` is no integer. */
export function hasAny<E extends AnyEnum>(E: E, x: Bits<E>, mask: Bits<E>): boolean {
  requireMask(E, mask);
  return !!((x as number) & (mask as number));
}

/** Enums whose members have been checked. `tableOf` would read an unfrozen one at each call. */
const testable = /* @__PURE__ */ new WeakSet<object>();

/**
 * `&` reads `undefined` and `2 ** 40` as 0, and every value has all the bits of 0. The members are
 * checked as well, because in a mask such as `E.Low | E.High` the bits are already lost.
 */
function requireMask(E: object, mask: unknown): void {
  if (!testable.has(E)) {
    const { spec, values } = tableOf(E);
    const unfit = values.find(losesBits);
    if (unfit !== undefined) {
      throw TypeError(`${spec.name} has no flags: ${unfit} is no 32-bit integer. Use bigints.`);
    }
    testable.add(E);
  }
  if (!isMask(mask)) notAMember(tableOf(E).spec.name, mask);
}

function memberBits(table: Table): number | bigint {
  const { values } = table;
  // A block enum may have gained members.
  if (table.mask?.seen !== values.length) {
    table.mask = { seen: values.length, bits: maskOf(baseOf(table), values) };
  }
  return table.mask.bits;
}

/** `x` in the base's representation, unless it has a bit outside a closed enum's members. */
export function validValue(table: Table, x: unknown, isOpen?: boolean): Value | undefined {
  const base = baseOf(table);
  const value = inFlagBase(base, x) as number;
  if (!fitsBase(base, value)) return undefined;
  if (!isOpen && value & ~(memberBits(table) as number)) return undefined;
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

function requireIntegers(table: Table): void {
  const base = baseOf(table);
  if (!isIntegerBase(base)) throw TypeError(`${table.spec.name} has no flags: its base is ${base}`);
}
