// Follows enums from their declarations through every importer, in the whole repository.
import { isBuiltin } from "node:module";
import { isWithin } from "../../modules/files/paths.js";
import { groupBy, remember } from "../../modules/collections.js";
import { findFiles, isSourceFile } from "../sources/find-files.js";
import type { Module } from "../../modules/module.js";
import type { OnProgress } from "../sources/project.js";
import type { TypeScriptEnum } from "../typescript-enums.js";
import { importsIn, type Import } from "./imports.js";
import { ReferenceTracker, wordPattern, type EnumPath, type Usage } from "./references.js";
import { mayImport, type Repository } from "./repository.js";

/** An import that can bring an enum along without naming it. */
const UNNAMED_IMPORT = /\bimport\s*(?!type\b)[\w$*(.\u0080-\uffff]|\bexport\s*\*|\brequire/;
/** Modules that export each other's namespaces would make paths grow without end. */
const MAX_PATH_LENGTH = 4;

/** The path to an enum from the namespace of `file`. */
interface EnumExport extends EnumPath {
  file: string;
}

/** The exports that have yet to be followed into their importers. */
interface PendingExports {
  all: EnumExport[];
  byFile: Map<string, EnumExport[]>;
  byName: Map<string | undefined, EnumExport[]>;
  names: RegExp;
}

export class UsageSearch {
  private readonly seen = new Map<Usage, Set<string>>();
  private pending: EnumExport[] = [];

  constructor(private readonly repository: Repository) {}

  run(candidates: TypeScriptEnum[], onProgress?: OnProgress): Map<TypeScriptEnum, Usage> {
    const { repository } = this;
    const { found } = repository;
    const usages = new Map<TypeScriptEnum, Usage>();
    for (const candidate of candidates) {
      const usage = { keysAreSeen: false };
      usages.set(candidate, usage);
      this.trackerFor(candidate.module).followDeclaration(candidate, usage);
    }

    const roots = [...new Set(this.pending.map(({ file }) => repository.importersOf(file).root))];
    const outside = roots.filter((root) => !found.roots.some((given) => isWithin(root, given)));
    const others = outside.length > 0 ? findFiles(outside, mayImport).files : [];
    const files = [...new Set([...found.files.filter(mayImport), ...others])];
    while (this.pending.length > 0) {
      const batch = indexExports(this.pending);
      this.pending = [];
      for (const [index, file] of files.entries()) {
        onProgress?.("Following enums through", index, files.length);
        this.search(file, batch);
      }
    }
    return usages;
  }

  private search(file: string, batch: PendingExports): void {
    const { repository } = this;
    const decoded = repository.read(file);
    const mentioned = new Set(decoded.text.match(batch.names));
    const reached = (): EnumExport[][] =>
      repository.specifiersIn(file).map((source) => this.exportsAt(source, file, batch));
    const mayReach = (): boolean =>
      (UNNAMED_IMPORT.test(decoded.text) || batch.byName.has("default")) &&
      reached().some(({ length }) => length > 0);
    const named = [...mentioned].flatMap((name) => batch.byName.get(name) ?? []);
    if (mentioned.size === 0 && !mayReach()) return;

    // A file that cannot be parsed may do anything with the enums that it can reach.
    const giveUp = (): void => {
      for (const { usage } of [...named, ...reached().flat()]) usage.keysAreSeen = true;
    };
    if (decoded.error || !isSourceFile(file)) return giveUp();
    // A tree is kept only for another round: holding many makes garbage collection slow.
    const isLastRound = this.pending.length === 0;
    for (const module of isLastRound ? repository.loadOnce(file) : repository.load(file)) {
      if (!module.tree) return giveUp();
      const tracker = this.trackerFor(module);
      for (const imported of importsIn(tracker)) this.followImport(imported, file, batch);
      for (const { usage, keys } of named)
        tracker.followGlobal(keys[0] as string, { usage, keys: keys.slice(1) });
    }
  }

  private followImport(imported: Import, importer: string, batch: PendingExports): void {
    const { source, name } = imported;
    if (name !== undefined && name !== "default" && !batch.byName.has(name)) return;
    const exports = this.exportsAt(source, importer, batch);
    for (const { usage, keys, file } of exports) {
      // A default import of a module that is compiled to CommonJS may give all its exports.
      const isWhole =
        name === undefined ||
        (name === "default" &&
          exports !== batch.all &&
          !/\bdefault\b/.test(this.repository.read(file).text));
      if (isWhole) imported.follow({ usage, keys });
      else if (keys[0] === name) imported.follow({ usage, keys: keys.slice(1) });
    }
  }

  /** The pending exports of `source`. An unresolved import, such as a bundler's alias, may lead to any. */
  private exportsAt(
    source: string | undefined,
    importer: string,
    batch: PendingExports,
  ): EnumExport[] {
    if (source === undefined) return batch.all;
    if (isBuiltin(source) || /^enumx(\/|$)/.test(source)) return [];
    const file = this.repository.resolve(source, importer);
    return file === undefined ? batch.all : (batch.byFile.get(file) ?? []);
  }

  private trackerFor(module: Module): ReferenceTracker {
    const { text } = this.repository.read(module.file);
    return new ReferenceTracker(module, text, (path) => this.noteExport(module.file, path));
  }

  private noteExport(file: string, { usage, keys }: EnumPath): void {
    const seen = remember(this.seen, usage, () => new Set<string>());
    if (seen.size === seen.add(JSON.stringify([file, keys])).size) return;
    const isEndless = keys.length > MAX_PATH_LENGTH;
    usage.keysAreSeen ||= isEndless || this.repository.importersOf(file).mayBeExternal;
    if (!isEndless) this.pending.push({ file, usage, keys });
  }
}

function indexExports(all: EnumExport[]): PendingExports {
  const byName = groupBy(all, ({ keys }) => keys[0]);
  const names = [...byName.keys()].filter((name) => name !== "default") as string[];
  const pattern = names.length > 0 ? wordPattern(...names) : "(?!)";
  return { all, byFile: groupBy(all, ({ file }) => file), byName, names: new RegExp(pattern, "g") };
}
