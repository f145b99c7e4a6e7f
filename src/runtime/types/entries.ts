// The list and object forms, as they are written.
import type { IsLiteral, IsUnion, Unwidened } from "./value.js";

export type Key = string | number;

/** The `m` of `(m) => m.Apple`. Each value carries its name, so that an alias can be followed. */
type Earlier<Names extends Key, Primitive> = {
  readonly [N in Names]: Primitive & { readonly "~alias": N };
};

export type Written<Names extends Key, Primitive> =
  Unwidened | ((members: Earlier<Names, Primitive>) => Unwidened);

/** The second half is context for a member named like `toString`, whose literal would widen. */
export type Fields<V> = { readonly [name: string]: V } | { readonly [K in InheritedKey]: V };

type Entry<V> = string | Fields<V>;

/** Any array of entries. The optional first one makes TypeScript take a written list for a tuple. */
export type List<V> = readonly [Entry<V>?, ...Entry<V>[]];

/**
 * Infers the keys of an object alone. Its whole type is not known until its functions are checked,
 * and their parameters need the keys.
 */
export type WithKeys<Keys extends Key> = { readonly [K in Keys]?: unknown };

/** The same for a list. It demands nothing: TypeScript infers from a branch that is never taken. */
export type WithNames<Bare extends string, Keys extends Key> = [Bare] extends [unknown]
  ? never
  : readonly (`${Bare}` | object)[] & readonly (string | WithKeys<Keys>)[];

export type NameOfEntry<Entry> = Entry extends string ? `${Entry}` : `${keyof Entry & Key}`;

/** The names in a list; `string` unless each place in it holds one known entry. */
export type NamesOfList<Entries extends readonly unknown[]> =
  IsLiteral<Entries["length"]> extends true
    ? false extends { [I in keyof Entries]: IsCertain<Entries[I]> }[number]
      ? string
      : NameOfEntry<Entries[number]>
    : string;

type IsCertain<Entry> = true extends IsUnion<Entry> ? false : IsLiteral<NameOfEntry<Entry>>;

/** An object literal also has what it inherits, and TypeScript holds that to an optional key. */
export type Inherited<K> = K extends InheritedKey ? (typeof Object.prototype)[K] : never;

type InheritedKey = keyof typeof Object.prototype;
