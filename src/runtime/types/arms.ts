// What `match` and `cases` share: the types of an arm and of the result, and two error messages.
import type { Key } from "./entries.js";
import type { Unwidened } from "./value.js";

/** Any value. Unlike `unknown`, it makes TypeScript infer a literal type for an arm's result. */
type Result = Unwidened | boolean | NonNullable<unknown> | null | undefined;

/**
 * `Expected` is the contextual type of the whole call. It guides inference in an arm but does not
 * constrain it, because a cast or the left side of `??` gives a contextual type too.
 */
export type Arm<V, Expected> = (value: V) => Returns<Expected>;

export type Returns<Expected> = Expected | Result | void;

/** The union of the arms' results. The last branch is there only to infer `Expected`. */
export type ArmResult<Given, Expected> = Given[] extends object[]
  ? EachResult<Given>
  : Given | 0 extends unknown
    ? never
    : Expected;

type EachResult<F> = F extends (value: never) => infer R ? R : never;

/** Infers `Keys` before the arms are checked. */
export type KeyedBy<Keys extends Key> = { readonly [K in Keys]: NonNullable<unknown> };

/** Reports each key that is not among `Names`. */
export type Reachable<Keys extends Key, Names, What extends string> = {
  readonly [K in Keys]: `${K}` extends Names
    ? NonNullable<unknown>
    : [`${K} is no ${What}, so its arm could never run.`];
};

export type NoArm<
  Name,
  Call extends string,
> = `This ${Call} has no arm for ${Name & string}. Add one, or pass a fallback.`;
