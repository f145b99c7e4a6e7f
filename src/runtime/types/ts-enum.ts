// Recognises the type of a TypeScript `enum`, and its reverse keys (`Fruit[0]`), which are no
// members.
import type { IsEqual, IsLiteral } from "./value.js";

/** Whether E is a numeric TypeScript enum or a copy of one, known by its keys from value to name. */
export type HasReverseKeys<E> = (E & Record<number, unknown>)[number] extends string
  ? string extends keyof E
    ? false
    : true
  : false;

/**
 * Whether E is a TypeScript enum itself, and not a spread copy. A numeric enum has reverse keys but
 * no `number` in `keyof`; a copy has both. A string enum has read-only members of a nominal type.
 */
export type IsDeclared<E> = number extends keyof E
  ? false
  : HasReverseKeys<E> extends true
    ? true
    : true extends IsStringMember<E, keyof E>
      ? true
      : false;

type IsStringMember<E, K extends keyof E> = K extends unknown
  ? E[K] extends string
    ? `${E[K]}` extends E[K]
      ? false
      : IsLiteral<E[K]> & IsEqual<Pick<E, K>, Readonly<Pick<E, K>>>
    : false
  : never;

/** The keys of E that lead from a value to a name. An object with only numeric keys has none. */
export type ReverseKeys<E, K = keyof E & (number | `${number}`)> = K extends keyof E
  ? number extends K
    ? [HasReverseKeys<E>, keyof E extends number ? false : true] extends [true, true]
      ? K
      : never
    : E[K] extends keyof E & string
      ? E[E[K]] extends number
        ? `${E[E[K]]}` extends `${K & (string | number)}`
          ? K
          : never
        : never
      : never
  : never;

/** Unlike `Omit`, it keeps the named keys beside an index signature. */
export type Without<T, Keys> = [Keys] extends [never]
  ? T
  : { [K in keyof T as K extends Keys ? never : K]: T[K] };
