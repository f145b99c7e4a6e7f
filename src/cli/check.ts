import { existsSync } from "node:fs";
import { analyzeBlocks } from "../project/blocks/analyze.js";
import { findForgottenCalls } from "../project/typescript-enums.js";
import { printable, toJson } from "../project/encode.js";
import { formatLock, LOCK_VERSION, parseLock, type Lock } from "../project/lock/format.js";
import { reviewLock } from "../project/lock/review.js";
import type { Violation } from "../project/lock/violation.js";
import { canonicalPath, shownPath } from "../modules/files/paths.js";
import { FileError, inOrder, isError, problemAt, type Problem } from "../modules/files/problem.js";
import { Project } from "../project/sources/project.js";
import { checkImportedMatches, findUnsettled } from "../project/warnings.js";
import { readText, writeText } from "../modules/files/text.js";
import { count, exitCodeFor, formatProblems } from "./report.js";
import { stdout, withProgress } from "./terminal.js";

export interface CheckOptions {
  lock?: string;
  update?: boolean;
  accept?: string[];
}

export function check(paths: string[], { lock, update, accept = [] }: CheckOptions): number {
  const lockFile = lock === undefined ? undefined : canonicalPath(lock);
  const before = lockFile === undefined ? undefined : readLock(lockFile, update);
  const project = withProgress((onProgress) => new Project(paths, onProgress));
  if (lockFile === undefined) return report(project, analyzeBlocks(project).problems);

  const { problems, violations, records } = reviewLock(project, before?.enums ?? [], lockFile);
  const findings = [...problems, ...violations.map((violation) => problemFor(violation, accept))];
  const unused = accept.find((name) => !violations.some(({ names }) => names.includes(name)));
  if (unused !== undefined && ![...project.problems, ...findings].some(isError)) {
    const message = `--accept ${toJson(unused)} names no change. Nothing was written.`;
    throw new FileError(lockFile, message);
  }

  // The old lock is formatted anew, so that other line ends or layout do not count as a change.
  const text = formatLock(records, lockFile);
  const isCurrent = before?.version === LOCK_VERSION && text === formatLock(before.enums, lockFile);
  const exitCode = report(project, findings);
  const name = printable(shownPath(lockFile));
  if (exitCode !== 0) {
    if (update) stdout.write(`${name} was not written.\n`);
  } else if (isCurrent) {
    stdout.write(`${name} is up to date.\n`);
  } else if (update) {
    writeText(lockFile, text);
    stdout.write(`Wrote ${name}.\n`);
  } else if (before?.version !== LOCK_VERSION) {
    stdout.write(
      `${name} holds, but its older format records no bases and no order of aliases. Convert it with --update.\n`,
    );
  } else {
    stdout.write(`${name} holds, but lacks the latest changes. Record them with --update.\n`);
  }
  return exitCode;
}

function readLock(lockFile: string, mayBeMissing = false): Lock | undefined {
  if (existsSync(lockFile)) return parseLock(readText(lockFile), lockFile);
  if (mayBeMissing) return undefined;
  throw new FileError(lockFile, "There is no such lock file. Create it with --update.");
}

function problemFor({ names, file, place, message, fix }: Violation, accepted: string[]): Problem {
  if (names.some((name) => accepted.includes(name)))
    return problemAt("warning", file, place, `${message} Accepted.`);
  const [name = ""] = names;
  const argument = /^[\w.:]+$/.test(name) ? name : `'${name.replaceAll("'", "'\\''")}'`;
  const advice = `${fix}, or run --update --accept ${argument}`;
  return problemAt("error", file, place, `${message} ${advice}`);
}

function report(project: Project, findings: Problem[]): number {
  const problems = inOrder([
    ...project.problems,
    ...checkImportedMatches(project),
    ...findForgottenCalls(project),
    ...findUnsettled(project),
    ...findings,
  ]);
  const errors = problems.filter(isError).length;
  const enums = project.modules.reduce((sum, { info }) => sum + info.enums.length, 0);
  const checked = `${count(enums, "enum")} in ${count(project.found.files.length, "file")}`;
  const found = `${count(errors, "error")}, ${count(problems.length - errors, "warning")}`;
  stdout.write(`${formatProblems(problems, stdout)}Checked ${checked}: ${found}.\n`);
  return exitCodeFor(problems);
}
