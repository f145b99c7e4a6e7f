import {
  declarationPathIn,
  updateDeclarations,
  watchDeclarations,
  type Update,
} from "../project/declarations/file.js";
import { printable } from "../project/encode.js";
import { shownPath } from "../modules/files/paths.js";
import { Project } from "../project/sources/project.js";
import { exitCodeFor, printProblems, stdout, withProgress } from "./terminal.js";

export interface TypesOptions {
  out?: string;
  check?: boolean;
  watch?: boolean;
}

export function types(paths: string[], { out, check, watch }: TypesOptions): number {
  const file = declarationPathIn(".", out);
  const name = printable(shownPath(file));
  const report = ({ problems, written }: Update): void => {
    printProblems(problems);
    if (written) stdout.write(`Wrote ${name}.\n`);
    else if (problems.length === 0) stdout.write(`${name} is up to date.\n`);
  };

  const project = withProgress((onProgress) => new Project(paths, onProgress));
  const update = updateDeclarations(project, file, check);
  report(update);
  if (!watch) return exitCodeFor(update.problems);

  watchDeclarations(project, file, { persistent: true, report });
  stdout.write("Watching for changes.\n");
  return 0;
}
