import type { Value } from "../../model/enum.js";
import type { Settled } from "./define.js";
import type { Inherited, Key } from "./entries.js";
import type { Accepted, AnyEnum, Instance, Kind, MembersOf, Name, Unnamed } from "./enum.js";
import type { IsLiteral, Unwidened } from "./value.js";

/** Anything at all. As the context of a result it keeps a literal from widening. */
type Result = Unwidened | boolean | NonNullable<unknown> | null | undefined;

type Arm<V> = (value: V) => Result | void;

/** Lists every member, so that an editor offers them. */
type Arms<E> = {
  readonly [N in keyof MembersOf<E>]?: Arm<MembersOf<E>[N]> | Inherited<N>;
} & (Kind<E> extends "block" ? { readonly [added: string]: Arm<Instance<E>> } : unknown);

type KnownArms<E, Keys extends Key> = {
  readonly [K in Keys]: `${K}` extends Name<E>
    ? NonNullable<unknown>
    : `${K} is no member of this enum, so its arm could never run.`;
};

/** What aliases have in common. Members of any other type may differ though their types agree. */
type Identity<V, N> =
  IsLiteral<V> extends true
    ? `${V & Value}`
    : V extends { readonly "~member": infer Original }
      ? [Original]
      : [N];

type Identities<Members, Names> = Names extends keyof Members
  ? Identity<Members[Names], Names>
  : never;

type Unserved<Members, Served, Names = keyof Members> = string extends Names
  ? never
  : Names extends unknown
    ? Identities<Members, Names> extends Served
      ? never
      : Names
    : never;

type Missing<E, Keys extends Key> = Unserved<MembersOf<E>, Identities<MembersOf<E>, `${Keys}`>>;

type Complete<Names> = [Names] extends [never]
  ? unknown
  : {
      readonly [
        N in Names & string
      ]: `This match has no arm for ${N}. Add one, or pass a fallback.`;
    };

type Remaining<E, Keys extends Key> =
  | Unnamed<E>
  | (string extends Name<E> ? Instance<E> : MembersOf<E>[Missing<E, Keys> & keyof MembersOf<E>]);

type ResultOf<F> = [F] extends [(value: never) => unknown] ? EachResult<F> : never;
type EachResult<F> = F extends (value: never) => infer R ? R : never;

export interface MatchMacro {
  <E extends AnyEnum, Given extends Arms<E>, Keys extends Key = never>(
    E: E,
    value: Settled<Accepted<E>>,
    arms: Given & KnownArms<E, Keys> & Settled<Complete<Missing<E, Keys>>>,
  ): ResultOf<Given[keyof Given]>;
  <
    E extends AnyEnum,
    Given extends Arms<E>,
    Fallback extends Arm<Remaining<E, Keys>>,
    Keys extends Key = never,
  >(
    E: E,
    value: Settled<Accepted<E>>,
    arms: Given & KnownArms<E, Keys>,
    fallback: Fallback,
  ): ResultOf<Given[keyof Given] | Fallback>;
}
