// What `enumx check` warns of, although the build accepts it.
import { findArmProblem } from "../model/arms.js";
import { valuesByName } from "../model/enum.js";
import { listed } from "../model/wording.js";
import { problemAt, type Problem } from "../modules/files/problem.js";
import { where } from "../syntax/diagnostics.js";
import { addsMembers, type Located } from "./blocks/targets.js";
import type { ProjectEnum } from "./plain-enums/describe.js";
import type { Project } from "./sources/project.js";

/** Enums and additions that are left to run time. They work, but are neither inlined nor locked. */
export function findUnsettled(project: Project, enums: Located<ProjectEnum>[]): Problem[] {
  const ofEnums = enums.flatMap(({ module, info }) => {
    if (!info.unsettled) return [];
    const message = `${consequenceFor(info)} ${info.unsettled.message}`;
    return problemAt("warning", module.file, info.unsettled, message);
  });
  const ofAdditions = project.modules.flatMap(({ file, info }) =>
    info.runtimeChanges.filter(addsMembers).map((call) => {
      const message = `Only run time knows what this adds to ${call.target.text}, so it is neither inlined nor locked.`;
      return problemAt("warning", file, call, message);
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
