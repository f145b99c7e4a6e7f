// Resolves an import to a file as bundlers do, but prefers source to built output.
import { dirname } from "node:path";
import type * as Oxc from "oxc-resolver";
import { remember } from "../../modules/collections.js";
import { canonicalPath, foldersUpFrom } from "../../modules/files/paths.js";
import { workspacePackagesIn } from "./workspace.js";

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
