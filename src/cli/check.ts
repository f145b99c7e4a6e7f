import { existsSync } from "node:fs";
import { analyzeBlocks } from "../project/blocks/analyze.js";
import { findForgottenCalls } from "../project/typescript-enums.js";
import { printable, toJson } from "../project/encode.js";
import { splitConflict, joinLocks } from "../project/lock/conflict.js";
import { formatLock, LOCK_VERSION, parseLock, type Lock } from "../project/lock/format.js";
import { reviewLock } from "../project/lock/review.js";
import type { Violation } from "../project/lock/violation.js";
import { canonicalPath, shownPath } from "../modules/files/paths.js";
import { FileError, inOrder, isError, problemAt, type Problem } from "../modules/files/problem.js";
import { enumsOfProject } from "../project/plain-enums/describe.js";
import { Project } from "../project/sources/project.js";
import { checkImportedMatches, findUnsettled } from "../project/warnings.js";
import { readText, writeText } from "../modules/files/text.js";
import { count, exitCodeFor, printProblems, stdout, withProgress } from "./terminal.js";

export interface CheckOptions {
  allEnums?: boolean;
  lock?: string;
  update?: boolean;
  frozen?: boolean;
  accept?: string[];
}

export function check(
  paths: string[],
  { allEnums, lock, update, frozen, accept = [] }: CheckOptions,
): number {
  const lockFile = lock === undefined ? undefined : canonicalPath(lock);
  const [before, theirs] = lockFile === undefined ? [] : readLock(lockFile, update);
  const project = withProgress((onProgress) => new Project(paths, onProgress, allEnums));
  if (lockFile === undefined) return report(project, analyzeBlocks(project).problems);

  const ours = before?.enums ?? [];
  const locked = theirs ? joinLocks(project, [ours, theirs.enums], lockFile) : ours;
  const { problems, violations, records, enums } = reviewLock(project, locked, lockFile);
  const findings = [...problems, ...violations.map((violation) => problemFor(violation, accept))];
  const unused = accept.find((name) => !violations.some(({ names }) => names.includes(name)));
  const holds = ![...project.problems, ...findings].some(isError);
  if (unused !== undefined && holds) {
    const message = `--accept ${toJson(unused)} names no change. Nothing was written.`;
    throw new FileError(lockFile, message);
  }

  // The old lock is formatted anew, so that other line ends or layout do not count as a change.
  const text = formatLock(records, lockFile);
  const isLatest = before?.version === LOCK_VERSION;
  const isCurrent = isLatest && !theirs && text === formatLock(ours, lockFile);
  const staleness = isLatest
    ? "lacks the latest changes. Record them with --update."
    : "has an older format, which guards less. Convert it with --update.";
  if (frozen && holds && !isCurrent)
    findings.push(problemAt("error", lockFile, {}, `The lock file ${staleness}`));
  const exitCode = report(project, findings, enums);
  const name = printable(shownPath(lockFile));
  if (exitCode !== 0) {
    if (update) stdout.write(`${name} was not written.\n`);
  } else if (isCurrent) {
    stdout.write(`${name} is up to date.\n`);
  } else if (update) {
    writeText(lockFile, text);
    stdout.write(`Wrote ${name}.\n`);
  } else {
    stdout.write(`${name} holds, but ${staleness}\n`);
  }
  return exitCode;
}

/** The lock, or both sides of one in conflict. Only an update can do with none, or with two. */
function readLock(lockFile: string, update = false): Lock[] {
  if (!existsSync(lockFile)) {
    if (update) return [];
    throw new FileError(lockFile, "There is no such lock file. Create it with --update.");
  }
  const text = readText(lockFile);
  const conflict = splitConflict(text, lockFile);
  if (conflict && !update) {
    const command = `enumx check --lock ${quoted(shownPath(lockFile))} --update`;
    const message = `The lock file has a merge conflict. Resolve the conflicts in the source, then join its two sides with: ${command}`;
    throw new FileError(lockFile, message, { line: conflict.line, column: 1 });
  }
  return (conflict?.sides ?? [text]).map((side) => parseLock(side, lockFile));
}

function quoted(argument: string): string {
  return /^[\w.:/-]+$/.test(argument) ? argument : `'${argument.replaceAll("'", "'\\''")}'`;
}

function problemFor(violation: Violation, accepted: string[]): Problem {
  const { names, file, place, message, fix, suggestAccept } = violation;
  if (names.some((name) => accepted.includes(name)))
    return problemAt("warning", file, place, `${message} Accepted.`);
  const run = `run --update --accept ${quoted(names[0] ?? "")}`;
  const advice =
    suggestAccept === "never" ? `${fix}.` : `${fix}, ${suggestAccept ? "then" : "or"} ${run}`;
  return problemAt("error", file, place, `${message} ${advice}`);
}

function report(project: Project, findings: Problem[], enums = enumsOfProject(project)): number {
  const problems = inOrder([
    ...project.problems,
    ...checkImportedMatches(project),
    ...findForgottenCalls(project.withDeclareEnum),
    ...findUnsettled(project, enums),
    ...findings,
  ]);
  const errors = problems.filter(isError).length;
  const checked = `${count(enums.length, "enum")} in ${count(project.found.files.length, "file")}`;
  const found = `${count(errors, "error")}, ${count(problems.length - errors, "warning")}`;
  printProblems(problems, stdout);
  stdout.write(`Checked ${checked}: ${found}.\n`);
  return exitCodeFor(problems);
}
