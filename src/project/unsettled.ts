import type { EnumInfo } from "../expand/module-info.js";
import { listed } from "../model/wording.js";
import { problemAt, type Problem } from "../modules/files/problem.js";
import { addsMembers } from "./blocks/targets.js";
import type { Project } from "./sources/project.js";

/** Such an enum works, but has neither of the things that a build or a lock file is there for. */
export function findUnsettled(project: Project): Problem[] {
  return project.modules.flatMap(({ file, facts }) => [
    ...facts.enums.flatMap((info) => {
      if (!info.unsettled) return [];
      const message = `${info.name} is built at run time, so ${subjectOf(info)} neither inlined nor locked. ${info.unsettled.message}`;
      return problemAt("warning", file, info.unsettled, message);
    }),
    ...facts.runtimeChanges.filter(addsMembers).map((info) => {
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
