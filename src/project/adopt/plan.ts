// Decides for each TypeScript enum under some paths whether it is adopted, and how.
import { placeOf, type Place } from "../../syntax/diagnostics.js";
import { mentionsMacro } from "../../syntax/source-text.js";
import { DECLARATION_FILE } from "../../modules/files/paths.js";
import { problemAt, problemOf, type Problem } from "../../modules/files/problem.js";
import { groupBy } from "../../modules/collections.js";
import type { Module } from "../../modules/module.js";
import type { OnProgress } from "../sources/project.js";
import { mayBeTypeScript, mayHaveTypeScriptEnum } from "../sources/sources.js";
import { typeScriptEnumsIn, type TypeScriptEnum } from "../typescript-enums.js";
import { reasonToKeepConst } from "./const-enums.js";
import type { TextEdit } from "./edits.js";
import { filesMatching, reasonToSkipGenerated } from "./excluded.js";
import { Repository } from "./repository.js";
import { AMBIENT, reasonToSkip, reasonNotToErase } from "./skip-reasons.js";
import { Rewriter, type PlannedEnum } from "./rewrite.js";
import { Styles } from "./style.js";
import { UsageSearch } from "./usage.js";
import { ValueTypes } from "../plain-enums/value-types.js";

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
  readonly repository: Repository;
  private readonly valueTypes: ValueTypes;

  constructor(
    paths: readonly string[],
    private readonly options: AdoptionOptions,
    onProgress?: OnProgress,
  ) {
    this.repository = new Repository(paths);
    this.valueTypes = new ValueTypes(this.repository);
    const { files, problems } = this.repository.found;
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
    const { text, error } = this.repository.read(file);
    // A file that cannot be read may have an enum, so loading it reports its error.
    const isUnreadable = error && text === "" && mayBeTypeScript(file);
    if (!isUnreadable && !mayHaveTypeScriptEnum(file, text)) return [];
    if (DECLARATION_FILE.test(file) && !error) {
      for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
        const [, margin = "", name] = ENUM_LINE.exec(line) ?? [];
        if (name) this.skipAt(file, { line: index + 1, column: margin.length + 1 }, name, AMBIENT);
      }
      return [];
    }
    try {
      return this.repository.load(file).flatMap((module) => this.candidatesOf(module));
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
    const { repository, valueTypes, options } = this;
    const reason =
      reasonToSkip(candidate, valueTypes) ??
      reasonToSkipGenerated(candidate.module, repository.found.roots) ??
      reasonToKeepConst(candidate, repository) ??
      (options.erasable ? reasonNotToErase(candidate, valueTypes.of(candidate)) : undefined);
    if (reason) this.skip(candidate, reason);
    return !reason;
  }

  private choose(candidates: TypeScriptEnum[], onProgress?: OnProgress): PlannedEnum[] {
    const usages = new UsageSearch(this.repository).run(candidates, onProgress);
    return [...usages].flatMap(([candidate, { keysAreSeen, changedAt }]) => {
      if (changedAt !== undefined) {
        const reason = `its object is changed at ${changedAt}, and would be read-only. Change a copy there.`;
        this.skip(candidate, reason);
        return [];
      }
      // TypeScript gives reverse keys to numbers only.
      const mayBeNumbers = this.valueTypes.of(candidate).some((type) => type !== "string");
      return { candidate, reverseKeys: keysAreSeen && mayBeNumbers && !candidate.isAdopted };
    });
  }

  private rewrite(chosen: PlannedEnum[], onProgress?: OnProgress): void {
    const { repository, options } = this;
    const skip = this.skip.bind(this);
    const styles = new Styles(repository);
    const byFile = [...groupBy(chosen, ({ candidate }) => candidate.module.file)];
    for (const [done, [file, inFile]] of byFile.entries()) {
      onProgress?.("Checking", done, byFile.length);
      // A component may have several modules.
      const byModule = groupBy(inFile, ({ candidate }) => candidate.module);
      const parts = Array.from(byModule, ([module, wanted]) =>
        new Rewriter(module, repository, styles.of(module), skip).run(wanted, options.erasable),
      );
      const enums = parts.flatMap((part) => part.enums);
      const edits = parts.flatMap((part) => part.edits);
      if (enums.length > 0)
        this.rewrites.push({ file, text: repository.read(file).text, edits, enums });
    }
  }

  private skip({ module, first, name }: TypeScriptEnum, reason: string): void {
    this.skipAt(module.file, placeOf(first), name, reason);
  }

  private skipAt(file: string, place: Place, name: string, reason: string): void {
    this.skipped.push(problemAt("warning", file, place, `${name} is left: ${reason}`));
  }
}
