import type { BaseName } from "../../model/base.js";
import type { Fields, Inherited, Key, List, FieldsNaming, ListNaming } from "./entries.js";
import type { AnyEnum, Instance, IsDeclared, Name, Unnamed } from "./enum.js";
import type { ListMembers, ObjectMembers, PrimitiveFor, ValuesOfList } from "./members.js";
import type { IsLiteral } from "./value.js";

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

interface Options<Base, TypeName, Open, E> extends SharedOptions<Base, TypeName, E> {
  /** The name in messages and printing, for an enum that is not bound to a name. */
  readonly name?: string;
  /** Lets any value of the base convert, named or not. */
  readonly open?: Open;
  /** Display text by member name, for `labelOf`. */
  readonly labels?: { readonly [N in Name<E>]?: string | Inherited<N> };
}

/** `Others` is what the enum holds beside its members; see `AnyEnum`. */
export type Defined<Members, Others, TypeName> =
  IsLiteral<TypeName> extends true
    ? Holding<Members & Handle<Holding<Members, Others>, TypeName & string>, Others>
    : Holding<Members, Others>;

type Holding<Members, Others> = [Others] extends [never] ? Members : AnyEnum<Members, Others>;

type Handle<E, TypeName extends string> = [E] extends [unknown]
  ? {
      readonly [K in TypeName]: {
        (value: number | bigint | string): Instance<E> | Unnamed<E>;
        /** For the types only; absent at run time. */
        readonly "~enum": E;
      };
    }
  : never;

/** Keeps an argument or an expected result from being a source of inference. */
export type Settled<T> = [T][T extends unknown ? 0 : never];

type OthersIf<Open> = true extends Open ? "open" : never;

type FromList<Entries extends readonly unknown[], Base> = ListMembers<
  Entries,
  PrimitiveFor<Base, ValuesOfList<Entries[number]>>
>;

type FromObject<Given, Base> =
  IsDeclared<Given> extends true
    ? Given
    : ObjectMembers<Given, PrimitiveFor<Base, Given[keyof Given]>>;

export interface EnumMacro {
  <
    Entries extends List<Bare | Keys, PrimitiveFor<Base>>,
    Bare extends string = never,
    Keys extends Key = never,
    Base extends BaseName = never,
    Open extends boolean = never,
    TypeName extends string = never,
  >(
    members: Entries | ListNaming<Bare, Keys, List<Bare | Keys, PrimitiveFor<Base>>>,
    options?: Options<Base, TypeName, Open, Settled<FromList<Entries, Base>>>,
  ): Settled<Defined<FromList<Entries, Base>, OthersIf<Open>, TypeName>>;
  <
    Given extends Fields<Keys, PrimitiveFor<Base>>,
    Keys extends Key = never,
    Base extends BaseName = never,
    Open extends boolean = never,
    TypeName extends string = never,
  >(
    members: Given | FieldsNaming<Keys>,
    options?: Options<Base, TypeName, Open, Settled<FromObject<Given, Base>>>,
  ): Settled<Defined<FromObject<Given, Base>, OthersIf<Open>, TypeName>>;
}
