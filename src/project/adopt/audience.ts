// Who can import a file.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { foldersUpFrom, folderWith } from "../../modules/files/paths.js";
import { manifestIn } from "../../modules/packages/manifest.js";
import { remember } from "../../modules/remember.js";

const ENTRY_FIELDS = ["exports", "main", "module", "browser", "types", "typings"];

interface Audience {
  /** The folder that holds every importer that can be read. */
  root: string;
  /** Whether there may be others. Built entries cannot be traced back to their sources. */
  isOpen: boolean;
}

export class Audiences {
  private readonly byFolder = new Map<string, Audience>();

  of(file: string): Audience {
    return remember(this.byFolder, dirname(file), () => audienceOf(dirname(file)));
  }
}

function audienceOf(folder: string): Audience {
  const packages = foldersUpFrom(folder).filter((outer) => existsSync(join(outer, "package.json")));
  const manifests = packages.map(manifestIn);
  // One that only sets "type" for its folder is no package.
  const index = Math.max(
    0,
    manifests.findIndex((manifest) => manifest?.name ?? manifest?.private),
  );
  const manifest = manifests[index];
  const workspace = packages.findLast(
    (outer, index) =>
      manifests[index]?.workspaces ?? existsSync(join(outer, "pnpm-workspace.yaml")),
  );
  const root = folderWith(folder, ".git") ?? workspace ?? packages[index] ?? process.cwd();
  if (!manifest) return { root, isOpen: true };
  const isPublishable = !manifest.private && manifest.version !== undefined;
  return { root, isOpen: isPublishable || ENTRY_FIELDS.some((field) => field in manifest) };
}
