// Works out each member's type as the build works out its value.
import type { Value } from "../../model/enum.js";
import type { Successor } from "./count.js";
import type { Key, NameOfEntry, NamesOfList } from "./entries.js";
import type { Flat } from "./enum.js";
import type { BigintBase, IsLiteral, Opaque, Parsed } from "./value.js";

/** TypeScript stops a recursive type at 1,000 steps. Entries from this index on are opaque. */
type ExactLimit = "900";

/** Without a base, one string among the values makes it String. */
export type PrimitiveFor<Base, Values = never> = [Base] extends [never]
  ? [Extract<Known<Returned<Values>>, string>] extends [never]
    ? number
    : string
  : Base extends BigintBase
    ? bigint
    : Base extends "String"
      ? string
      : number;

/** `any` would pass for a string. */
type Known<V> = 0 extends 1 & V ? never : V;

export type ValuesOfList<Entry> = Entry extends string ? never : Entry[keyof Entry];

type Returned<Given> = Given extends (members: never) => infer Result ? Result : Given;

/** The name of the member that a value stands for, if it is exactly one. */
type AliasOf<V, Seen = never> = [V] extends [{ readonly "~alias": infer Target }]
  ? [IsLiteral<Target>, Extract<Target, Seen>] extends [true, never]
    ? Target
    : false
  : false;

type IsString<V> = V extends string ? true : false;

type Exact<V, Primitive, Name> = [IsLiteral<V>, IsString<V>] extends [true, IsString<Primitive>]
  ? Parsed<`${V & Value}`, Primitive, Opaque<Primitive, Name>>
  : Opaque<Primitive, Name>;

export type ObjectMembers<Given, Primitive> = Given extends unknown
  ? { readonly [K in keyof Given]: ObjectMember<Given, K, Primitive> }
  : never;

/** `Seen` ends a circle of aliases, which the build refuses. */
type ObjectMember<Given, K extends keyof Given, Primitive, Seen = K> =
  AliasOf<Returned<Given[K]>, Seen> extends infer Target extends keyof Given
    ? ObjectMember<Given, Target, Primitive, Seen | Target>
    : Exact<Returned<Given[K]>, Primitive, `${K & Key}`>;

export type ListMembers<Entries extends readonly unknown[], Primitive> = Entries extends unknown
  ? string extends NamesOfList<Entries>
    ? { readonly [name: string]: Opaque<Primitive, string> }
    : Numbered<Entries, Primitive> extends infer Done extends Pair
      ? Collected<Done | Uncounted<Exclude<NamesOfList<Entries>, Done[0]>, Primitive>>
      : never
  : never;

/** An alias, since a tuple written in place would keep the whole list as its type argument. */
type Pair<Name = string, Member = unknown> = [Name, Member];

type Collected<Pairs extends Pair> = Flat<{ [P in Pairs as P[0]]: P[1] }>;

type Uncounted<Name, Primitive> = Name extends string ? Pair<Name, Opaque<Primitive, Name>> : never;

/** Walks by index, and has no `infer`: taking the tuple apart, or that, would copy it at each step. */
type Numbered<
  Entries,
  Primitive,
  Index = "0",
  Previous = -1,
  Done = never,
> = Index extends ExactLimit
  ? Done
  : Index extends keyof Entries
    ? Numbered<
        Entries,
        Primitive,
        Successor<Index>,
        ListMember<Entries[Index], Primitive, Previous, Done>,
        | Done
        | Pair<NameOfEntry<Entries[Index]>, ListMember<Entries[Index], Primitive, Previous, Done>>
      >
    : Done;

type ListMember<Entry, Primitive, Previous, Done> = Entry extends string
  ? Counted<`${Entry}`, Primitive, Previous>
  : AliasOf<Returned<Entry[keyof Entry]>> extends infer Target extends Key
    ? ValueIn<Done, `${Target}`>
    : Exact<Returned<Entry[keyof Entry]>, Primitive, NameOfEntry<Entry>>;

type ValueIn<Done, Name> = Extract<Done, Pair<Name>>[1];

type Counted<Name, Primitive, Previous> = Primitive extends string
  ? Name
  : [Previous] extends [{ readonly "~member": unknown }]
    ? Opaque<Primitive, Name>
    : `${Previous & Value}` extends infer Text extends `${bigint}`
      ? Parsed<Successor<Text>, Primitive, Opaque<Primitive, Name>>
      : Opaque<Primitive, Name>;
