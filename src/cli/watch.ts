// Watches the folders that the search went through, and so never node_modules or ignored ones.
import { existsSync, watch, type FSWatcher } from "node:fs";
import { dirname } from "node:path";
import { isSourceFile } from "../project/sources/find-files.js";
import { foldersUpFrom } from "../modules/files/paths.js";
import { onFile, problemOf } from "../modules/files/problem.js";
import { Project } from "../project/sources/project.js";
import { formatProblems } from "./report.js";
import { stderr } from "./terminal.js";

/** Editors and checkouts change files in bursts. */
const DEBOUNCE_MS = 50;

/** Calls `onChange` with the project, read afresh, after each burst of changes to it or to `output`. */
export function watchProject(
  first: Project,
  paths: string[],
  output: string,
  onChange: (project: Project) => void,
): void {
  let watchers = new Map<string, FSWatcher>();
  let timer: NodeJS.Timeout | undefined;

  function schedule(): void {
    timer ??= setTimeout(() => {
      timer = undefined;
      const project = new Project(paths);
      watchFolders(project);
      onChange(project);
    }, DEBOUNCE_MS);
  }

  function onEvent(event: string, name: string | null): void {
    // "rename" also stands for a file or a folder that comes or goes.
    if (event === "rename" || !name || isSourceFile(name) || name === ".gitignore") schedule();
  }

  function watchFolders({ found }: Project): void {
    // Only a watcher on a parent folder sees a given path being deleted and created again.
    const above = [...found.roots, output]
      .filter((path) => path !== process.cwd())
      .flatMap((path) => foldersUpFrom(dirname(path)).find(existsSync) ?? []);
    const previous = watchers;
    // Every watcher is replaced, since one whose folder was recreated gets no more events.
    watchers = new Map();
    for (const folder of new Set([...found.folders, ...found.files.map(dirname), ...above])) {
      try {
        const watcher = onFile("watch", folder, () => watch(folder, onEvent));
        watchers.set(folder, watcher.on("error", schedule));
      } catch (error) {
        if (existsSync(folder)) stderr.write(formatProblems([problemOf(error)], stderr));
        continue;
      }
      // A new folder may have changed after it was read and before it was watched.
      if (!previous.has(folder)) schedule();
    }
    for (const watcher of previous.values()) watcher.close();
  }

  watchFolders(first);
}
