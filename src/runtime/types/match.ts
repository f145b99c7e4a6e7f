// The signature of `match`.
import type { Value } from "../../model/enum.js";
import type { Arm, ArmResult, Reachable, RequireArms } from "./arms.js";
import type { NoInference } from "./define.js";
import type { Inherited, Key } from "./entries.js";
import type {
  Accepted,
  AnyEnum,
  EnumOf,
  Instance,
  Kind,
  MembersOf,
  Name,
  Unnamed,
} from "./enum.js";
import type { IsLiteral } from "./value.js";

/** Lists every member, so that an editor offers them. */
type Arms<E, Expected> = {
  readonly [N in keyof MembersOf<E>]?: Arm<MembersOf<E>[N], Expected> | Inherited<N>;
} & (Kind<E> extends "block" ? { readonly [added: string]: Arm<Instance<E>, Expected> } : unknown);

type CheckedKeys<E, Keys extends Key> = Reachable<Keys, Name<E>, "member of this enum">;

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

type Unhandled<Members, Handled, Names = keyof Members> = string extends Names
  ? never
  : Names extends unknown
    ? Identities<Members, Names> extends Handled
      ? never
      : Names
    : never;

type Missing<E, Keys extends Key> = Unhandled<MembersOf<E>, Identities<MembersOf<E>, `${Keys}`>>;

/** Leaves out optional members: if one is absent at run time, an arm for it is an error. */
type RequiredNames<E, Names> = Names extends string
  ? EnumOf<E> extends Record<Names, unknown>
    ? Names
    : never
  : never;

type Exhaustive<E, Keys extends Key> =
  Kind<E> extends "flags"
    ? "Flags combine, so a match on them needs a fallback."
    : RequireArms<RequiredNames<E, Missing<E, Keys>>, "match">;

/** The values that reach the fallback. */
type Remaining<E, Keys extends Key> =
  | Unnamed<E>
  | (Kind<E> extends "flags" ? Instance<E> : never)
  | (string extends Name<E> ? Instance<E> : MembersOf<E>[Missing<E, Keys> & keyof MembersOf<E>]);

export interface MatchMacro {
  <E extends AnyEnum, Given extends Arms<E, Expected>, Keys extends Key = never, Expected = never>(
    E: E,
    value: NoInference<Accepted<E>>,
    arms: Given & CheckedKeys<E, Keys> & NoInference<Exhaustive<E, Keys>>,
  ): ArmResult<Given[keyof Given], Expected>;
  <
    E extends AnyEnum,
    Given extends Arms<E, Expected>,
    Fallback extends Arm<Remaining<E, Keys>, Expected>,
    Keys extends Key = never,
    Expected = never,
  >(
    E: E,
    value: NoInference<Accepted<E>>,
    arms: Given & CheckedKeys<E, Keys>,
    fallback: Fallback,
  ): ArmResult<Given[keyof Given] | Fallback, Expected>;
}
