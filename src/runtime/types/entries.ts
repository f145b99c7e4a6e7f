// The types of a macro's first argument: a list of entries, or an object of fields.
import type { ReverseKeys, Without } from "./ts-enum.js";
import type { IsLiteral, IsUnion, Unwidened } from "./value.js";

export type Key = string | number;

/** The type of `{ ...Fruit }` includes Fruit's type handle, though the object does not. */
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

/** The fields that become members: without the reverse keys and type handle of a spread enum. */
export type MemberFields<Given> = Given extends unknown
  ? Without<Given, ReverseKeys<Given> | HandleKeys<Given>>
  : never;

type HandleKeys<Given> = [Extract<Given[keyof Given], SpreadHandle>] extends [never]
  ? never
  : KeysOf<Given, SpreadHandle>;

/** The keys whose values extend `Wanted`. Leaves out `any`, which extends everything. */
export type KeysOf<Given, Wanted, K extends keyof Given = keyof Given> = K extends unknown
  ? 0 extends 1 & Given[K]
    ? never
    : Given[K] extends Wanted
      ? K
      : never
  : never;

// In `(m) => m.A`, the type of `m` needs the member names, but TypeScript knows the argument's type
// only after it has checked such functions. The next two types infer just the names beforehand.

export type InferFieldNames<Keys extends Key> = [Keys] extends [unknown] ? never : Keyed<Keys>;

/** `Context` works around TypeScript 4.9, which uses the wrong element's type after a spread. */
export type InferListNames<Bare extends string, Keys extends PropertyKey, Context> = [
  Bare,
] extends [unknown]
  ? Context
  : readonly (`${Bare}` | object)[] & readonly (string | Keyed<Keys>)[];

type Keyed<Keys extends PropertyKey> = { readonly [K in Keys]: Unwidened };

export type NameOfEntry<Entry> = Entry extends string ? `${Entry}` : `${keyof Entry & Key}`;

/** The names in a list, or `string` unless its length and each of its entries are known. */
export type NamesOfList<Entries extends readonly unknown[]> =
  IsLiteral<Entries["length"]> extends true
    ? false extends { [I in keyof Entries]: IsKnownEntry<Entries[I]> }[number]
      ? string
      : NameOfEntry<Entries[number]>
    : string;

type IsKnownEntry<Entry> = true extends IsUnion<Entry> ? false : IsLiteral<NameOfEntry<Entry>>;

/**
 * The inherited type of a key such as `toString`. TypeScript checks what an object literal inherits
 * against an optional key of the same name, so that key must allow it.
 */
export type Inherited<K> = K extends keyof typeof Object.prototype
  ? (typeof Object.prototype)[K]
  : never;

/**
 * The `m` of `(m) => m.Apple`. Each value is branded with its name, so `AliasOf` can tell which
 * member the function returns. TypeScript takes a branded value for truthy, so `m.A && m.B` would
 * look like an alias of B. The second case prevents that: `m.A &&` narrows it away, and a result
 * without it is no alias. The third is there because only a union with a literal type is narrowed.
 */
export type EarlierMembers<Names extends PropertyKey, Primitive> =
  | { readonly [N in Names]: Primitive & { readonly "~alias": N } }
  | { readonly [N in Names]: Falsy & Primitive & { readonly "~falsy": N } }
  | { readonly [N in Names]: Sentinel & Primitive };

type Falsy = 0 | 0n | "";
type Sentinel = 5e-324 | 0x1_0000_0000_0000_0000_0000_0000_0000_0000n | "~alias";

/** The name of the member that `V` is an alias of, or `false`. Names in `Seen` do not count. */
export type AliasOf<V, Seen = never> = [V] extends [
  Sentinel | { readonly "~alias": infer Target } | { readonly "~falsy": infer Target },
]
  ? [Extract<V, Falsy>] extends [never]
    ? false
    : [IsLiteral<Target>, Extract<Target, Seen>] extends [true, never]
      ? Target
      : false
  : false;
