import { sep } from "node:path";
import { pathFrom, SCRIPT_FILE } from "../../modules/files/paths.js";
import { readDecoded } from "../../modules/files/text.js";
import { Module } from "../../modules/module.js";
import { foldersUsingEnumx } from "../../modules/packages/using-enumx.js";
import { findFiles } from "../../project/sources/find-files.js";
import { mentionsMacro } from "../../syntax/source-text.js";

/** The names under which the project and its workspace packages export enums. */
export function exportedEnumNames(root: string): string[] {
  const folders = foldersUsingEnumx(root).filter(
    (folder) => !folder.includes(`${sep}node_modules${sep}`),
  );
  const names = folders.flatMap((folder) =>
    findFiles([folder], (name) => SCRIPT_FILE.test(name))
      // Not the output of an earlier build, such as .next.
      .files.filter((file) => !/(^|\/)\./.test(pathFrom(folder, file)))
      .flatMap(namesIn),
  );
  return [...new Set(names)].sort();
}

function namesIn(file: string): string[] {
  try {
    const { text } = readDecoded(file);
    const enums = mentionsMacro(text) ? new Module(file, text).info.enums : [];
    return enums.flatMap(({ name, exportedAs }) =>
      exportedAs.map((as) => (as === "default" ? name : as)),
    );
  } catch {
    // If the build needs this file, it reports what is wrong with it.
    return [];
  }
}
