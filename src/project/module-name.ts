import { readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { withoutByteOrderMark } from "../expand/byte-order-mark.js";

/**
 * A file's name in a block registry, the same on every machine: its package's name and its path
 * in that package. Without a name it is the path in the project, or else from the current folder.
 */
export function moduleNameOf(filename: string): string {
  const file = resolve(filename);
  const from = (folder: string): string => relative(folder, file).split(sep).join("/");
  let project = process.cwd();
  for (let folder = dirname(file); ; folder = dirname(folder)) {
    const manifest = manifestIn(folder);
    if (typeof manifest?.name === "string") return `${manifest.name}/${from(folder)}`;
    if (manifest) project = folder;
    if (folder === dirname(folder)) return from(project);
  }
}

function manifestIn(folder: string): { name?: unknown } | undefined {
  try {
    const text = readFileSync(join(folder, "package.json"), "utf8");
    return JSON.parse(withoutByteOrderMark(text)) as { name?: unknown };
  } catch {
    // Most folders have none, and a broken one is for the package manager to report.
    return undefined;
  }
}
