// Finds the enums that a module imports, in the module graph of one build.
import { readFileSync } from "node:fs";
import type { Constant, ImportedConstant } from "../expand/inline/imported.js";
import { SCRIPT_FILE } from "../modules/files/paths.js";
import { findExported, runLookup } from "../modules/follow-name.js";
import { mayLeadToEnumx } from "../modules/packages/leads-to-enumx.js";
import { packageOf } from "../modules/packages/own-package.js";
import { remember } from "../modules/remember.js";
import { sketchReads } from "../modules/sketch.js";
import { summarize, type ModuleSummary } from "../modules/summary.js";

/** A bundler adds to this whatever it must know of a resolved import. */
export interface Target {
  file: string;
}

/** One resolved import on the way to an enum. */
export interface Link<T> {
  target: T;
  module: ModuleSummary;
}

interface Found<T> {
  constant: Constant;
  /** The module that defines it. */
  module: ModuleSummary;
  /** Every re-export that the answer depends on. Absent if there is no certain answer. */
  trail?: Link<T>[];
}

/** `link` is the importer's own import. */
export type Linked<T> = ImportedConstant & Found<T> & { link: Link<T> };

type Outcome<T> = Found<T> | "namespace" | undefined;
type View = Pick<ModuleSummary, "file" | "record"> & Partial<ModuleSummary>;

/** What has been resolved and read. It must not outlive its build. */
export class Memory<T> {
  readonly links = new Map<string, Promise<Link<T> | undefined>>();
  readonly modules = new Map<string, Promise<ModuleSummary>>();
  readonly leads = new Map<string, Promise<Set<string>>>();
  readonly outcomes = new Map<string, Promise<Outcome<T>>>();
}

/** A bundler's view of its modules. What is doubtful is undefined or a rejection. */
export interface Graph<T extends Target> {
  memory: Memory<T>;
  resolve(source: string, importer: string): Promise<T | undefined>;
  /** By default a file is read from the disk. */
  read?(file: string): Promise<string>;
}

export class Linker<T extends Target> {
  constructor(private readonly graph: Graph<T>) {}

  async importsOf(importer: ModuleSummary): Promise<Linked<T>[]> {
    const all = [...importer.sketch.imports].map(async ([local, imported]) => {
      const reads = /^enumx(\/|$)/.test(imported.source) ? [] : sketchReads(importer.source, local);
      const link = reads.length > 0 && (await this.link(imported.source, importer.file));
      if (!link) return [];

      const byPath = new Map<string, Linked<T>>();
      for (const keys of reads) {
        for (let length = 0; length <= keys.length; length++) {
          const path = keys.slice(0, length);
          const found = await this.follow(link.module, [...imported.path, ...path]);
          if (found === "namespace") continue;
          if (found) byPath.set(path.join("."), { ...found, local, imported, path, link });
          if (length === 0) return [...byPath.values()];
          break;
        }
      }
      return [...byPath.values()];
    });
    return (await Promise.all(all)).flat();
  }

  private link(source: string, importer: string): Promise<Link<T> | undefined> {
    const { links } = this.graph.memory;
    const ask = (): Promise<Link<T> | undefined> =>
      remember(links, `${importer}\0${source}`, () => this.open(source, importer));
    if (source.startsWith(".")) return ask();
    // What leads nowhere from one file of a package is not asked again for the others.
    return remember(links, `${packageOf(importer)}\0${source}`, ask).then((link) => link && ask());
  }

  private async open(source: string, importer: string): Promise<Link<T> | undefined> {
    try {
      const target = await this.graph.resolve(source, importer);
      if (!target || !SCRIPT_FILE.test(target.file)) return undefined;
      const { file } = target;
      const module = await remember(this.graph.memory.modules, file, async () =>
        summarize(file, (await this.graph.read?.(file)) ?? readFileSync(file, "utf8")),
      );
      return module.mayDefineEnums || mayLeadToEnumx(file) ? { target, module } : undefined;
    } catch {
      // The bundler meets the same import, and reports it if it is a fault.
      return undefined;
    }
  }

  /** The names worth following. Without this, each name of a wide barrel would visit all its files. */
  private leadsOf(start: ModuleSummary): Promise<Set<string>> {
    return remember(this.graph.memory.leads, start.file, async () => {
      const reached = new Set([start]);
      for (const { file, sketch } of reached) {
        const links = await Promise.all(sketch.stars.map((star) => this.link(star, file)));
        for (const link of links) if (link) reached.add(link.module);
      }
      return new Set([...reached].flatMap((module) => module.leads()));
    });
  }

  /** Goes by the sketches first, so that only the way to an enum is parsed. */
  private follow(start: ModuleSummary, path: string[]): Promise<Outcome<T>> {
    return remember(this.graph.memory.outcomes, [start.file, ...path].join("\0"), async () => {
      if (path[0] === undefined) return "namespace";
      if (!(await this.leadsOf(start)).has(path[0])) return undefined;
      const guess = await this.search(start, path, false);
      if (typeof guess !== "object") return guess;
      const found = await this.search(start, path, true);
      return typeof found === "object" ? found : { ...guess, trail: undefined };
    });
  }

  private async search(start: ModuleSummary, path: string[], exact: boolean): Promise<Outcome<T>> {
    const view = (module: ModuleSummary): View =>
      exact || module.mayDefineEnums ? module : { file: module.file, record: module.sketch };
    const trail = new Set<Link<T>>();
    const found = await runLookup(findExported(view(start), path), async ({ source, importer }) => {
      const link = await this.link(source, importer);
      if (link) trail.add(link);
      return link && view(link.module);
    });
    if ("problem" in found) return found.problem === "namespace" ? "namespace" : undefined;
    const constant = found.module.known?.constants.get(found.name);
    const module = found.module as ModuleSummary;
    return constant && { constant, module, trail: found.certain ? [...trail] : undefined };
  }
}
