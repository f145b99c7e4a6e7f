// Checks the project against its lock, and gives the records that `--update` would write.
import { memberPath } from "../../model/wording.js";
import { remember } from "../../modules/collections.js";
import { isFile } from "../sources/find-files.js";
import { isWithin, shownPath } from "../../modules/files/paths.js";
import { problemAt, type Problem } from "../../modules/files/problem.js";
import type { Project } from "../sources/project.js";
import { plainEnumsOf } from "../plain-enums/describe.js";
import { findViolations } from "./compare.js";
import { joinRecords } from "./conflict.js";
import type { CurrentEnum } from "./current.js";
import { keyOf, type LockedEnum } from "./format.js";
import { hasMostNames, type Pair } from "./pair.js";
import { removedRecord, updatedRecord } from "./update.js";
import { recordedFilesOf, scanForLock, type LockScan } from "./scan.js";
import type { Violation } from "./violation.js";

interface Review {
  problems: Problem[];
  violations: Violation[];
  records: LockedEnum[];
  /** The enums that are defined under the given paths. */
  enums: CurrentEnum["source"][];
}

/** Checks the enums that have a file under the given paths. Other records stay as they are. */
export function reviewLock(project: Project, records: LockedEnum[], lockFile: string): Review {
  const scan = scanForLock(project, records, lockFile);
  const covers = (files: string[]): boolean => files.some((file) => project.covers(file));
  const failuresIn = (files: string[]): Problem[] =>
    scan.failures.filter((failure) => files.some((file) => isWithin(file, failure.file)));
  const enums = scan.enums.filter(({ file }) => project.covers(file)).map(({ source }) => source);
  const problems = [...scan.blocks.problems, ...findSkippedEnums(project, enums, lockFile)];
  const review: Review = { problems, violations: [], records: [], enums };

  const replaced = new Map<CurrentEnum, LockedEnum[]>();
  const paired = new Set(scan.pairs.map(({ record }) => record));
  for (const record of records.filter((record) => !paired.has(record))) {
    const isCovered = !record.removed && covers(recordedFilesOf(record));
    review.records.push(isCovered ? removedRecord(record) : record);
    if (!isCovered) continue;
    const failures = failuresIn([record.file]);
    for (const problem of failures) review.problems.push(problem);
    if (failures.length > 0) continue;
    const similar = scan.pairs.filter(({ current }) =>
      hasMostNames(record, (name) => current.members.has(name)),
    );
    const successor = similar.find((pair) => replaces(pair, record))?.current;
    if (successor) {
      remember(replaced, successor, () => []).push(record);
      for (const violation of violationsOf({ record, current: successor }))
        review.violations.push(violation);
    }
    const message = `${record.name} is no longer in ${shownPath(record.file)}. An update marks it removed, and its values stay reserved.`;
    const hint = successor ? "" : migrationHint(record, similar);
    review.problems.push(problemAt("warning", lockFile, {}, message + hint));
  }

  const pairOf = new Map(scan.pairs.map((pair) => [pair.current, pair]));
  for (const current of scan.enums) {
    const pair = pairOf.get(current);
    const record = pair?.record;
    const files = [...currentFilesOf(current), ...(record ? recordedFilesOf(record) : [])];
    if (!covers(files)) {
      if (record) review.records.push(record);
      continue;
    }
    // A file with errors may seem to lack an enum, so a move or a rename is then only a guess.
    const failures = [...failuresIn(files), ...(pair ? unresolvedAdditions(pair, scan) : [])];
    for (const problem of failures) review.problems.push(problem);
    const hasStayed = record?.file === current.file && record.name === current.name;
    if (pair && (hasStayed || failures.length === 0))
      for (const violation of violationsOf(pair)) review.violations.push(violation);
    const earlier = replaced.get(current);
    const history = record && earlier ? joinRecords([record, ...earlier]) : record;
    review.records.push(updatedRecord(history, current));
  }
  return review;
}

/** Whether an enum with a record of its own has taken the place, or the members, of one that is gone. */
function replaces({ record, current }: Pair, gone: LockedEnum): boolean {
  const isNew = (name: string): boolean =>
    current.members.has(name) && !record.members.some((own) => own.name === name && !own.removed);
  return keyOf(gone) === keyOf(current) || hasMostNames(gone, isNew);
}

/** No error, since the lock cannot tell one enum that two branches added from two that are alike. */
function migrationHint(gone: LockedEnum, similar: Pair[]): string {
  for (const { current } of similar) {
    const [change] = findViolations(gone, current);
    if (change)
      return ` If ${current.name} of ${shownPath(current.file)} takes its place, migrate its data: ${change.message}`;
  }
  return "";
}

/** A lock that passes while it guards none of a project's plain enums should say so. */
function findSkippedEnums(project: Project, enums: Review["enums"], lockFile: string): Problem[] {
  if (project.allEnums || enums.some(({ info }) => !info.plain)) return [];
  const all = project.enumFiles
    .filter((file) => !project.read(file).error)
    .flatMap((file) => project.load(file))
    .flatMap((module) => plainEnumsOf(project, module));
  const skipped = all.length - enums.length;
  const message = `Skipped ${skipped} plain TypeScript ${skipped === 1 ? "enum" : "enums"}, which no macro adopts. Add --all-enums to lock ${skipped === 1 ? "it" : "them"}.`;
  return skipped > 0 ? [problemAt("warning", lockFile, {}, message)] : [];
}

function currentFilesOf({ file, members }: CurrentEnum): string[] {
  return [...new Set([file, ...Array.from(members.values(), (member) => member.file)])];
}

function violationsOf({ record, current, alternative }: Pair): Violation[] {
  if (alternative) {
    const move = (pair: Pair): string =>
      `${shownPath(pair.record.file)} to ${shownPath(pair.current.file)}:${pair.current.place.line}`;
    const message = `${record.name} may have moved from ${move({ record, current })}, or from ${move(alternative)}, and the values differ.`;
    const fix = 'Move one enum at a time, correct "file" in the lock file';
    return [{ names: [current.name], file: current.file, place: current.place, message, fix }];
  }
  const isElsewhere = record.name !== current.name || record.file !== current.file;
  const origin = isElsewhere ? `As ${record.name} of ${shownPath(record.file)}: ` : "";
  return findViolations(record, current).map((violation) => ({
    ...violation,
    message: origin + violation.message,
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
