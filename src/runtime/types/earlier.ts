// The `m` of `(m) => m.Apple`. Each value carries its name, so that an alias can be followed.
//
// TypeScript takes a branded value for truthy, so `m.A && m.B` would have the very type of `m.B`.
// Hence `m` is a union, with one case in which all values are falsy. `m.A &&` narrows that case
// away, and what lacks it is no alias. A union is only narrowed if some case has a literal type,
// which is what the third is for.
import type { IsLiteral } from "./value.js";

export type Earlier<Names extends PropertyKey, Primitive> =
  | { readonly [N in Names]: Primitive & { readonly "~alias": N } }
  | { readonly [N in Names]: Falsy & Primitive & { readonly "~falsy": N } }
  | { readonly [N in Names]: Unlikely & Primitive };

type Falsy = 0 | 0n | "";
type Unlikely = 5e-324 | 0x1_0000_0000_0000_0000_0000_0000_0000_0000n | "~alias";

/** The name of the member that a value stands for, if it is exactly one. */
export type AliasOf<V, Seen = never> = [V] extends [
  Unlikely | { readonly "~alias": infer Target } | { readonly "~falsy": infer Target },
]
  ? [Extract<V, Falsy>] extends [never]
    ? false
    : [IsLiteral<Target>, Extract<Target, Seen>] extends [true, never]
      ? Target
      : false
  : false;
