// What `enumx check` warns of, although the build accepts it.
import { valuesByName } from "../expand/inline/uses.js";
import { findArmProblem } from "../expand/macros/match/check.js";
import type { EnumInfo } from "../expand/module-info.js";
import { listed } from "../model/wording.js";
import { problemAt, type Problem } from "../modules/files/problem.js";
import { addsMembers } from "./blocks/targets.js";
import type { Project } from "./sources/project.js";

/** Enums and additions that are left to run time. They work, but are neither inlined nor locked. */
export function findUnsettled(project: Project): Problem[] {
  return project.modules.flatMap(({ file, info }) => [
    ...info.enums.flatMap((info) => {
      if (!info.unsettled) return [];
      const message = `${info.name} is built at run time, so ${subjectOf(info)} neither inlined nor locked. ${info.unsettled.message}`;
      return problemAt("warning", file, info.unsettled, message);
    }),
    ...info.runtimeChanges.filter(addsMembers).map((info) => {
      const message = `Only run time knows what this adds to ${info.target.text}, so it is neither inlined nor locked.`;
      return problemAt("warning", file, info, message);
    }),
  ]);
}

function subjectOf({ members, complete }: EnumInfo): string {
  const names = members.filter(({ value }) => value === undefined).map(({ name }) => name);
  if (!complete || names.length === 0) return "what only run time knows of it is";
  return names.length === 1
    ? `the value of ${listed(names)} is`
    : `the values of ${listed(names)} are`;
}

/** Missing or wrong arms in a `match` on an imported enum. The build sees one file, so misses them. */
export function checkImportedMatches(project: Project): Problem[] {
  return project.modules.flatMap((module) =>
    module.info.matches.flatMap((match) => {
      const found = project.follow(module, match.imported);
      const info = "problem" in found ? undefined : found.module.enumAt(found.name, found.rest);
      if (!info) return [];
      const matched = { name: info.name, values: valuesByName(info), kind: info.kind };
      const problem = findArmProblem(matched, match.arms, match.hasFallback);
      return problem
        ? problemAt("warning", module.file, problem.arm ?? match, problem.message)
        : [];
    }),
  );
}
