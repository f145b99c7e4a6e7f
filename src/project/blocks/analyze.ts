// What each block enum holds once the project has loaded, and what goes wrong on the way.
import type { AdditionInfo, EnumInfo } from "../../expand/module-info.js";
import type { Integer, Registry } from "../../model/registry.js";
import { memberPath } from "../../model/wording.js";
import { isError, problemAt, type Problem } from "../../modules/files/problem.js";
import type { Project } from "../sources/project.js";
import type { Module } from "../../modules/module.js";
import { linkAdditions, type LinkedAddition, type BlockEnum, type Located } from "./targets.js";
import { countedEntries, findUncertain, loadOrders } from "./load-order.js";
import { simulate, type EntryInfo } from "./simulate.js";

export interface AddedMember {
  addition: LinkedAddition;
  entry: EntryInfo;
  /** In one possible load order. Undefined if it is refused, or its block is unknown. */
  value: Integer | undefined;
  /** Whether it has that value in every load order. */
  certain: boolean;
}

export interface LoadedEnum extends BlockEnum {
  registry: Registry;
  added: AddedMember[];
}

export interface BlockAnalysis {
  enums: Map<EnumInfo, LoadedEnum>;
  unresolved: Located<AdditionInfo>[];
  problems: Problem[];
}

export function analyzeBlocks(
  project: Project,
  modules: Module[] = project.modules,
): BlockAnalysis {
  const links = linkAdditions(project, modules);
  const loaded = links.enums.map(loadEnum);
  return {
    enums: new Map(loaded.map(({ blockEnum }) => [blockEnum.info, blockEnum])),
    unresolved: links.unresolved,
    problems: [...links.problems, ...loaded.flatMap(({ problems }) => problems)],
  };
}

function loadEnum(blockEnum: BlockEnum): { blockEnum: LoadedEnum; problems: Problem[] } {
  const [order, reversed] = loadOrders(blockEnum);
  const simulation = simulate(blockEnum, order);
  const uncertain = findUncertain(blockEnum, simulation);

  const timesAdded = new Map<string, number>();
  for (const { name } of order.flatMap(({ info }) => info.entries))
    timesAdded.set(name, (timesAdded.get(name) ?? 0) + 1);
  const added = order.flatMap((addition) => {
    const uncertainCount = uncertain.has(addition) ? countedEntries(addition).length : 0;
    return addition.info.entries.map((entry, index): AddedMember => {
      const value = simulation.values.get(entry);
      const certain =
        value !== undefined && index >= uncertainCount && timesAdded.get(entry.name) === 1;
      return { addition, entry, value, certain };
    });
  });

  const warnings = Array.from(uncertain, ([addition, reason]) => {
    const subject = subjectOf(blockEnum.info.name, countedEntries(addition));
    return problemAt("warning", addition.module.file, addition.info, `${subject} ${reason}`);
  });
  for (const { addition, entry } of simulation.alternatives) {
    const message = `${subjectOf(blockEnum.info.name, [entry])} on which call runs. Add it in one place.`;
    warnings.push(problemAt("warning", addition.module.file, entry, message));
  }
  const rejections = problemsOfEitherOrder(
    simulation.problems,
    simulate(blockEnum, reversed).problems,
  );
  return {
    blockEnum: { ...blockEnum, registry: simulation.registry, added },
    problems: [...rejections, ...warnings],
  };
}

/** A counted value may run into a written one in one order and pass it in the other. */
function problemsOfEitherOrder(forward: Problem[], backward: Problem[]): Problem[] {
  if (forward.some(isError) === backward.some(isError)) return forward;
  return (forward.some(isError) ? forward : backward).map((problem) =>
    isError(problem) ? { ...problem, message: `In one load order: ${problem.message}` } : problem,
  );
}

function subjectOf(enumName: string, entries: EntryInfo[]): string {
  const first = memberPath(enumName, entries[0]?.name ?? "");
  return entries.length === 1
    ? `The value of ${first} depends`
    : `The values of ${first} and ${entries.length - 1} more depend`;
}
