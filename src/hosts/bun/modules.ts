import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { MACRO_SOURCES, mentionsMacro } from "../../syntax/source-text.js";
import { foldersUsingEnumx } from "../../modules/packages/using-enumx.js";

declare const Bun: {
  Transpiler: new (options: { loader: string }) => {
    scanImports(source: string): { kind: string; path: string }[];
  };
};

/** The ES modules that import the macros, in the project and in the packages that use enumx. */
export function modulesWithMacros(root: string): string[] {
  const { globSync } = require("tinyglobby") as typeof import("tinyglobby");
  const files = foldersUsingEnumx(root).flatMap((cwd) =>
    globSync("**/*.{js,jsx,mjs,ts,tsx,mts}", {
      cwd,
      ignore: ["**/node_modules/**"],
      followSymbolicLinks: false,
    }).map((file) => resolve(cwd, file)),
  );
  return [...new Set(files)].filter(importsMacro);
}

function importsMacro(file: string): boolean {
  try {
    const source = readFileSync(file, "utf8");
    if (!mentionsMacro(source)) return false;
    return new Bun.Transpiler({ loader: /\.m?ts$/.test(file) ? "ts" : "tsx" })
      .scanImports(source)
      .some(({ kind, path }) => kind === "import-statement" && MACRO_SOURCES.includes(path));
  } catch {
    // If the program loads this file, Bun reports what is wrong with it.
    return false;
  }
}
