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
  const values: Simulation["values"] = new Map();
  const alternatives: Simulation["alternatives"] = [];
  const problems: Problem[] = [];
  const adders = new Map<string, LinkedAddition>();

  function report({ module, info }: LinkedAddition, message: string, place: Place = info): void {
    problems.push(
      info.unconditional
        ? problemAt("error", module.file, place, message)
        : problemAt("warning", module.file, place, `If this call runs: ${message}`),
    );
  }

  /** Loads what it can: after a refusal, it goes on from the next entry that has its own value. */
  function load(addition: LinkedAddition, all: EntryInfo[], block?: Integer): void {
    const into = block === undefined ? undefined : { block };
    const origin = `${fileAndLine(addition.module, addition.info)}:${addition.info.column}`;
    for (let entries = all; entries.length > 0;) {
      const planned = planAddition(registry, { entries, into, module: origin });
      if (Array.isArray(planned)) {
        for (const [index, member] of planned.entries()) {
          register(registry, member);
          values.set(entries[index] as EntryInfo, member.value);
        }
        return;
      }
      report(addition, planned.reason, entries[planned.entry ?? -1] ?? addition.info.block);
      if (planned.entry === undefined) return;
      load(addition, entries.slice(0, planned.entry), block);
      const rest = entries.slice(planned.entry + 1);
      const next = rest.findIndex(({ value }) => value !== undefined);
      entries = next < 0 ? [] : rest.slice(next);
    }
  }

  for (const addition of order) {
    const fresh: EntryInfo[] = [];
    for (const entry of addition.info.entries) {
      const first = adders.get(entry.name);
      if (first && areAlternatives(first, addition)) {
        alternatives.push({ addition, entry });
      } else if (entry.name === info.typeName) {
        const message = `${info.name}.${entry.name} is already the type handle. Rename it.`;
        report(addition, message, entry);
      } else if (registry.byName.has(entry.name)) {
        // A taken name is loaded alone, so that it is reported and the other entries still load.
        load(addition, [entry]);
      } else if (first) {
        const message = `${info.name}.${entry.name} is also added by ${fileAndLine(first.module, first.info)}. Rename one.`;
        report(addition, message, entry);
      } else {
        adders.set(entry.name, addition);
        fresh.push(entry);
      }
    }
    if (!hasUnknownBlock(blockEnum, addition)) load(addition, fresh, addition.block);
  }
  return { registry, values, alternatives, problems };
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
