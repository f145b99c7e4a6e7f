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
} from "./enum.js";
import type { IsLiteral } from "./value.js";

/** Lists every member, so that an editor offers them. */
type Arms<E, Expected> = MemberArms<MembersOf<E>, keyof MembersOf<E>, Expected> &
  (Kind<E> extends "block" ? { readonly [added: string]: Arm<Instance<E>, Expected> } : unknown);

type MemberArms<Members, Names extends keyof Members, Expected> = {
  readonly [N in Names]?: Arm<Members[N], Expected> | Inherited<N>;
};

/** Reports a key that is no member. */
type CheckedKeys<E, Keys extends Key> = [Keys] extends [never]
  ? unknown
  : `${Keys}` extends Name<E>
    ? unknown
    : Reachable<Keys, Name<E>, "member of this enum">;

type InferKeys<E, Keys extends Key> = KeyedBy<Keys> & Linked<EnumOf<E>, Keys & keyof EnumOf<E>>;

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
  : [Keys] extends [never]
    ? keyof Members
    : keyof Members extends `${Keys}`
      ? never
      : WithoutAliases<Members, `${Keys}`, Exclude<keyof Members, `${Keys}`>>;

type WithoutAliases<Members, Handled, Others> = [
  Extract<TextOf<Members, Others>, TextOf<Members, Handled>>,
] extends [never]
  ? Others
  : Unhandled<Members, Identities<Members, Handled>>;

type TextOf<Members, Names> = `${Members[Names & keyof Members] & Value}`;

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

type NoFlags<E> =
  Kind<E> extends "flags" ? "Flags combine, so a match on them needs a fallback." : unknown;

/** The values that reach the fallback. */
type Remaining<E, Keys extends Key> =
  | Unnamed<E>
  | (Kind<E> extends "flags" ? Instance<E> : never)
  | (string extends Name<E>
      ? Instance<E>
      : MembersOf<E>[Missing<MembersOf<E>, Keys> & keyof MembersOf<E>]);

// TypeScript instantiates a conditional type in `arms` again for each arm, and so too a mapped type
// that has no `as`. The checks are therefore constraints, or have an `as`.
export interface MatchMacro {
  <
    E extends AnyEnum,
    Given extends Arms<E, Expected> & CheckedKeys<E, Keys> & NoFlags<E>,
    Keys extends Key = never,
    Expected = never,
  >(
    E: E,
    value: NoInference<Accepted<E>>,
    arms: Given &
      InferKeys<E, Keys> & { readonly [N in Lacking<E, Keys> as `${N}`]: [NoArm<N, "match">] },
  ): ArmResult<Given[keyof Given], Expected>;
  <
    E extends AnyEnum,
    Given extends Arms<E, Expected> & CheckedKeys<E, Keys>,
    Fallback extends Arm<Remaining<E, Keys>, Expected>,
    Keys extends Key = never,
    Expected = never,
  >(
    E: E,
    value: NoInference<Accepted<E>>,
    arms: Given & InferKeys<E, Keys>,
    fallback: Fallback,
  ): ArmResult<Given[keyof Given] | Fallback, Expected>;
}
