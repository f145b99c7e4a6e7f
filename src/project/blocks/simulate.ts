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
import { placeName, type Addition, type BlockEnum } from "./targets.js";

export type EntryFact = AdditionInfo["entries"][number];

export interface Simulation {
  registry: Registry;
  /** An entry that was refused, or whose block is unknown, has none. */
  values: Map<EntryFact, Integer>;
  /** Entries that were passed over, since another branch of their file adds the same name. */
  alternatives: { addition: Addition; entry: EntryFact }[];
  problems: Problem[];
}

export function simulate(blockEnum: BlockEnum, order: Addition[]): Simulation {
  const { module, fact } = blockEnum;
  // After a call of addBlocks, any block may be active.
  const numBlocks = changesAtRunTime(blockEnum, "addBlocks") ? Infinity : fact.numBlocks;
  const registry = createRegistry({ ...fact, numBlocks }, fact.members, placeName(module, fact));
  const simulation: Simulation = { registry, values: new Map(), alternatives: [], problems: [] };
  const adders = new Map<string, Addition>();

  for (const addition of order) {
    const fresh: EntryFact[] = [];
    for (const entry of addition.fact.entries) {
      const first = adders.get(entry.name);
      if (first && areAlternatives(first, addition)) {
        simulation.alternatives.push({ addition, entry });
      } else if (entry.name === fact.typeName) {
        const message = `${fact.name}.${entry.name} is already the type handle. Rename it.`;
        report(simulation, addition, entry, message);
      } else if (registry.byName.has(entry.name)) {
        // On its own, so that each taken name is reported and the other entries still load.
        load(simulation, addition, [entry], undefined);
      } else if (first) {
        const message = `${fact.name}.${entry.name} is also added by ${placeName(first.module, first.fact)}. Rename one.`;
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

export function hasUnknownBlock(blockEnum: BlockEnum, { fact, block }: Addition): boolean {
  if (fact.macro !== "addInBlock") return false;
  const lengthComesLate =
    !blockEnum.fact.blockLength && changesAtRunTime(blockEnum, "setBlockLength");
  return block === undefined || lengthComesLate;
}

function changesAtRunTime({ runtimeChanges }: BlockEnum, name: string): boolean {
  return runtimeChanges.some(({ fact }) => fact.function === name);
}

/** As in the two branches of an `if`. The expander has refused those that must both run. */
function areAlternatives(a: Addition, b: Addition): boolean {
  return a.module === b.module && !a.fact.unconditional && !b.fact.unconditional;
}

/** Loads what it can: after a refusal, it goes on from the next entry that has its own value. */
function load(
  simulation: Simulation,
  addition: Addition,
  all: EntryFact[],
  block: Integer | undefined,
): void {
  const { registry, values } = simulation;
  const into = block === undefined ? undefined : { block };
  const module = `${placeName(addition.module, addition.fact)}:${addition.fact.column}`;
  for (let entries = all; entries.length > 0;) {
    const planned = planAddition(registry, { entries, into, module });
    if (Array.isArray(planned)) {
      for (const [index, member] of planned.entries()) {
        register(registry, member);
        values.set(entries[index] as EntryFact, member.value);
      }
      return;
    }
    report(
      simulation,
      addition,
      entries[planned.entry ?? -1] ?? addition.fact.block,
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
  { module, fact }: Addition,
  place: Place | undefined,
  message: string,
): void {
  problems.push(
    fact.unconditional
      ? problemAt("error", module.file, place ?? fact, message)
      : problemAt("warning", module.file, place ?? fact, `If this call runs: ${message}`),
  );
}
