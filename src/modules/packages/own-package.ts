import { dirname, join } from "node:path";
import { folderWith, packageFolderOf } from "../files/paths.js";
import { remember } from "../remember.js";
import { manifestIn } from "./manifest.js";

const folders = new Map<string, string>();

/** The folder of a file's package, or "". It is remembered, since every import may ask. */
export function packageOf(file: string): string {
  return remember(folders, dirname(file), () => packageFolderOf(file) ?? "");
}

/** Whether `require` and `import` find the same for `source`, given that it stays in the package. */
export function requiresAlike(source: string, folder: string): boolean {
  if (source.startsWith(".")) return /[^./]$/.test(source);
  const isInstalled = folderWith(folder, join("node_modules", source.split("/")[0] as string));
  return !isInstalled && !/"(import|require)":/.test(JSON.stringify(manifestIn(folder) ?? {}));
}
