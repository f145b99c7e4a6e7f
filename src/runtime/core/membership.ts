// Which values and names an enum takes.
import { DEFAULT_BASE, fitsBase, inBase } from "../../model/base.js";
import type { Value } from "../../model/enum.js";
import { notAMember, unknownName } from "./errors.js";
import { firstName, valueNamed, type Table } from "./table.js";

/** `x` (with 0 for -0) if it is a member, a combination of flags or a value of an open enum. */
export function acceptedValue(table: Table, x: unknown): Value | undefined {
  const isTaken = firstName(table, x) !== undefined || isOpenTo(table, x);
  return isTaken ? (x === 0 ? 0 : (x as Value)) : table.spec.flags?.accept(table.members, x);
}

export function isOpenTo({ spec }: Table, x: unknown): boolean | undefined {
  return spec.open && fitsBase(spec.base ?? DEFAULT_BASE, x);
}

export function requireValue(table: Table, x: unknown): Value {
  return acceptedValue(table, x) ?? notAMember(table.spec.name, x);
}

/** As `requireValue`, but a bigint base takes a safe integer too. */
export function toMember(table: Table, n: unknown): Value {
  const { name, base = typeof table.values[0] === "bigint" ? "Int64" : DEFAULT_BASE } = table.spec;
  return acceptedValue(table, n) ?? acceptedValue(table, inBase(base, n)) ?? notAMember(name, n);
}

/** The value of that exact name, or of flag names joined by `|`. Throws for any other text. */
export function requireName(table: Table, name: unknown): Value {
  const { spec, members, names } = table;
  const member = (part: unknown): Value =>
    valueNamed(table, part) ?? unknownName(spec.name, names, part);
  return valueNamed(table, name) ?? spec.flags?.parse(members, name, member) ?? member(name);
}
