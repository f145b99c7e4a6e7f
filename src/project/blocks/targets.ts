// Joins each addition to the block enum that it extends and the block that it names, in whatever
// files those are.
import {
  isSettled,
  type AdditionInfo,
  type RuntimeChangeInfo,
  type SettledEnumInfo,
} from "../../expand/module-info.js";
import type { Integer } from "../../model/registry.js";
import { MAX_EXPORT_STEPS, type UnresolvedExport } from "../../modules/resolve-export.js";
import { remember } from "../../modules/collections.js";
import { shownPath } from "../../modules/files/paths.js";
import { problemAt, type Problem } from "../../modules/files/problem.js";
import type { Project } from "../sources/project.js";
import type { Module } from "../../modules/module.js";
import type { Evaluator } from "../../expand/constants/evaluator.js";
import type { ConstValue } from "../../expand/constants/values.js";
import { planExpansion } from "../../expand/plan.js";
import { ifKnown } from "../../syntax/diagnostics.js";

/** Something that the expander found, and the module that it is in. */
export interface Located<Info> {
  module: Module;
  info: Info;
}

interface InBlock<Info> extends Located<Info> {
  /** Undefined for `add`, and where only run time knows the block. */
  block: Integer | undefined;
}

export type LinkedAddition = InBlock<AdditionInfo>;

export interface BlockEnum extends Located<SettledEnumInfo> {
  /** Grouped by module, and in source order within one. */
  additions: LinkedAddition[];
  runtimeChanges: InBlock<RuntimeChangeInfo>[];
}

interface Links {
  enums: BlockEnum[];
  /** Additions whose enum was not found. */
  unresolved: Located<AdditionInfo>[];
  problems: Problem[];
}

/** The block enum that a call names, or why there is none. */
type Target = Located<SettledEnumInfo> | Pick<Problem, "severity" | "message">;

export function linkAdditions(project: Project, given: Module[]): Links {
  const enums = new Map<SettledEnumInfo, BlockEnum>();
  const unresolved: Links["unresolved"] = [];
  const problems: Problem[] = [];
  // The set grows with each defining module that is found, even outside the given paths, since
  // its own additions run before all others.
  const modules = new Set(given);

  function blockEnumFor({ module, info }: Located<SettledEnumInfo>): BlockEnum {
    modules.add(module);
    return remember(enums, info, () => ({ module, info, additions: [], runtimeChanges: [] }));
  }

  for (const module of modules) {
    const inBlock = <Info extends Pick<AdditionInfo, "block">>(info: Info): InBlock<Info> => ({
      module,
      info,
      block: blockNumberOf(project, module, info),
    });
    for (const info of module.info.enums.filter(isSettled))
      if (info.kind === "block") blockEnumFor({ module, info });
    for (const info of module.info.additions) {
      const target = findTarget(project, module, info.target);
      if ("info" in target) {
        blockEnumFor(target).additions.push(inBlock(info));
      } else {
        unresolved.push({ module, info });
        problems.push(problemAt(target.severity, module.file, info, target.message));
      }
    }
    for (const info of module.info.runtimeChanges) {
      const target = findTarget(project, module, info.target);
      if ("info" in target) blockEnumFor(target).runtimeChanges.push(inBlock(info));
    }
  }
  return { enums: [...enums.values()], unresolved, problems };
}

function findTarget(
  project: Project,
  module: Module,
  { text, local, imported }: AdditionInfo["target"],
): Target {
  const unchecked = (why: string): Target => ({
    severity: "warning",
    message: `The members added to ${text} are not checked: ${why}.`,
  });
  const ifBlock = (definer: Module, info: SettledEnumInfo): Target => {
    if (info.kind === "block") return { module: definer, info };
    const message = `${text} cannot gain members. Define it with blockEnum, at ${fileAndLine(definer, info)}.`;
    return { severity: "error", message };
  };

  const own = module.info.enums[local ?? -1];
  if (own && isSettled(own)) return ifBlock(module, own);
  if (!imported) return unchecked("only run time knows which enum that is");
  const found = project.follow(module, imported);
  if ("problem" in found) return unchecked(explain(found, JSON.stringify(imported.source)));

  const info = found.module.enumAt(found.name, found.rest);
  if (info) return ifBlock(found.module, info);
  const definer = shownPath(found.module.file);
  const { enums } = found.module.info;
  if (enums.some(({ unsettled, exportedAs }) => unsettled && exportedAs.includes(found.name)))
    return unchecked(`${definer} builds it at run time`);
  if (found.module.problems.length > 0) return unchecked(`${definer} has errors`);
  return unchecked(`it comes from ${definer}, where no blockEnum call defines it`);
}

function explain({ problem }: UnresolvedExport, source: string): string {
  return {
    missing: `${source} does not export it`,
    ambiguous: `two \`export *\` behind ${source} both supply it`,
    unreadable: `${source} leads to no source that defines it`,
    namespace: "it is a module, not an enum",
    limit: `the search through ${source} passed ${MAX_EXPORT_STEPS} re-exports`,
  }[problem];
}

export function addsMembers(change: RuntimeChangeInfo): boolean {
  return /^add(InBlock)?$/.test(change.function);
}

export function fileAndLine(module: Module, { line }: { line: number }): string {
  return `${shownPath(module.file)}:${line}`;
}

const evaluators = new WeakMap<Module, Evaluator | undefined>();

/** The block may be a constant of another module. Undefined if there is none, or only run time knows it. */
function blockNumberOf(
  project: Project,
  module: Module,
  { block }: Pick<AdditionInfo, "block">,
): Integer | undefined {
  if (block?.value !== undefined || !block?.imported) return block?.value;
  const found = project.follow(module, block.imported);
  if ("problem" in found) return undefined;
  const { name, local, rest } = found;
  const members = rest.length === 1 ? found.module.enumExportedAs(name)?.members : undefined;
  const value =
    members?.find((member) => member.name === rest[0])?.value ??
    (local === undefined ? undefined : constantIn(found.module, local, rest));
  if (typeof value !== "bigint" && !Number.isSafeInteger(value)) return undefined;
  return Number.isSafeInteger(Number(value)) ? Number(value) : (value as bigint);
}

/** What `keys` lead to from a top-level binding, once the module has run. */
function constantIn(module: Module, name: string, keys: string[]): ConstValue {
  const evaluator = remember(evaluators, module, () => evaluatorOf(module));
  if (!evaluator) return undefined;
  const { scope, program } = evaluator.tree;
  const binding = scope.bindings.get(name);
  // Reading at the last statement that runs makes the evaluator see each change to an object.
  const end = program.body.findLast(({ type }) => type !== "FunctionDeclaration");
  if (!end || scope.seenByEval) return undefined;
  return ifKnown(() =>
    keys.reduce<ConstValue>(
      (owner, key) => evaluator.propertyOf(owner, key, end),
      binding ? evaluator.binding(binding, binding.id) : evaluator.enums.generated.get(name),
    ),
  );
}

/** The build's own evaluator, which knows the module's enums and generated exports too. */
function evaluatorOf({ tree }: Module): Evaluator | undefined {
  return tree && planExpansion(tree.program, {}).file.definitions.evaluator;
}
