import { existsSync } from "node:fs";
import { declarationFileFor, readDeclarationFile } from "../project/declarations/file.js";
import { printable } from "../project/encode.js";
import { canonicalPath, shownPath } from "../modules/files/paths.js";
import { problemAt, problemOf, type Problem } from "../modules/files/problem.js";
import { Project } from "../project/sources/project.js";
import { writeText } from "../modules/files/text.js";
import { exitCodeFor, formatProblems } from "./report.js";
import { stderr, stdout, withProgress } from "./terminal.js";
import { watchProject } from "./watch.js";

// Not enumx.d.ts: under a `baseUrl`, TypeScript would take that for the package itself.
const DEFAULT_NAME = "enumx-env.d.ts";

export interface TypesOptions {
  out?: string;
  check?: boolean;
  watch?: boolean;
}

interface Result {
  problems: Problem[];
  written?: boolean;
}

export function types(paths: string[], { out, check, watch }: TypesOptions): number {
  // A tsconfig.json often includes src and nothing else.
  const inSource = existsSync("src") && !existsSync(DEFAULT_NAME);
  const file = canonicalPath(out ?? (inSource ? `src/${DEFAULT_NAME}` : DEFAULT_NAME));
  const name = printable(shownPath(file));
  const report = ({ problems, written }: Result): void => {
    stderr.write(formatProblems(problems, stderr));
    if (written) stdout.write(`Wrote ${name}.\n`);
    else if (problems.length === 0) stdout.write(`${name} is up to date.\n`);
  };

  const project = withProgress((onProgress) => new Project(paths, onProgress));
  let last = refresh(project, file, check);
  report(last);
  if (!watch) return exitCodeFor(last.problems);

  watchProject(project, paths, file, (changed) => {
    const before = JSON.stringify(last.problems);
    try {
      last = refresh(changed, file);
    } catch (error) {
      last = { problems: [problemOf(error)] };
    }
    if (last.written || JSON.stringify(last.problems) !== before) report(last);
  });
  stdout.write("Watching for changes.\n");
  return 0;
}

function refresh(project: Project, file: string, onlyCheck = false): Result {
  const { problems } = project;
  const previous = readDeclarationFile(file);
  const text = declarationFileFor(project, file, previous);
  if (text === previous) return { problems };
  if (onlyCheck) {
    const message = `The file is ${previous === undefined ? "missing" : "stale"}. Run enumx types without --check.`;
    return { problems: [...problems, problemAt("error", file, {}, message)] };
  }
  // If a path was mistyped, writing the file would drop the declarations of that path's modules.
  if (project.found.problems.length > 0) return { problems };
  writeText(file, text);
  return { problems, written: true };
}
