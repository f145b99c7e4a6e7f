// The modules under the given paths that have to do with enums. They are read, and never run.
import { isWithin } from "../../modules/files/paths.js";
import { problemOf, type Problem } from "../../modules/files/problem.js";
import { readDecoded } from "../../modules/files/text.js";
import { findFiles, type FoundFiles } from "./find-files.js";
import type { Module } from "../../modules/module.js";
import { mayConcernEnums, mayDeclareEnum, mayHaveTypeScriptEnum, Sources } from "./sources.js";

/** `verb` tells what is being done to the files, as in "Reading". */
export type OnProgress = (verb: string, done: number, total: number) => void;

export class Project extends Sources {
  readonly found: FoundFiles;
  /** The files under the given paths that define or change enums, and any file given by name. */
  readonly modules: Module[] = [];
  /** What could not be read or expanded there. */
  readonly problems: Problem[];
  /** The modules there that may have a `declare enum`, whether or not they use a macro. */
  readonly withDeclareEnum: Module[] = [];
  /** The files there that may have a TypeScript enum. With `allEnums` they are among `modules`. */
  readonly enumFiles: string[] = [];

  constructor(
    paths: readonly string[],
    onProgress?: OnProgress,
    /** Whether to take the TypeScript enums that no macro adopts too. */
    readonly allEnums = false,
  ) {
    super();
    this.found = findFiles(paths);
    const { files, roots, problems } = this.found;
    const named = new Set(roots);
    this.problems = [...problems];
    for (const [index, file] of files.entries()) {
      onProgress?.("Reading", index, files.length);
      try {
        const decoded = readDecoded(file);
        if (mayDeclareEnum(decoded.text) && !decoded.error)
          this.withDeclareEnum.push(...this.load(file, decoded));
        const mayHaveEnum = mayHaveTypeScriptEnum(file, decoded.text);
        if (mayHaveEnum) this.enumFiles.push(file);
        const isWanted = named.has(file) || (allEnums && mayHaveEnum);
        if (!isWanted && !mayConcernEnums(decoded.text)) continue;
        for (const module of this.load(file, decoded)) {
          this.modules.push(module);
          for (const problem of module.problems) this.problems.push(problem);
        }
      } catch (error) {
        this.problems.push(problemOf(error));
      }
    }
  }

  /** Whether the file lies under the given paths. */
  covers(file: string): boolean {
    return this.found.roots.some((root) => isWithin(file, root));
  }

  /** As `load`, but a file that has nothing to do with enums is neither kept nor judged. */
  loadIfConcerned(file: string): Module[] {
    const decoded = readDecoded(file);
    const isConcerned = mayConcernEnums(decoded.text) || mayHaveTypeScriptEnum(file, decoded.text);
    return isConcerned ? this.load(file, decoded) : [];
  }
}
