// Follows enums from their declarations through every importer, in the whole repository.
import { isBuiltin } from "node:module";
import { isWithin } from "../../modules/files/paths.js";
import { groupBy, remember } from "../../modules/collections.js";
import type { Tree } from "../../syntax/tree.js";
import { findFiles, isSourceFile, type FoundFiles } from "../sources/find-files.js";
import type { Module } from "../../modules/module.js";
import type { OnProgress } from "../sources/project.js";
import type { Sources } from "../sources/sources.js";
import type { TypeScriptEnum } from "../typescript-enums.js";
import type { ImporterFinder } from "./importers.js";
import { importsIn, type Import } from "./imports.js";
import { ReferenceTracker, wordPattern, type EnumPath, type Usage } from "./references.js";

/** Files that can import a module, but that enumx cannot parse. */
const OPAQUE_FILE = /\.(html?|mdx|marko|g[jt]s)$/;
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

export function mayImport(path: string): boolean {
  return isSourceFile(path) || OPAQUE_FILE.test(path);
}

export class UsageSearch {
  private readonly seen = new Map<Usage, Set<string>>();
  private pending: EnumExport[] = [];

  constructor(
    private readonly sources: Sources,
    private readonly importers: ImporterFinder,
  ) {}

  /** `found` has the files under the given paths, which need no second search. */
  run(
    candidates: TypeScriptEnum[],
    found: FoundFiles,
    onProgress?: OnProgress,
  ): Map<TypeScriptEnum, Usage> {
    const usages = new Map<TypeScriptEnum, Usage>();
    for (const candidate of candidates) {
      const usage = { keysAreSeen: false };
      usages.set(candidate, usage);
      this.trackerFor(candidate.module, candidate.tree).followDeclaration(candidate, usage);
    }

    const roots = [...new Set(this.pending.map(({ file }) => this.importers.of(file).root))];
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
    const decoded = this.sources.read(file);
    const mentioned = new Set(decoded.text.match(batch.names));
    const reached = (): EnumExport[][] =>
      this.sources.specifiersIn(file).map((source) => this.exportsAt(source, file, batch));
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
    for (const module of isLastRound
      ? this.sources.loadOnce(file)
      : this.sources.load(file, decoded)) {
      const { tree } = module;
      if (!tree) return giveUp();
      const tracker = this.trackerFor(module, tree);
      for (const imported of importsIn(tree, tracker, (path) => this.noteExport(file, path))) {
        this.followImport(imported, file, batch);
      }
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
          !/\bdefault\b/.test(this.sources.read(file).text));
      if (isWhole) imported.follow({ usage, keys });
      else if (keys[0] === name) imported.follow({ usage, keys: keys.slice(1) });
    }
  }

  /** The pending exports of `source`. An unresolved import, such as a bundler's alias, may reach all. */
  private exportsAt(
    source: string | undefined,
    importer: string,
    batch: PendingExports,
  ): EnumExport[] {
    if (source === undefined) return batch.all;
    if (isBuiltin(source) || /^enumx(\/|$)/.test(source)) return [];
    const file = this.sources.resolve(source, importer);
    return file === undefined ? batch.all : (batch.byFile.get(file) ?? []);
  }

  private trackerFor(module: Module, tree: Tree): ReferenceTracker {
    const { file } = module;
    return new ReferenceTracker(module, tree, this.sources.read(file).text, (path) =>
      this.noteExport(file, path),
    );
  }

  private noteExport(file: string, { usage, keys }: EnumPath): void {
    const seen = remember(this.seen, usage, () => new Set<string>());
    if (seen.size === seen.add(JSON.stringify([file, keys])).size) return;
    const isEndless = keys.length > MAX_PATH_LENGTH;
    usage.keysAreSeen ||= isEndless || this.importers.of(file).mayBeExternal;
    if (!isEndless) this.pending.push({ file, usage, keys });
  }
}

function indexExports(all: EnumExport[]): PendingExports {
  const byName = groupBy(all, ({ keys }) => keys[0]);
  const names = [...byName.keys()].filter((name) => name !== "default") as string[];
  const pattern = names.length > 0 ? wordPattern(...names) : "(?!)";
  return { all, byFile: groupBy(all, ({ file }) => file), byName, names: new RegExp(pattern, "g") };
}
