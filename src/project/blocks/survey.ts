// What each block enum holds once the project has loaded, and what goes wrong on the way.
import type { AdditionInfo, EnumInfo } from "../../expand/module-info.js";
import type { Integer, Registry } from "../../model/registry.js";
import { memberPath } from "../../model/wording.js";
import { isError, problemAt, type Problem } from "../../modules/files/problem.js";
import type { Project } from "../sources/project.js";
import type { Module } from "../../modules/module.js";
import { linkAdditions, type Addition, type BlockEnum, type Located } from "./targets.js";
import { countedEntries, findDoubts, loadOrders } from "./load-order.js";
import { simulate, type EntryFact } from "./simulate.js";

export interface AddedMember {
  addition: Addition;
  entry: EntryFact;
  /** In one possible load order. Undefined if it is refused, or its block is unknown. */
  value: Integer | undefined;
  /** Whether it has that value in every load order. */
  certain: boolean;
}

export interface FilledEnum extends BlockEnum {
  registry: Registry;
  added: AddedMember[];
}

export interface Survey {
  enums: Map<EnumInfo, FilledEnum>;
  strays: Located<AdditionInfo>[];
  problems: Problem[];
}

export function surveyBlocks(project: Project, modules: Module[] = project.modules): Survey {
  const links = linkAdditions(project, modules);
  const filled = links.enums.map(fill);
  return {
    enums: new Map(filled.map(({ blockEnum }) => [blockEnum.fact, blockEnum])),
    strays: links.strays,
    problems: [...links.problems, ...filled.flatMap(({ problems }) => problems)],
  };
}

function fill(blockEnum: BlockEnum): { blockEnum: FilledEnum; problems: Problem[] } {
  const [order, reversed] = loadOrders(blockEnum);
  const simulation = simulate(blockEnum, order);
  const doubts = findDoubts(blockEnum, simulation);

  const timesAdded = new Map<string, number>();
  for (const { name } of order.flatMap(({ fact }) => fact.entries))
    timesAdded.set(name, (timesAdded.get(name) ?? 0) + 1);
  const added = order.flatMap((addition) => {
    const doubtful = doubts.has(addition) ? countedEntries(addition).length : 0;
    return addition.fact.entries.map((entry, index): AddedMember => {
      const value = simulation.values.get(entry);
      const certain = value !== undefined && index >= doubtful && timesAdded.get(entry.name) === 1;
      return { addition, entry, value, certain };
    });
  });

  const warnings = Array.from(doubts, ([addition, reason]) => {
    const subject = subjectOf(blockEnum.fact.name, countedEntries(addition));
    return problemAt("warning", addition.module.file, addition.fact, `${subject} ${reason}`);
  });
  for (const { addition, entry } of simulation.alternatives) {
    const message = `${subjectOf(blockEnum.fact.name, [entry])} on which call runs. Add it in one place.`;
    warnings.push(problemAt("warning", addition.module.file, entry, message));
  }
  const refusals = refusalsIn(simulation.problems, simulate(blockEnum, reversed).problems);
  return {
    blockEnum: { ...blockEnum, registry: simulation.registry, added },
    problems: [...refusals, ...warnings],
  };
}

/** A counted value may run into a written one in one order and pass it in the other. */
function refusalsIn(forward: Problem[], backward: Problem[]): Problem[] {
  if (forward.some(isError) === backward.some(isError)) return forward;
  return (forward.some(isError) ? forward : backward).map((problem) =>
    isError(problem) ? { ...problem, message: `In one load order: ${problem.message}` } : problem,
  );
}

function subjectOf(enumName: string, entries: EntryFact[]): string {
  const first = memberPath(enumName, entries[0]?.name ?? "");
  return entries.length === 1
    ? `The value of ${first} depends`
    : `The values of ${first} and ${entries.length - 1} more depend`;
}
