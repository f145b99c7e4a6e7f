import type { Value } from "../model/enum.js";
import { define } from "./define.js";
import { toMember } from "./membership.js";
import { SPEC, type Members, type Spec } from "./spec.js";
import { tableOf } from "./table.js";

export function defineWithType<M extends Members>(
  members: M,
  spec: Spec & { typeName: string },
): Readonly<M> {
  return define(members, withType(members, spec));
}

/** Gives the enum its handle, and the spec that it must then be defined with. */
export function withType(E: object, spec: Spec): Spec {
  const linked = { ...spec, members: E as Members };
  addHandle(linked.members, spec.typeName as string, linked);
  return linked;
}

/** The handle converts a value, and carries the spec so that it can stand for the enum. */
export function addHandle(members: Members, typeName: string, spec: Spec): void {
  const handle = (n: unknown): Value => toMember(tableOf(members), n);
  Object.defineProperty(handle, SPEC, { value: spec });
  lendMembers(handle, members, spec.order ?? Object.keys(members));
  if (spec.kind !== "block") Object.freeze(handle);
  Object.defineProperty(members, typeName, { value: handle });
}

/** An expanded `match` on an imported enum reads the members from whatever stands for it. */
export function lendMembers(handle: object, members: Members, names: readonly string[]): void {
  for (const name of names) Reflect.defineProperty(handle, name, { value: members[name] });
}
