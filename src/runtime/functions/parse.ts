import { describe } from "../../model/describe.js";
import type { Value } from "../../model/enum.js";
import { didYouMean, unknownName } from "../core/errors.js";
import { acceptedValue, requireName, requireValue } from "../core/membership.js";
import { firstName, namesLike, tableOf, valueNamed, type Table } from "../core/table.js";
import type { Accepted, AnyEnum, Instance, Name, Unnamed } from "../types/index.js";

type ParseOptions = {
  ignoreCase?: boolean;
  /** A start of the names that the text may leave out, as in `"LL_"` for `LL_INFO`. */
  prefix?: string;
};

/** The member of that name, or `undefined`. An exact match wins; an ambiguous one is no match. */
export function tryParse<E extends AnyEnum>(
  E: E,
  text: string | null | undefined,
  options?: ParseOptions,
): Instance<E> | undefined {
  const table = tableOf(E);
  const value =
    valueNamed(table, text) ??
    table.spec.flags?.parse(
      E,
      text,
      (name) => valueNamed(table, name) ?? find(table, name, options),
    ) ??
    (options && find(table, text, options));
  return value as Instance<E> | undefined;
}

/** As `tryParse`, but throws, with the nearest names. */
export function parse<E extends AnyEnum>(E: E, text: string, options?: ParseOptions): Instance<E> {
  return tryParse(E, text, options) ?? refuse(tableOf(E), text, options ?? {});
}

/** Takes a member or its name, and gives the member. A member's value wins over a name. */
export function convert<E extends AnyEnum>(
  E: E,
  valueOrName: Accepted<E> | Name<E>,
): Instance<E> | Unnamed<E> {
  const table = tableOf(E);
  // An open String enum accepts any text, so there a name must come before an unnamed value.
  const isName =
    typeof valueOrName === "string" &&
    firstName(table, valueOrName) === undefined &&
    (valueOrName in table.byName || acceptedValue(table, valueOrName) === undefined);
  return (isName ? requireName : requireValue)(table, valueOrName) as Instance<E>;
}

function find(table: Table, text: unknown, options?: ParseOptions): Value | undefined {
  const values = matches(table, text, options).map((name) => table.byName[name]);
  // Several matches are not ambiguous if they are aliases of one value.
  return values.every((value) => value === values[0]) ? values[0] : undefined;
}

function matches(table: Table, text: unknown, options?: ParseOptions): string[] {
  if (typeof text !== "string") return [];
  const prefixed = (options?.prefix ?? "") + text;
  if (prefixed in table.byName) return [prefixed];
  return options?.ignoreCase ? namesLike(table, text).concat(namesLike(table, prefixed)) : [];
}

/** Throws for text that did not parse. In a combination of flags it reports the first bad name. */
function refuse(table: Table, text: unknown, options: ParseOptions): never {
  const member = (name: string): Value =>
    valueNamed(table, name) ?? find(table, name, options) ?? refuseName(table, name, options);
  table.spec.flags?.parse(table.members, text, member);
  return refuseName(table, text, options);
}

function refuseName(table: Table, text: unknown, options: ParseOptions): never {
  const { spec, names } = table;
  const found = Array.from(new Set(matches(table, text, options)));
  if (found.length) {
    throw RangeError(`${describe(text)} is ambiguous in ${spec.name}${didYouMean(found)}`);
  }
  // The text may leave out the prefix, so suggest names without it too.
  const prefix = options.prefix ?? "";
  const short = names
    .filter((name) => prefix && name.startsWith(prefix))
    .map((name) => name.slice(prefix.length));
  return unknownName(spec.name, short.concat(names), text);
}
