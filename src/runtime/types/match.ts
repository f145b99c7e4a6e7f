// The signature of `match`.
import type { Value } from "../../model/enum.js";
import type { Arm, ArmResult, KeyedBy, NoArm, Reachable } from "./arms.js";
import type { NoInference } from "./define.js";
import type { Inherited, Key } from "./entries.js";
import type {
  Accepted,
  AnyEnum,
  EnumOf,
  Instance,
  Kind,
  Linked,
  MembersOf,
  Name,
  Unnamed,
  ValueOf,
} from "./enum.js";
import type { IsLiteral } from "./value.js";

/** Lists every member, so that an editor offers them. */
type Arms<E, Expected> = MemberArms<MembersOf<E>, keyof MembersOf<E>, Expected> &
  (Kind<E> extends "block" ? { readonly [added: string]: Arm<Instance<E>, Expected> } : unknown);

type MemberArms<Members, Names extends keyof Members, Expected> = {
  readonly [N in Names]?: Arm<Members[N], Expected> | Inherited<N>;
};

/** Reports a key that is no member. `object` lets in one that only some of a union of enums have. */
type CheckedKeys<E, Keys extends Key> = Keys[] extends never[]
  ? unknown
  : `${Keys}` extends keyof MembersOf<E>
    ? unknown
    : `${Keys}` extends Name<E>
      ? object
      : Reachable<Keys, Name<E>, "member of this enum">;

/**
 * A type that a member shares only with its aliases, so that one arm handles them all. Two members
 * of type `number` may differ in value, so each is identified by its own name.
 */
type Identity<V, N> =
  IsLiteral<V> extends true
    ? `${V & Value}`
    : V extends { readonly "~member": infer Original }
      ? [Original]
      : [N];

type Identities<Members, Names> = Names extends keyof Members
  ? Identity<Members[Names], Names>
  : never;

type Unhandled<Members, Handled, Names = keyof Members> = Names extends unknown
  ? Identities<Members, Names> extends Handled
    ? never
    : Names
  : never;

/** The names without an arm. Aliases are looked for only if the types of the values allow one. */
type Missing<Members, Keys extends Key> = string extends keyof Members
  ? never
  : Keys[] extends never[]
    ? keyof Members
    : keyof Members extends `${Keys}`
      ? never
      : WithoutAliases<Members, `${Keys}` & keyof Members, Exclude<keyof Members, `${Keys}`>>;

type WithoutAliases<Members, Handled extends keyof Members, Others extends keyof Members> =
  Extract<TextOf<Members, Handled>, TextOf<Members, Others>> extends never
    ? Others
    : Unhandled<Members, Identities<Members, Handled>>;

type TextOf<Members, Names extends keyof Members> = Members[Names] extends infer V extends Value
  ? `${V}`
  : string;

/** Leaves out optional members: if one is absent at run time, an arm for it is an error. */
type RequiredNames<E, Names> =
  E extends Record<Names & string, unknown>
    ? Names & string
    : Names extends string
      ? E extends Record<Names, unknown>
        ? Names
        : never
      : never;

type Lacking<E, Keys extends Key> = RequiredNames<EnumOf<E>, Missing<MembersOf<E>, Keys>>;

/**
 * Infers `Keys`, and checks the arms once they are known. Until then `Given` is its constraint, which
 * has other keys. TypeScript consults this type several times for each arm, so it starts as `unknown`.
 */
type CheckedArms<E, Given, Keys extends Key, HasFallback> = (keyof Given)[] extends Keys[]
  ? E | 0 extends unknown
    ? NoInference<
        Linked<EnumOf<E>, Keys & keyof EnumOf<E>> &
          AllPresent<Given, Keys> &
          (HasFallback extends true ? unknown : Complete<Lacking<E, Keys>>)
      >
    : KeyedBy<Keys>
  : unknown;

/** Refuses an arm that may be absent or undefined. */
type AllPresent<Given, Keys extends Key> = Keys[] extends (keyof Given)[]
  ? ValueOf<Given>[] extends object[]
    ? unknown
    : KeyedBy<Keys>
  : KeyedBy<Keys>;

type Complete<Names extends string> = Names[] extends never[]
  ? unknown
  : { readonly [N in Names]: [NoArm<N, "match">] };

/**
 * The type of the value, or the error for a missing arm, which is short because it does not print
 * the arms. A value of type `any` gets past it, but not past `Complete`. Any other error in the
 * arms makes `Given` its constraint, and is reported first.
 */
type Subject<E, Given, Keys extends Key> = (keyof Given)[] extends Keys[]
  ? Lacking<E, Keys> extends never
    ? Accepted<E>
    : [NoArm<Lacking<E, Keys>, "match">]
  : Accepted<E>;

type NoFlags<E> =
  Kind<E> extends "flags" ? "Flags combine, so a match on them needs a fallback." : unknown;

/** The values that reach the fallback. */
type Remaining<E, Keys extends Key> =
  | Unnamed<E>
  | (Kind<E> extends "flags" ? Instance<E> : never)
  | (string extends Name<E>
      ? Instance<E>
      : MembersOf<E>[Missing<MembersOf<E>, Keys> & keyof MembersOf<E>]);

export interface MatchMacro {
  <
    E extends AnyEnum,
    Given extends Arms<E, Expected> & CheckedKeys<E, Keys> & NoFlags<E>,
    Keys extends Key = never,
    Expected = never,
  >(
    E: E,
    value: NoInference<Subject<E, Given, Keys>>,
    arms: Given & CheckedArms<E, Given, Keys, false>,
  ): ArmResult<ValueOf<Given>, Expected>;
  <
    E extends AnyEnum,
    Given extends Arms<E, Expected> & CheckedKeys<E, Keys>,
    Fallback extends Arm<Remaining<E, Keys>, Expected>,
    Keys extends Key = never,
    Expected = never,
  >(
    E: E,
    value: NoInference<Accepted<E>>,
    arms: Given & CheckedArms<E, Given, Keys, true>,
    fallback: Fallback,
  ): ArmResult<ValueOf<Given> | Fallback, Expected>;
}
