// Writes the one declaration file that tells TypeScript of the exports that the macros generate,
// for `enumx types` and the plugins' option `types`.
import { existsSync } from "node:fs";
import { join, resolve, dirname } from "node:path";
import { canonicalPath, byCodeUnit, isWithin, pathFrom } from "../../modules/files/paths.js";
import { problemAt, problemOf, FileError, type Problem } from "../../modules/files/problem.js";
import { writeText, readText } from "../../modules/files/text.js";
import { isSourceFile, type FoundFiles } from "../sources/find-files.js";
import { Project } from "../sources/project.js";
import { watchFiles, type Watcher } from "../sources/watch.js";
import { toJson } from "../encode.js";
import { generatedExportsOf } from "../../expand/module-info.js";
import { sectionFor } from "./section.js";

// Not enumx.d.ts: under a `baseUrl`, TypeScript would take that for the package itself.
const DEFAULT_NAME = "enumx-env.d.ts";

const SIGNATURE = "// Written by `enumx types`. Changes made here are lost.";

// The file has @ts-nocheck since a tsconfig.json may exclude some of the modules that it names.
const HEAD = `${SIGNATURE}\n/* eslint-disable */\n// @ts-nocheck\nexport {};\n`;

const SECTION = /\n\/\/ From ("(?:[^"\\\n]|\\["\\bfnrt]|\\u[\da-f]{4})*")\n/;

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

export function isWrittenByEnumx(content: Buffer): boolean {
  return content.subarray(0, 2 * SIGNATURE.length).includes(SIGNATURE);
}

/** Its text with LF line ends, or undefined if there is none. Throws if enumx did not write it. */
function readDeclarationFile(file: string): string | undefined {
  if (!existsSync(file)) return undefined;
  const text = readText(file).replace(/\r\n?/g, "\n");
  if (text.startsWith(SIGNATURE)) return text;
  const message =
    "enumx did not write this file, so it is left alone. Give the types another path.";
  throw new FileError(file, message);
}

/** A module with errors keeps the section that it has in `previous`: it may be in mid-edit. */
function declarationFileFor(project: Project, file: string, previous = ""): string {
  const folder = dirname(file);
  const hasFailed = (source: string): boolean =>
    project.problems.some((problem) => isWithin(source, problem.file));

  const sections = new Map<string, string>();
  const parts = previous.split(SECTION);
  for (let index = 1; index < parts.length; index += 2) {
    const path = JSON.parse(parts[index] as string) as string;
    if (hasFailed(resolve(folder, path))) sections.set(path, parts[index + 1] as string);
  }
  for (const { file: source, info, component } of project.modules) {
    // TypeScript does not read a component as a module, so it cannot augment one.
    if (component) continue;
    const path = pathFrom(folder, source);
    if (generatedExportsOf(info).length > 0 && !sections.has(path))
      sections.set(path, sectionFor(path, info));
  }

  const sorted = [...sections].sort(([a], [b]) => byCodeUnit(a, b));
  return HEAD + sorted.map(([path, text]) => `\n// From ${toJson(path)}\n${text}`).join("");
}
