// Reads the source that a lock check needs: the given paths, the files that the lock names, and
// the files to which a locked enum may have moved.
import { analyzeBlocks, type BlockAnalysis } from "../blocks/analyze.js";
import { findFiles, isFile } from "../sources/find-files.js";
import { packageFolderOf } from "../../modules/files/paths.js";
import { problemOf, type Problem } from "../../modules/files/problem.js";
import { enumsOf } from "../plain-enums/describe.js";
import type { Project } from "../sources/project.js";
import type { Module } from "../../modules/module.js";
import { currentEnums, qualifiedName, settleLockedValues, type CurrentEnum } from "./current.js";
import type { LockedEnum } from "./format.js";
import { pairEnums, type Pair } from "./pair.js";

export interface LockScan {
  enums: CurrentEnum[];
  pairs: Pair[];
  blocks: BlockAnalysis;
  /** What could not be read or expanded. The enums of such files may be missing from `enums`. */
  failures: Problem[];
}

export function scanForLock(project: Project, records: LockedEnum[], lockFile: string): LockScan {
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
  const scanModules = (): LockScan => {
    const blocks = analyzeBlocks(project, [...modules]);
    const enums = currentEnums(project, [...modules], blocks);
    const pairs = pairEnums(records, enums);
    for (const { record, current } of pairs) settleLockedValues(project, record, current);
    const paired = new Set(pairs.map(({ current }) => current));
    const failures = [...modules].flatMap(({ problems }) => problems);
    return {
      enums: enums.filter((current) => !current.needsRecord || paired.has(current)),
      pairs,
      blocks,
      failures: [...project.problems, ...unreadable, ...failures],
    };
  };

  const searched = new Set(project.found.files);
  const enumFiles = new Set(project.enumFiles);
  const recorded = [...new Set(records.flatMap(recordedFilesOf))].filter((file) =>
    searched.has(file) ? enumFiles.has(file) : isFile(file),
  );
  for (const module of recorded.flatMap(load)) modules.add(module);
  const scan = scanModules();

  // An enum that left its file may be anywhere in the project, and not only under these paths.
  const stayed = new Set(
    scan.pairs.filter(({ record, current }) => record.file === current.file).map((p) => p.record),
  );
  const moved = records.filter((record) => !record.removed && !stayed.has(record));
  if (moved.length === 0) return scan;
  for (const module of project.enumFiles.flatMap(load)) modules.add(module);

  const names = new Set(moved.map(({ name }) => name));
  const root = packageFolderOf(lockFile);
  const others = root === undefined || project.covers(root) ? [] : findFiles([root]).files;
  for (const module of others.filter((file) => !searched.has(file)).flatMap(load)) {
    const enums = enumsOf(project, module, true);
    if (enums.some((info) => names.has(qualifiedName(info)))) modules.add(module);
  }
  return scanModules();
}

/** The files that held the enum and its members when the record was written. */
export function recordedFilesOf(record: LockedEnum): string[] {
  const adders = record.members.flatMap(({ addedBy, removed }) => (removed ? [] : (addedBy ?? [])));
  return [...new Set([record.file, ...adders])];
}
