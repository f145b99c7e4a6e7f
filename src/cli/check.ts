import { existsSync } from "node:fs";
import { analyzeBlocks } from "../project/blocks/analyze.js";
import { findForgottenCalls } from "../project/typescript-enums.js";
import { checkImportedMatches } from "../project/imported-matches.js";
import { toJson } from "../project/json.js";
import { printable } from "../project/printable.js";
import { formatLock, LOCK_VERSION, parseLock, type Lock } from "../project/lock/format.js";
import { reviewLock, type Objection } from "../project/lock/review.js";
import { canonicalPath, shownPath } from "../modules/files/paths.js";
import { FileError, inOrder, isError, type Problem } from "../modules/files/problem.js";
import type { Project } from "../project/sources/project.js";
import { findUnsettled } from "../project/unsettled.js";
import { readText, writeText } from "../modules/files/text.js";
import { readProject } from "./read-project.js";
import { count, exitCodeFor, formatProblems } from "./report.js";
import { stdout } from "./terminal.js";

export interface CheckOptions {
  lock?: string;
  update?: boolean;
  accept?: string[];
}

export function check(paths: string[], { lock, update, accept = [] }: CheckOptions): number {
  if (lock === undefined) {
    const project = readProject(paths);
    return report(project, analyzeBlocks(project).problems);
  }

  const lockFile = canonicalPath(lock);
  const before = readLock(lockFile, update);
  const project = readProject(paths);
  const { problems, objections, records } = reviewLock(project, before?.enums ?? [], lockFile);
  const findings = [...problems, ...objections.map((objection) => problemFor(objection, accept))];
  const unused = accept.find((name) => !objections.some(({ names }) => names.includes(name)));
  if (unused !== undefined && ![...project.problems, ...findings].some(isError)) {
    const message = `--accept ${toJson(unused)} names no change. Nothing was written.`;
    throw new FileError(lockFile, message);
  }

  // Compared as data, so that line ends or a formatter's layout are no reason to write.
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

function problemFor({ problem, fix, names }: Objection, accepted: string[]): Problem {
  if (names.some((name) => accepted.includes(name)))
    return { ...problem, severity: "warning", message: `${problem.message} Accepted.` };
  const [name = ""] = names;
  const argument = /^[\w.:]+$/.test(name) ? name : `'${name.replaceAll("'", "'\\''")}'`;
  return {
    ...problem,
    message: `${problem.message} ${fix}, or run --update --accept ${argument}`,
  };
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
  const enums = project.modules.reduce((sum, { facts }) => sum + facts.enums.length, 0);
  const checked = `${count(enums, "enum")} in ${count(project.found.files.length, "file")}`;
  const found = `${count(errors, "error")}, ${count(problems.length - errors, "warning")}`;
  stdout.write(`${formatProblems(problems, stdout)}Checked ${checked}: ${found}.\n`);
  return exitCodeFor(problems);
}
