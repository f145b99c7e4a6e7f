// The list and object forms, as they are written.
import type { ReverseKeys, Without } from "./ts-enum.js";
import type { IsLiteral, IsUnion, Unwidened } from "./value.js";

export type Key = string | number;

/** A spread of an enum has its type handle in the type, though not at run time. */
type SpreadHandle = { readonly "~enum": unknown };

type WrittenValue<Names extends Key, Primitive, Allowed> =
  Allowed | SpreadHandle | ((members: EarlierMembers<Names, Primitive>) => Allowed);

export type Fields<Names extends Key, Primitive, Allowed = Unwidened> = {
  readonly [name: string]: WrittenValue<Names, Primitive, Allowed>;
};

/** Any array of entries. The optional first one makes TypeScript take a written list for a tuple. */
export type List<Names extends Key, Primitive, Allowed = Unwidened> = readonly [
  (string | Fields<Names, Primitive, Allowed>)?,
  ...(string | Fields<Names, Primitive, Allowed>)[],
];

/** The fields that become members, without what else a spread enum brings along. */
export type MemberFields<Given> = Given extends unknown
  ? Without<Given, ReverseKeys<Given> | HandleKeys<Given>>
  : never;

type HandleKeys<Given> = [Extract<Given[keyof Given], SpreadHandle>] extends [never]
  ? never
  : KeysOf<Given, SpreadHandle>;

/** `any` passes for everything, so it counts for nothing. */
export type KeysOf<Given, Wanted, K extends keyof Given = keyof Given> = K extends unknown
  ? 0 extends 1 & Given[K]
    ? never
    : Given[K] extends Wanted
      ? K
      : never
  : never;

// The type of an argument is not known until its functions are checked, and their `m` needs the
// names before that. These two infer the names alone, from a branch that is never taken.

export type InferFieldNames<Keys extends Key> = [Keys] extends [unknown] ? never : Keyed<Keys>;

/** `Context` is for TypeScript 4.9, which looks up the wrong element's type after a spread. */
export type InferListNames<Bare extends string, Keys extends Key, Context> = [Bare] extends [
  unknown,
]
  ? Context
  : readonly (`${Bare}` | object)[] & readonly (string | Keyed<Keys>)[];

type Keyed<Keys extends Key> = { readonly [K in Keys]: Unwidened };

export type NameOfEntry<Entry> = Entry extends string ? `${Entry}` : `${keyof Entry & Key}`;

/** The names in a list; `string` unless each place in it holds one known entry. */
export type NamesOfList<Entries extends readonly unknown[]> =
  IsLiteral<Entries["length"]> extends true
    ? false extends { [I in keyof Entries]: IsKnownEntry<Entries[I]> }[number]
      ? string
      : NameOfEntry<Entries[number]>
    : string;

type IsKnownEntry<Entry> = true extends IsUnion<Entry> ? false : IsLiteral<NameOfEntry<Entry>>;

/** An object literal also has what it inherits, and TypeScript holds that to an optional key. */
export type Inherited<K> = K extends keyof typeof Object.prototype
  ? (typeof Object.prototype)[K]
  : never;

// The `m` of `(m) => m.Apple`. Each value carries its name, so that an alias can be followed.
//
// TypeScript takes a branded value for truthy, so `m.A && m.B` would have the very type of `m.B`.
// Hence `m` is a union, with one case in which all values are falsy. `m.A &&` narrows that case
// away, and what lacks it is no alias. A union is only narrowed if some case has a literal type,
// which is what the third is for.

export type EarlierMembers<Names extends PropertyKey, Primitive> =
  | { readonly [N in Names]: Primitive & { readonly "~alias": N } }
  | { readonly [N in Names]: Falsy & Primitive & { readonly "~falsy": N } }
  | { readonly [N in Names]: Sentinel & Primitive };

type Falsy = 0 | 0n | "";
type Sentinel = 5e-324 | 0x1_0000_0000_0000_0000_0000_0000_0000_0000n | "~alias";

/** The name of the member that a value stands for, if it is exactly one. */
export type AliasOf<V, Seen = never> = [V] extends [
  Sentinel | { readonly "~alias": infer Target } | { readonly "~falsy": infer Target },
]
  ? [Extract<V, Falsy>] extends [never]
    ? false
    : [IsLiteral<Target>, Extract<Target, Seen>] extends [true, never]
      ? Target
      : false
  : false;
