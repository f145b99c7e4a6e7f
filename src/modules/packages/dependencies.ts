// The walk from a package to those that it depends on, wherever they are installed.
import Module from "node:module";
import { join, sep } from "node:path";
import { canonicalPath, folderWith } from "../files/paths.js";
import { remember } from "../collections.js";
import { readDecoded } from "../files/text.js";

export interface Package {
  folder: string;
  listsEnumx: boolean;
  /** Who depends on it, and by which name. The list is whole once the walk has ended. */
  dependents: { name: string; dependent: Package }[];
}

interface Route {
  /** Whether development dependencies are followed too. */
  dev: boolean;
  /** Whether the walk goes on from a package to its dependencies. */
  through(reached: Package): boolean;
}

/** What Yarn's Plug'n'Play adds to `node:module`. */
interface Pnp {
  findPnpApi?(path: string): {
    resolveToUnqualified(name: string, issuer: string): string | null;
  } | null;
}

const FIELDS = ["dependencies", "peerDependencies", "optionalDependencies"];
const ALL_FIELDS = [...FIELDS, "devDependencies"];

/** The package in `start`, then each that it reaches, nearest first. */
export function* packagesFrom(start: string, route: Route): Generator<Package> {
  const reached = new Map([[start, read(start, route)]]);
  for (const [dependent, names] of reached.values()) {
    yield dependent;
    if (!route.through(dependent)) continue;
    for (const name of names) {
      const folder = installedFolder(name, dependent.folder);
      if (!folder) continue;
      const [dependency] = remember(reached, folder, () => read(folder, route));
      dependency.dependents.push({ name, dependent });
    }
  }
}

function read(folder: string, { dev }: Route): [Package, dependencies: string[]] {
  const manifest = manifestIn(folder) ?? {};
  const namesIn = (fields: string[]): string[] =>
    manifest.name === "enumx" ? [] : fields.flatMap((field) => Object.keys(manifest[field] ?? {}));
  return [
    { folder, listsEnumx: namesIn(ALL_FIELDS).includes("enumx"), dependents: [] },
    namesIn(dev ? ALL_FIELDS : FIELDS).filter((name) => !name.startsWith("@types/")),
  ];
}

function installedFolder(name: string, from: string): string | undefined {
  const pnp = (Module as Pnp).findPnpApi?.(from + sep);
  if (!pnp) {
    const holder = folderWith(from, join("node_modules", name));
    return holder && canonicalPath(join(holder, "node_modules", name));
  }
  try {
    // The slash asks for a package, even where a module of Node has the same name.
    const folder = pnp.resolveToUnqualified(`${name}/`, from + sep);
    return folder ? canonicalPath(folder) : undefined;
  } catch {
    // A peer, optional or development dependency need not be installed.
    return undefined;
  }
}

/** A package.json, whose fields may hold anything. */
export type Manifest = Record<string, unknown>;

export function manifestIn(folder: string): Manifest | undefined {
  try {
    return { ...(JSON.parse(readDecoded(join(folder, "package.json")).text) as Manifest) };
  } catch {
    // Most folders have none, and a broken one is for the package manager to report.
    return undefined;
  }
}
