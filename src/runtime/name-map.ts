import { tableOf } from "./table.js";
import type { AnyEnum, Instance, Name } from "./types/index.js";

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
