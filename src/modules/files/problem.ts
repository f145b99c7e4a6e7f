import type { Place } from "../../syntax/diagnostics.js";
import { byCodeUnit, shownPath } from "./paths.js";

export interface Problem extends Partial<Place> {
  severity: "error" | "warning";
  file: string;
  message: string;
}

/** A problem as it is shown, and as `enumx list --json` has it. */
export interface ListedProblem extends Pick<Problem, "severity" | "file" | "message"> {
  line: number | null;
  column: number | null;
}

/** A file that cannot be read, understood or written. */
export class FileError extends Error {
  readonly problem: Problem;

  constructor(file: string, message: string, place?: Partial<Place>) {
    super(`${file}: ${message}`);
    this.problem = problemAt("error", file, place, message);
  }
}

export function problemAt(
  severity: Problem["severity"],
  file: string,
  place: Partial<Place> | undefined,
  message: string,
): Problem {
  return { severity, file, line: place?.line, column: place?.column, message };
}

/** The problem that a `FileError` carries. Anything else is a fault of ours, and is thrown on. */
export function problemOf(error: unknown): Problem {
  if (error instanceof FileError) return error.problem;
  throw error;
}

const CAUSES = new Map([
  ["ENOENT", "no such file or folder"],
  ["ENOTDIR", "a part of the path is not a folder"],
  ["EISDIR", "it is a folder"],
  ["EACCES", "permission denied"],
  ["ELOOP", "its links go round in a circle"],
]);

/** Runs a file operation, and turns its failure into one line. */
export function onFile<T>(verb: string, file: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new FileError(file, `Cannot ${verb} it: ${CAUSES.get(code) ?? message}.`);
  }
}

export function listProblem({ severity, file, line, column, message }: Problem): ListedProblem {
  return { severity, file: shownPath(file), line: line ?? null, column: column ?? null, message };
}

export function isError({ severity }: Pick<Problem, "severity">): boolean {
  return severity === "error";
}

/** By file and place, each one once. */
export function inOrder(problems: Problem[]): Problem[] {
  const unique = new Map(problems.map((problem) => [JSON.stringify(problem), problem]));
  return [...unique.values()].sort(
    (a, b) =>
      byCodeUnit(a.file, b.file) ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0),
  );
}
