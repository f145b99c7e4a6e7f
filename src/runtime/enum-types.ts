import type { Value } from "../model/enum.js";

export type AnyEnum = object;
export type Instance<E> = E[keyof E] & Value;
export type Name<E> = keyof E & string;
