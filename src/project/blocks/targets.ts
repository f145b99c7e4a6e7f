// Joins each addition to the block enum that it extends, in whatever file that is.
import {
  isSettled,
  type AdditionInfo,
  type RuntimeChangeInfo,
  type SettledEnumInfo,
} from "../../expand/module-info.js";
import type { Integer } from "../../model/registry.js";
import { MAX_EXPORT_STEPS, type UnresolvedExport } from "../../modules/resolve-export.js";
import { remember } from "../../modules/remember.js";
import { shownPath } from "../../modules/files/paths.js";
import { problemAt, type Problem } from "../../modules/files/problem.js";
import type { Project } from "../sources/project.js";
import type { Module } from "../../modules/module.js";
import { blockNumberOf } from "./block-number.js";

/** A fact, and the file that it is about. */
export interface Located<Fact> {
  module: Module;
  fact: Fact;
}

export interface InBlock<Fact> extends Located<Fact> {
  /** Undefined for `add`, and where only run time knows the block. */
  block: Integer | undefined;
}

export type Addition = InBlock<AdditionInfo>;

export interface BlockEnum extends Located<SettledEnumInfo> {
  /** Those of one module are together, in source order. */
  additions: Addition[];
  runtimeChanges: InBlock<RuntimeChangeInfo>[];
}

interface Links {
  enums: BlockEnum[];
  /** Additions whose enum was not found. */
  strays: Located<AdditionInfo>[];
  problems: Problem[];
}

type Miss = Pick<Problem, "severity" | "message">;

export function linkAdditions(project: Project, given: Module[]): Links {
  const enums = new Map<SettledEnumInfo, BlockEnum>();
  const strays: Links["strays"] = [];
  const problems: Problem[] = [];
  // A defining file joins as it is found, since its own additions come before all others.
  const modules = new Set(given);

  function enter({ module, fact }: Located<SettledEnumInfo>): BlockEnum {
    modules.add(module);
    return remember(enums, fact, () => ({ module, fact, additions: [], runtimeChanges: [] }));
  }

  for (const module of modules) {
    for (const fact of module.facts.enums.filter(isSettled))
      if (fact.kind === "block") enter({ module, fact });
    for (const fact of module.facts.additions) {
      const target = findTarget(project, module, fact.target);
      if ("fact" in target) {
        enter(target).additions.push({ module, fact, block: blockNumberOf(project, module, fact) });
      } else {
        strays.push({ module, fact });
        problems.push(problemAt(target.severity, module.file, fact, target.message));
      }
    }
    for (const fact of module.facts.runtimeChanges) {
      const target = findTarget(project, module, fact.target);
      if (!("fact" in target)) continue;
      enter(target).runtimeChanges.push({
        module,
        fact,
        block: blockNumberOf(project, module, fact),
      });
    }
  }
  return { enums: [...enums.values()], strays, problems };
}

function findTarget(
  project: Project,
  module: Module,
  { text, local, imported }: AdditionInfo["target"],
): Located<SettledEnumInfo> | Miss {
  const unchecked = (why: string): Miss => ({
    severity: "warning",
    message: `The members added to ${text} are not checked: ${why}.`,
  });
  const ifBlock = (home: Module, fact: SettledEnumInfo): Located<SettledEnumInfo> | Miss => {
    if (fact.kind === "block") return { module: home, fact };
    const message = `${text} cannot gain members. Define it with blockEnum, at ${placeName(home, fact)}.`;
    return { severity: "error", message };
  };

  const own = module.facts.enums[local ?? -1];
  if (own && isSettled(own)) return ifBlock(module, own);
  if (!imported) return unchecked("only run time knows which enum that is");
  const found = project.follow(module, imported);
  if ("problem" in found) return unchecked(explain(found, JSON.stringify(imported.source)));

  const fact = found.module.enumAt(found.name, found.rest);
  if (fact) return ifBlock(found.module, fact);
  const home = shownPath(found.module.file);
  if (
    found.module.facts.enums.some(
      ({ unsettled, exportedAs }) => unsettled && exportedAs.includes(found.name),
    )
  ) {
    return unchecked(`${home} builds it at run time`);
  }
  return unchecked(
    found.module.problems.length > 0
      ? `${home} has errors`
      : `it comes from ${home}, where no blockEnum call defines it`,
  );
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

export function placeName(module: Module, { line }: { line: number }): string {
  return `${shownPath(module.file)}:${line}`;
}
