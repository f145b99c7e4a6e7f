// Keeps the declaration file current, for `enumx types` and the plugins' option `types`.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { canonicalPath } from "../../modules/files/paths.js";
import { problemAt, problemOf, type Problem } from "../../modules/files/problem.js";
import { writeText } from "../../modules/files/text.js";
import { isSourceFile, type FoundFiles } from "../sources/find-files.js";
import { Project } from "../sources/project.js";
import { watchFiles, type Watcher } from "../sources/watch.js";
import { declarationFileFor, readDeclarationFile } from "./file.js";

// Not enumx.d.ts: under a `baseUrl`, TypeScript would take that for the package itself.
const DEFAULT_NAME = "enumx-env.d.ts";

export interface Update {
  /** Why the file is not current. */
  failures: Problem[];
  /** Those, and the mistakes in modules, which keep their earlier declarations. */
  problems: Problem[];
  written?: boolean;
}

export function declarationPathIn(folder: string, given?: string): string {
  // A tsconfig.json often includes src and nothing else.
  const inSource = existsSync(join(folder, "src")) && !existsSync(join(folder, DEFAULT_NAME));
  return canonicalPath(resolve(folder, given ?? join(inSource ? "src" : ".", DEFAULT_NAME)));
}

/** Throws a `FileError` if the file is not enumx's, or cannot be written. */
export function updateDeclarations(project: Project, file: string, onlyCheck = false): Update {
  const { problems, found } = project;
  const previous = readDeclarationFile(file);
  const text = declarationFileFor(project, file, previous);
  if (text === previous) return { failures: [], problems };
  if (onlyCheck) {
    const message = `The file is ${previous === undefined ? "missing" : "stale"}. Run enumx types without --check.`;
    const stale = problemAt("error", file, {}, message);
    return { failures: [stale], problems: [...problems, stale] };
  }
  // If a path was mistyped, writing the file would drop the declarations of that path's modules.
  if (found.problems.length > 0) return { failures: found.problems, problems };
  writeText(file, text);
  return { failures: [], problems, written: true };
}

/** Updates the file after each change, and reports the updates that differ from the one before. */
export function watchDeclarations(
  first: Project,
  file: string,
  { persistent, report }: { persistent: boolean; report: (update: Update) => void },
): Watcher {
  const watched = ({ found }: Project): FoundFiles => ({ ...found, roots: [...found.roots, file] });
  const failure = (problems: Problem[]): Update => ({ failures: problems, problems });
  let reported = JSON.stringify(first.problems);
  return watchFiles(watched(first), {
    persistent,
    isWanted: (name) => isSourceFile(name) || name === ".gitignore",
    report: (problems) => report(failure(problems)),
    run() {
      const project = new Project(first.found.roots);
      let update: Update;
      try {
        update = updateDeclarations(project, file);
      } catch (error) {
        update = failure([problemOf(error)]);
      }
      const problems = JSON.stringify(update.problems);
      if (update.written || problems !== reported) report(update);
      reported = problems;
      return watched(project);
    },
  });
}
