// Defines a block enum, and finds its registry for the other block functions.
import { DEFAULT_BASE, inBase } from "../../model/base.js";
import type { Member } from "../../model/enum.js";
import { createRegistry, type Refusal } from "../../model/registry.js";
import { addHandle, copyMembers } from "../core/define.js";
import { defineMember } from "../core/properties.js";
import { defineReverseKeys } from "../core/reverse-keys.js";
import { SPEC, type BlockSpec, type Members, type Spec } from "../core/spec.js";
import { tableOf } from "../core/table.js";

export function defineBlock<M extends Members>(members: M, definition: Spec): Readonly<M> {
  const { blockLength = 0, numBlocks = 0, ...rest } = definition;
  const { name, base = DEFAULT_BASE, order = Object.keys(members), docs, module } = rest;
  const initialMembers = order.map((name) => ({ name, value: inBase(base, members[name]!) }));
  // The spec is frozen: Vue would otherwise wrap it in a proxy, which throws on a read-only
  // property.
  const spec: BlockSpec = Object.freeze({
    ...rest,
    kind: "block",
    open: true,
    order: [],
    members,
    // With no prototype, so that a later member's doc can be stored under "__proto__".
    docs: docs && Object.assign(Object.create(null) as typeof docs, docs),
    registry: createRegistry({ name, base, blockLength, numBlocks }, initialMembers, module),
  });
  if (spec.typeName !== undefined) addHandle(members, spec.typeName, spec);
  exposeMembers(spec, initialMembers);
  return Object.defineProperty(members, SPEC, { value: spec, configurable: false });
}

/** Puts new members on the enum, on its type handle, and in `spec.order` for the tables. */
export function exposeMembers(spec: BlockSpec, members: readonly Member[]): void {
  for (const { name, value } of members) {
    defineMember(spec.members, name, value);
    spec.order.push(name);
  }
  const names = members.map(({ name }) => name);
  if (spec.typeName)
    copyMembers(spec.members[spec.typeName] as unknown as object, spec.members, names);
  if (spec.reverse) defineReverseKeys(spec.members, names, spec.reverseKeys);
}

export function blockSpecOf(E: object): BlockSpec {
  const { spec } = tableOf(E);
  if (spec.kind === "block") return spec as BlockSpec;
  throw TypeError(`${spec.name} is not a block enum. Define it with blockEnum.`);
}

export function throwIfRefused(refusal: Refusal | undefined): void {
  if (refusal) throw RangeError(refusal.reason);
}
