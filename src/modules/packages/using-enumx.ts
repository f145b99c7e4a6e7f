import { resolve } from "node:path";
import { mentionsMacro } from "../../syntax/source-text.js";
import { canonicalPath, folderWith, isOwnFile } from "../files/paths.js";
import { packagesFrom, type Package } from "./dependencies.js";
import { textsForNode } from "./texts-for-node.js";

/**
 * The installed packages that ship macro calls, and those through which the project reaches them.
 * Node cannot load these as they are.
 */
export function packagesWithMacros(root: string): string[] {
  const [project, ...dependencies] = packagesUsingEnumx(root);
  const found = new Set(dependencies.filter(hasMacroCall));
  const names = new Set<string>();
  for (const { dependents } of found) {
    for (const { name, dependent } of dependents) {
      names.add(name);
      if (dependent !== project) found.add(dependent);
    }
  }
  return [...names];
}

export function foldersUsingEnumx(root: string): string[] {
  return packagesUsingEnumx(root).map(({ folder }) => folder);
}

/** The project, then the packages that list enumx and that it reaches through such packages. */
function packagesUsingEnumx(root: string): Package[] {
  const start = canonicalPath(folderWith(resolve(root), "package.json") ?? root);
  const through = ({ folder, listsEnumx }: Package): boolean => listsEnumx || folder === start;
  return [...packagesFrom(start, { dev: true, through })].filter(through);
}

function hasMacroCall({ folder }: Package): boolean {
  for (const text of textsForNode(folder)) if (mentionsMacro(text)) return true;
  return false;
}

const INSTALLED_PACKAGE = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;

const answers = new Map<string, boolean>();

/**
 * False for a file of enumx itself, or of an installed package that was not built with enumx and
 * depends on none that was.
 */
export function mayLeadToEnumx(file: string): boolean {
  const folder = INSTALLED_PACKAGE.exec(file)?.[0];
  if (folder === undefined) return !isOwnFile(file);
  return answers.get(folder) ?? search(folder);
}

function search(start: string): boolean {
  const through = ({ folder }: Package): boolean => answers.get(folder) !== false;
  const reached: string[] = [];
  for (const { folder, listsEnumx } of packagesFrom(start, { dev: false, through })) {
    if (listsEnumx) {
      answers.set(start, true);
      return true;
    }
    reached.push(folder);
  }
  for (const folder of reached) answers.set(folder, false);
  return false;
}
