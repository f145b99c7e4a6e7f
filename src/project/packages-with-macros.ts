import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { mentionsMacro } from "../expand/mentions-macro.js";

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

function folderWith(start: string, path: string): string | undefined {
  if (existsSync(join(start, path))) return start;
  return dirname(start) === start ? undefined : folderWith(dirname(start), path);
}

function dependenciesOf(folder: string): string[] {
  try {
    const text = readFileSync(join(folder, "package.json"), "utf8");
    const manifest = JSON.parse(text.trim()) as Record<string, object | undefined>;
    return FIELDS.flatMap((field) => Object.keys(manifest[field] ?? {}));
  } catch {
    return [];
  }
}

function hasMacroCall(folder: string): boolean {
  const { globSync } = require("tinyglobby") as typeof import("tinyglobby");
  // No tool leaves TypeScript or JSX to Node, so only these matter.
  const files = globSync("**/*.{js,mjs,cjs}", { cwd: folder, ignore: "**/node_modules/**" });
  return files.some((file) => mentionsMacro(readFileSync(join(folder, file), "utf8")));
}
