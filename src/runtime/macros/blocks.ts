// `blockEnum`, `add` and `addInBlock` as plain functions.
import type { Entry } from "../../model/enum.js";
import { BLOCK } from "../../model/kinds.js";
import { planAddition, type AddRequest } from "../../model/registry.js";
import type { BuildInfo } from "../../model/spec.js";
import { extend } from "../block/add.js";
import { blockSpecOf, defineBlock } from "../block/define.js";
import type { BlockSpec, Members } from "../core/spec.js";
import type { AddInBlockMacro, AddMacro, BlockEnumMacro } from "../types/index.js";
import { readEntries, writtenValue } from "./arguments.js";
import { createMacro } from "./enums.js";

export function blockEnumWith(build?: BuildInfo): BlockEnumMacro {
  return createMacro(BLOCK, defineBlock, build) as unknown as BlockEnumMacro;
}

export function addWith(build?: BuildInfo): AddMacro {
  return (E: object, given: unknown) => addTo(E, given, undefined, build) as never;
}

export function addInBlockWith(build?: BuildInfo): AddInBlockMacro {
  return (E, block, given) => addTo(E, given, { block }, build) as never;
}

function addTo(E: object, given: unknown, into: AddRequest["into"], build: BuildInfo = {}): object {
  const spec = blockSpecOf(E);
  const entries: Entry[] = [];
  const request = { entries, into, module: build.module };
  for (const entry of readEntries(given ?? null, spec.name)) {
    const earlier = (): Members => membersAfter(spec, request);
    const value = entry.length === 1 ? undefined : writtenValue(spec.name, entry, earlier);
    entries.push({ name: entry[0], value });
  }
  return extend(spec, request, build.docs);
}

/** The members as they would be after `request`, which is what the next entry's `m` sees. */
function membersAfter({ registry }: BlockSpec, request: AddRequest): Members {
  const planned = request.entries.length === 0 ? [] : planAddition(registry, request);
  if (!Array.isArray(planned)) throw RangeError(planned.reason);
  const members = Object.create(null) as Members;
  for (const { name, value } of Array.from(registry.byName.values()).concat(planned)) {
    members[name] = value;
  }
  return members;
}
