// Where the files that import a given file can be.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { remember } from "../../modules/collections.js";
import { foldersUpFrom, folderWith } from "../../modules/files/paths.js";
import { manifestIn } from "../../modules/packages/dependencies.js";
import { workspaceGlobsIn } from "../sources/workspace.js";

const ENTRY_FIELDS = ["exports", "main", "module", "browser", "types", "typings"];

export interface Importers {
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

export class ImporterFinder {
  private readonly byFolder = new Map<string, Importers>();

  of(file: string): Importers {
    return remember(this.byFolder, dirname(file), () => importersOf(dirname(file)));
  }
}

function importersOf(folder: string): Importers {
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
