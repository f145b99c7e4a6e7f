// What the command prints on its two streams, and its exit codes.
import { styleText } from "node:util";
import type { OnProgress } from "../project/sources/project.js";
import { printable } from "../project/encode.js";
import {
  inOrder,
  isError,
  listProblem,
  type ListedProblem,
  type Problem,
} from "../modules/files/problem.js";

export const EXIT_FINDINGS = 1;
export const EXIT_USAGE = 2;

export interface Terminal {
  /** Whether it is a terminal that understands escape sequences. */
  isTerminal: boolean;
  write(text: string): void;
  style(format: "bold" | "dim" | "red" | "green" | "yellow" | "cyan", text: string): string;
}

function outputTo(stream: NodeJS.WriteStream): Terminal {
  const isTerminal = stream.isTTY && process.env.TERM !== "dumb";
  const hasColour = isTerminal && !process.env.NO_COLOR;
  return {
    isTerminal,
    write: (text) => void stream.write(text),
    style: (format, text) =>
      hasColour ? styleText(format, text, { validateStream: false }) : text,
  };
}

export const stdout = outputTo(process.stdout);
export const stderr = outputTo(process.stderr);

const PROGRESS_DELAY_MS = 500;
const PROGRESS_INTERVAL_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** Shows a progress line on a terminal, once the work has taken a while. */
export function withProgress<T>(work: (onProgress?: OnProgress) => T): T {
  if (!stderr.isTerminal) return work();
  let due = performance.now() + PROGRESS_DELAY_MS;
  let isShown = false;
  const result = work((verb, done, total) => {
    if (performance.now() < due) return;
    stderr.write(`${CLEAR_LINE}${verb} file ${done + 1} of ${total}`);
    due = performance.now() + PROGRESS_INTERVAL_MS;
    isShown = true;
  });
  if (isShown) stderr.write(CLEAR_LINE);
  return result;
}

export function printProblems(problems: Problem[], output = stderr): void {
  printListedProblems(inOrder(problems).map(listProblem), output);
}

export function printListedProblems(problems: ListedProblem[], output = stderr): void {
  for (const { severity, file, line, column, message } of problems) {
    const place = printable(line === null ? file : `${file}:${line}:${column}`);
    const label = output.style(severity === "error" ? "red" : "yellow", severity);
    output.write(`${output.style("bold", place)}: ${label}: ${printable(message)}\n`);
  }
}

export function exitCodeFor(problems: Pick<Problem, "severity">[]): number {
  return problems.some(isError) ? EXIT_FINDINGS : 0;
}

export function count(n: number, noun: string): string {
  return `${n} ${noun}${n === 1 ? "" : "s"}`;
}
