/** A look-up from `keys[i]` to `values[i]`, or to `i`, in no set order. The first of equal keys wins. */
export function mapOf<K, V = number>(keys: readonly K[], values?: readonly V[]): Map<K, V> {
  // Reversed, so that it is the first that overwrites the others.
  return new Map(keys.map((key, i): [K, V] => [key, (values ? values[i] : i) as V]).reverse());
}
