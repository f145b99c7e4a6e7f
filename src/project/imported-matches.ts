import { valuesByName } from "../expand/inline/uses.js";
import { findArmProblem } from "../expand/macros/match/check.js";
import { problemAt, type Problem } from "../modules/files/problem.js";
import type { Project } from "./sources/project.js";

/** What would be a build error if the enum were in the same file. The build accepts it, so it warns. */
export function checkImportedMatches(project: Project): Problem[] {
  return project.modules.flatMap((module) =>
    module.facts.matches.flatMap((match) => {
      const found = project.follow(module, match.imported);
      const info = "problem" in found ? undefined : found.module.enumAt(found.name, found.rest);
      if (!info) return [];
      const matched = {
        name: info.name,
        values: valuesByName(info),
        kind: info.kind,
      };
      const problem = findArmProblem(matched, match.arms, match.hasFallback);
      return problem
        ? problemAt("warning", module.file, problem.arm ?? match, problem.message)
        : [];
    }),
  );
}
