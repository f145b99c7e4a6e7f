import type { BaseName } from "../../model/base.js";
import type { Value } from "../../model/enum.js";

export type IntegerBase = Exclude<BaseName, "Float64" | "String">;

export type BigintBase = Extract<BaseName, `${string}Int${64 | 128}`>;

/** Any member value. As a constraint it makes TypeScript infer `5` and not `number`. */
export type Unwidened = 0 | 0n | "" | (number & {}) | (bigint & {}) | (string & {});

export type PrimitiveOf<V> = V extends string ? string : V extends bigint ? bigint : number;

export type IsUnion<T, Whole = T> = T extends unknown
  ? [Whole] extends [T]
    ? false
    : true
  : never;

export type IsEqual<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** Whether the type stands for one known value: no primitive, pattern, brand or union. */
export type IsLiteral<V> = [V] extends [Value]
  ? Record<never, never> extends Record<`${V}`, 0>
    ? false
    : true extends IsUnion<`${V}`>
      ? false
      : true
  : false;

/** Whether no key is of a wide type. It is cheaper than to test each. */
export type AreLiteral<Keys extends string | number> =
  Record<string, false> extends { [K in Keys]?: true } ? true : false;

/** A member whose value TypeScript cannot compute, such as `1 << 2`, branded with its name. */
export type Opaque<Primitive, Name> = [Name] extends [unknown]
  ? Primitive & { readonly "~member": Name }
  : never;

/** The literal that `Text` spells, or `Otherwise` if a number cannot hold it exactly. */
export type ParseLiteral<Text, Primitive, Otherwise> = Primitive extends string
  ? Text
  : Primitive extends bigint
    ? Text extends `${infer N extends bigint}`
      ? bigint extends N
        ? Otherwise
        : N
      : Otherwise
    : Text extends `${infer N extends number}`
      ? number extends N
        ? Otherwise
        : N
      : Otherwise;

/** A value without its brand or its TypeScript enum. */
export type Plain<V extends Value> = [V] extends [unknown] ? EachPlain<V> : never;

type EachPlain<V extends Value> = V extends unknown
  ? IsLiteral<V> extends true
    ? ParseLiteral<`${V}`, PrimitiveOf<V>, PrimitiveOf<V>>
    : PrimitiveOf<V>
  : never;
