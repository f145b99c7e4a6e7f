import type { Value } from "../../model/enum.js";
import { tableOf, type Table } from "../core/table.js";
import type { AnyEnum, Instance, Name } from "../types/index.js";

/** A new array of the members, aliases included: in declared order, or a block enum's by value. */
export function instances<E extends AnyEnum>(E: E): Instance<E>[] {
  return listedValues(tableOf(E)).slice() as Instance<E>[];
}

/** A new array of the names, in the order of `instances`. */
export function names<E extends AnyEnum>(E: E): Name<E>[] {
  return listedNames(tableOf(E)) as Name<E>[];
}

export function listedValues(table: Table): Value[] {
  if (table.spec.kind !== "block") return table.values;
  return (table.sorted ??= table.values.slice().sort((a, b) => (a < b ? -1 : 1)));
}

export function listedNames(table: Table): string[] {
  if (table.spec.kind !== "block") return table.names.slice();
  return listedValues(table).map((value) => table.byValue.get(value)!);
}

/** A read-only view from each value to its first name. It shows later additions to a block enum. */
export function nameMap<E extends AnyEnum>(E: E): ReadonlyMap<Instance<E>, Name<E>> {
  tableOf(E); // Refuses a non-enum now, and not when the view is read.
  return viewOf(() => tableOf(E).byValue as Map<Instance<E>, Name<E>>);
}

/** Not a Map itself: `Map.prototype.set` can change any Map, even a frozen one. */
function viewOf<K, V>(current: () => Map<K, V>): ReadonlyMap<K, V> {
  const view: ReadonlyMap<K, V> = {
    get size() {
      return current().size;
    },
    get: (key) => current().get(key),
    has: (key) => current().has(key),
    keys: () => current().keys(),
    values: () => current().values(),
    entries: () => current().entries(),
    forEach: (visit, self) => current().forEach((value, key) => visit.call(self, value, key, view)),
    [Symbol.iterator]: () => current().entries(),
  };
  return Object.freeze(view);
}
