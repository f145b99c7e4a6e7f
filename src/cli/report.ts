// Problems as lines, and as an exit code.
import { printable } from "../project/printable.js";
import {
  inOrder,
  isError,
  listProblem,
  type ListedProblem,
  type Problem,
} from "../modules/files/problem.js";
import type { Output } from "./terminal.js";

export const FINDINGS = 1;
export const WRONG_CALL = 2;

export function formatProblem(problem: ListedProblem, output: Output): string {
  const { severity, file, line, column, message } = problem;
  const place = printable(line === null ? file : `${file}:${line}:${column}`);
  const label = output.style(severity === "error" ? "red" : "yellow", severity);
  return `${output.style("bold", place)}: ${label}: ${printable(message)}\n`;
}

export function formatProblems(problems: Problem[], output: Output): string {
  return inOrder(problems)
    .map((problem) => formatProblem(listProblem(problem), output))
    .join("");
}

export function exitCodeFor(problems: Pick<Problem, "severity">[]): number {
  return problems.some(isError) ? FINDINGS : 0;
}

export function count(n: number, noun: string): string {
  return `${n} ${noun}${n === 1 ? "" : "s"}`;
}
