// Holds the project to its lock: the findings, and the records that an update would write.
import { memberPath } from "../../model/wording.js";
import { isFile } from "../sources/find-files.js";
import { isWithin, shownPath } from "../../modules/files/paths.js";
import { problemAt, type Problem } from "../../modules/files/problem.js";
import type { Project } from "../sources/project.js";
import { findViolations } from "./compare.js";
import type { CurrentEnum } from "./current.js";
import type { LockedEnum } from "./format.js";
import type { Pair } from "./pair.js";
import { removedRecord, updatedRecord } from "./update.js";
import { recordedFilesOf, scanForLock, type LockScan } from "./scan.js";

/** An error that the user may overrule. */
export interface Objection {
  problem: Problem;
  fix: string;
  /** The arguments of `--accept` that overrule it, the narrowest first. */
  names: string[];
}

interface Review {
  problems: Problem[];
  objections: Objection[];
  records: LockedEnum[];
}

/** Only an enum with a part under the project's paths is judged. Every other record stays as it is. */
export function reviewLock(project: Project, records: LockedEnum[], lockFile: string): Review {
  const scan = scanForLock(project, records, lockFile);
  const covers = (files: string[]): boolean => files.some((file) => project.covers(file));
  const failuresIn = (files: string[]): Problem[] =>
    scan.failures.filter((failure) => files.some((file) => isWithin(file, failure.file)));
  const review: Review = { problems: [...scan.blocks.problems], objections: [], records: [] };

  const pairOf = new Map(scan.pairs.map((pair) => [pair.current, pair]));
  for (const current of scan.enums) {
    const pair = pairOf.get(current);
    const record = pair?.record;
    const files = [...currentFilesOf(current), ...(record ? recordedFilesOf(record) : [])];
    if (!covers(files)) {
      if (record) review.records.push(record);
      continue;
    }
    // Where a file has errors, what is missing from it has not been removed.
    const failures = [...failuresIn(files), ...(pair ? unresolvedAdditions(pair, scan) : [])];
    for (const problem of failures) review.problems.push(problem);
    const hasStayed = record?.file === current.file && record.name === current.name;
    if (pair && (hasStayed || failures.length === 0))
      for (const objection of objectionsTo(pair)) review.objections.push(objection);
    review.records.push(updatedRecord(record, current));
  }

  const paired = new Set(scan.pairs.map(({ record }) => record));
  for (const record of records.filter((record) => !paired.has(record))) {
    const isCovered = !record.removed && covers(recordedFilesOf(record));
    review.records.push(isCovered ? removedRecord(record) : record);
    if (!isCovered) continue;
    const failures = failuresIn([record.file]);
    const message = `${record.name} is no longer in ${shownPath(record.file)}. An update marks it removed, and its values stay reserved.`;
    if (failures.length === 0) review.problems.push(problemAt("warning", lockFile, {}, message));
    for (const problem of failures) review.problems.push(problem);
  }
  return review;
}

function currentFilesOf({ file, members }: CurrentEnum): string[] {
  return [...new Set([file, ...Array.from(members.values(), (member) => member.file)])];
}

function objectionsTo({ record, current, alternative }: Pair): Objection[] {
  if (alternative) {
    const move = (pair: Pair): string =>
      `${shownPath(pair.record.file)} to ${shownPath(pair.current.file)}:${pair.current.place.line}`;
    const message = `${record.name} may have moved from ${move({ record, current })}, or from ${move(alternative)}, and the values differ.`;
    const fix = 'Move one enum at a time, correct "file" in the lock file';
    const problem = problemAt("error", current.file, current.place, message);
    return [{ problem, fix, names: [current.name] }];
  }
  const isElsewhere = record.name !== current.name || record.file !== current.file;
  const origin = isElsewhere ? `As ${record.name} of ${shownPath(record.file)}: ` : "";
  return findViolations(record, current).map(({ subject, file, place, message, fix }) => ({
    problem: problemAt("error", file, place, origin + message),
    fix,
    names: [subject, current.name],
  }));
}

/** Locked members that are still added, by a call whose enum can no longer be found. */
function unresolvedAdditions({ record, current }: Pair, { blocks }: LockScan): Problem[] {
  const adders = new Map(
    record.members
      .filter(({ name, removed }) => !removed && !current.members.has(name))
      .filter(({ addedBy = record.file }) => !current.dynamicSourceFor(addedBy))
      .map(({ name, addedBy = record.file }) => [name, addedBy]),
  );
  return blocks.unresolved.flatMap(({ module: { file }, info }) => {
    const entry = info.entries.find(({ name }) => {
      const adder = adders.get(name);
      // A file that is gone may have moved here.
      return adder !== undefined && (adder === file || !isFile(adder));
    });
    if (!entry) return [];
    const message = `${memberPath(record.name, entry.name)} is locked, but ${info.target.text} no longer leads to its enum. Repair the import, or install the package.`;
    return problemAt("error", file, entry, message);
  });
}
