// Turns an object of members into an enum, by putting a spec on it.
import type { Value } from "../../model/enum.js";
import { toMember } from "./membership.js";
import { defineMember, memberNames } from "./properties.js";
import { defineReverseKeys } from "./reverse-keys.js";
import { SPEC, type Literals, type Members, type Spec } from "./spec.js";
import { tableOf } from "./table.js";

export function define<M extends Literals>(members: M, spec: Spec): M {
  return Object.freeze(Object.defineProperty(members, SPEC, { value: spec }));
}

/** Makes an enum of a compiled `enum`, in place. `extensible` lets a namespace merge in later. */
export function adopt<E extends object>(E: E, spec: Spec, extensible?: boolean): E {
  const members = E as Members;
  const order = spec.order ?? memberNames(members);
  for (const name of order) defineMember(members, name, members[name] === 0 ? 0 : members[name]);
  defineReverseKeys(members, order, spec.reverseKeys);
  // The spec is frozen: Vue would otherwise wrap it in a proxy, which throws on a read-only
  // property.
  Object.defineProperty(E, SPEC, { value: Object.freeze({ ...spec, order }), configurable: false });
  return extensible ? E : Object.freeze(E);
}

export function defineWithType<M extends Members>(
  members: M,
  spec: Spec & { typeName: string },
): Readonly<M> {
  return define(members, withType(members, spec));
}

/** Adds the type handle to `E`, and returns the spec to define `E` with. */
export function withType(E: object, spec: Spec): Spec {
  const linked = { ...spec, members: E as Members };
  addHandle(linked.members, spec.typeName as string, linked);
  return linked;
}

/**
 * The type handle, such as `Fruit.T`, converts a value. It carries the spec, so it can be passed
 * wherever the enum can.
 */
export function addHandle(members: Members, typeName: string, spec: Spec): void {
  const handle = (n: unknown): Value => toMember(tableOf(members), n);
  Object.defineProperty(handle, SPEC, { value: spec });
  copyMembers(handle, members, spec.order ?? Object.keys(members));
  if (spec.kind !== "block") Object.freeze(handle);
  Object.defineProperty(members, typeName, { value: handle });
}

/** The handle needs the members too: an expanded `match` reads them from whichever it is given. */
export function copyMembers(handle: object, members: Members, names: readonly string[]): void {
  for (const name of names) Reflect.defineProperty(handle, name, { value: members[name] });
}
