import { Project } from "../project/sources/project.js";
import { stderr } from "./terminal.js";

const PROGRESS_DELAY_MS = 500;
const PROGRESS_INTERVAL_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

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
