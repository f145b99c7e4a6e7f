import { unknownName } from "./errors.js";
import { getOwn } from "./own.js";
import { tableOf, valueNamed } from "./table.js";
import type { Accepted, AnyEnum, Name } from "./types/index.js";
import { nameOf } from "./values.js";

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
