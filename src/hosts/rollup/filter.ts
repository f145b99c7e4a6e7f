import { existsSync } from "node:fs";
import { sep } from "node:path";
import { foldersUsingEnumx } from "../../modules/packages/with-macros.js";

export const IMPORTS = /\bfrom\s*["']/;

/**
 * A filter in Rolldown's own form. Each call from its native code costs more than the work on most
 * modules, so it must keep out the packages that do not use enumx.
 */
export function nativeFilter(scripts: RegExp, root: string): object {
  const id = (pattern: RegExp): object => ({ kind: "id", pattern, params: {} });
  const code = (pattern: RegExp): object => ({ kind: "code", pattern });
  const group = (kind: "and" | "or", ...args: object[]): object => ({ kind, args });
  const installed = /[\\/]node_modules[\\/]/;
  const packages = (existsSync(root) ? foldersUsingEnumx(root) : [])
    .filter((folder) => installed.test(folder))
    .map((folder) => id(new RegExp(`^${(folder + sep).replace(/[^\w]/g, ".")}`)));
  const isEntered = group("or", { kind: "not", expr: id(installed) }, ...packages);
  const mayMatter = group("or", code(/enumx/), group("and", isEntered, code(IMPORTS)));
  return [{ kind: "include", expr: group("and", id(scripts), mayMatter) }];
}
