import type { Value } from "../model/enum.js";
import { define } from "./define.js";
import { toMember } from "./membership.js";
import { SPEC, type Members, type Spec } from "./spec.js";
import { tableOf } from "./table.js";

export function defineWithType<M extends Members>(
  members: M,
  spec: Spec & { typeName: string },
): Readonly<M> {
  const linked = { ...spec, members };
  addHandle(members, spec.typeName, linked);
  return define(members, linked);
}

/** The handle converts a value, and carries the spec so that it can stand for the enum. */
export function addHandle(members: Members, typeName: string, spec: Spec): void {
  const handle = (n: unknown): Value => toMember(tableOf(members), n);
  Object.freeze(Object.defineProperty(handle, SPEC, { value: spec }));
  Object.defineProperty(members, typeName, { value: handle });
}
