// The signatures of `enumx`, `exportedEnum` and `flagEnum`.
import type { BaseName } from "../../model/base.js";
import type { Value } from "../../model/enum.js";
import type {
  Fields,
  InferFieldNames,
  InferListNames,
  Inherited,
  Key,
  KeysOf,
  List,
  MemberFields,
} from "./entries.js";
import type { AnyEnum, Instance, Linked, Name, Unnamed } from "./enum.js";
import type { BareMembers, HintsOf, ListMembers, ObjectMembers, PrimitiveFor } from "./members.js";
import type { HasReverseKeys, IsDeclared } from "./ts-enum.js";
import type { BigintBase, IntegerBase, IsEqual, IsLiteral, Opaque, Unwidened } from "./value.js";

export interface SharedOptions<Base, TypeName, E> {
  /** The type of the values; `"Int32"` by default. From 64 bits up they are bigints. */
  readonly base?: Base;
  /** Adds a handle of this name: with `"T"`, `Fruit.T(1)` is `fromValue(Fruit, 1)`. */
  readonly typeName?: TypeName;
  /** Keeps doc comments at run time, for `docOf`. */
  readonly docs?: boolean;
  /** Replaces the printed form of a member. */
  readonly show?: (name: Name<E>, value: Instance<E>) => string;
}

interface Options<Base, TypeName, Open, Owner, E> extends SharedOptions<Base, TypeName, E> {
  /**
   * The name in messages and printing, for an enum that is not bound to a name. It also keeps
   * computed members apart from those of an enum with another name.
   */
  readonly name?: Owner;
  /** Lets any value of the base convert, named or not. */
  readonly open?: Open;
  /** Display text by member name, for `labelOf`. */
  readonly labels?: { readonly [N in Name<E>]?: string | Inherited<N> } & Linked<
    E,
    Name<E> & keyof E
  >;
}

/** Lets `Base` be inferred as `undefined` too, which the optional key in the options would drop. */
export type BaseAsGiven<Base> = [Base] extends [unknown] ? unknown : { readonly base: Base };

export interface DeclarationOptions {
  /** Keeps the keys from value to name enumerable, as TypeScript has them. */
  readonly reverseKeys?: boolean;
}

/** The finished enum: members, type handle if any, and a marker for `Others` (see enum.ts). */
export type Defined<Members, Others, TypeName> =
  IsLiteral<TypeName> extends true
    ? WithOthers<Members & Handle<WithOthers<Members, Others>, TypeName & string>, Others>
    : WithOthers<Members, Others>;

type WithOthers<Members, Others> = [Others] extends [never] ? Members : AnyEnum<Members, Others>;

type Handle<E, TypeName extends string> = [E] extends [unknown]
  ? {
      readonly [K in TypeName]: {
        (value: number | bigint | string): Instance<E> | Unnamed<E>;
        /** For the types only; absent at run time. */
        readonly "~enum": E;
      };
    }
  : never;

/** TypeScript's `NoInfer`, for versions before 5.4: no type argument is inferred from `T`. */
export type NoInference<T> = { 0: T }[T | 0 extends unknown ? 0 : never];

/** A TypeScript enum, with whatever a namespace has merged into it. */
export type Declaration<Given, Allowed> = Given &
  NoInference<
    [IsDeclared<Given>, Instance<Given>[] extends Allowed[] ? true : false] extends [true, true]
      ? unknown
      : "This form takes a TypeScript enum, with values of the base."
  >;

export type DeclaredMembers<Given> = Pick<Given, KeysOf<Given, Value>>;

type MacroKind = "enum" | "flags";
type Bases = { enum: BaseName; flags: IntegerBase };
type Primitives = { enum: Value; flags: number | bigint };
type Values = { enum: Unwidened; flags: Exclude<Unwidened, string> };

type OthersFor<K, Open> = K extends "flags" ? K : true extends Open ? "open" : never;

/** Brands opaque members with the enum's `name` option. Without one, enums accept each other's. */
type WithOwner<Primitive, Owner> =
  IsLiteral<Owner> extends true ? Primitive & { readonly "~of"?: Owner } : Primitive;

/** UInt32 flags turn a negative value into its unsigned bits, so such a member's type is opaque. */
type InBase<Members, K, Base> = [K, "UInt32"] extends ["flags", Base]
  ? {
      readonly [N in keyof Members]: `${Members[N] & number}` extends `-${string}`
        ? Opaque<number, N>
        : Members[N];
    }
  : Members;

type FromList<K extends MacroKind, Entries extends readonly unknown[], Base, Owner> = InBase<
  ListMembers<Entries, WithOwner<PrimitiveFor<Base, HintsOf<Entries[number]>>, Owner>, K>,
  K,
  Base
>;

type FromObject<K, Given, Base, Owner> = InBase<
  ObjectMembers<
    MemberFields<Given>,
    WithOwner<PrimitiveFor<Base, HintsOf<MemberFields<Given>>>, Owner>
  >,
  K,
  Base
>;

/**
 * The same type as `Members`. Where that is the object as written, a declaration file spells it
 * with its doc comments, which it leaves out of a mapped type.
 */
type WithDocs<Members, Given> =
  IsEqual<Members, Readonly<Given>> extends true ? Readonly<Given> : Members;

type FromDeclaration<Given, Base> =
  HasReverseKeys<Given> extends true
    ? Given
    : FromObject<"enum", DeclaredMembers<Given>, Base, never>;

/**
 * An overload that no call fits, to report a misspelt label. With three overloads TypeScript prints
 * the errors of all, and with four only the last. It tries this one last because it is merged, and
 * leaves it out if `rest` asks for another argument.
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
interface DefineMacro<K extends MacroKind> {
  <
    Own extends PropertyKey,
    Labelled extends Key = never,
    Bare extends string = never,
    Keys extends PropertyKey = never,
  >(
    members: Record<Own, unknown> & InferListNames<Bare, Keys, object>,
    options: { readonly labels: CheckedLabels<Labelled, `${(Own | Bare | Keys) & Key}`> },
    ...rest: `${Labelled}` extends `${(Own | Bare | Keys) & Key}` ? [never] : []
  ): never;
}

type CheckedLabels<Labelled extends Key, Names> = {
  readonly [N in Labelled]: `${N}` extends Names ? unknown : [`${N} is no member of this enum.`];
};

/** Gives the argument the context that the next overload would, as TypeScript keeps the first. */
type ListAsContext<Names> = Names[] extends never[] ? List<never, number> : never;

/** No more arguments for a list of known names, and else more than any call has. */
type IfBare<K, Names extends readonly unknown[]> = K extends "enum"
  ? BareMembers<Names, number> extends object
    ? []
    : [never, never]
  : [never, never];

/**
 * The forms: a list, a TypeScript enum, an object. Bare names with no options have an overload that
 * is much cheaper. It is not the first, which TypeScript takes for a call that has an error.
 */
interface DefineMacro<K extends MacroKind> {
  <
    Entries extends List<Bare | Keys, PrimitiveFor<Base>, Values[K]>,
    Bare extends string = never,
    Keys extends Key = never,
    Base extends Bases[K] | undefined = never,
    Open extends boolean = never,
    TypeName extends string = never,
    Owner extends string = string,
  >(
    members: Entries | InferListNames<Bare, Keys, List<Bare | Keys, PrimitiveFor<Base>, Values[K]>>,
    options:
      | (BaseAsGiven<Base> &
          Options<Base, TypeName, Open, Owner, NoInference<FromList<K, Entries, Base, Owner>>>)
      | undefined,
  ): NoInference<Defined<FromList<K, Entries, Base, Owner>, OthersFor<K, Open>, TypeName>>;
  <Names extends readonly Bare[], Bare extends string>(
    members: Names | ListAsContext<Names>,
    ...rest: IfBare<K, Names>
  ): NoInference<BareMembers<Names, number>>;
  <
    Entries extends List<Bare | Keys, number, Values[K]>,
    Bare extends string = never,
    Keys extends Key = never,
  >(
    members: Entries | InferListNames<Bare, Keys, List<Bare | Keys, number, Values[K]>>,
  ): NoInference<WithOthers<FromList<K, Entries, never, string>, OthersFor<K, false>>>;
  <
    Given extends { readonly [name: string]: unknown },
    Base extends Exclude<Bases[K], BigintBase> = never,
    Open extends boolean = never,
    TypeName extends string = never,
  >(
    E: Declaration<Given, Primitives[K]>,
    options?: DeclarationOptions &
      Options<Base, TypeName, Open, string, NoInference<FromDeclaration<Given, Base>>>,
  ): NoInference<Defined<FromDeclaration<Given, Base>, OthersFor<K, Open>, TypeName>>;
  <
    Given extends Fields<Keys, PrimitiveFor<Base>, Values[K]>,
    Keys extends Key = never,
    Base extends Bases[K] | undefined = never,
    Open extends boolean = never,
    TypeName extends string = never,
    Owner extends string = string,
  >(
    members: Given | InferFieldNames<Keys>,
    options?: BaseAsGiven<Base> &
      Options<Base, TypeName, Open, Owner, NoInference<FromObject<K, Given, Base, Owner>>>,
  ): NoInference<
    Defined<WithDocs<FromObject<K, Given, Base, Owner>, Given>, OthersFor<K, Open>, TypeName>
  >;
}

export type EnumMacro = DefineMacro<"enum">;
export type FlagEnumMacro = DefineMacro<"flags">;
