// Prints problems as lines, and gives the exit code for them.
import { printable } from "../project/encode.js";
import {
  inOrder,
  isError,
  listProblem,
  type ListedProblem,
  type Problem,
} from "../modules/files/problem.js";
import type { Terminal } from "./terminal.js";

export const EXIT_FINDINGS = 1;
export const EXIT_USAGE = 2;

export function formatProblem(problem: ListedProblem, output: Terminal): string {
  const { severity, file, line, column, message } = problem;
  const place = printable(line === null ? file : `${file}:${line}:${column}`);
  const label = output.style(severity === "error" ? "red" : "yellow", severity);
  return `${output.style("bold", place)}: ${label}: ${printable(message)}\n`;
}

export function formatProblems(problems: Problem[], output: Terminal): string {
  return inOrder(problems)
    .map((problem) => formatProblem(listProblem(problem), output))
    .join("");
}

export function exitCodeFor(problems: Pick<Problem, "severity">[]): number {
  return problems.some(isError) ? EXIT_FINDINGS : 0;
}

export function count(n: number, noun: string): string {
  return `${n} ${noun}${n === 1 ? "" : "s"}`;
}
