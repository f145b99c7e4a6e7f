import type { BaseName } from "../../model/base.js";
import type { Value } from "../../model/enum.js";
import { notAMember, unknownName } from "../core/errors.js";
import { isOpenTo, toMember } from "../core/membership.js";
import { getOwn } from "../core/properties.js";
import { baseOf, firstName, tableOf, valueNamed } from "../core/table.js";
import type {
  Accepted,
  AnyEnum,
  Instance,
  Name,
  Named,
  Placeholder,
  Plain,
  Unnamed,
} from "../types/index.js";

/** The first name of `x`. Throws for a non-member; an open enum gives `<invalid #x>`. */
export function nameOf<E extends AnyEnum>(E: E, x: Accepted<E>): Name<E> | Placeholder<E> {
  const table = tableOf(E);
  const name =
    firstName(table, x) ??
    table.spec.flags?.print(E, x) ??
    (isOpenTo(table, x) ? `<invalid #${x}>` : notAMember(table.spec.name, x));
  return name as Name<E>;
}

/** Whether `x` is a named value, or a combination of flags. Nothing is coerced: `"0"` is not `0`. */
export function isInstance<E extends AnyEnum>(E: E, x: unknown): x is Instance<E> & Named<E> {
  const table = tableOf(E);
  return firstName(table, x) !== undefined || !!table.spec.flags?.has(E, x);
}

/** `n` as a member, or throws. An open enum takes any value of its base. */
export function fromValue<E extends AnyEnum>(E: E, n: Value): Instance<E> | Unnamed<E> {
  return toMember(tableOf(E), n) as Instance<E>;
}

/** The plain number, bigint or string of a member. Only the type changes. */
export function val<V extends Value>(x: V): Plain<V> {
  return x as never;
}

export function baseType(E: AnyEnum): `${BaseName}` {
  return baseOf(tableOf(E));
}

/** The least member. Throws if there is none. */
export function typeMin<E extends AnyEnum>(E: E): Instance<E> {
  return extreme(E, "least") as Instance<E>;
}

/** The greatest member. Throws if there is none. */
export function typeMax<E extends AnyEnum>(E: E): Instance<E> {
  return extreme(E, "greatest") as Instance<E>;
}

function extreme(E: AnyEnum, end: "least" | "greatest"): Value {
  const table = tableOf(E);
  const [first] = table.values;
  if (first === undefined) throw RangeError(`${table.spec.name} is empty: no member is ${end}`);
  baseOf(table); // Throws for a mix of strings and numbers, which has no order.
  const extremes = (table.extremes ??= { seen: 0, least: first, greatest: first });
  for (const value of table.values.slice(extremes.seen)) {
    if (value < extremes.least) extremes.least = value;
    if (value > extremes.greatest) extremes.greatest = value;
  }
  extremes.seen = table.values.length;
  return extremes[end];
}

/** The label of the first name of `x`, or else that name. */
export function labelOf<E extends AnyEnum>(E: E, x: Accepted<E>): string {
  const { labels, flags } = tableOf(E).spec;
  const label = (name: string): string => getOwn(labels, name) ?? name;
  return flags?.print(E, x, label) ?? label(nameOf(E, x));
}

/** A member's doc comment, or the enum's. Only an enum with `docs: true` keeps them. */
export function docOf<E extends AnyEnum>(E: E, name?: Name<E>): string | undefined {
  const table = tableOf(E);
  const { spec } = table;
  if (name === undefined) return spec.doc;
  if (valueNamed(table, name) === undefined) unknownName(spec.name, table.names, name);
  return getOwn(spec.docs, name);
}
