/** A map from `keys[i]` to `values[i]`, or to `i`. The first of equal keys wins. */
export function mapOf<K, V = number>(keys: readonly K[], values?: readonly V[]): Map<K, V> {
  const map = new Map<K, V>();
  keys.forEach((key, i) => map.has(key) || map.set(key, (values ? values[i] : i) as V));
  return map;
}
