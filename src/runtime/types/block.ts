// The signatures of `blockEnum`, `add` and `addInBlock`.
import type {
  BaseAsGiven,
  Declaration,
  DeclarationOptions,
  DeclaredMembers,
  Defined,
  NoInference,
  SharedOptions,
} from "./define.js";
import type {
  Fields,
  InferFieldNames,
  InferListNames,
  Key,
  List,
  MemberFields,
  NamesOfList,
} from "./entries.js";
import type { AnyEnum, Instance, Kind, MembersOf } from "./enum.js";
import type { PrimitiveFor } from "./members.js";
import type { HasReverseKeys, IsDeclared } from "./ts-enum.js";
import type { IntegerBase, PrimitiveOf, Unwidened } from "./value.js";

interface Options<Base, TypeName, BlockName, E> extends SharedOptions<Base, TypeName, E> {
  /** Gives the members a type of their own, which other block enums do not accept. */
  readonly name?: BlockName;
  /** A block enum is always open. */
  readonly open?: true;
  /** Display text by member name, for `labelOf`. It may name members that are added later. */
  readonly labels?: { readonly [name: string]: string };
  /** How many values a block holds. */
  readonly blockLength?: number | NoInference<PrimitiveFor<Base>>;
  /** How many blocks are active. Needs `blockLength`. */
  readonly numBlocks?: number;
  /** Leaves the value out of a member's printed form. */
  readonly compactShow?: boolean;
}

/** All members of a block enum share one type, since their values depend on load order. */
type BlockMember<Primitive, BlockName> = [BlockName] extends [unknown]
  ? Primitive & { readonly "~block": BlockName }
  : never;

/** Gives each name the type `Member`. Mapping an object keeps its docs and go-to-definition. */
type MapMembers<Given, Member> = Given extends readonly unknown[]
  ? { readonly [N in NamesOfList<Given>]: Member }
  : MapFields<MemberFields<Given>, Member>;

type MapFields<Given, Member> = Given extends unknown
  ? { readonly [N in keyof Given]: Member }
  : never;

type BlockEnum<Given, Base, BlockName, TypeName> = [
  BlockMember<PrimitiveFor<Base>, BlockName>,
] extends [infer Member]
  ? Defined<MapMembers<Given, Member>, Member, TypeName>
  : never;

export interface BlockEnumMacro {
  <
    Entries extends List<Bare | Keys, PrimitiveFor<Base>>,
    Bare extends string = never,
    Keys extends Key = never,
    Base extends IntegerBase | undefined = never,
    BlockName extends string = "",
    TypeName extends string = never,
  >(
    members: Entries | InferListNames<Bare, Keys, List<Bare | Keys, PrimitiveFor<Base>>>,
    options?: BaseAsGiven<Base> &
      Options<Base, TypeName, BlockName, NoInference<BlockEnum<[], Base, BlockName, never>>>,
  ): NoInference<BlockEnum<Entries, Base, BlockName, TypeName>>;
  <
    Given extends { readonly [name: string]: unknown },
    Base extends IntegerBase = never,
    BlockName extends string = "",
    TypeName extends string = never,
  >(
    E: Declaration<Given, number>,
    options?: DeclarationOptions &
      Options<Base, TypeName, BlockName, NoInference<BlockEnum<[], Base, BlockName, never>>>,
  ): NoInference<BlockEnum<DeclaredMembers<Given>, Base, BlockName, TypeName>>;
  <
    Given extends Fields<Keys, PrimitiveFor<Base>>,
    Keys extends Key = never,
    Base extends IntegerBase | undefined = never,
    BlockName extends string = "",
    TypeName extends string = never,
  >(
    members: Given | InferFieldNames<Keys>,
    options?: BaseAsGiven<Base> &
      Options<Base, TypeName, BlockName, NoInference<BlockEnum<[], Base, BlockName, never>>>,
  ): NoInference<BlockEnum<Given, Base, BlockName, TypeName>>;
}

/** `number` or `bigint`, as the base has it. */
export type IntegerOf<E> = [E] extends [unknown]
  ? [Instance<E>] extends [never]
    ? number
    : Exclude<PrimitiveOf<Instance<E>>, string>
  : never;

/**
 * The argument of a bit test. A TypeScript enum's type already accepts any `number`; adding it
 * would let in the members of other enums.
 */
export type Bits<E> = Instance<E> | (IsDeclared<E> extends true ? never : IntegerOf<E>);

/** What `add` returns. New members of a TypeScript enum are not in its type, so get a brand. */
export type Added<E, Given> =
  Kind<E> extends "block"
    ? MapMembers<Given, Instance<E>>
    : MapMembers<Given, BlockMember<IntegerOf<E>, "">>;

/** What the plain `add` takes. The `[]` makes TypeScript see a written list as a tuple. */
export type NewMembers =
  | readonly []
  | readonly (Extract<Unwidened, string> | { readonly [name: string]: number | bigint })[]
  | { readonly [name: string]: number | bigint };

/** Rejects other kinds of enum. A TypeScript enum passes: its type does not show its kind. */
type MustBeBlock<E> =
  Kind<E> extends "block"
    ? unknown
    : string extends keyof E
      ? unknown
      : HasReverseKeys<E> extends true
        ? unknown
        : "Only a block enum takes new members. Define this one with blockEnum.";

type InitialNames<E> = keyof MembersOf<E> & string;

export interface AddMacro {
  <
    E extends AnyEnum,
    Entries extends List<InitialNames<E> | Bare | Keys, IntegerOf<E>>,
    Bare extends string = never,
    Keys extends Key = never,
  >(
    E: E & NoInference<MustBeBlock<E>>,
    members:
      Entries | InferListNames<Bare, Keys, List<InitialNames<E> | Bare | Keys, IntegerOf<E>>>,
  ): NoInference<Added<E, Entries>>;
  <
    E extends AnyEnum,
    Given extends Fields<InitialNames<E> | Keys, IntegerOf<E>>,
    Keys extends Key = never,
  >(
    E: E & NoInference<MustBeBlock<E>>,
    members: Given | InferFieldNames<Keys>,
  ): NoInference<Added<E, Given>>;
}

export type AddInBlockMacro = <E extends AnyEnum, Names extends readonly string[]>(
  E: E & NoInference<MustBeBlock<E>>,
  block: number | bigint,
  names: readonly [...Names],
) => NoInference<Added<E, Names>>;
