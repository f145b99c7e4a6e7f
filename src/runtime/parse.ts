import { describe } from "../model/describe.js";
import type { Value } from "../model/enum.js";
import { suggest, unknownName } from "./errors.js";
import { accepted, checked, named } from "./membership.js";
import { namesIgnoringCase } from "./ignore-case.js";
import { firstName, tableOf, valueNamed, type Table } from "./table.js";
import type { Accepted, AnyEnum, Instance, Name, Unnamed } from "./types/index.js";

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
  return (valueNamed(table, text) ?? search(table, text, options, looseValue)) as
    Instance<E> | undefined;
}

/** As `tryParse`, but throws, with the nearest names. */
export function parse<E extends AnyEnum>(E: E, text: string, options?: ParseOptions): Instance<E> {
  const table = tableOf(E);
  const value = valueNamed(table, text) ?? search(table, text, options, requireValue);
  return (value ?? refuseName(table, text, options ?? {})) as Instance<E>;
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
    (valueOrName in table.byName || accepted(table, valueOrName) === undefined);
  return (isName ? named : checked)(table, valueOrName) as Instance<E>;
}

/** What a text that is no exact name stands for. The options apply to each name of a combination. */
function search(
  table: Table,
  text: unknown,
  options: ParseOptions | undefined,
  find: typeof looseValue,
): Value | undefined {
  const member = (name: unknown): Value | undefined =>
    valueNamed(table, name) ?? find(table, name, options ?? {});
  const { flags } = table.spec;
  return flags ? flags.parse(table.members, text, member) : options && member(text);
}

function looseValue(table: Table, text: unknown, options: ParseOptions): Value | undefined {
  const values = looseMatches(table, text, options).map((name) => table.byName[name]);
  // Aliases leave no doubt about the result.
  return values.every((value) => value === values[0]) ? values[0] : undefined;
}

function requireValue(table: Table, text: unknown, options: ParseOptions): Value {
  return looseValue(table, text, options) ?? refuseName(table, text, options);
}

function looseMatches(table: Table, text: unknown, options: ParseOptions): string[] {
  if (typeof text !== "string") return [];
  const prefixed = (options.prefix ?? "") + text;
  if (prefixed in table.byName) return [prefixed];
  if (!options.ignoreCase) return [];
  const matches = namesIgnoringCase(table, text);
  return options.prefix ? matches.concat(namesIgnoringCase(table, prefixed)) : matches;
}

function refuseName(table: Table, text: unknown, options: ParseOptions): never {
  const { spec, names } = table;
  const matches = looseMatches(table, text, options);
  if (matches.length) {
    throw RangeError(`${describe(text)} is ambiguous in ${spec.name}${suggest(matches)}`);
  }
  // With a prefix, a near name is one that is near once the prefix is left out.
  const prefix = options.prefix ?? "";
  const short = names
    .filter((name) => prefix && name.startsWith(prefix))
    .map((name) => name.slice(prefix.length));
  return unknownName(spec.name, short.concat(names), text);
}
