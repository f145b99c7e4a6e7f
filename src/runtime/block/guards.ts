import type { Refusal } from "../../model/registry.js";
import type { BlockSpec } from "../spec.js";
import { tableOf } from "../table.js";

export function blockSpecOf(E: object): BlockSpec {
  const { spec } = tableOf(E);
  if (spec.kind === "block") return spec as BlockSpec;
  throw TypeError(`${spec.name} is not a block enum. Define it with blockEnum.`);
}

export function throwIfRefused(refusal: Refusal | undefined): void {
  if (refusal) throw RangeError(refusal.reason);
}
