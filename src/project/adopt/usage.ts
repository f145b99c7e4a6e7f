// Follows enums from their declarations through every importer, in the whole repository.
import { isBuiltin } from "node:module";
import { dirname } from "node:path";
import { isWithin } from "../../modules/files/paths.js";
import { remember } from "../../modules/remember.js";
import { groupBy } from "../group-by.js";
import { findFiles, isSourceFile, type Found } from "../sources/find-files.js";
import type { SourceModule } from "../sources/module.js";
import type { OnProgress } from "../sources/project.js";
import type { Sources } from "../sources/sources.js";
import { Syntax } from "../sources/syntax.js";
import type { Candidate } from "./candidates.js";
import { importersOf, type Importers } from "./importers.js";
import { importsIn, type Import } from "./imports.js";
import { Uses, wordPattern, type Trail, type Usage } from "./uses.js";

/** Files that can import a module, and that we cannot parse. */
const OPAQUE_FILE = /\.(html?|mdx|marko|g[jt]s)$/;
/** An import that can bring an enum along without naming it. */
const UNNAMED_IMPORT = /\bimport\s*(?!type\b)[\w$*(.\u0080-\uffff]|\bexport\s*\*|\brequire/;
/** Modules that export each other's namespaces make trails without end. */
const LONGEST_TRAIL = 4;

/** A trail from the namespace of a file. */
interface Export extends Trail {
  file: string;
}

/** The exports that have yet to be followed into their importers. */
interface Round {
  all: Export[];
  byFile: Map<string, Export[]>;
  byName: Map<string | undefined, Export[]>;
  names: RegExp;
}

export function mayImport(path: string): boolean {
  return isSourceFile(path) || OPAQUE_FILE.test(path);
}

export class UsageSearch {
  private readonly importers = new Map<string, Importers>();
  private readonly known = new Map<Usage, Set<string>>();
  private fresh: Export[] = [];

  constructor(private readonly sources: Sources) {}

  /** `found` has the files under the given paths, which need no second search. */
  run(candidates: Candidate[], found: Found, onProgress?: OnProgress): Map<Candidate, Usage> {
    const usages = new Map<Candidate, Usage>();
    for (const candidate of candidates) {
      const usage = { keysAreSeen: false };
      usages.set(candidate, usage);
      this.usesIn(candidate.module, candidate.syntax).followDeclaration(candidate, usage);
    }

    const roots = [...new Set(this.fresh.map(({ file }) => this.importersOf(file).root))];
    const beyond = roots.filter((root) => !found.roots.some((given) => isWithin(root, given)));
    const others = beyond.length > 0 ? findFiles(beyond, mayImport).files : [];
    const files = [...new Set([...found.files.filter(mayImport), ...others])];
    while (this.fresh.length > 0) {
      const round = roundOf(this.fresh);
      this.fresh = [];
      for (const [index, file] of files.entries()) {
        onProgress?.("Following enums through", index, files.length);
        this.search(file, round);
      }
    }
    return usages;
  }

  private search(file: string, round: Round): void {
    const decoded = this.sources.read(file);
    const mentioned = new Set(decoded.text.match(round.names));
    const reached = (): Export[][] =>
      this.sources.specifiersIn(file).map((source) => this.exportsAt(source, file, round));
    const mayReach = (): boolean =>
      (UNNAMED_IMPORT.test(decoded.text) || round.byName.has("default")) &&
      reached().some(({ length }) => length > 0);
    const named = [...mentioned].flatMap((name) => round.byName.get(name) ?? []);
    if (mentioned.size === 0 && !mayReach()) return;

    const giveUp = (): void => {
      for (const { usage } of [...named, ...reached().flat()]) usage.keysAreSeen = true;
    };
    if (decoded.fault || !isSourceFile(file)) return giveUp();
    for (const module of this.sources.load(file, decoded)) {
      const { syntax } = module;
      if (!(syntax instanceof Syntax)) return giveUp();
      const uses = this.usesIn(module, syntax);
      for (const taken of importsIn(syntax.tree, uses, (trail) => this.noteExport(file, trail))) {
        this.followImport(taken, file, round);
      }
      for (const { usage, keys } of named)
        uses.followGlobal(keys[0] as string, { usage, keys: keys.slice(1) });
    }
  }

  private followImport(taken: Import, importer: string, round: Round): void {
    const { source, name } = taken;
    if (name !== undefined && name !== "default" && !round.byName.has(name)) return;
    const exports = this.exportsAt(source, importer, round);
    for (const { usage, keys, file } of exports) {
      // To an ES module, the default export of a compiled one may be all its exports.
      const isWhole =
        name === undefined ||
        (name === "default" &&
          exports !== round.all &&
          !/\bdefault\b/.test(this.sources.read(file).text));
      if (isWhole) taken.follow({ usage, keys });
      else if (keys[0] === name) taken.follow({ usage, keys: keys.slice(1) });
    }
  }

  /** An import that cannot be resolved, such as by a bundler's alias, may lead to any of them. */
  private exportsAt(source: string | undefined, importer: string, round: Round): Export[] {
    if (source === undefined) return round.all;
    if (isBuiltin(source) || /^enumx(\/|$)/.test(source)) return [];
    const file = this.sources.resolve(source, importer);
    return file === undefined ? round.all : (round.byFile.get(file) ?? []);
  }

  private usesIn(module: SourceModule, syntax: Syntax): Uses {
    const { file } = module;
    return new Uses(module, syntax, this.sources.read(file).text, (trail) =>
      this.noteExport(file, trail),
    );
  }

  private importersOf(file: string): Importers {
    return remember(this.importers, dirname(file), () => importersOf(dirname(file)));
  }

  private noteExport(file: string, { usage, keys }: Trail): void {
    const known = remember(this.known, usage, () => new Set<string>());
    if (known.size === known.add(JSON.stringify([file, keys])).size) return;
    const isEndless = keys.length > LONGEST_TRAIL;
    usage.keysAreSeen ||= isEndless || this.importersOf(file).mayBeExternal;
    if (!isEndless) this.fresh.push({ file, usage, keys });
  }
}

function roundOf(all: Export[]): Round {
  const byName = groupBy(all, ({ keys }) => keys[0]);
  const names = [...byName.keys()].filter((name) => name !== "default") as string[];
  const pattern = names.length > 0 ? wordPattern(...names) : "(?!)";
  return { all, byFile: groupBy(all, ({ file }) => file), byName, names: new RegExp(pattern, "g") };
}
