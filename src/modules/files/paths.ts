import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";

export const SCRIPT_FILE = /\.([cm]?[jt]s|[jt]sx)$/;
export const DECLARATION_FILE = /\.d\.[cm]?ts$/;

let dist: string | undefined;

/** enumx's `dist`. Modules are bundled, so none knows its own depth in there. */
function distFolder(): string {
  return (dist ??= join(folderWith(__dirname, "enum.macro.js") ?? __dirname, "dist"));
}

export function ownFile(path: string): string {
  return join(distFolder(), path);
}

export function isOwnFile(file: string): boolean {
  return isWithin(join(file), distFolder());
}

/** Absolute and free of links, so that one file has one name. The file need not exist. */
export function canonicalPath(path: string): string {
  const absolute = resolve(path);
  try {
    return realpathSync.native(absolute);
  } catch {
    const folder = dirname(absolute);
    return folder === absolute ? absolute : join(canonicalPath(folder), basename(absolute));
  }
}

/** With forward slashes on every system. */
export function pathFrom(folder: string, file: string): string {
  return relative(folder, file).split(sep).join("/") || ".";
}

/** The file in a bundler's id of a module, which may have a query. */
export function pathOfId(id: string): string {
  return id.replace(/^\0|\?.*$/gs, "");
}

export function shownPath(file: string): string {
  return pathFrom(realpathSync.native("."), file);
}

export function isWithin(file: string, path: string): boolean {
  return file === path || file.startsWith(path.endsWith(sep) ? path : path + sep);
}

/** The folder itself, then each one above it. */
export function foldersUpFrom(folder: string): string[] {
  return folder === dirname(folder) ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

/** The nearest folder, from `start` upwards, that holds `path`. */
export function folderWith(start: string, path: string): string | undefined {
  return foldersUpFrom(start).find((folder) => existsSync(join(folder, path)));
}

export function packageFolderOf(file: string): string | undefined {
  return folderWith(dirname(file), "package.json");
}

/** An order that no locale changes. */
export function byCodeUnit(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export const COMPONENT_FILE = /\.(vue|svelte|astro)$/;

export type Framework = "vue" | "svelte" | "astro";

export function frameworkOf(file: string): Framework | undefined {
  return COMPONENT_FILE.exec(file)?.[1] as Framework | undefined;
}
