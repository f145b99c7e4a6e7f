// Repeats a piece of work when the folders that it read change.
import { existsSync, watch, type FSWatcher } from "node:fs";
import { dirname } from "node:path";
import { foldersUpFrom } from "../../modules/files/paths.js";
import { onFile, problemOf, type Problem } from "../../modules/files/problem.js";
import type { FoundFiles } from "./find-files.js";

/** Editors and checkouts change files in bursts. */
const DEBOUNCE_MS = 50;

interface WatchOptions {
  /** Does the work again, and gives what it read. */
  run: () => FoundFiles;
  /** Whether an edit to a file of this name matters. */
  isWanted: (name: string) => boolean;
  /** Whether watching keeps the process alive. */
  persistent: boolean;
  report: (problems: Problem[]) => void;
}

export interface Watcher {
  /** Does the work now, in place of a run that is due. */
  run(): void;
  close(): void;
}

/** Watches only the folders that a search went through, and so never node_modules. */
export function watchFiles(first: FoundFiles, options: WatchOptions): Watcher {
  const { isWanted, persistent, report } = options;
  let watchers = new Map<string, FSWatcher>();
  let timer: NodeJS.Timeout | undefined;

  function run(): void {
    clearTimeout(timer);
    timer = undefined;
    watchFolders(options.run());
  }

  function schedule(): void {
    timer ??= setTimeout(run, DEBOUNCE_MS);
    if (!persistent) timer.unref();
  }

  function onEvent(event: string, name: string | null): void {
    // "rename" also stands for a file or a folder that comes or goes.
    if (event === "rename" || !name || isWanted(name)) schedule();
  }

  function watchFolders({ roots, folders, files }: FoundFiles): void {
    // Only a watcher on a parent folder sees a given path being deleted and created again.
    const above = roots
      .filter((path) => path !== process.cwd())
      .flatMap((path) => foldersUpFrom(dirname(path)).find(existsSync) ?? []);
    const previous = watchers;
    // Every watcher is replaced, since one whose folder was recreated gets no more events.
    watchers = new Map();
    for (const folder of new Set([...folders, ...files.map(dirname), ...above])) {
      try {
        const watcher = onFile("watch", folder, () => watch(folder, { persistent }, onEvent));
        watchers.set(folder, watcher.on("error", schedule));
      } catch (error) {
        if (existsSync(folder)) report([problemOf(error)]);
        continue;
      }
      // A new folder may have changed after it was read and before it was watched.
      if (!previous.has(folder)) schedule();
    }
    for (const watcher of previous.values()) watcher.close();
  }

  watchFolders(first);
  return {
    run,
    close() {
      clearTimeout(timer);
      for (const watcher of watchers.values()) watcher.close();
    },
  };
}
