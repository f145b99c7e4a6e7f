// Works out the members of each block enum across the project, and the clashes between modules.
import type { AdditionInfo, EnumInfo } from "../../expand/module-info.js";
import type { Integer, Registry } from "../../model/registry.js";
import { memberPath } from "../../model/wording.js";
import { isError, problemAt, type Problem } from "../../modules/files/problem.js";
import { groupBy } from "../../modules/collections.js";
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

/** A block enum once all the modules that add to it have loaded. */
export interface LoadedEnum extends BlockEnum {
  registry: Registry;
  added: AddedMember[];
  problems: Problem[];
}

export interface BlockAnalysis {
  enums: Map<EnumInfo, LoadedEnum>;
  /** Additions whose enum was not found. */
  unresolved: Located<AdditionInfo>[];
  problems: Problem[];
}

export function analyzeBlocks(
  project: Project,
  modules: Module[] = project.modules,
): BlockAnalysis {
  const { enums, unresolved, problems } = linkAdditions(project, modules);
  const loaded = enums.map(loadEnum);
  return {
    enums: new Map(loaded.map((blockEnum) => [blockEnum.info, blockEnum])),
    unresolved,
    problems: [...problems, ...loaded.flatMap((blockEnum) => blockEnum.problems)],
  };
}

function loadEnum(blockEnum: BlockEnum): LoadedEnum {
  const [order, reversed] = loadOrders(blockEnum);
  const simulation = simulate(blockEnum, order);
  const uncertain = findUncertain(blockEnum, simulation);

  const entries = order.flatMap(({ info }) => info.entries);
  const byName = groupBy(entries, ({ name }) => name);
  const added = order.flatMap((addition) => {
    const uncertainCount = uncertain.has(addition) ? countedEntries(addition).length : 0;
    return addition.info.entries.map((entry, index): AddedMember => {
      const value = simulation.values.get(entry);
      const certain =
        value !== undefined && index >= uncertainCount && byName.get(entry.name)?.length === 1;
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
  const problems = [...rejections, ...warnings];
  return { ...blockEnum, registry: simulation.registry, added, problems };
}

/** An automatic value may clash with a written one in only one of the two load orders. */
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
