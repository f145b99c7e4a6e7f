// The workspaces of npm, Yarn, Bun and pnpm.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type * as Tinyglobby from "tinyglobby";
import type * as Yaml from "yaml";
import { readDecoded } from "../../modules/files/text.js";
import { manifestIn } from "../../modules/packages/dependencies.js";

/** The globs of a workspace's packages. Undefined if `folder` is not the root of a workspace. */
export function workspaceGlobsIn(folder: string): string[] | undefined {
  const lists = [manifestIn(folder)?.workspaces, pnpmWorkspaceIn(folder)].filter(Boolean);
  if (lists.length === 0) return undefined;
  return lists
    .flatMap((list) => (Array.isArray(list) ? list : (list as { packages?: unknown }).packages))
    .filter((glob) => typeof glob === "string");
}

/** The folders of a workspace's packages, by package name. */
export function workspacePackagesIn(root: string): Map<unknown, string> {
  const globs = workspaceGlobsIn(root);
  if (!globs) return new Map();
  const { globSync } = require("tinyglobby") as typeof Tinyglobby;
  const manifests = globSync(
    globs.map((glob) => `${glob}/package.json`),
    { cwd: root, ignore: "**/node_modules/**", absolute: true },
  );
  return new Map(manifests.map((file) => [manifestIn(dirname(file))?.name, dirname(file)]));
}

function pnpmWorkspaceIn(folder: string): unknown {
  const file = join(folder, "pnpm-workspace.yaml");
  if (!existsSync(file)) return undefined;
  const { parse } = require("yaml") as typeof Yaml;
  try {
    return parse(readDecoded(file).text, { logLevel: "error" }) ?? [];
  } catch {
    // A broken file still marks the root. To report it is pnpm's job.
    return [];
  }
}
