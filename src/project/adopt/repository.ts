// The files that adoption reads: those under the given paths, and any others that may import them.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { remember } from "../../modules/collections.js";
import { DECLARATION_FILE, foldersUpFrom, folderWith } from "../../modules/files/paths.js";
import { textOf } from "../../modules/files/text.js";
import type { Module } from "../../modules/module.js";
import { manifestIn } from "../../modules/packages/dependencies.js";
import { scanSpecifiers } from "../../modules/prefilter.js";
import { findFiles, isSourceFile, type FoundFiles } from "../sources/find-files.js";
import { modulesInFile, Sources } from "../sources/sources.js";
import { workspaceGlobsIn } from "../sources/resolver.js";

const ENTRY_FIELDS = ["exports", "main", "module", "browser", "types", "typings"];
/** Files that can import a module, but that enumx cannot parse. */
const OPAQUE_FILE = /\.(html?|mdx|marko|g[jt]s)$/;

/** Where the files that import a given file can be. */
interface Importers {
  /** The repository, workspace or package that holds every importer that can be read. */
  root: string;
  /**
   * Whether there may be other importers: those of a published package, or of a package's built
   * entry, which cannot be traced back to its source.
   */
  mayBeExternal: boolean;
  packageFolder?: string;
  /** Whether npm would publish the package. */
  isPublishable?: boolean;
}

export class Repository extends Sources {
  /** The files under the given paths. */
  readonly found: FoundFiles;
  private readonly importers = new Map<string, Importers>();
  private readonly specifiers = new Map<string, (string | undefined)[]>();

  constructor(paths: readonly string[]) {
    super();
    this.found = findFiles(paths, (name) => mayImport(name) || DECLARATION_FILE.test(name));
  }

  importersOf(file: string): Importers {
    return remember(this.importers, dirname(file), () => importersIn(dirname(file)));
  }

  specifiersIn(file: string): (string | undefined)[] {
    return remember(this.specifiers, file, () => scanSpecifiers(this.read(file).text));
  }

  /** Whether what the file imports may import it in turn. */
  isInCycle(file: string): boolean {
    const reached = new Set([file]);
    for (const importer of reached) {
      for (const source of this.specifiersIn(importer)) {
        const next = source && this.resolve(source, importer);
        if (next === file) return true;
        if (next && isSourceFile(next) && !next.includes("node_modules")) reached.add(next);
      }
    }
    return false;
  }

  /** As `load`, but keeps nothing new. */
  loadOnce(file: string): Module[] {
    return this.loaded.get(file) ?? modulesInFile(file, textOf(this.read(file)));
  }
}

export function mayImport(path: string): boolean {
  return isSourceFile(path) || OPAQUE_FILE.test(path);
}

function importersIn(folder: string): Importers {
  const folders = foldersUpFrom(folder);
  const withManifest = folders.filter((outer) => existsSync(join(outer, "package.json")));
  // A package.json that only sets "type" for its folder does not mark a package.
  const packageFolder =
    withManifest.find((outer) => manifestIn(outer)?.name ?? manifestIn(outer)?.private) ??
    withManifest[0];
  const root =
    folderWith(folder, ".git") ??
    folders.findLast(workspaceGlobsIn) ??
    packageFolder ??
    process.cwd();
  const manifest = packageFolder && manifestIn(packageFolder);
  if (!manifest) return { root, mayBeExternal: true };
  const isPublishable = !manifest.private && manifest.version !== undefined;
  const mayBeExternal = isPublishable || ENTRY_FIELDS.some((field) => field in manifest);
  return { root, mayBeExternal, packageFolder, isPublishable };
}
