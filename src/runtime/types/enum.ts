// What an enum's type is, and what can be read from it. A closed enum is only its members, just
// as a TypeScript enum is.
import type { Value } from "../../model/enum.js";
import type { PrimitiveOf } from "./value.js";

/**
 * Any enum, or its type handle: write `<E extends AnyEnum>` in a function that takes one. The type
 * arguments are for the macros, which record in them what an open or block enum holds.
 */
export type AnyEnum<Members = unknown, Others = never> = (unknown extends Members
  ? { readonly [name: string]: number | bigint | string | AnyHandle } | AnyHandle
  : Readonly<Members>) &
  Marker<Others>;

/** The type of an enum's members: `type Fruit = Instance<typeof Fruit>`. */
export type Instance<E> = (
  E extends AnyHandle
    ? Instance<E["~enum"]>
    : IsBlock<E> extends true
      ? Marked<E, "~block">
      : Extract<E[keyof E], Value>
) extends infer Member extends Value
  ? Member
  : never;

/** The names of an enum's members. A block enum can gain any name, so there it is `string`. */
export type Name<E> = (
  IsBlock<EnumOf<E>> extends true ? string : keyof MembersOf<E>
) extends infer Key extends string
  ? Key
  : never;

type AnyHandle = { (value: never): unknown; readonly "~enum": unknown };

export type EnumOf<E> = E extends AnyHandle ? E["~enum"] : E;

/** The members that the type lists, under string keys, without the type handle. */
export type MembersOf<E> = E extends AnyHandle
  ? MembersOf<E["~enum"]>
  : string extends keyof E
    ? Record<string, Extract<E[keyof E], Value>>
    : { [K in keyof E as E[K] extends Value ? `${K & (string | number)}` : never]: E[K] };

// A protected property is the one kind that `keyof`, spreads and completions all leave out.
// `Object.values` does count its type, so that is `never` or the type of the members.
declare class OpenToNumbers {
  protected readonly "~number": never;
}
declare class OpenToBigints {
  protected readonly "~bigint": never;
}
declare class OpenToStrings {
  protected readonly "~string": never;
}
declare class Block<Member> {
  protected readonly "~block": Member;
}

type Marker<Others> = [Others] extends [never]
  ? unknown
  : [Others] extends [BlockBrand]
    ? Block<Others>
    : (number extends Others ? OpenToNumbers : unknown) &
        (bigint extends Others ? OpenToBigints : unknown) &
        (string extends Others ? OpenToStrings : unknown);

/** Reads a marker by its key and not by its class, so one from another copy of enumx counts. */
type Marked<E, Key extends string> = (E & Record<string, unknown>)[Key];

export type BlockBrand<BlockName = string> = { readonly "~block": BlockName };

export type IsBlock<E> = [Marked<E, "~block">] extends [BlockBrand] ? true : false;

type OpenTo<E, Key extends string, Primitive> = [Marked<E, Key>] extends [never]
  ? Primitive
  : never;

type OpenPrimitive<E> =
  OpenTo<E, "~number", number> | OpenTo<E, "~bigint", bigint> | OpenTo<E, "~string", string>;

type Kind<E> = E extends AnyHandle
  ? Kind<E["~enum"]>
  : IsBlock<E> extends true
    ? "block"
    : [OpenPrimitive<E>] extends [never]
      ? "closed"
      : "open";

// The types below index by Kind. In a function that is generic in E, TypeScript then takes the
// closed case, where a conditional type would leave it with none.

/** What a conversion may give beside the members: any value of an open enum's base. */
export type Unnamed<E> = { closed: never; block: never; open: OpenPrimitive<EnumOf<E>> }[Kind<E>];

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
  Instance<E> | { closed: never; open: Unnamed<E>; block: Unbranded<Instance<E>> }[Kind<E>];

type Unbranded<Member> =
  Member extends BlockBrand<infer BlockName>
    ? PrimitiveOf<Member> & Partial<BlockBrand<BlockName>>
    : never;
