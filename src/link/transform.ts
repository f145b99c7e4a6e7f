// What a bundler does to one module: expand its macros, then inline the enums that it imports.
import type { SourceMap, Transformed } from "../expand/output/apply-to-text.js";
import { chainMaps } from "../modules/chain-maps.js";
import { expandFile } from "../modules/expand-file.js";
import { mayUseImportedEnum } from "./import-uses.js";
import type { LinkedEnum, Linker, ModuleGraph, Target } from "./linker.js";
import { summarize } from "./summary.js";

export interface Inliner<T extends Target> extends ModuleGraph<T> {
  linker: Linker<T>;
  /** The specifier by which the importer gets the enum's shared tables, if there is one. */
  tables(imported: LinkedEnum<T>): Promise<string | undefined>;
  /** Makes the importer depend on the files on the way. False if they cannot be trusted after all. */
  relyOn(imported: LinkedEnum<T>): boolean | Promise<boolean>;
}

export interface TransformedModule {
  code: string;
  /** The map back to the source, and on through `earlier` if that came with the source. */
  map(earlier?: object | string): SourceMap;
}

/** Gives undefined if the module stays as it is. */
export async function transformModule<T extends Target>(
  source: string,
  file: string,
  inliner: Inliner<T> | undefined,
): Promise<TransformedModule | undefined> {
  const expanded = expandFile(source, file);
  const code = expanded?.code ?? source;
  const inlined =
    inliner && mayUseImportedEnum(code) ? await inline(source, code, file, inliner) : undefined;
  const lastFirst = [inlined, expanded].filter((rewrite) => rewrite !== undefined);
  if (!lastFirst[0]) return undefined;
  return {
    code: lastFirst[0].code,
    map: (earlier) =>
      chainMaps([...lastFirst.map(({ map }) => map), ...(earlier ? [earlier] : [])]),
  };
}

async function inline<T extends Target>(
  source: string,
  code: string,
  file: string,
  inliner: Inliner<T>,
): Promise<Transformed | undefined> {
  const { imports } = summarize(file, source).record;
  const linked = await inliner.linker.importedEnums(inliner, file, code, imports);
  if (linked.length === 0) return undefined;

  const hasHelpers = [...imports.values()].some(({ source }) => source === "enumx");
  const enums = await Promise.all(
    linked.map(async (imported) => ({
      ...imported,
      fact: imported.found.fact,
      tables: hasHelpers ? await inliner.tables(imported) : undefined,
    })),
  );
  const { inlineImports } =
    require("../expand/inline/imported.js") as typeof import("../expand/inline/imported.js");
  const rewrite = inlineImports(code, file, enums);
  if (!rewrite) return undefined;

  // Only of those used: to ask can make the bundler load a module that was imported as a type.
  const trusted = await Promise.all(rewrite.used.map(async (imported) => inliner.relyOn(imported)));
  if (trusted.every(Boolean)) return rewrite;
  const remaining = rewrite.used.filter((_, index) => trusted[index]);
  return remaining.length > 0 ? inlineImports(code, file, remaining) : undefined;
}
