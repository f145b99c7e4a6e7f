import { dirname, resolve } from "node:path";
import { manifestIn } from "./packages/manifest.js";
import { foldersUpFrom, pathFrom } from "./files/paths.js";

/**
 * A file's name in a block registry, the same on every machine: its package's name and its path
 * in that package. Without a name it is the path in the project, or else from the current folder.
 */
export function moduleNameOf(filename: string): string {
  const file = resolve(filename);
  let project = process.cwd();
  for (const folder of foldersUpFrom(dirname(file))) {
    const manifest = manifestIn(folder);
    if (typeof manifest?.name === "string") return `${manifest.name}/${pathFrom(folder, file)}`;
    if (manifest) project = folder;
  }
  return pathFrom(project, file);
}
