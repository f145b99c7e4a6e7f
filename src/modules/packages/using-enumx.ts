import { resolve } from "node:path";
import { mentionsMacro } from "../../syntax/source-text.js";
import { remember } from "../collections.js";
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
 * False for a file of enumx itself, or of an installed package where neither it nor a direct
 * dependency lists enumx. To look deeper would read a large library's whole tree.
 */
export function mayLeadToEnumx(file: string): boolean {
  const start = INSTALLED_PACKAGE.exec(file)?.[0];
  if (start === undefined) return !isOwnFile(file);
  return remember(answers, start, () => {
    const near = packagesFrom(start, { dev: false, through: ({ folder }) => folder === start });
    for (const { listsEnumx } of near) if (listsEnumx) return true;
    return false;
  });
}
