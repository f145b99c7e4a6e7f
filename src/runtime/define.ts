import { SPEC, type Literals, type Spec } from "./spec.js";

export function define<M extends Literals>(members: M, spec: Spec): M {
  return Object.freeze(Object.defineProperty(members, SPEC, { value: spec }));
}
