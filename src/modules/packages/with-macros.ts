import { realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { mentionsMacro } from "../../expand/mentions-macro.js";
import { manifestIn } from "./manifest.js";
import { folderWith } from "../files/paths.js";
import { textsForNode } from "./texts-for-node.js";

const FIELDS = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];

/**
 * The installed packages that ship macro calls, and those through which the project reaches them.
 * Node cannot load these as they are. The search goes only through packages that depend on enumx.
 */
export function packagesWithMacros(root: string): string[] {
  const found = new Set<string>();
  const seen = new Map<string, boolean>();

  function searchDependencies(folder: string): boolean {
    let any = false;
    for (const [name, dependent] of dependentsFrom(folder)) {
      if (shipsMacros(dependent)) {
        found.add(name);
        any = true;
      }
    }
    return any;
  }

  function shipsMacros(folder: string): boolean {
    if (!seen.has(folder)) {
      seen.set(folder, false);
      seen.set(folder, searchDependencies(folder) || hasMacroCall(folder));
    }
    return seen.get(folder) === true;
  }

  const project = folderWith(resolve(root), "package.json");
  if (project) searchDependencies(project);
  return [...found];
}

/** The project's folder, and those of the packages that it reaches and that depend on enumx. */
export function foldersUsingEnumx(root: string): string[] {
  const folders = new Set([realpathSync(folderWith(resolve(root), "package.json") ?? root)]);
  for (const folder of folders) {
    for (const [, dependent] of dependentsFrom(folder)) folders.add(dependent);
  }
  return [...folders];
}

/** Those of a package's own dependencies that depend on enumx. */
function* dependentsFrom(folder: string): Generator<[name: string, folder: string]> {
  for (const name of dependenciesOf(folder)) {
    const holder = name !== "enumx" && folderWith(folder, join("node_modules", name));
    const installed = holder && realpathSync(join(holder, "node_modules", name));
    if (installed && dependenciesOf(installed).includes("enumx")) yield [name, installed];
  }
}

function dependenciesOf(folder: string): string[] {
  const manifest = manifestIn(folder);
  return FIELDS.flatMap((field) => Object.keys(manifest?.[field] ?? {}));
}

function hasMacroCall(folder: string): boolean {
  for (const text of textsForNode(folder)) if (mentionsMacro(text)) return true;
  return false;
}
