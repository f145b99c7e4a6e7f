import { dirname, isAbsolute, join } from "node:path";
import { foldersUpFrom, shownPath } from "../modules/files/paths.js";
import { FileError, problemOf, type Problem } from "../modules/files/problem.js";
import { decode, encodeLike, readBytes, writeText } from "../modules/files/text.js";
import { manifestIn } from "../modules/packages/dependencies.js";
import { applyEdits } from "../project/adopt/edits.js";
import { Adoption, type AdoptionOptions, type FileRewrite } from "../project/adopt/plan.js";
import { printable } from "../project/encode.js";
import { formatDiff } from "./diff.js";
import {
  count,
  EXIT_USAGE,
  exitCodeFor,
  printProblems,
  stderr,
  stdout,
  withProgress,
} from "./terminal.js";

export interface AdoptOptions extends AdoptionOptions {
  write?: boolean;
}

export function adopt(paths: string[], options: AdoptOptions): number {
  const adoption = withProgress((onProgress) => new Adoption(paths, options, onProgress));
  const [unmatched] = adoption.unmatchedGlobs;
  if (unmatched !== undefined) {
    // Going on would change the very files that a mistyped glob was to protect.
    stderr.write(
      `error: --exclude ${printable(unmatched)} matches no file. Correct or remove it. No file was changed.\n`,
    );
    return EXIT_USAGE;
  }
  const { write = false } = options;
  const problems: Problem[] = [...adoption.errors, ...adoption.skipped];
  const done = adoption.rewrites.filter((rewrite) => {
    try {
      const bytes = readBytes(rewrite.file);
      if (write) save(rewrite, bytes);
      const obstacle = printDiff(rewrite, bytes);
      if (obstacle && !write) problems.push(leftOutOfDiff(rewrite.file, obstacle));
      return true;
    } catch (error) {
      problems.push(problemOf(error));
      return false;
    }
  });

  const lines = [
    summaryOf(adoption, done, write),
    ...(done.length > 0 ? adviceOn(adoption, done, options) : []),
  ];
  printProblems(problems);
  stderr.write(`${lines.map((line) => printable(line)).join("\n")}\n`);
  return exitCodeFor(problems);
}

function save({ file, text, edits }: FileRewrite, bytes: Buffer): void {
  if (decode(bytes, file).text !== text) {
    throw new FileError(
      file,
      "It changed while the project was read, and was not written. Run this again.",
    );
  }
  writeText(file, encodeLike(bytes, applyEdits(text, edits)));
}

/** One file that git cannot patch would spoil the whole diff, so it is left out, and the reason given. */
function printDiff({ file, text, edits }: FileRewrite, bytes: Buffer): string | undefined {
  const path = shownPath(file);
  // The diff must have the byte-order mark if the file does, or it will not apply.
  const mark = bytes.toString("utf8", 0, 3) === "\uFEFF" ? "\uFEFF" : "";
  if (!stdout.isTerminal) {
    if (bytes.toString() !== mark + text) return "it is UTF-16";
    if (path.startsWith("../") || isAbsolute(path)) return "it is outside the current folder";
    if (printable(path) !== path) return "its path has a control character";
  }
  const moved = edits.map((edit) => ({
    ...edit,
    start: edit.start + mark.length,
    end: edit.end + mark.length,
  }));
  stdout.write(formatDiff(path, mark + text, moved, stdout));
  return undefined;
}

function leftOutOfDiff(file: string, obstacle: string): Problem {
  const message = `This file is not in the diff: ${obstacle}, so git apply would refuse it. Use --write to change it.`;
  return { severity: "warning", file, message };
}

function summaryOf(
  { skipped, keptConst, alreadyAdopted }: Adoption,
  done: FileRewrite[],
  write: boolean,
): string {
  const enums = done.flatMap((rewrite) => rewrite.enums);
  const withKeys = enums.filter(({ reverseKeys }) => reverseKeys).length;
  const adopted = `${write ? "Adopted" : "Would adopt"} ${count(enums.length, "enum")} in ${count(done.length, "file")}`;
  const parts = [
    enums.length === 0
      ? "Nothing to adopt"
      : adopted + (withKeys > 0 ? `, ${withKeys} with reverseKeys` : ""),
    ...(skipped.length > 0 ? [`${skipped.length} left`] : []),
    ...(keptConst > 0 ? [`${count(keptConst, "const enum")} kept`] : []),
    ...(alreadyAdopted > 0 ? [`${alreadyAdopted} adopted before`] : []),
  ];
  return `${parts.join("; ")}.`;
}

function adviceOn(
  adoption: Adoption,
  done: FileRewrite[],
  { write, erasable }: AdoptOptions,
): string[] {
  const consts = done
    .flatMap(({ enums }) => enums)
    .filter(({ candidate }) => candidate.first.const);
  return [
    ...section("What you gain", [
      "Object.keys(E) and for…in give only the members, except with reverseKeys.",
      "The enums are read-only, and with a set-up their members become literals.",
      erasable && "The source passes erasableSyntaxOnly.",
    ]),
    ...section("What it costs", [
      "These files import enumx at run time. Without a set-up, bundles also carry the macro's code.",
      consts.length > 0 &&
        `const is dropped from ${count(consts.length, "enum")}. Unless a set-up inlines them, their reads become property look-ups, which slows hot code. --keep-const leaves them.`,
    ]),
    ...section("Left to do", [
      ...dependencyAdvice(adoption, done),
      erasable
        ? "A declare enum exists only once it is expanded, so every build and test runner needs a set-up: see enumx's docs/setup.md. tsc has none, and its output would fail to load: run enumx expand --out-dir first and compile the result, or build with another tool."
        : "For literals, add a set-up to the build: see enumx's docs/setup.md.",
      !write && "No file was changed. Add --write to change them.",
    ]),
    "",
    "To guard stored values you need no edit at all: enumx check --all-enums --lock enums.lock --update",
  ];
}

function section(title: string, items: (string | false | undefined)[]): string[] {
  return ["", `${title}:`, ...items.flatMap((item) => (item ? `  - ${item}` : []))];
}

function dependencyAdvice({ repository }: Adoption, done: FileRewrite[]): (string | false)[] {
  const published = new Set<string>();
  const others = new Set<string>();
  const packages = new Map(
    done.map(({ file }) => {
      const { packageFolder = dirname(file), isPublishable } = repository.importersOf(file);
      return [packageFolder, isPublishable];
    }),
  );
  for (const [folder, isPublishable] of packages) {
    const manifest = shownPath(join(folder, "package.json"));
    if (isPublishable) published.add(manifest);
    else if (!foldersUpFrom(folder).some(dependsOnEnumx)) others.add(manifest);
  }
  return [
    others.size > 0 && `Add enumx to the dependencies in ${[...others].join(", ")}.`,
    published.size > 0 &&
      `If the package is published, put enumx in the devDependencies of ${[...published].join(", ")} and bundle it, since its users cannot install a dependency by a path: see enumx's docs/libraries.md. If not, put it in the dependencies.`,
  ];
}

function dependsOnEnumx(folder: string): boolean {
  const { dependencies, devDependencies, peerDependencies } = manifestIn(folder) ?? {};
  return [dependencies, devDependencies, peerDependencies].some((list) => "enumx" in Object(list));
}
