// Finds the enums that a module imports, in the module graph of one build.
import type { EnumFact } from "../expand/facts.js";
import { findExported, runLookup } from "../modules/follow-name.js";
import { possibleUses } from "./import-uses.js";
import type { ModuleRecord } from "../modules/record.js";
import { summarize, type ModuleSummary } from "./summary.js";
import { remember } from "../modules/remember.js";
import { SCRIPT_FILE } from "../modules/files/paths.js";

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

export interface FoundEnum<T> {
  fact: EnumFact;
  module: ModuleSummary;
  /** Every re-export that the answer depends on. */
  trail: Link<T>[];
}

export interface LinkedEnum<T> {
  local: string;
  /** The keys from `local` to the enum. */
  path: string[];
  /** The importer's own import. */
  link: Link<T>;
  /** The same object for all that import it by the same way. */
  found: FoundEnum<T>;
}

type Outcome<T> = FoundEnum<T> | "namespace" | undefined;

/** Remembers what it has resolved and read, so it must not outlive its build. */
export class Linker<T extends Target> {
  private readonly links = new Map<string, Promise<Link<T> | undefined>>();
  private readonly modules = new Map<string, Promise<ModuleSummary>>();
  private readonly leads = new Map<string, Promise<Set<string>>>();
  private readonly outcomes = new Map<string, Promise<Outcome<T>>>();

  async importedEnums(
    graph: ModuleGraph<T>,
    importer: string,
    code: string,
    imports: ModuleRecord["imports"],
  ): Promise<LinkedEnum<T>[]> {
    const enums = [...imports].map(async ([local, { source, path: imported }]) => {
      const uses = /^enumx(\/|$)/.test(source) ? [] : possibleUses(code, local);
      const link = uses.length > 0 && (await this.link(graph, source, importer));
      if (!link) return [];

      const byPath = new Map<string, LinkedEnum<T>>();
      for (const keys of uses) {
        for (let length = 0; length <= keys.length; length++) {
          const path = keys.slice(0, length);
          const found = await this.follow(graph, link.module, [...imported, ...path]);
          if (found === "namespace") continue;
          if (found) byPath.set(path.join("."), { local, path, link, found });
          if (length === 0) return [...byPath.values()];
          break;
        }
      }
      return [...byPath.values()];
    });
    return (await Promise.all(enums)).flat();
  }

  private link(
    graph: ModuleGraph<T>,
    source: string,
    importer: string,
  ): Promise<Link<T> | undefined> {
    return remember(this.links, `${importer}\0${source}`, async () => {
      try {
        const target = await graph.resolve(source, importer);
        if (!target || !SCRIPT_FILE.test(target.file)) return undefined;
        const { file } = target;
        const read = async (): Promise<ModuleSummary> => summarize(file, await graph.read(file));
        return { target, module: await remember(this.modules, file, read) };
      } catch {
        // The bundler meets the same import, and reports it if it is a fault.
        return undefined;
      }
    });
  }

  /** The names worth following. Without this, each name of a wide barrel would visit all its files. */
  private leadsOf(graph: ModuleGraph<T>, start: ModuleSummary): Promise<Set<string>> {
    return remember(this.leads, start.file, async () => {
      const reached = new Set([start]);
      for (const { file, record } of reached) {
        const links = await Promise.all(record.stars.map((star) => this.link(graph, star, file)));
        for (const link of links) if (link) reached.add(link.module);
      }
      return new Set([...reached].flatMap((module) => module.leads()));
    });
  }

  private follow(graph: ModuleGraph<T>, start: ModuleSummary, path: string[]): Promise<Outcome<T>> {
    return remember(this.outcomes, [start.file, ...path].join("\0"), async () => {
      const [first] = path;
      if (first === undefined) return "namespace";
      if (!(await this.leadsOf(graph, start)).has(first)) return undefined;

      const trail = new Set<Link<T>>();
      const definition = await runLookup(
        findExported<ModuleSummary>(start, path),
        async ({ source, importer }) => {
          const link = await this.link(graph, source, importer);
          if (link) trail.add(link);
          return link?.module;
        },
      );
      if ("problem" in definition) {
        return definition.problem === "namespace" ? "namespace" : undefined;
      }
      const { module, name, certain } = definition;
      const fact = module.enums.find(({ exportedAs }) => exportedAs.includes(name));
      return fact && certain ? { fact, module, trail: [...trail] } : undefined;
    });
  }
}
