import type { Value } from "../model/enum.js";
import { tableOf, type Listing, type Table } from "./table.js";
import type { AnyEnum, Instance, Name } from "./types/index.js";

/** A new array of the members, aliases included: in declared order, or a block enum's by value. */
export function instances<E extends AnyEnum>(E: E): Instance<E>[] {
  return listingOf(tableOf(E)).values.slice() as Instance<E>[];
}

/** A new array of the names, in the order of `instances`. */
export function names<E extends AnyEnum>(E: E): Name<E>[] {
  return listingOf(tableOf(E)).names.slice() as Name<E>[];
}

export function listingOf(table: Table): Listing {
  if (table.spec.kind !== "block") return table;
  if (table.sorted?.values.length !== table.values.length) {
    const values = table.values.slice().sort((a: Value, b: Value) => (a < b ? -1 : 1));
    table.sorted = { values, names: values.map((value) => table.byValue.get(value)!) };
  }
  return table.sorted;
}
