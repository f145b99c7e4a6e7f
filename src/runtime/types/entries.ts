// The list and object forms, as they are written.
import type { IsLiteral, IsUnion, Unwidened } from "./value.js";

export type Key = string | number;

/** The `m` of `(m) => m.Apple`. Each value carries its name, so that an alias can be followed. */
type Earlier<Names extends Key, Primitive> = {
  readonly [N in Names]: Primitive & { readonly "~alias": N };
};

type Written<Names extends Key, Primitive> =
  Unwidened | ((members: Earlier<Names, Primitive>) => Unwidened);

export type Fields<Names extends Key, Primitive> = {
  readonly [name: string]: Written<Names, Primitive>;
};

/** Any array of entries. The optional first one makes TypeScript take a written list for a tuple. */
export type List<Names extends Key, Primitive> = readonly [
  (string | Fields<Names, Primitive>)?,
  ...(string | Fields<Names, Primitive>)[],
];

// The type of an argument is not known until its functions are checked, and their `m` needs the
// names before that. These two infer the names alone, from a branch that is never taken.

export type FieldsNaming<Keys extends Key> = [Keys] extends [unknown] ? never : Keyed<Keys>;

/** `Context` is for TypeScript 4.9, which looks up the wrong element's type after a spread. */
export type ListNaming<Bare extends string, Keys extends Key, Context> = [Bare] extends [unknown]
  ? Context
  : readonly (`${Bare}` | object)[] & readonly (string | Keyed<Keys>)[];

type Keyed<Keys extends Key> = { readonly [K in Keys]: Unwidened };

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
export type Inherited<K> = K extends keyof typeof Object.prototype
  ? (typeof Object.prototype)[K]
  : never;
