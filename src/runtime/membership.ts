// Which values and names an enum takes.
import { DEFAULT_BASE, fitsBase, inBase } from "../model/base.js";
import type { Value } from "../model/enum.js";
import { notAMember, unknownName } from "./errors.js";
import { firstName, valueNamed, type Table } from "./table.js";

/** Whether `x`, exactly as it is, is a member or an unnamed value of an open enum. */
export function accepts(table: Table, x: unknown): x is Value {
  const { open, base = DEFAULT_BASE } = table.spec;
  return firstName(table, x) !== undefined || (!!open && fitsBase(base, x));
}

/** `x` as the enum holds it (0 for -0), if it accepts `x`. */
export function checked(table: Table, x: unknown): Value {
  if (!accepts(table, x)) notAMember(table.spec.name, x);
  return x === 0 ? 0 : x;
}

/** As `checked`, but a bigint base takes a safe integer too. */
export function toMember(table: Table, n: unknown): Value {
  if (accepts(table, n)) return checked(table, n);
  const likeFirst = typeof table.values[0] === "bigint" ? "Int64" : DEFAULT_BASE;
  const value = inBase(table.spec.base ?? likeFirst, n);
  return accepts(table, value) ? value : notAMember(table.spec.name, n);
}

/** The member of exactly that name. */
export function named(table: Table, name: unknown): Value {
  return valueNamed(table, name) ?? unknownName(table.spec.name, table.names, name);
}

export function placeholderName(x: Value): string {
  return `<invalid #${x}>`;
}
