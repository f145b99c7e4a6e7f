// The index of a project: read from source, and never run.
import type { ImportedName } from "../../expand/facts.js";
import {
  findDefinition,
  runLookupSync,
  type Definition,
  type NoDefinition,
} from "../../modules/follow-name.js";
import { remember } from "../../modules/remember.js";
import { findFiles, isSourceFile, type Found } from "./find-files.js";
import { isWithin } from "../../modules/files/paths.js";
import { FileError, problemOf, type Problem } from "../../modules/files/problem.js";
import { Resolver } from "./resolver.js";
import { mayConcernEnums, mayDeclareEnum, SourceModule } from "./module.js";
import { readDecoded, readText, textOf, type Decoded } from "../../modules/files/text.js";

type OnProgress = (done: number, total: number) => void;

export class Project {
  readonly found: Found;
  /** The files under the given paths that define or change enums, and any file given by name. */
  readonly modules: SourceModule[] = [];
  /** What could not be read or expanded there. */
  readonly problems: Problem[];
  /** The files there that may have a `declare enum`, whether or not they use a macro. */
  readonly declarers: SourceModule[] = [];
  private readonly loaded = new Map<string, SourceModule>();
  private readonly imports = new Map<string, { module?: SourceModule }>();
  private resolver?: Resolver;

  constructor(paths: readonly string[], onProgress?: OnProgress) {
    this.found = findFiles(paths);
    const { files, roots, problems } = this.found;
    const named = new Set(roots);
    this.problems = [...problems];
    for (const [index, file] of files.entries()) {
      onProgress?.(index, files.length);
      try {
        const decoded = readDecoded(file);
        if (mayDeclareEnum(decoded.text) && !decoded.fault)
          this.declarers.push(this.moduleOf(file, decoded));
        if (!named.has(file) && !mayConcernEnums(decoded.text)) continue;
        const module = this.moduleOf(file, decoded);
        this.modules.push(module);
        for (const problem of module.problems) this.problems.push(problem);
      } catch (error) {
        this.problems.push(problemOf(error));
      }
    }
  }

  /** Whether the file lies under the given paths. */
  covers(file: string): boolean {
    return this.found.roots.some((root) => isWithin(file, root));
  }

  /** Any file, under the given paths or not. Throws a `FileError`. */
  load(file: string): SourceModule {
    return remember(this.loaded, file, () => new SourceModule(file, readText(file)));
  }

  /** As `load`, but a file that has nothing to do with enums is neither kept nor judged. */
  loadIfConcerned(file: string): SourceModule | undefined {
    const decoded = readDecoded(file);
    return mayConcernEnums(decoded.text) ? this.moduleOf(file, decoded) : undefined;
  }

  /** Follows an import through renames and barrels, wherever they lead. */
  follow(importer: SourceModule, name: ImportedName): Definition<SourceModule> | NoDefinition {
    return runLookupSync(findDefinition<SourceModule>(importer.file, name), (request) => {
      const key = `${request.importer}\0${request.source}`;
      const find = (): SourceModule | undefined => this.imported(request.source, request.importer);
      return remember(this.imports, key, () => ({ module: find() })).module;
    });
  }

  private moduleOf(file: string, decoded: Decoded): SourceModule {
    return remember(this.loaded, file, () => new SourceModule(file, textOf(decoded)));
  }

  private imported(source: string, importer: string): SourceModule | undefined {
    const file = (this.resolver ??= new Resolver()).resolve(source, importer);
    try {
      return file !== undefined && isSourceFile(file) ? this.load(file) : undefined;
    } catch (error) {
      // The caller reports the import that could not be followed.
      if (error instanceof FileError) return undefined;
      throw error;
    }
  }
}
