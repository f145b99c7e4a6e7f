import { existsSync } from "node:fs";
import { sep } from "node:path";
import { foldersUsingEnumx } from "../../modules/packages/using-enumx.js";
import { HAS_IMPORTS } from "../../modules/prefilter.js";

/**
 * Filters in Rolldown's own form. Each call from its native code costs more than the work on most
 * modules, so they must keep out the packages that do not use enumx.
 */
export function nativeFilters(root: string): { transform: object; resolveId: object } {
  const installed = /[\\/]node_modules[\\/]/;
  const packages = (existsSync(root) ? foldersUsingEnumx(root) : [])
    .filter((folder) => installed.test(folder))
    .map((folder) => new RegExp(`^${(folder + sep).replace(/[^\w]/g, ".")}`));
  const code = (pattern: RegExp): object => ({ kind: "code", pattern });
  const group = (kind: "and" | "or", ...args: object[]): object => ({ kind, args });
  const isEntered = (kind: "id" | "importerId"): object => {
    const matches = (pattern: RegExp): object => ({ kind, pattern, params: {} });
    return group("or", { kind: "not", expr: matches(installed) }, ...packages.map(matches));
  };
  const mayMatter = group("or", code(/enumx/), group("and", isEntered("id"), code(HAS_IMPORTS)));
  return {
    transform: [{ kind: "include", expr: mayMatter }],
    resolveId: [{ kind: "include", expr: isEntered("importerId") }],
  };
}
