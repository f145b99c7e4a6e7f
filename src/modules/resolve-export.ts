// Follows an imported name to the file that defines it, as ECMAScript's ResolveExport does. It is a
// generator that asks its caller for each file, so that the caller may be synchronous or not.
import type { ImportedName } from "../syntax/imports.js";
import type { ModuleRecord } from "./record.js";

/** How many pairs of a file and a name one look-up may visit. */
export const MAX_EXPORT_STEPS = 100_000;

export interface LinkedModule {
  file: string;
  record: ModuleRecord;
  /** A cheap test. If it is false, `record` is not read, which spares a parse. */
  mayExport?(name: string): boolean;
}

/**
 * Asks for the module that `source` means in `importer`. Answer undefined if there is none to read.
 */
interface ModuleRequest {
  source: string;
  importer: string;
}

export interface ResolvedExport<M> {
  module: M;
  /** The name under which that module exports it. */
  name: string;
  local: string | undefined;
  /** The keys of the path that lie beyond the binding: `["Apple"]` for `ns.Fruit.Apple`. */
  rest: string[];
  /** False if an `export *` on the way could not be read, and so might supply the name too. */
  certain: boolean;
}

export interface UnresolvedExport {
  /** "namespace": the path ends at a module. "unreadable": it may lie in a module not read. */
  problem: "missing" | "ambiguous" | "unreadable" | "namespace" | "limit";
}

type Lookup<M, Result> = Generator<ModuleRequest, Result, M | undefined>;

export function* resolveImport<M extends LinkedModule>(
  importer: string,
  { source, path }: ImportedName,
): Lookup<M, ResolvedExport<M> | UnresolvedExport> {
  const module = yield { source, importer };
  return module ? yield* findExported(module, path) : { problem: "unreadable" };
}

/** Follows `path` from the namespace of a module. */
export function* findExported<M extends LinkedModule>(
  module: M,
  path: string[],
): Lookup<M, ResolvedExport<M> | UnresolvedExport> {
  let certain = true;
  for (const [index, key] of path.entries()) {
    const found: Export<M> | UnresolvedExport = yield* findExport(module, key);
    if ("problem" in found) return found;
    certain &&= found.certain;
    if (found.binding) {
      return { module: found.module, ...found.binding, rest: path.slice(index + 1), certain };
    }
    module = found.module;
  }
  return { problem: "namespace" };
}

/** Without `binding`, the export is the namespace of `module`. */
interface Export<M> {
  module: M;
  binding?: { name: string; local: string | undefined };
  certain: boolean;
}

function* findExport<M extends LinkedModule>(
  start: M,
  exported: string,
): Lookup<M, Export<M> | UnresolvedExport> {
  const queue: [M, string][] = [[start, exported]];
  const seen = new Set<string>();
  const found = new Map<string, Omit<Export<M>, "certain">>();
  let certain = true;

  for (const [module, name] of queue) {
    if (module.mayExport?.(name) === false) continue;
    const { file, record } = module;
    const entry = record.exports.get(name);
    certain &&= record.complete;
    if (!entry && (name === "default" || record.stars.length === 0)) continue;
    if (seen.size === seen.add(`${file}\0${name}`).size) continue;
    if (seen.size > MAX_EXPORT_STEPS) return { problem: "limit" };

    if (entry && "local" in entry) {
      const { local } = entry;
      found.set(`${file}\0${local ?? `\0${name}`}`, { module, binding: { name, local } });
      continue;
    }
    for (const source of entry ? [entry.source] : record.stars) {
      const next = yield { source, importer: file };
      const nextName = entry ? entry.path[0] : name;
      if (!next) certain = false;
      else if (nextName === undefined) found.set(next.file, { module: next });
      else queue.push([next, nextName]);
    }
  }

  const [only, another] = found.values();
  if (another) return { problem: "ambiguous" };
  return only ? { ...only, certain } : { problem: certain ? "missing" : "unreadable" };
}

export function runLookupSync<M, Result>(
  lookup: Lookup<M, Result>,
  load: (request: ModuleRequest) => M | undefined,
): Result {
  let step = lookup.next();
  while (!step.done) step = lookup.next(load(step.value));
  return step.value;
}

export async function runLookup<M, Result>(
  lookup: Lookup<M, Result>,
  load: (request: ModuleRequest) => Promise<M | undefined>,
): Promise<Result> {
  let step = lookup.next();
  while (!step.done) step = lookup.next(await load(step.value));
  return step.value;
}
