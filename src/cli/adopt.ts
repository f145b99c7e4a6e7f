import { dirname } from "node:path";
import { foldersUpFrom, packageFolderOf, shownPath } from "../modules/files/paths.js";
import { FileError, problemOf, type Problem } from "../modules/files/problem.js";
import { decode, encodeLike, readBytes, writeText } from "../modules/files/text.js";
import { manifestIn } from "../modules/packages/dependencies.js";
import { applyEdits } from "../project/adopt/edits.js";
import { Adoption, type FileRewrite } from "../project/adopt/plan.js";
import { printable } from "../project/encode.js";
import { formatDiff } from "./diff.js";
import { count, exitCodeFor, formatProblems } from "./report.js";
import { stderr, stdout, withProgress } from "./terminal.js";

export interface AdoptOptions {
  write?: boolean;
  erasable?: boolean;
}

export function adopt(paths: string[], { write = false, erasable = false }: AdoptOptions): number {
  const adoption = withProgress((onProgress) => new Adoption(paths, erasable, onProgress));
  const problems: Problem[] = [...adoption.errors, ...adoption.skipped];
  const done = adoption.rewrites.filter((rewrite) => {
    try {
      const bytes = readBytes(rewrite.file);
      if (write) save(rewrite, bytes);
      stdout.write(diffOf(rewrite, bytes));
      return true;
    } catch (error) {
      problems.push(problemOf(error));
      return false;
    }
  });

  const lines = [
    summaryOf(adoption, done, write),
    ...(done.length > 0 ? adviceOn(done, write, erasable) : []),
  ];
  stderr.write(
    `${formatProblems(problems, stderr)}${lines.map((line) => printable(line)).join("\n")}\n`,
  );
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

function diffOf({ file, text, edits }: FileRewrite, bytes: Buffer): string {
  // The diff must have the byte-order mark if the file does, or it will not apply.
  const mark = bytes.toString("utf8", 0, 3) === "\uFEFF" ? "\uFEFF" : "";
  return formatDiff(shownPath(file), mark + text, mark + applyEdits(text, edits), stdout);
}

function summaryOf(
  { skipped, alreadyAdopted }: Adoption,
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
    ...(alreadyAdopted > 0 ? [`${alreadyAdopted} adopted before`] : []),
  ];
  return `${parts.join("; ")}.`;
}

function adviceOn(done: FileRewrite[], write: boolean, erasable: boolean): string[] {
  const packages = new Set(done.map(({ file }) => packageFolderOf(file) ?? dirname(file)));
  const withoutEnumx = [...packages].filter(
    (folder) => !foldersUpFrom(folder).some(dependsOnEnumx),
  );
  const places = withoutEnumx.map((folder) => shownPath(`${folder}/package.json`));
  return [
    ...(erasable
      ? [
          "A declare enum exists only once it is expanded, so every build and test runner needs a set-up: see enumx's docs/setup.md.",
        ]
      : []),
    ...(withoutEnumx.length > 0 ? [`Add enumx to the dependencies in ${places.join(", ")}.`] : []),
    ...(write ? [] : ["No file was changed. Add --write to change them."]),
  ];
}

function dependsOnEnumx(folder: string): boolean {
  const { dependencies, devDependencies, peerDependencies } = manifestIn(folder) ?? {};
  return [dependencies, devDependencies, peerDependencies].some((list) => "enumx" in Object(list));
}
