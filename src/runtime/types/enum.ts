// The type of an enum, and what can be read from it. A closed enum's type is just its members. Any
// other enum also has a hidden marker for its `Others`: "open", "flags", or a block enum's member
// type.
import type { Value } from "../../model/enum.js";
import type { ReverseKeys, Without } from "./ts-enum.js";
import type { IsEqual, PrimitiveOf } from "./value.js";

/**
 * Any enum, or its type handle: write `<E extends AnyEnum>` in a function that takes one. The type
 * arguments are for the macros, which record in them what an open, flag or block enum holds.
 */
export type AnyEnum<Members = never, Others = never> = ([Members] extends [never]
  ? AnyObject | AnyHandle
  : Readonly<Members>) &
  ([Others] extends [never]
    ? NonNullable<unknown> // With `unknown` the union would lose this name, and be spelled out.
    : [Others] extends ["flags"]
      ? FlagsMarker
      : Marker<Exclude<Others, "open">>);

/**
 * The type of an enum's members: `type Fruit = Instance<typeof Fruit>`. Flags combine, so there it
 * is `number` or `bigint`.
 */
export type Instance<E> = (
  E extends unknown ? InstanceOf<EnumOf<E>> : never
) extends infer Member extends Value
  ? Member
  : never;

type InstanceOf<E> =
  Kind<E> extends "block"
    ? OthersOf<E>
    : Kind<E> extends "flags"
      ? Integer<ValuesIn<E>>
      : ValuesIn<E>;

type ValuesIn<E, All = ValueOf<E>> =
  HasOnlyNumbers<E> extends true ? All : OnlyValues<ValueOf<Without<E, ReverseKeys<E>>>>;

type OnlyValues<All> = All[] extends Value[] ? All : Extract<All, Value>;

/** If so, E has no reverse keys, handle or merged functions to leave out. */
type HasOnlyNumbers<E> = ValueOf<E>[] extends (number | bigint)[] ? true : false;

/** TypeScript caches a conditional type, and would index T again at each use. */
export type ValueOf<T> = T extends unknown ? T[keyof T] : never;

type Integer<Member> = [Member] extends [never] ? number | bigint : PrimitiveOf<Member>;

/** The names of an enum's members. A block enum can gain any name, so there it is `string`. */
export type Name<E> = (
  E extends unknown ? (Kind<E> extends "block" ? string : keyof MembersOf<E>) : never
) extends infer Key extends string
  ? Key
  : never;

/**
 * A merged namespace may add any object. Reading gives `any`, so that code which has ruled out
 * functions may still take what is left for a member.
 */
type AnyObject = { readonly [name: string]: number | bigint | string | object } & {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  readonly [name: string]: any;
};

type AnyHandle = { (value: never): unknown; readonly "~enum": unknown };

/** The enum that a type handle stands for, or E itself. For `any`, the members are unknown. */
export type EnumOf<E> =
  IsUntyped<E> extends true
    ? Record<string, number | bigint | string>
    : E extends AnyHandle
      ? E["~enum"]
      : E;

type IsUntyped<E> = string extends keyof E ? (0 extends 1 & E[keyof E] ? true : false) : false;

/** The members in the type, optional ones included, under string keys. */
export type MembersOf<E> = E extends unknown ? OwnMembers<EnumOf<E>> : never;

type OwnMembers<E> = string extends keyof E
  ? Record<string, Extract<E[keyof E], Value>>
  : ValueFields<HasOnlyNumbers<E> extends true ? E : Without<E, ReverseKeys<E>>>;

/** Most enums hold only values, under string keys, and so need no test of each key. */
type ValueFields<E> = [
  keyof E extends string ? true : false,
  ValueOf<E>[] extends Value[] ? true : false,
] extends [true, true]
  ? Pick<E, keyof E>
  : Flat<{
      [
        K in keyof E & (string | number) as [Extract<E[K], Value>] extends [never] ? never : `${K}`
      ]: Extract<E[K], Value>;
    }>;

/** Ties the keys of an argument to the members of E, so that rename and find-references reach them. */
export type Linked<E, Names extends keyof E> = { readonly [N in Names]?: unknown };

/** Copies a type. TypeScript caches `keyof` a copy, but not of a type with an `as` clause. */
export type Flat<T> = T extends unknown ? { readonly [K in keyof T]: T[K] } : never;

// A protected property is the one kind that `keyof`, spreads and completions all leave out.
// `Object.values` does count it, so it holds a block enum's member type, or `never` if just open.
declare class Hidden<Others> {
  protected readonly "~others": Others;
}
declare class HiddenFlags extends Hidden<never> {
  protected readonly "~flags": never;
}

// `Object.values` and `z.enum` need a type that is assignable to `Record`. A class instance is not,
// but an interface that is merged with a namespace is.
/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-namespace */
interface Marker<Others> extends Hidden<Others> {}
declare namespace Marker {
  const merged: true;
}
interface FlagsMarker extends HiddenFlags {}
declare namespace FlagsMarker {
  const merged: true;
}
/* eslint-enable */

/** Reads the marker by its key and not by its class, so one from another copy of enumx counts. */
type OthersOf<E> = (E & Record<string, unknown>)["~others"];

export type BlockBrand<BlockName = string> = { readonly "~block": BlockName };

/** The `& string` keeps TypeScript from guessing at KindOf's branches while E is generic. */
export type Kind<E> = E extends unknown ? KindOf<EnumOf<E>> & string : never;

type KindOf<E> =
  OthersOf<E> extends never
    ? [(E & Record<string, unknown>)["~flags"]] extends [never]
      ? "flags"
      : "open"
    : OthersOf<E> extends BlockBrand
      ? "block"
      : "closed";

/** The primitive type of the members, or every primitive if there are none. */
type BaseOf<E> = [Instance<E>] extends [never]
  ? number | bigint | string
  : PrimitiveOf<Instance<E>>;

// The types below index an object by `Kind`. In a function that is generic in E, TypeScript can
// then use the closed case, whereas a conditional type would stay unresolved.

/** What a conversion may give beside the members: any value of an open enum's base. */
export type Unnamed<E> = { closed: never; block: never; flags: never; open: BaseOf<E> }[Kind<E>];

/** What `nameOf` gives for an unnamed value. */
export type Placeholder<E> = {
  closed: never;
  block: never;
  flags: string;
  open: `<invalid #${string}>`;
}[Kind<E>];

/**
 * A brand that `isInstance` adds where members have a wide type such as `number`. Without it, the
 * false branch would narrow a number to `never`.
 */
export type Named<E> = {
  closed: BrandIfWide<E>;
  open: BrandIfWide<E>;
  flags: ValidBrand;
  block: ValidBrand;
}[Kind<E>];

type ValidBrand = [unknown] extends [unknown] ? { readonly "~named": true } : never;

type BrandIfWide<E> = true extends IsWide<Instance<E>> ? ValidBrand : unknown;

/** Tests for equality, because `number` also extends a member of a numeric TypeScript enum. */
type IsWide<Member> = Member extends unknown ? IsEqual<Member, PrimitiveOf<Member>> : never;

/** What a function takes as a value of E. A block enum is open, but not to another one's members. */
export type Accepted<E> =
  | Instance<E>
  | Unnamed<E>
  | { closed: never; open: never; flags: never; block: Unbranded<Instance<E>> }[Kind<E>];

type Unbranded<Member> =
  Member extends BlockBrand<infer BlockName>
    ? PrimitiveOf<Member> & Partial<BlockBrand<BlockName>>
    : never;
