import { canonicalPath } from "../modules/files/paths.js";
import { problemOf } from "../modules/files/problem.js";
import { printable } from "../project/encode.js";
import type { Changes } from "../project/expanded/folder.js";
import { ExpandedTree } from "../project/expanded/tree.js";
import { findFiles, type FoundFiles } from "../project/sources/find-files.js";
import { watchFiles } from "../project/sources/watch.js";
import { count, exitCodeFor, printProblems, stdout } from "./terminal.js";

export function expandTree(paths: string[], outDir: string, watch = false): number {
  const tree = new ExpandedTree(outDir);
  const find = (): FoundFiles => findFiles(paths, () => true, { asOnDisk: true });
  const report = ({ written, removed, problems }: Changes): void => {
    printProblems(problems);
    const name = printable(outDir);
    if (written + removed > 0)
      stdout.write(`Wrote ${count(written, "file")} in ${name}, and removed ${removed}.\n`);
    else if (problems.length === 0) stdout.write(`${name} is up to date.\n`);
  };

  const first = find();
  let last = tree.update(first);
  report(last);
  if (!watch) return exitCodeFor(last.problems);

  // An edit to a linked file shows only in the folder that really holds it.
  const watched = (found: FoundFiles): FoundFiles => ({
    ...found,
    files: found.files.map(canonicalPath),
  });
  watchFiles(watched(first), {
    persistent: true,
    isWanted: () => true,
    report: printProblems,
    run() {
      const found = find();
      const before = JSON.stringify(last.problems);
      try {
        last = tree.update(found);
      } catch (error) {
        last = { written: 0, removed: 0, problems: [problemOf(error)] };
      }
      if (last.written + last.removed > 0 || JSON.stringify(last.problems) !== before) report(last);
      return watched(found);
    },
  });
  stdout.write("Watching for changes.\n");
  return 0;
}
