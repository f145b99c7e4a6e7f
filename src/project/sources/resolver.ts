// Resolves an import to a file as bundlers do, but prefers source to built output. It also knows the
// workspaces of npm, Yarn, Bun and pnpm.
import { dirname, join } from "node:path";
import type * as Oxc from "oxc-resolver";
import { existsSync } from "node:fs";
import type * as Tinyglobby from "tinyglobby";
import type * as Yaml from "yaml";
import { remember } from "../../modules/collections.js";
import { canonicalPath, foldersUpFrom } from "../../modules/files/paths.js";
import { readDecoded } from "../../modules/files/text.js";
import { manifestIn } from "../../modules/packages/dependencies.js";

const OPTIONS: Oxc.NapiResolveOptions = {
  extensions: [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"],
  extensionAlias: {
    ".js": [".ts", ".tsx", ".js", ".jsx"],
    ".jsx": [".tsx", ".jsx"],
    ".mjs": [".mts", ".mjs"],
    ".cjs": [".cts", ".cjs"],
  },
  conditionNames: ["source", "module", "import", "require", "node"],
  mainFields: ["source", "module", "main"],
};

export class Resolver {
  private readonly withTsconfig: Oxc.ResolverFactory;
  /** For when a tsconfig.json is broken, or extends one that is not installed. */
  private readonly plain: Oxc.ResolverFactory;
  private readonly workspaces = new Map<string, Map<unknown, string>>();

  constructor() {
    const { ResolverFactory } = require("oxc-resolver") as typeof Oxc;
    this.withTsconfig = new ResolverFactory({ ...OPTIONS, tsconfig: "auto" });
    this.plain = new ResolverFactory(OPTIONS);
  }

  resolve(source: string, importer: string): string | undefined {
    const path =
      this.withTsconfig.resolveFileSync(importer, source).path ??
      this.plain.sync(dirname(importer), source).path ??
      this.inWorkspace(source, importer);
    return path && canonicalPath(path);
  }

  /** A package of the workspace that no install has linked into node_modules. */
  private inWorkspace(source: string, importer: string): string | undefined {
    const [, name, subpath = ""] = /^((?:@[^/]+\/)?[^./][^/]*)(\/.*)?$/.exec(source) ?? [];
    if (name === undefined) return undefined;
    for (const root of foldersUpFrom(dirname(importer))) {
      const folder = remember(this.workspaces, root, () => workspacePackagesIn(root)).get(name);
      // A package can import itself by name, if it has `exports`.
      if (folder)
        return this.plain.sync(folder, source).path ?? this.plain.sync(folder, `.${subpath}`).path;
    }
    return undefined;
  }
}

/** The globs of a workspace's packages. Undefined if `folder` is not the root of a workspace. */
export function workspaceGlobsIn(folder: string): string[] | undefined {
  const lists = [manifestIn(folder)?.workspaces, pnpmWorkspaceIn(folder)].filter(Boolean);
  if (lists.length === 0) return undefined;
  return lists
    .flatMap((list) => (Array.isArray(list) ? list : (list as { packages?: unknown }).packages))
    .filter((glob) => typeof glob === "string");
}

/** The folders of a workspace's packages, by package name. */
function workspacePackagesIn(root: string): Map<unknown, string> {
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
