import { describeInput } from "../../model/describe.js";
import type { Value } from "../../model/enum.js";
import { didYouMean, notAMember, unknownName } from "../core/errors.js";
import { acceptedValue, requireName, requireValue } from "../core/membership.js";
import { firstName, tableOf, valueNamed, type Table } from "../core/table.js";
import type { Accepted, AnyEnum, Instance, Name, Unnamed } from "../types/index.js";

type ParseOptions<By = "name" | "value"> = {
  /** With `"value"`, the text is a value as a form or URL spells it, such as `"1"`. */
  by?: By;
  /** For names only. */
  ignoreCase?: boolean;
  /** A start of the names that the text may leave out, as in `"LL_"` for `LL_INFO`. */
  prefix?: string;
};

type Parsed<E, By> = Instance<E> | (By extends "name" ? never : Unnamed<E>);

/**
 * The member of that name or, with `by: "value"`, that value; otherwise `undefined`. An exact name
 * wins, and an ambiguous one is no match.
 */
export function tryParse<E extends AnyEnum, By extends "name" | "value" = "name">(
  E: E,
  text: string | null | undefined,
  options?: ParseOptions<By>,
): Parsed<E, By> | undefined {
  const table = tableOf(E);
  if (typeof text !== "string") return undefined;
  const value =
    options?.by === "value"
      ? valueSpelled(table, text)
      : (table.byName[text] ??
        table.spec.flags?.parse(
          E,
          text,
          (name) => table.byName[name] ?? find(table, name, options),
        ) ??
        (options && find(table, text, options)));
  return value as Parsed<E, By> | undefined;
}

/** As `tryParse`, but throws, with the nearest names. */
export function parse<E extends AnyEnum, By extends "name" | "value" = "name">(
  E: E,
  text: string,
  options?: ParseOptions<By>,
): Parsed<E, By> {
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

/** The value of the enum for which `String(value)` is `text`. */
function valueSpelled(table: Table, text: string): Value | undefined {
  const take = (x: Value | false): Value | undefined =>
    `${x}` === text ? acceptedValue(table, x) : undefined;
  // The length is limited because a bigint takes more than linear time to read and print.
  return take(text) ?? take(+text) ?? take(/^-?\d{1,99}$/.test(text) && BigInt(text));
}

function find(table: Table, text: string, options?: ParseOptions): Value | undefined {
  const prefixed = (options?.prefix ?? "") + text;
  if (prefixed in table.byName || !options?.ignoreCase) return table.byName[prefixed];
  const short = table.folded[text.toLowerCase()];
  const long = table.folded[prefixed.toLowerCase()];
  // An ambiguous text has NaN, which equals nothing.
  return (short ?? long) === (long ?? short) ? (short ?? long) : undefined;
}

/** Throws for text that did not parse. In a combination of flags it reports the first bad name. */
function refuse(table: Table, text: unknown, options: ParseOptions): never {
  if (options.by === "value") notAMember(table.spec.name, text);
  const member = (name: string): Value =>
    valueNamed(table, name) ?? find(table, name, options) ?? refuseName(table, name, options);
  table.spec.flags?.parse(table.members, text, member);
  return refuseName(table, text, options);
}

function refuseName(table: Table, text: unknown, options: ParseOptions): never {
  const { spec, names, values } = table;
  const prefix = options.prefix ?? "";
  const like = (typed: string): string[] =>
    names.filter((name) => name.toLowerCase() === typed.toLowerCase());
  const isFolded = options.ignoreCase && typeof text === "string";
  const found = isFolded ? Array.from(new Set(like(text).concat(like(prefix + text)))) : [];
  if (found.length) {
    throw RangeError(`${describeInput(text)} is ambiguous in ${spec.name}${didYouMean(found)}`);
  }
  // The text may leave out the prefix, so suggest names without it too.
  const short = names
    .filter((name) => prefix && name.startsWith(prefix))
    .map((name) => name.slice(prefix.length));
  return unknownName(spec.name, short.concat(names), text, values);
}
