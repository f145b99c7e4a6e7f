import { DEFAULT_BASE, inBase } from "../../model/base.js";
import { createRegistry } from "../../model/registry.js";
import { addHandle } from "../handle.js";
import { SPEC, type BlockSpec, type Members, type Spec } from "../spec.js";
import { publish } from "./publish.js";

export function defineBlock<M extends Members>(members: M, definition: Spec): Readonly<M> {
  const { blockLength = 0, numBlocks = 0, ...rest } = definition;
  const { name, base = DEFAULT_BASE, order = Object.keys(members), docs, module } = rest;
  const founders = order.map((name) => ({ name, value: inBase(base, members[name]!) }));
  // Frozen, or a library that proxies objects deeply, as Vue does, would break on the symbol.
  const spec: BlockSpec = Object.freeze({
    ...rest,
    kind: "block",
    open: true,
    order: [],
    members,
    // With no prototype, so that a later member's doc can be stored under "__proto__".
    docs: docs && Object.assign(Object.create(null) as typeof docs, docs),
    registry: createRegistry({ name, base, blockLength, numBlocks }, founders, module),
  });
  if (spec.typeName !== undefined) addHandle(members, spec.typeName, spec);
  publish(spec, founders);
  return Object.defineProperty(members, SPEC, { value: spec, configurable: false });
}
