// Finds the enums that a module imports, in the module graph of one build.
import { dirname } from "node:path";
import type { Constant, ImportedConstant } from "../expand/inline/imported.js";
import { folderWith, SCRIPT_FILE } from "../modules/files/paths.js";
import { findExported, runLookup } from "../modules/follow-name.js";
import { mayLeadToEnumx } from "../modules/packages/leads-to-enumx.js";
import { remember } from "../modules/remember.js";
import { sketchReads } from "../modules/sketch.js";
import { summarize, type ModuleSummary } from "../modules/summary.js";

/** A bundler adds to this whatever it must know of a resolved import. */
export interface Target {
  file: string;
}

/** A bundler's view of its modules. What is doubtful is undefined or a rejection. */
export interface ModuleGraph<T extends Target> {
  resolve(source: string, importer: string): Promise<T | undefined>;
  read(file: string): string | Promise<string>;
}

/** One resolved import on the way to an enum. */
export interface Link<T> {
  target: T;
  module: ModuleSummary;
}

export interface Found<T> {
  constant: Constant;
  /** The module that defines it, and its name as an export of that module. */
  module: ModuleSummary;
  name: string;
  /** Every re-export that the answer depends on. Absent if there is no certain answer. */
  trail?: Link<T>[];
}

export interface Linked<T> extends ImportedConstant {
  /** The importer's own import. */
  link: Link<T>;
  /** The same object for all that import it by the same way. */
  found: Found<T>;
}

type Outcome<T> = Found<T> | "namespace" | undefined;

/** Remembers what it has resolved and read, so it must not outlive its build. */
export class Linker<T extends Target> {
  private readonly links = new Map<string, Promise<Link<T> | undefined>>();
  private readonly modules = new Map<string, Promise<ModuleSummary>>();
  private readonly packages = new Map<string, string>();
  private readonly leads = new Map<string, Promise<Set<string>>>();
  private readonly outcomes = new Map<string, Promise<Outcome<T>>>();

  async importsOf(graph: ModuleGraph<T>, importer: ModuleSummary): Promise<Linked<T>[]> {
    const all = [...importer.sketch.imports].map(async ([local, imported]) => {
      const reads = /^enumx(\/|$)/.test(imported.source) ? [] : sketchReads(importer.source, local);
      const link = reads.length > 0 && (await this.link(graph, imported.source, importer.file));
      if (!link) return [];

      const byPath = new Map<string, Linked<T>>();
      for (const keys of reads) {
        for (let length = 0; length <= keys.length; length++) {
          const path = keys.slice(0, length);
          const found = await this.follow(graph, link.module, [...imported.path, ...path]);
          if (found === "namespace") continue;
          const { constant } = found ?? {};
          if (found && constant)
            byPath.set(path.join("."), { local, imported, path, constant, link, found });
          if (length === 0) return [...byPath.values()];
          break;
        }
      }
      return [...byPath.values()];
    });
    return (await Promise.all(all)).flat();
  }

  packageOf(file: string): string {
    const folder = dirname(file);
    return remember(this.packages, folder, () => folderWith(folder, "package.json") ?? "");
  }

  private link(
    graph: ModuleGraph<T>,
    source: string,
    importer: string,
  ): Promise<Link<T> | undefined> {
    const ask = (): Promise<Link<T> | undefined> =>
      // The bundler meets the same import, and reports it if it is a fault.
      remember(this.links, `${importer}\0${source}`, () =>
        this.open(graph, source, importer).catch(() => undefined),
      );
    if (source.startsWith(".")) return ask();
    // What leads nowhere from one file of a package is not asked again for the others.
    const first = remember(this.links, `${this.packageOf(importer)}\0${source}`, ask);
    return first.then((link) => link && ask());
  }

  private async open(
    graph: ModuleGraph<T>,
    source: string,
    importer: string,
  ): Promise<Link<T> | undefined> {
    const target = await graph.resolve(source, importer);
    if (!target || !SCRIPT_FILE.test(target.file)) return undefined;
    const { file } = target;
    const module = await remember(this.modules, file, async () =>
      summarize(file, await graph.read(file)),
    );
    return module.mayDefineEnums || mayLeadToEnumx(file) ? { target, module } : undefined;
  }

  /** The names worth following. Without this, each name of a wide barrel would visit all its files. */
  private leadsOf(graph: ModuleGraph<T>, start: ModuleSummary): Promise<Set<string>> {
    return remember(this.leads, start.file, async () => {
      const reached = new Set([start]);
      const names = new Set<string>();
      for (const { file, sketch } of reached) {
        const links = await Promise.all(sketch.stars.map((star) => this.link(graph, star, file)));
        for (const link of links) if (link) reached.add(link.module);
        for (const name of sketch.exports.keys()) names.add(name);
      }
      for (const module of reached) {
        if (module.mayDefineEnums)
          for (const name of module.known.constants.keys()) names.add(name);
      }
      return names;
    });
  }

  /** Goes by the sketches first, so that only the way to an enum is parsed. */
  private follow(graph: ModuleGraph<T>, start: ModuleSummary, path: string[]): Promise<Outcome<T>> {
    return remember(this.outcomes, [start.file, ...path].join("\0"), async () => {
      if (path[0] === undefined) return "namespace";
      if (!(await this.leadsOf(graph, start)).has(path[0])) return undefined;
      const guess = await this.search(graph, start, path, (module) =>
        module.mayDefineEnums ? module : { file: module.file, record: module.sketch },
      );
      if (typeof guess !== "object") return guess;
      const found = await this.search(graph, start, path, (module) => module);
      return typeof found === "object" ? found : { ...guess, trail: undefined };
    });
  }

  private async search(
    graph: ModuleGraph<T>,
    start: ModuleSummary,
    path: string[],
    view: (
      module: ModuleSummary,
    ) => Pick<ModuleSummary, "file" | "record"> & Partial<ModuleSummary>,
  ): Promise<Outcome<T>> {
    const trail = new Set<Link<T>>();
    const found = await runLookup(findExported(view(start), path), async ({ source, importer }) => {
      const link = await this.link(graph, source, importer);
      if (link) trail.add(link);
      return link && view(link.module);
    });
    if ("problem" in found) return found.problem === "namespace" ? "namespace" : undefined;
    const { name, certain } = found;
    const module = found.module as ModuleSummary;
    const constant = found.module.known?.constants.get(name);
    return constant && { constant, module, name, trail: certain ? [...trail] : undefined };
  }
}
