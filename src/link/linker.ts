// Finds the enums that a module imports, in the module graph of one build.
import { readFileSync } from "node:fs";
import type { ImportedName } from "../syntax/imports.js";
import type { Constant, ImportedConstant } from "../expand/inline/imported.js";
import { mentionsMacro } from "../syntax/source-text.js";
import { keysReadFrom } from "../syntax/uses.js";
import { pathOfId } from "../modules/files/paths.js";
import { resolveImport, runLookup, type LinkedModule } from "../modules/resolve-export.js";
import type { Module } from "../modules/module.js";
import { mayLeadToEnumx } from "../modules/packages/using-enumx.js";
import { mayBeExpanded, mayReexport, sourcesOfReads } from "../modules/prefilter.js";
import { remember } from "../modules/collections.js";
import { sideEffectOf } from "../modules/side-effects.js";

type Answer<T> = T | undefined | Promise<T | undefined>;

/** A bundler's view of its modules. Where it is unsure, it gives undefined or fails. */
export interface ModuleGraph {
  /** The id of the module that `source` means in `importer`. */
  resolve(source: string, importer: string): Answer<string>;
  /** The module, with its macros expanded. */
  load(id: string): Answer<Module>;
  /** Whether the bundler takes a loaded module to be free of side effects, if it can tell. */
  isMarkedPure?(id: string): boolean;
}

export interface FoundEnum {
  constant: Constant;
  /** The module that defines it. */
  module: Module;
  /** Every module that the answer depends on. */
  dependencies: Module[];
  /** Why its reads must stay, if they must. */
  reason?: string;
}

export type LinkedEnum = ImportedConstant & FoundEnum;

/** "namespace": the name is a module, whose own exports may be enums. */
type Resolution = FoundEnum | "namespace" | undefined;
type Hint = "defines" | "re-exports" | "neither";
/** A module as `resolveImport` sees it: in outline, or in full. */
type View = LinkedModule & { module: Module };

/**
 * Looks a name up twice: in `follow`, by cheap outlines of the likely modules, and if that leads to
 * an enum, in `find`, for certain. It remembers what it has loaded, so must not outlive its build.
 */
export class Linker {
  private readonly ids = new Map<string, Promise<string | undefined>>();
  private readonly modules = new Map<string, Promise<Module | undefined>>();
  private readonly hints = new Map<string, Hint>();
  private readonly outlines = new Map<string, Promise<View | undefined>>();
  private readonly resolutions = new Map<string, Promise<Resolution>>();
  private readonly reasons = new Map<Module, string>();
  /** Imports of packages without enums, which need not be resolved again for each importer. */
  private readonly deadEnds = new Set<string>();

  constructor(private readonly graph: ModuleGraph) {}

  /**
   * The enums that a module imports, by name or through a namespace. With `onlyUsed`, an unused
   * import is not followed: a compiler may still drop it, so it must not be loaded.
   */
  async enumsImportedBy(importer: Module, onlyUsed = false): Promise<LinkedEnum[]> {
    const sources = sourcesOfReads(importer.text);
    const ids = await Promise.all(
      (sources ?? []).map((source) => this.resolveCandidate(source, importer.file)),
    );
    if (sources && !ids.some(Boolean)) return [];
    // An import straight from an enum's module needs the whole tree, which then gives `links` too.
    const isDirect = ids.some((id) => id && this.hints.get(id) === "defines");
    if (isDirect && !importer.tree) return [];
    const all = [...importer.links.imports].map(
      async ([local, imported]): Promise<LinkedEnum[]> => {
        if (sources && !sources.includes(imported.source)) return [];
        if (onlyUsed && !importer.tree?.scope.bindings.get(local)?.references.length) return [];
        const enumsAt = async (path: string[]): Promise<LinkedEnum[]> => {
          const name = { source: imported.source, path: [...imported.path, ...path] };
          const outcome = await this.follow(importer.file, name);
          if (outcome !== "namespace")
            return outcome ? [{ ...outcome, local, imported, path }] : [];
          const keys = importer.tree ? keysReadFrom(importer.tree, local, path) : [];
          return (await Promise.all(keys.map((key) => enumsAt([...path, key])))).flat();
        };
        return enumsAt([]);
      },
    );
    return (await Promise.all(all)).flat();
  }

  /** What a name is, going by the full text of every module on the way. */
  async find(importer: string, name: ImportedName): Promise<FoundEnum | undefined> {
    const dependencies = new Set<Module>();
    const importers = new Set<string>();
    const definition = await runLookup(resolveImport<View>(importer, name), async (request) => {
      importers.add(request.importer);
      const id = await this.resolve(request.source, request.importer);
      const module = id === undefined ? undefined : await this.load(id);
      if (module) dependencies.add(module);
      return module && fullView(module);
    });
    if ("problem" in definition || definition.rest.length > 0) return undefined;
    const { module } = definition.module;
    const constant = module.definitions.constants.get(definition.name);
    if (!constant) return undefined;
    // A barrel, like the enum's own module, may be in the bundle only because of the read.
    const barrels = [...dependencies].filter(({ file }) => importers.has(file));
    const obstacle = [module, ...barrels].find((it) => this.reasonToKeepReads(it));
    const subject = obstacle === module ? "its module" : "a barrel on the way to it";
    const unsure = !definition.certain && "a re-export on the way to it cannot be read for certain";
    const reason = obstacle ? `${subject} ${this.reasonToKeepReads(obstacle)}` : unsure;
    return { constant, module, dependencies: [...dependencies], reason: reason || undefined };
  }

  /** Whether a module's file looks as if it defines or re-exports an enum. */
  isCandidate(id: string): boolean {
    return remember(this.hints, id, () => hintFor(pathOfId(id))) !== "neither";
  }

  /** Searches the outlines first, so that only modules that lead to an enum are parsed in full. */
  private async follow(importer: string, name: ImportedName): Promise<Resolution> {
    const start = await this.resolveCandidate(name.source, importer);
    if (start === undefined) return undefined;
    return remember(this.resolutions, [start, ...name.path].join("\0"), async () => {
      const guess = await runLookup(resolveImport<View>(importer, name), async (request) => {
        const id = await this.resolveCandidate(request.source, request.importer);
        return id === undefined ? undefined : this.outline(id);
      });
      if ("problem" in guess) return guess.problem === "namespace" ? "namespace" : undefined;
      return guess.module.module.definitions.constants.has(guess.name)
        ? this.find(importer, name)
        : undefined;
    });
  }

  /**
   * A cheap view of a module. It omits each `export *` that leads to no enum, to keep wide barrels
   * fast.
   */
  private outline(id: string): Promise<View | undefined> {
    return remember(this.outlines, id, async () => {
      const module = await this.load(id);
      if (!module) return undefined;
      const isPartial = !mayBeExpanded(module.text) && module.links.stars.length === 0;
      const record = isPartial ? module.links : module.record;
      const ids = await Promise.all(record.stars.map((star) => this.resolveCandidate(star, id)));
      const stars = record.stars.filter((_, index) => ids[index] !== undefined);
      return { file: id, module, record: { ...record, stars } };
    });
  }

  /** The id of an import that is worth loading. */
  private async resolveCandidate(source: string, importer: string): Promise<string | undefined> {
    if (this.deadEnds.has(source) || /^enumx(\/|$)/.test(source)) return undefined;
    const id = await this.resolve(source, importer);
    if (id === undefined || this.isCandidate(id)) return id;
    if (!source.startsWith(".") && !mayLeadToEnumx(pathOfId(id))) this.deadEnds.add(source);
    return undefined;
  }

  private resolve(source: string, importer: string): Promise<string | undefined> {
    return remember(this.ids, `${importer}\0${source}`, () =>
      ignoringErrors(() => this.graph.resolve(source, importer)),
    );
  }

  private load(id: string): Promise<Module | undefined> {
    return remember(this.modules, id, () => ignoringErrors(() => this.graph.load(id)));
  }

  /** Such as `has "use client"`. Empty if there is none. */
  private reasonToKeepReads(module: Module): string {
    return remember(this.reasons, module, () => {
      const { file, whyExportsMayChange } = module;
      const isMarkedPure = this.graph.isMarkedPure?.(file);
      return whyExportsMayChange ?? sideEffectOf(module, pathOfId(file), isMarkedPure) ?? "";
    });
  }
}

/** The bundler resolves and loads the same module, and reports what is wrong with it. */
async function ignoringErrors<T>(ask: () => Answer<T>): Promise<T | undefined> {
  try {
    return await ask();
  } catch {
    return undefined;
  }
}

function fullView(module: Module): View {
  return {
    module,
    file: module.file,
    mayExport: (name) => module.mayExport(name),
    get record() {
      return module.whyExportsMayChange ? { ...module.record, complete: false } : module.record;
    },
  };
}

/**
 * Only a hint, from the file on disk. If it is wrong, a read is left or a module is read in vain.
 */
function hintFor(path: string): Hint {
  try {
    const text = readFileSync(path, "utf8");
    if (mentionsMacro(text) || mayBeExpanded(text)) return "defines";
    return mayReexport(text) && mayLeadToEnumx(path) ? "re-exports" : "neither";
  } catch {
    return "neither";
  }
}
