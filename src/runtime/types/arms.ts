// What `match` and `cases` share: the type of an arm, of the result, and the two complaints.
import type { Key } from "./entries.js";
import type { Unwidened } from "./value.js";

/** Anything at all. As the context of a result it keeps a literal from widening. */
type Result = Unwidened | boolean | NonNullable<unknown> | null | undefined;

/**
 * `Expected` is the type that the call's place asks for. It guides an arm and does not bind it,
 * since a cast or the left side of `??` asks too.
 */
export type Arm<V, Expected> = (value: V) => Expected | Result | void;

/** The branch that is never taken is what TypeScript infers `Expected` from. */
export type ArmResult<Given, Expected> = [Given] extends [(value: never) => unknown]
  ? EachResult<Given>
  : [Given] extends [unknown]
    ? never
    : Expected;

type EachResult<F> = F extends (value: never) => infer R ? R : never;

/** Infers `Keys` before the arms are checked, and refuses those that are not among `Names`. */
export type Reachable<Keys extends Key, Names, What extends string> = {
  readonly [K in Keys]: `${K}` extends Names
    ? NonNullable<unknown>
    : `${K} is no ${What}, so its arm could never run.`;
};

export type RequireArms<Missing, Call extends string> = [Missing] extends [never]
  ? unknown
  : {
      readonly [
        N in Missing & string
      ]: `This ${Call} has no arm for ${N}. Add one, or pass a fallback.`;
    };
