// What an enum's type is, and what can be read from it. A closed enum is only its members, just
// as a TypeScript enum is.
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

type ValuesIn<E, Own = Without<E, ReverseKeys<E>>> = Extract<Own[keyof Own], Value>;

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

/** The enum that a handle stands for. `any` says nothing, so it is any enum. */
export type EnumOf<E> = [string, 0] extends [keyof E, 1 & E[keyof E]]
  ? Record<string, number | bigint | string>
  : E extends AnyHandle
    ? E["~enum"]
    : E;

/** The members that the type lists, under string keys. One that may be absent is among them. */
export type MembersOf<E> = E extends unknown ? OwnMembers<EnumOf<E>> : never;

type OwnMembers<E> = string extends keyof E
  ? Record<string, Extract<E[keyof E], Value>>
  : ValueFields<Without<E, ReverseKeys<E>>>;

type ValueFields<E> = Flat<{
  [
    K in keyof E & (string | number) as [Extract<E[K], Value>] extends [never] ? never : `${K}`
  ]: Extract<E[K], Value>;
}>;

/** TypeScript works out `keyof` a type with renamed keys anew at each use; that of a copy it keeps. */
export type Flat<T> = T extends unknown ? { readonly [K in keyof T]: T[K] } : never;

// A protected property is the one kind that `keyof`, spreads and completions all leave out.
// `Object.values` does count it, so it holds a block enum's member type, or `never` if just open.
declare class Hidden<Others> {
  protected readonly "~others": Others;
}
declare class HiddenFlags extends Hidden<never> {
  protected readonly "~flags": never;
}

// TypeScript takes no instance of a class for a `Record`, as `Object.values` and `z.enum` need. It
// does take an interface that is merged with a namespace.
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

type KindOf<E> = [OthersOf<E>] extends [never]
  ? [(E & Record<string, unknown>)["~flags"]] extends [never]
    ? "flags"
    : "open"
  : OthersOf<E> extends BlockBrand
    ? "block"
    : "closed";

/** An enum with no members shows no base. */
type BaseOf<E> = [Instance<E>] extends [never]
  ? number | bigint | string
  : PrimitiveOf<Instance<E>>;

// The types below index by Kind. In a function that is generic in E, TypeScript then takes the
// closed case, where a conditional type would leave it with none.

/** What a conversion may give beside the members: any value of an open enum's base. */
export type Unnamed<E> = { closed: never; block: never; flags: never; open: BaseOf<E> }[Kind<E>];

/** What `nameOf` gives for an unnamed value. */
export type Placeholder<E> = {
  closed: never;
  block: never;
  flags: string;
  open: `<invalid #${string}>`;
}[Kind<E>];

/** Tells valid values from the rest of their type, or a failed `isInstance` would leave `never`. */
export type Named<E> = {
  closed: BrandIfWide<E>;
  open: BrandIfWide<E>;
  flags: ValidBrand;
  block: ValidBrand;
}[Kind<E>];

type ValidBrand = [unknown] extends [unknown] ? { readonly "~named": true } : never;

type BrandIfWide<E> = true extends IsWide<Instance<E>> ? ValidBrand : unknown;

/** Any number passes for a member of a numeric TypeScript enum, so only sameness can tell. */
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
