import type { Value } from "../model/enum.js";
import { tableOf, type Table } from "./table.js";
import type { AnyEnum, Instance, Name } from "./types/index.js";

/** A new array of the members, aliases included: in declared order, or a block enum's by value. */
export function instances<E extends AnyEnum>(E: E): Instance<E>[] {
  return listedValues(tableOf(E)).slice() as Instance<E>[];
}

/** A new array of the names, in the order of `instances`. */
export function names<E extends AnyEnum>(E: E): Name<E>[] {
  return listedNames(tableOf(E)) as Name<E>[];
}

export function listedValues(table: Table): Value[] {
  const { spec, values, sorted } = table;
  if (spec.kind !== "block") return values;
  if (sorted?.length === values.length) return sorted;
  return (table.sorted = values.slice().sort((a, b) => (a < b ? -1 : 1)));
}

export function listedNames(table: Table): string[] {
  if (table.spec.kind !== "block") return table.names.slice();
  return listedValues(table).map((value) => table.byValue.get(value)!);
}
