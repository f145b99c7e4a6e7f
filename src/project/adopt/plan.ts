// Decides for each TypeScript enum under some paths whether it is adopted, and how.
import { placeOf, type Place } from "../../syntax/diagnostics.js";
import { mentionsMacro } from "../../syntax/source-text.js";
import { isTypeScript } from "../../syntax/parse.js";
import type { Tree } from "../../syntax/tree.js";
import { COMPONENT_FILE, DECLARATION_FILE } from "../../modules/files/paths.js";
import { problemAt, problemOf, type Problem } from "../../modules/files/problem.js";
import { groupBy, remember } from "../../modules/collections.js";
import { findFiles, type FoundFiles } from "../sources/find-files.js";
import type { Module } from "../../modules/module.js";
import type { OnProgress } from "../sources/project.js";
import { Sources } from "../sources/sources.js";
import { typeScriptEnumsIn, type TypeScriptEnum } from "../typescript-enums.js";
import { reasonToKeepConst } from "./const-enums.js";
import type { TextEdit } from "./edits.js";
import { filesMatching, reasonToSkipGenerated } from "./excluded.js";
import { ImporterFinder } from "./importers.js";
import { AMBIENT, reasonToSkip, reasonNotToErase } from "./skip-reasons.js";
import { Rewriter, type PlannedEnum } from "./rewrite.js";
import { Styles } from "./style.js";
import { mayImport, UsageSearch } from "./usage.js";
import { ValueTypes } from "../plain-enums/value-types.js";

/** Spares other files a parse. */
const MAY_HAVE_ENUM = /\benum(?:\s|\/\*[^]*?\*\/)+[\w$\\\u0080-\uffff]+\s*[{/]/;
/** Finds the enums of a .d.ts file, which are only reported, without a parse. */
const ENUM_LINE = /^([ \t]*(?:export\s+)?)(?:declare\s+)?(?:const\s+)?enum\s+([^\s{]+)/;

export interface FileRewrite {
  file: string;
  /** The file's text before the edits, without a byte-order mark. */
  text: string;
  edits: TextEdit[];
  enums: PlannedEnum[];
}

export interface AdoptionOptions {
  erasable?: boolean;
  keepConst?: boolean;
  /** Globs of the files that must not change. */
  exclude?: string[];
}

export class Adoption {
  readonly rewrites: FileRewrite[] = [];
  /** A warning for each enum that stays as it is. */
  readonly skipped: Problem[] = [];
  readonly unmatchedGlobs: string[] = [];
  readonly errors: Problem[];
  /** How many enums already had a macro call. */
  alreadyAdopted = 0;
  /** How many enums `keepConst` has left. */
  keptConst = 0;
  readonly found: FoundFiles;
  readonly importers = new ImporterFinder();
  private readonly sources = new Sources();
  private readonly valueTypes = new ValueTypes(this.sources);

  constructor(
    paths: readonly string[],
    private readonly options: AdoptionOptions,
    onProgress?: OnProgress,
  ) {
    this.found = findFiles(paths, (name) => mayImport(name) || DECLARATION_FILE.test(name));
    const { files, problems } = this.found;
    this.errors = [...problems];
    const excluded = new Set(
      options.exclude?.flatMap((glob) => {
        const matching = filesMatching(glob, files);
        if (!matching) this.unmatchedGlobs.push(glob);
        return matching ?? [];
      }),
    );
    const candidates = files.flatMap((file, index) => {
      onProgress?.("Reading", index, files.length);
      if (excluded.has(file)) return [];
      return this.candidatesIn(file).filter((candidate) => this.isWanted(candidate));
    });
    this.rewrite(this.choose(candidates, onProgress), onProgress);
  }

  private candidatesIn(file: string): TypeScriptEnum[] {
    if (!isTypeScript(file) && !COMPONENT_FILE.test(file)) return [];
    const decoded = this.sources.read(file);
    const { text, error } = decoded;
    if (!MAY_HAVE_ENUM.test(text) && !(error && text === "")) return [];
    if (DECLARATION_FILE.test(file) && !error) {
      for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
        const [, margin = "", name] = ENUM_LINE.exec(line) ?? [];
        if (name) this.skipAt(file, { line: index + 1, column: margin.length + 1 }, name, AMBIENT);
      }
      return [];
    }
    try {
      return this.sources.load(file, decoded).flatMap((module) => this.candidatesOf(module));
    } catch (error) {
      this.errors.push(problemOf(error));
      return [];
    }
  }

  private candidatesOf(module: Module): TypeScriptEnum[] {
    const { file, text, syntaxError } = module;
    if (syntaxError) {
      this.errors.push(problemAt("error", file, syntaxError, syntaxError.message));
      return [];
    }
    const problems = mentionsMacro(text) ? module.problems : [];
    for (const problem of problems) this.errors.push(problem);
    return problems.length > 0 ? [] : typeScriptEnumsIn(module);
  }

  private isWanted(candidate: TypeScriptEnum): boolean {
    if (candidate.isAdopted && (!this.options.erasable || candidate.first.declare)) {
      this.alreadyAdopted++;
      return false;
    }
    if (this.options.keepConst && candidate.first.const) {
      this.keptConst++;
      return false;
    }
    const types = this.valueTypes.of(candidate);
    const reason =
      reasonToSkip(candidate, types) ??
      reasonToSkipGenerated(candidate.module, this.found.roots) ??
      reasonToKeepConst(candidate, this.sources) ??
      (this.options.erasable ? reasonNotToErase(candidate, types) : undefined);
    if (reason) this.skip(candidate, reason);
    return !reason;
  }

  private choose(candidates: TypeScriptEnum[], onProgress?: OnProgress): PlannedEnum[] {
    const usages = new UsageSearch(this.sources, this.importers).run(
      candidates,
      this.found,
      onProgress,
    );
    return [...usages].flatMap(([candidate, { keysAreSeen, changedAt }]) => {
      if (changedAt === undefined) {
        // TypeScript gives reverse keys to numbers only.
        const mayBeNumbers = this.valueTypes.of(candidate).some((type) => type !== "string");
        return { candidate, reverseKeys: keysAreSeen && mayBeNumbers && !candidate.isAdopted };
      }
      this.skip(
        candidate,
        `its object is changed at ${changedAt}, and would be read-only. Change a copy there.`,
      );
      return [];
    });
  }

  private rewrite(chosen: PlannedEnum[], onProgress?: OnProgress): void {
    const styles = new Styles(this.sources, this.importers, this.found);
    const byModule = [...groupBy(chosen, ({ candidate }) => candidate.module)];
    const byFile = new Map<string, FileRewrite>();
    for (const [done, [module, wanted]] of byModule.entries()) {
      onProgress?.("Checking", done, byModule.length);
      const { file } = module;
      const { text } = this.sources.read(file);
      const style = styles.of(file, module.tree as Tree);
      const rewriter = new Rewriter(module, this.sources, style, (candidate, reason) =>
        this.skip(candidate, reason),
      );
      const plain = rewriter.accept(wanted);
      const { enums } = this.options.erasable
        ? rewriter.accept(rewriter.erased(plain.enums, plain.edited))
        : plain;
      if (enums.length === 0) continue;
      const rewrite = remember(byFile, file, (): FileRewrite => ({
        file,
        text,
        edits: [],
        enums: [],
      }));
      rewrite.edits = rewrite.edits.concat(rewriter.editsFor(enums));
      rewrite.enums = rewrite.enums.concat(enums);
    }
    for (const rewrite of byFile.values()) this.rewrites.push(rewrite);
  }

  private skip({ module, first, name }: TypeScriptEnum, reason: string): void {
    this.skipAt(module.file, placeOf(first), name, reason);
  }

  private skipAt(file: string, place: Place, name: string, reason: string): void {
    this.skipped.push(problemAt("warning", file, place, `${name} is left: ${reason}`));
  }
}
