// Works out each member's type as the build works out its value.
import type { Value } from "../../model/enum.js";
import type { Successor } from "./count.js";
import type { Key, NameOfEntry, NamesOfList } from "./entries.js";
import type { BigintBase, IsLiteral, Opaque, Parsed } from "./value.js";

/** TypeScript stops a recursive type at 1,000 steps. Entries from this index on are opaque. */
type ExactLimit = "900";

/** Without a base, one string among the values makes it String. */
export type PrimitiveFor<Base, Values = never> = Base extends BigintBase
  ? bigint
  : Base extends "String"
    ? string
    : Base extends undefined
      ? [Extract<Returned<Values>, string>] extends [never]
        ? number
        : string
      : number;

export type ValuesOfList<Entry> = Entry extends string ? never : Entry[keyof Entry];

type Returned<Given> = Given extends (members: never) => infer Result ? Result : Given;

/** The name of the member that a value stands for, if it is exactly one. */
type AliasOf<V> = [V] extends [{ readonly "~alias": infer Target }]
  ? IsLiteral<Target> extends true
    ? Target
    : undefined
  : undefined;

type Exact<V, Primitive, Name> =
  IsLiteral<V> extends true
    ? Parsed<`${V & Value}`, Primitive, Opaque<Primitive, Name>>
    : Opaque<Primitive, Name>;

export type ObjectMembers<Given, Primitive> = Given extends unknown
  ? { readonly [K in keyof Given]: ObjectMember<Given, K, Primitive> }
  : never;

/** `Seen` ends a circle of aliases, which the build refuses. */
type ObjectMember<Given, K extends keyof Given, Primitive, Seen = K> =
  AliasOf<Returned<Given[K]>> extends infer Target extends Exclude<keyof Given, Seen>
    ? ObjectMember<Given, Target, Primitive, Seen | Target>
    : Exact<Returned<Given[K]>, Primitive, `${K & Key}`>;

export type ListMembers<Entries extends readonly unknown[], Primitive> = Entries extends unknown
  ? string extends NamesOfList<Entries>
    ? { readonly [name: string]: Opaque<Primitive, string> }
    : Numbered<Entries, Primitive> extends infer Done extends Pair
      ? Collected<Done | Uncounted<Exclude<NamesOfList<Entries>, Done[0]>, Primitive>>
      : never
  : never;

type Pair = [name: string, value: unknown];

type Collected<Pairs extends Pair> = { [P in Pairs as P[0]]: P[1] } extends infer Members
  ? { readonly [K in keyof Members]: Members[K] }
  : never;

type Uncounted<Name, Primitive> = Name extends string ? [Name, Opaque<Primitive, Name>] : never;

/** Walks by index: taking a tuple apart would copy the rest of it at each step. */
type Numbered<
  Entries,
  Primitive,
  Index = "0",
  Previous = -1,
  Done = never,
> = Index extends ExactLimit
  ? Done
  : Index extends keyof Entries
    ? [ListMember<Entries[Index], Primitive, Previous, Done>] extends [infer Member]
      ? Numbered<
          Entries,
          Primitive,
          Successor<Index>,
          Member,
          Done | [NameOfEntry<Entries[Index]>, Member]
        >
      : never
    : Done;

type ListMember<Entry, Primitive, Previous, Done> = Entry extends string
  ? Counted<`${Entry}`, Primitive, Previous>
  : AliasOf<Returned<Entry[keyof Entry]>> extends infer Target extends Key
    ? ValueIn<Done, `${Target}`>
    : Exact<Returned<Entry[keyof Entry]>, Primitive, NameOfEntry<Entry>>;

type ValueIn<Done, Name> = Done extends [Name, infer Member] ? Member : never;

type Counted<Name, Primitive, Previous> = Primitive extends string
  ? Name
  : [Previous] extends [{ readonly "~member": unknown }]
    ? Opaque<Primitive, Name>
    : `${Previous & Value}` extends infer Text extends `${bigint}`
      ? Parsed<Successor<Text>, Primitive, Opaque<Primitive, Name>>
      : Opaque<Primitive, Name>;
