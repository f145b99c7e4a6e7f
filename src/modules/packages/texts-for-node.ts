// The texts of the files that Node can load from a package. Sources that it also ships are skipped.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { manifestIn } from "./dependencies.js";

const CONDITIONS = ["node", "node-addons", "module-sync", "import", "require", "default"];
const OWN_IMPORT = /\b(?:from|import|require)\s*\(?\s*["']([.#][^"']*)["']/g;
/** No tool leaves TypeScript or JSX to Node, so only these matter. */
const PLAIN_SCRIPT = /\.[cm]?js$/;

export function* textsForNode(folder: string): Generator<string> {
  const files = new Set(entriesOf(folder));
  for (const file of files) {
    if (!PLAIN_SCRIPT.test(file)) continue;
    const text = readFileSync(file, "utf8");
    yield text;
    for (const [, source = ""] of text.matchAll(OWN_IMPORT)) {
      for (const imported of resolved(source, file)) files.add(imported);
    }
  }
}

function entriesOf(folder: string): string[] {
  const { globSync } = require("tinyglobby") as typeof import("tinyglobby");
  const find = (patterns: string[], ignore: string[]): string[] =>
    globSync(patterns, { cwd: folder, absolute: true, ignore: ["**/node_modules/**", ...ignore] });
  const exports = manifestIn(folder)?.exports;
  if (exports) {
    const patterns = targetsOf(exports).flatMap((path) => [path, path.replace("*", "**/*")]);
    return find(patterns, []);
  }
  // Without `exports` any file can be imported, but these folders are not there for that.
  const others = find(["**/*.{js,mjs,cjs}"], ["{src,test,tests,__tests__,examples}/**"]);
  return [...resolved("./", join(folder, "package.json")), ...others];
}

function targetsOf(exports: unknown): string[] {
  if (typeof exports === "string") return [exports];
  if (Array.isArray(exports)) return exports.flatMap(targetsOf);
  return Object.entries(exports ?? {}).flatMap(([key, target]) =>
    key.startsWith(".") || CONDITIONS.includes(key) ? targetsOf(target) : [],
  );
}

function resolved(source: string, importer: string): string[] {
  try {
    return [createRequire(importer).resolve(source)];
  } catch {
    // The pattern also matches comments and strings.
    return [];
  }
}
