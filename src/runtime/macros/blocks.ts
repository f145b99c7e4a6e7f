import type { Entry } from "../../model/enum.js";
import { BLOCK } from "../../model/kinds.js";
import { planAddition, type Addition } from "../../model/registry.js";
import type { BuildFacts } from "../../model/spec.js";
import { extend } from "../block/add.js";
import { blockSpecOf, defineBlock } from "../block/define.js";
import type { BlockSpec, Members } from "../core/spec.js";
import type { AddInBlockMacro, AddMacro, BlockEnumMacro } from "../types/index.js";
import { readEntries, writtenValue } from "./arguments.js";
import { definer } from "./enums.js";

export function blockEnumWith(facts?: BuildFacts): BlockEnumMacro {
  return definer(BLOCK, defineBlock, facts) as unknown as BlockEnumMacro;
}

export function addWith(facts?: BuildFacts): AddMacro {
  const macro: unknown = (E: object, given: unknown) => addTo(E, given, undefined, facts);
  return macro as AddMacro;
}

export function addInBlockWith(facts?: BuildFacts): AddInBlockMacro {
  const macro: unknown = (E: object, block: unknown, given: unknown): object =>
    addTo(E, given, { block }, facts);
  return macro as AddInBlockMacro;
}

function addTo(E: object, given: unknown, into: Addition["into"], facts: BuildFacts = {}): object {
  const spec = blockSpecOf(E);
  const entries: Entry[] = [];
  const addition = { entries, into, module: facts.module };
  for (const entry of readEntries(given ?? null, spec.name)) {
    const earlier = (): Members => membersAfter(spec, addition);
    const value = entry.length === 1 ? undefined : writtenValue(spec.name, entry, earlier);
    entries.push({ name: entry[0], value });
  }
  return extend(spec, addition, facts.docs);
}

function membersAfter({ registry }: BlockSpec, addition: Addition): Members {
  const planned = addition.entries.length === 0 ? [] : planAddition(registry, addition);
  if (!Array.isArray(planned)) throw RangeError(planned.reason);
  const members = Object.create(null) as Members;
  for (const { name, value } of Array.from(registry.byName.values()).concat(planned)) {
    members[name] = value;
  }
  return members;
}
