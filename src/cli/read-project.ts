import { Project, type OnProgress } from "../project/sources/project.js";
import { stderr } from "./terminal.js";

const PROGRESS_DELAY_MS = 500;
const PROGRESS_INTERVAL_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

export function readProject(paths: string[]): Project {
  return withProgress((onProgress) => new Project(paths, onProgress));
}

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
