import { styleText } from "node:util";
import { Project } from "../project/sources/project.js";

const PROGRESS_DELAY_MS = 500;
const PROGRESS_INTERVAL_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

export interface Output {
  /** Whether it is a terminal that understands escape sequences. */
  isTerminal: boolean;
  write(text: string): void;
  style(format: "bold" | "dim" | "red" | "yellow" | "cyan", text: string): string;
}

function outputTo(stream: NodeJS.WriteStream): Output {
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

/** Reads the project, with a progress line on a terminal once that takes a while. */
export function readProject(paths: string[]): Project {
  if (!stderr.isTerminal) return new Project(paths);
  let due = performance.now() + PROGRESS_DELAY_MS;
  let isShown = false;
  const project = new Project(paths, (done, total) => {
    if (performance.now() < due) return;
    stderr.write(`${CLEAR_LINE}Reading file ${done + 1} of ${total}`);
    due = performance.now() + PROGRESS_INTERVAL_MS;
    isShown = true;
  });
  if (isShown) stderr.write(CLEAR_LINE);
  return project;
}
