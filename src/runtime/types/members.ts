// Computes each member's literal type, by the rules with which the build computes its value.
import type { Value } from "../../model/enum.js";
import type { BitAbove, Successor } from "./arithmetic.js";
import type { AliasOf, Key, NameOfEntry, NamesOfList } from "./entries.js";
import type { Flat } from "./enum.js";
import type {
  AreLiteral,
  BigintBase,
  IsLiteral,
  Opaque,
  ParseLiteral,
  PrimitiveOf,
} from "./value.js";

/** TypeScript stops a recursive type at 1,000 steps. Entries from this index on are opaque. */
type ExactLimit = "900";

/** The primitive type of the members: from `Base`, or without one from the values' `Hints`. */
export type PrimitiveFor<Base, Hints = never> = [Base] extends [never]
  ? PrimitiveFromHints<Hints>
  : Base extends BigintBase
    ? bigint
    : Base extends "String"
      ? string
      : Base extends string
        ? number
        : PrimitiveFromHints<Hints>;

type PrimitiveFromHints<Hints> = "string" extends Hints
  ? string
  : [Hints, "either"] extends ["either", Hints]
    ? number | string
    : number;

/** What a value suggests about the base. `any` suggests nothing, though it extends `string`. */
type Hint<V> = 0 extends 1 & V
  ? never
  : [Extract<V, string>] extends [never]
    ? "number"
    : [V] extends [string | undefined]
      ? "string"
      : "either";

export type HintsOf<Entry> = [Entry] extends [string] ? never : EachHint<Entry>;

type EachHint<Entry> = Entry extends string
  ? never
  : { [K in keyof Entry]-?: Hint<Returned<Entry[K]>> }[keyof Entry];

/**
 * The type of a written value, or of its function's result. TypeScript types `(m) => m.A && 5` as
 * `5`, which may be wrong, so a literal result is trusted only if the function has no parameter.
 */
type Returned<Given> = Given extends (members: never) => infer Result
  ? [IsLiteral<Result>, Given extends () => unknown ? false : true] extends [true, true]
    ? PrimitiveOf<Result>
    : Result
  : Given;

type IsString<V> = V extends string ? true : false;

/** A member with a written value: its literal type if it has one, in the base's primitive. */
type WrittenMember<V, Primitive, Name> = [IsLiteral<V>, IsString<V>] extends [
  true,
  IsString<Primitive>,
]
  ? ParseLiteral<`${V & Value}`, Primitive, Opaque<Primitive, Name>>
  : ComputedMember<V, Primitive, Name>;

/** Opaque, except that `{ A: Other.A }` keeps its type and so belongs to both enums. */
type ComputedMember<V, Primitive, Name> = 0 extends 1 & V
  ? Opaque<Primitive, Name>
  : [V] extends [Opaque<PrimitiveOf<Primitive>, Name>]
    ? V
    : Opaque<Primitive, Name>;

export type ObjectMembers<Given, Primitive> = Given extends unknown
  ? { readonly [K in keyof Given]: ObjectMember<Given, K, Primitive> }
  : never;

/** Follows aliases to a value. `Seen` stops at a cycle, which the build reports as an error. */
type ObjectMember<Given, K extends keyof Given, Primitive, Seen = K> =
  AliasOf<Returned<Given[K]>, Seen> extends infer Target extends keyof Given
    ? ObjectMember<Given, Target, Primitive, Seen | Target>
    : WrittenMember<Returned<Exclude<Given[K], undefined>>, Primitive, `${K & Key}`>;

/** The first `Previous`. That is the previous member in an enum, and `[the next bit]` in flags. */
type Start = { enum: -1; flags: ["1"] };

export type ListMembers<
  Entries extends readonly unknown[],
  Primitive,
  MacroKind extends keyof Start,
> = Entries extends unknown
  ? (
      MacroKind extends "enum" ? BareMembers<Entries, Primitive> : false
    ) extends infer Members extends object
    ? Members
    : CountedMembers<Entries, Primitive, Start[MacroKind]>
  : never;

/**
 * The members of a list of known names, or `false` for any other list. They need no counting: a
 * value is the name's index, or in a String enum the name.
 */
export type BareMembers<Entries extends readonly unknown[], Primitive> = Entries extends unknown
  ? IsBareList<Entries> extends true
    ? Primitive[] extends number[]
      ? IfKnown<FromPairs<IndexPairs<Entries>[number]>>
      : [Primitive] extends [string]
        ? IfKnown<FromPairs<NamePairs<Entries>[number]>>
        : false
    : false
  : never;

/** Whether a list of a fixed length within the limit has only names, and none of a wide type. */
type IsBareList<Entries extends readonly unknown[]> = number extends Entries["length"]
  ? false
  : Entries extends Record<ExactLimit, unknown>
    ? false
    : Entries[number] extends infer Names extends string
      ? `${Names}` extends Names
        ? AreLiteral<Names | OneName<`${Entries["length"]}`>>
        : false
      : false;

// With an array as the constraint of `Names`, TypeScript would test each `I` for being an index.
type IndexPairs<Names> = { [I in keyof Names]: BarePair<OneName<Names[I]>, ToNumber<I>> };
type NamePairs<Names> = { [I in keyof Names]: BarePair<OneName<Names[I]>, Names[I]> };

type ToNumber<Index> = Index extends `${infer N extends number}` ? N : never;

/** Gives `string` if the entry may be one of several names. */
type OneName<Name, Whole = Name> = Name extends string
  ? Whole extends Name
    ? Name
    : string
  : never;

type IfKnown<Members> = string extends keyof Members ? false : Members;

type CountedMembers<Entries extends readonly unknown[], Primitive, First> =
  string extends NamesOfList<Entries>
    ? { readonly [name: string]: Opaque<Primitive, string> }
    : NumberEntries<Entries, Primitive, First> extends infer Done extends Pair
      ? FromPairs<Done | OpaquePairs<Exclude<NamesOfList<Entries>, Done[0]>, Primitive>>
      : never;

/** A named type, because an inline tuple would keep the whole list as a type argument. */
type Pair<Name = string, Member = unknown> = [Name, Member];

/** Cheaper than a tuple, but in a recursive type it overwhelms TypeScript 4.9. */
interface BarePair<Name = string, Member = unknown> {
  0: Name;
  1: Member;
}

/** The `object` makes an intersection, for which TypeScript remembers that it is not generic. */
type FromPairs<Pairs extends BarePair> = Flat<object & { [P in Pairs as P[0]]: P[1] }>;

type OpaquePairs<Name, Primitive> = Name extends string
  ? Pair<Name, Opaque<Primitive, Name>>
  : never;

/**
 * Collects a `Pair` for each entry in `Done`. It walks by index, because splitting the tuple, or
 * any `infer` here, would copy the list at each step.
 */
type NumberEntries<
  Entries,
  Primitive,
  Previous,
  Index = "0",
  Done = never,
> = Index extends ExactLimit
  ? Done
  : Index extends keyof Entries
    ? NumberEntries<
        Entries,
        Primitive,
        After<Previous, ListMember<Entries[Index], Primitive, Previous, Done>>,
        Successor<Index>,
        | Done
        | Pair<NameOfEntry<Entries[Index]>, ListMember<Entries[Index], Primitive, Previous, Done>>
      >
    : Done;

/** The `Previous` for the next entry. After an opaque or negative flag, the next bit is unknown. */
type After<Previous, Member> = Previous extends [infer Bit]
  ? [IsLiteral<Member>, Bit, `${Member & Value}`] extends [true, string, `${bigint}`]
    ? [`${Member & Value}` extends `-${string}` ? false : BitAbove<`${Member & Value}`, Bit>]
    : [false]
  : Member;

type ListMember<Entry, Primitive, Previous, Done> = Entry extends string
  ? BareMember<`${Entry}`, Primitive, Previous>
  : AliasOf<Returned<Entry[keyof Entry]>> extends infer Target extends Key
    ? ValueIn<Done, `${Target}`>
    : WrittenMember<Returned<Entry[keyof Entry]>, Primitive, NameOfEntry<Entry>>;

type ValueIn<Done, Name> = Extract<Done, Pair<Name>>[1];

/** The type of a bare name: its own text in a String enum, else the next bit or `Previous` + 1. */
type BareMember<Name, Primitive, Previous> = Primitive extends string
  ? Name
  : [Previous] extends [[infer Bit]]
    ? ParseLiteral<Bit, Primitive, Opaque<Primitive, Name>>
    : [Previous] extends [{ readonly "~member": unknown }]
      ? Opaque<Primitive, Name>
      : `${Previous & Value}` extends infer Text extends `${bigint}`
        ? ParseLiteral<Successor<Text>, Primitive, Opaque<Primitive, Name>>
        : Opaque<Primitive, Name>;
