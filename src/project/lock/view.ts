// All the source that the lock has a stake in, which is more than the paths of one call.
import { surveyBlocks, type Survey } from "../blocks/survey.js";
import { findFiles, isFile } from "../sources/find-files.js";
import { packageFolderOf } from "../../modules/files/paths.js";
import { problemOf, type Problem } from "../../modules/files/problem.js";
import type { Project } from "../sources/project.js";
import type { Module } from "../../modules/module.js";
import { currentEnums, lockedName, type CurrentEnum } from "./current.js";
import type { LockedEnum } from "./format.js";
import { pairEnums, type Pair } from "./pair.js";

export interface View {
  enums: CurrentEnum[];
  pairs: Pair[];
  survey: Survey;
  /** What could not be read or expanded. The enums of such files may be missing from `enums`. */
  failures: Problem[];
}

export function viewFor(project: Project, records: LockedEnum[], lockFile: string): View {
  const modules = new Set(project.modules);
  const unreadable: Problem[] = [];
  const load = (file: string): Module[] => {
    try {
      return project.loadIfConcerned(file);
    } catch (error) {
      unreadable.push(problemOf(error));
      return [];
    }
  };
  const look = (): View => {
    const survey = surveyBlocks(project, [...modules]);
    const enums = currentEnums([...modules], survey);
    const failures = [...modules].flatMap(({ problems }) => problems);
    return {
      enums,
      pairs: pairEnums(records, enums),
      survey,
      failures: [...project.problems, ...unreadable, ...failures],
    };
  };

  const searched = new Set(project.found.files);
  const recorded = new Set(records.flatMap(filesOf).filter((file) => !searched.has(file)));
  for (const module of [...recorded].filter(isFile).flatMap(load)) modules.add(module);
  const view = look();

  // An enum that left its file may be anywhere in the project, and not only under these paths.
  const stayed = new Set(
    view.pairs.filter(({ record, current }) => record.file === current.file).map((p) => p.record),
  );
  const left = records.filter((record) => !record.removed && !stayed.has(record));
  const root = packageFolderOf(lockFile);
  if (left.length === 0 || root === undefined || project.covers(root)) return view;

  const names = new Set(left.map(({ name }) => name));
  const others = findFiles([root]).files.filter((file) => !searched.has(file));
  for (const module of others.flatMap(load)) {
    if (module.facts.enums.some((fact) => names.has(lockedName(fact)))) modules.add(module);
  }
  return look();
}

/** The files that held the enum and its members when the record was written. */
export function filesOf(record: LockedEnum): string[] {
  const adders = record.members.flatMap(({ addedBy, removed }) => (removed ? [] : (addedBy ?? [])));
  return [...new Set([record.file, ...adders])];
}
