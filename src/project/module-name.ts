import { readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";

/**
 * A file's name in a block registry: its package's name and its path in that package. It is the
 * same on every machine, and outside any named package it is the path from the current folder.
 */
export function moduleNameOf(filename: string): string {
  const file = resolve(filename);
  const from = (folder: string): string => relative(folder, file).split(sep).join("/");
  for (let folder = dirname(file); ; folder = dirname(folder)) {
    const name = packageNameIn(folder);
    if (name) return `${name}/${from(folder)}`;
    if (folder === dirname(folder)) return from(process.cwd());
  }
}

function packageNameIn(folder: string): string | undefined {
  try {
    const text = readFileSync(join(folder, "package.json"), "utf8").replace(/^\uFEFF/, "");
    const { name } = JSON.parse(text) as { name?: unknown };
    return typeof name === "string" ? name : undefined;
  } catch {
    // Most folders have none, and a broken one is for the package manager to report.
    return undefined;
  }
}
