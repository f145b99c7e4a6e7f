// What an enum's type is, and what can be read from it. A closed enum is only its members, just
// as a TypeScript enum is.
import type { Value } from "../../model/enum.js";
import type { PrimitiveOf } from "./value.js";

/**
 * Any enum, or its type handle: write `<E extends AnyEnum>` in a function that takes one. The type
 * arguments are for the macros, which record in them what an open or block enum holds.
 */
export type AnyEnum<Members = never, Others = never> = ([Members] extends [never]
  ? { readonly [name: string]: number | bigint | string | AnyHandle } | AnyHandle
  : Readonly<Members>) &
  ([Others] extends [never] ? unknown : Marker<Exclude<Others, "open">>);

/** The type of an enum's members: `type Fruit = Instance<typeof Fruit>`. */
export type Instance<E> = (
  E extends AnyHandle
    ? Instance<E["~enum"]>
    : Kind<E> extends "block"
      ? OthersOf<E>
      : Extract<E[keyof E], Value>
) extends infer Member extends Value
  ? Member
  : never;

/** The names of an enum's members. A block enum can gain any name, so there it is `string`. */
export type Name<E> = (
  E extends unknown ? (Kind<E> extends "block" ? string : keyof MembersOf<E>) : never
) extends infer Key extends string
  ? Key
  : never;

type AnyHandle = { (value: never): unknown; readonly "~enum": unknown };

/** The members that the type lists, under string keys, without the type handle. */
export type MembersOf<E> = E extends AnyHandle
  ? MembersOf<E["~enum"]>
  : string extends keyof E
    ? Record<string, Extract<E[keyof E], Value>>
    : Flat<{ [K in keyof E & (string | number) as E[K] extends Value ? `${K}` : never]: E[K] }>;

/** TypeScript works out `keyof` a type with renamed keys anew at each use; that of a copy it keeps. */
export type Flat<T> = T extends unknown ? { readonly [K in keyof T]: T[K] } : never;

// A protected property is the one kind that `keyof`, spreads and completions all leave out.
// `Object.values` does count it, so it holds a block enum's member type, or `never` if just open.
declare class Hidden<Others> {
  protected readonly "~others": Others;
}

// TypeScript takes no instance of a class for a `Record`, as `Object.values` and `z.enum` need. It
// does take an interface that is merged with a namespace.
/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-namespace */
interface Marker<Others> extends Hidden<Others> {}
declare namespace Marker {
  const merged: true;
}
/* eslint-enable */

/** Reads the marker by its key and not by its class, so one from another copy of enumx counts. */
type OthersOf<E> = (E & Record<string, unknown>)["~others"];

export type BlockBrand<BlockName = string> = { readonly "~block": BlockName };

/** The `& string` keeps TypeScript from guessing at KindOf's branches while E is generic. */
export type Kind<E> = E extends unknown ? KindOf<E> & string : never;

type KindOf<E> = E extends AnyHandle
  ? KindOf<E["~enum"]>
  : [OthersOf<E>] extends [never]
    ? "open"
    : OthersOf<E> extends BlockBrand
      ? "block"
      : "closed";

/** Whether E is a numeric TypeScript enum, known by its keys from value to name. */
export type IsDeclared<E> = (E & Record<number, unknown>)[number] extends string
  ? string extends keyof E
    ? false
    : true
  : false;

/** An enum with no members shows no base. */
type BaseOf<E> = [Instance<E>] extends [never]
  ? number | bigint | string
  : PrimitiveOf<Instance<E>>;

// The types below index by Kind. In a function that is generic in E, TypeScript then takes the
// closed case, where a conditional type would leave it with none.

/** What a conversion may give beside the members: any value of an open enum's base. */
export type Unnamed<E> = { closed: never; block: never; open: BaseOf<E> }[Kind<E>];

/** What `nameOf` gives for an unnamed value. */
export type Placeholder<E> = { closed: never; block: never; open: `<invalid #${string}>` }[Kind<E>];

/** Tells a block enum's named values from the rest, or a failed `isInstance` would leave `never`. */
export type Named<E> = {
  closed: unknown;
  open: unknown;
  block: { readonly "~named": true };
}[Kind<E>];

/** What a function takes as a value of E. A block enum is open, but not to another one's members. */
export type Accepted<E> =
  Instance<E> | Unnamed<E> | { closed: never; open: never; block: Unbranded<Instance<E>> }[Kind<E>];

type Unbranded<Member> =
  Member extends BlockBrand<infer BlockName>
    ? PrimitiveOf<Member> & Partial<BlockBrand<BlockName>>
    : never;
