import { SPEC, type Members, type Spec } from "./spec.js";

export function define<M extends Members>(members: M, spec: Spec): Readonly<M> {
  return Object.freeze(Object.defineProperty(members, SPEC, { value: spec }));
}
