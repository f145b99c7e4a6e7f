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
    for (const name of dependenciesOf(folder)) {
      const installed = name !== "enumx" && folderWith(folder, join("node_modules", name));
      if (installed && shipsMacros(realpathSync(join(installed, "node_modules", name)))) {
        found.add(name);
        any = true;
      }
    }
    return any;
  }

  function shipsMacros(folder: string): boolean {
    if (!seen.has(folder)) {
      seen.set(folder, false);
      if (dependenciesOf(folder).includes("enumx")) {
        seen.set(folder, searchDependencies(folder) || hasMacroCall(folder));
      }
    }
    return seen.get(folder) === true;
  }

  const project = folderWith(resolve(root), "package.json");
  if (project) searchDependencies(project);
  return [...found];
}

function dependenciesOf(folder: string): string[] {
  const manifest = manifestIn(folder);
  return FIELDS.flatMap((field) => Object.keys(manifest?.[field] ?? {}));
}

function hasMacroCall(folder: string): boolean {
  for (const text of textsForNode(folder)) if (mentionsMacro(text)) return true;
  return false;
}
