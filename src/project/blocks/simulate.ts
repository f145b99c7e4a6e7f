// Loads the additions to one block enum into a registry, in one order, as run time would.
import type { AdditionInfo } from "../../expand/module-info.js";
import type { Place } from "../../syntax/diagnostics.js";
import {
  createRegistry,
  planAddition,
  register,
  type Integer,
  type Registry,
} from "../../model/registry.js";
import { problemAt, type Problem } from "../../modules/files/problem.js";
import { fileAndLine, type LinkedAddition, type BlockEnum } from "./targets.js";

export type EntryInfo = AdditionInfo["entries"][number];

export interface Simulation {
  registry: Registry;
  /** Lacks the entries that were refused, and those whose block is unknown. */
  values: Map<EntryInfo, Integer>;
  /** Entries that were passed over, since another branch of their file adds the same name. */
  alternatives: { addition: LinkedAddition; entry: EntryInfo }[];
  problems: Problem[];
}

export function simulate(blockEnum: BlockEnum, order: LinkedAddition[]): Simulation {
  const { module, info } = blockEnum;
  // After a call of addBlocks, any block may be active.
  const numBlocks = changesAtRunTime(blockEnum, "addBlocks") ? Infinity : info.numBlocks;
  const registry = createRegistry({ ...info, numBlocks }, info.members, fileAndLine(module, info));
  const simulation: Simulation = { registry, values: new Map(), alternatives: [], problems: [] };
  const adders = new Map<string, LinkedAddition>();

  for (const addition of order) {
    const fresh: EntryInfo[] = [];
    for (const entry of addition.info.entries) {
      const first = adders.get(entry.name);
      if (first && areAlternatives(first, addition)) {
        simulation.alternatives.push({ addition, entry });
      } else if (entry.name === info.typeName) {
        const message = `${info.name}.${entry.name} is already the type handle. Rename it.`;
        report(simulation, addition, entry, message);
      } else if (registry.byName.has(entry.name)) {
        // A taken name is loaded alone, so that it is reported and the other entries still load.
        load(simulation, addition, [entry], undefined);
      } else if (first) {
        const message = `${info.name}.${entry.name} is also added by ${fileAndLine(first.module, first.info)}. Rename one.`;
        report(simulation, addition, entry, message);
      } else {
        adders.set(entry.name, addition);
        fresh.push(entry);
      }
    }
    if (!hasUnknownBlock(blockEnum, addition)) load(simulation, addition, fresh, addition.block);
  }
  return simulation;
}

export function hasUnknownBlock(blockEnum: BlockEnum, { info, block }: LinkedAddition): boolean {
  if (info.macro !== "addInBlock") return false;
  const lengthComesLate =
    !blockEnum.info.blockLength && changesAtRunTime(blockEnum, "setBlockLength");
  return block === undefined || lengthComesLate;
}

function changesAtRunTime({ runtimeChanges }: BlockEnum, name: string): boolean {
  return runtimeChanges.some(({ info }) => info.function === name);
}

/** Whether only one may run, as in an `if` and its `else`. The expander refuses a sure clash. */
function areAlternatives(a: LinkedAddition, b: LinkedAddition): boolean {
  return a.module === b.module && !a.info.unconditional && !b.info.unconditional;
}

/** Loads what it can: after a refusal, it goes on from the next entry that has its own value. */
function load(
  simulation: Simulation,
  addition: LinkedAddition,
  all: EntryInfo[],
  block: Integer | undefined,
): void {
  const { registry, values } = simulation;
  const into = block === undefined ? undefined : { block };
  const module = `${fileAndLine(addition.module, addition.info)}:${addition.info.column}`;
  for (let entries = all; entries.length > 0;) {
    const planned = planAddition(registry, { entries, into, module });
    if (Array.isArray(planned)) {
      for (const [index, member] of planned.entries()) {
        register(registry, member);
        values.set(entries[index] as EntryInfo, member.value);
      }
      return;
    }
    report(
      simulation,
      addition,
      entries[planned.entry ?? -1] ?? addition.info.block,
      planned.reason,
    );
    if (planned.entry === undefined) return;
    load(simulation, addition, entries.slice(0, planned.entry), block);
    const rest = entries.slice(planned.entry + 1);
    const next = rest.findIndex(({ value }) => value !== undefined);
    entries = next < 0 ? [] : rest.slice(next);
  }
}

function report(
  { problems }: Simulation,
  { module, info }: LinkedAddition,
  place: Place | undefined,
  message: string,
): void {
  problems.push(
    info.unconditional
      ? problemAt("error", module.file, place ?? info, message)
      : problemAt("warning", module.file, place ?? info, `If this call runs: ${message}`),
  );
}
