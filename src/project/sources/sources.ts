// Files as modules, each read once, and the imports between them.
import type * as t from "@babel/types";
import { dirname } from "node:path";
import { resolveName, resolveTopLevel } from "../../syntax/enums.js";
import { importedNameOf, type ImportedName } from "../../syntax/imports.js";
import { isTypeScript } from "../../syntax/parse.js";
import type { Tree } from "../../syntax/tree.js";
import { FileError } from "../../modules/files/problem.js";
import { readDecoded, textOf, type Decoded } from "../../modules/files/text.js";
import {
  resolveImport,
  runLookupSync,
  type ResolvedExport,
  type UnresolvedExport,
} from "../../modules/resolve-export.js";
import { remember } from "../../modules/collections.js";
import { isSourceFile } from "./find-files.js";
import { Module } from "../../modules/module.js";
import { Resolver } from "./resolver.js";
import { CHANGING_FUNCTIONS, mentionsMacro } from "../../syntax/source-text.js";
import { COMPONENT_FILE } from "../../modules/files/paths.js";
import { modulesOf } from "../../modules/components/module.js";

const MAX_ALIASES = 20;

export class Sources {
  protected readonly loaded = new Map<string, Module[]>();
  private readonly resolved = new Map<string, { file?: string }>();
  private readonly texts = new Map<string, Decoded>();
  private resolver?: Resolver;

  /** A file that cannot be read has an error, and no text. */
  read(file: string): Decoded {
    return remember(this.texts, file, () => {
      try {
        return readDecoded(file);
      } catch (error) {
        if (error instanceof FileError) return { text: "", error };
        throw error;
      }
    });
  }

  /** One module, but a component may have none or several. Throws a `FileError`. */
  load(file: string, decoded = this.read(file)): Module[] {
    return remember(this.loaded, file, () => modulesInFile(file, textOf(decoded)));
  }

  resolve(source: string, importer: string): string | undefined {
    // Which tsconfig.json applies may differ from file to file, but a relative path needs none.
    const from = source.startsWith(".") ? dirname(importer) : importer;
    return remember(this.resolved, `${from}\0${source}`, () => ({
      file: (this.resolver ??= new Resolver()).resolve(source, importer),
    })).file;
  }

  /** Follows an import through renames and barrels, wherever they lead. */
  follow(importer: Module, name: ImportedName): ResolvedExport<Module> | UnresolvedExport {
    return runLookupSync(resolveImport<Module>(importer.file, name), (request) =>
      this.imported(request.source, request.importer),
    );
  }

  /** What `A` or `N.E.A` means to TypeScript, in this module or through its imports. */
  declarationNamedBy(
    module: Module,
    name: t.Node,
  ): { module: Module; node: t.Node } | "unreadable" | undefined {
    const tree = module.tree as Tree;
    let referent = importedNameOf(tree, name) ?? resolveName(tree, name);
    for (let hops = 0; referent && !("type" in referent); hops++) {
      const found = this.follow(module, referent);
      if ("problem" in found || found.local === undefined || !found.module.tree)
        return "unreadable";
      // Two modules may each have an `export import` that leads to the other's.
      if (hops > MAX_ALIASES) return "unreadable";
      module = found.module;
      referent = resolveTopLevel(found.module.tree, found.local, found.rest);
    }
    return referent && { module, node: referent };
  }

  private imported(source: string, importer: string): Module | undefined {
    const file = this.resolve(source, importer);
    if (file === undefined || !(this.loaded.has(file) || isSourceFile(file))) return undefined;
    try {
      // An Astro component's client scripts are modules too, but nothing can import them.
      return this.load(file).find(({ component }) => component?.scripts[0]?.role !== "client");
    } catch (error) {
      // The caller reports the import that could not be followed.
      if (error instanceof FileError) return undefined;
      throw error;
    }
  }
}

const LIBRARY = /["']enumx["']/;
const CHANGING_FUNCTION = new RegExp(`\\b(${CHANGING_FUNCTIONS.join("|")})\\b`);

/** Whether the text could define an enum or change one. */
export function mayConcernEnums(text: string): boolean {
  return mentionsMacro(text) || (LIBRARY.test(text) && CHANGING_FUNCTION.test(text));
}

export function mayDeclareEnum(text: string): boolean {
  return /\bdeclare\s+enum\b/.test(text);
}

export function mayBeTypeScript(file: string): boolean {
  return isTypeScript(file) || COMPONENT_FILE.test(file);
}

/** Looks for `enum`, a name and a brace, or for a comment that may stand between them. */
export function mayHaveTypeScriptEnum(file: string, text: string): boolean {
  return mayBeTypeScript(file) && /\benum(\s+[^\s{/]+)?\s*(\{|\/[/*])/.test(text);
}

/** `text` is that of the whole file. */
export function modulesInFile(file: string, text: string): Module[] {
  if (!COMPONENT_FILE.test(file)) return [new Module(file, text)];
  return modulesOf(text, file).map((part) => new Module(file, part.text, part.syntaxName, part));
}
