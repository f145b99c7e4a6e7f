// What `enumx check` warns of, although the build accepts it.
import { findArmProblem } from "../model/arms.js";
import { valuesByName } from "../model/enum.js";
import { listed } from "../model/wording.js";
import { problemAt, type Problem } from "../modules/files/problem.js";
import { where } from "../syntax/diagnostics.js";
import { addsMembers, type Located } from "./blocks/targets.js";
import { plainEnumsOf, type ProjectEnum } from "./plain-enums/describe.js";
import type { Project } from "./sources/project.js";

/** Enums and additions that are left to run time. They work, but are neither inlined nor locked. */
export function findUnsettled(project: Project, enums: Located<ProjectEnum>[]): Problem[] {
  const ofEnums = enums.flatMap(({ module, info }) => {
    if (!info.unsettled) return [];
    const message = `${consequenceFor(info)} ${info.unsettled.message}`;
    return problemAt("warning", module.file, info.unsettled, message);
  });
  const ofAdditions = project.modules.flatMap(({ file, info }) =>
    info.runtimeChanges.filter(addsMembers).map((info) => {
      const message = `Only run time knows what this adds to ${info.target.text}, so it is neither inlined nor locked.`;
      return problemAt("warning", file, info, message);
    }),
  );
  return [...ofEnums, ...ofAdditions];
}

function consequenceFor({ name, members, complete, plain, declared }: ProjectEnum): string {
  const names = members.filter(({ value }) => value === undefined).map(({ name }) => name);
  const values =
    names.length === 1 ? `the value of ${listed(names)} is` : `the values of ${listed(names)} are`;
  if (plain) return `In ${name}, ${values} unknown, and so not locked.`;
  if (declared && names.length === 0) return `${name} is built at run time, so it is not inlined.`;
  const subject = complete && names.length > 0 ? values : "what only run time knows of it is";
  return `${name} is built at run time, so ${subject} neither inlined nor locked.`;
}

/** A lock that passes while it guards none of a project's plain enums should say so. */
export function findSkippedEnums(
  project: Project,
  enums: Located<ProjectEnum>[],
  lockFile: string,
): Problem[] {
  if (project.allEnums || enums.some(({ info }) => !info.plain)) return [];
  const all = project.enumFiles
    .filter((file) => !project.read(file).error)
    .flatMap((file) => project.load(file))
    .flatMap((module) => plainEnumsOf(project, module));
  const skipped = all.length - enums.length;
  const message = `Skipped ${skipped} plain TypeScript ${skipped === 1 ? "enum" : "enums"}, which no macro adopts. Add --all-enums to lock ${skipped === 1 ? "it" : "them"}.`;
  return skipped > 0 ? [problemAt("warning", lockFile, {}, message)] : [];
}

/** Missing or wrong arms in a `match` on an imported enum. The build sees one file, so misses them. */
export function checkImportedMatches(project: Project): Problem[] {
  return project.modules.flatMap((module) =>
    module.info.matches.flatMap((match) => {
      const found = project.follow(module, match.imported);
      const info = "problem" in found ? undefined : found.module.enumAt(found.name, found.rest);
      if (!info) return [];
      const { name, kind } = info;
      const { arms, hasFallback } = match;
      const values = valuesByName(info);
      const problem = findArmProblem(
        { name, kind, valueNamed: (key) => values.get(key), names: () => [...values.keys()] },
        arms.map((arm) => arm.name),
        hasFallback,
        (arm) => `, at ${where(arms[arm]!)},`,
      );
      if (!problem) return [];
      return problemAt("warning", module.file, arms[problem.arm ?? -1] ?? match, problem.message);
    }),
  );
}
