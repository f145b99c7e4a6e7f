// What a bundler does to one module: expand its macros, then inline the enums that it imports.
import type * as Imported from "../expand/inline/imported.js";
import { mentionsMacro } from "../expand/mentions-macro.js";
import type { SourceMap, Transformed } from "../expand/output/apply-to-text.js";
import { chainMaps } from "../modules/chain-maps.js";
import { expandFile } from "../modules/expand-file.js";
import { shownPath } from "../modules/files/paths.js";
import { mayLeadToEnumx } from "../modules/packages/leads-to-enumx.js";
import { summarize, type ModuleSummary } from "../modules/summary.js";
import { Linker, type Graph, type Link, type Linked, type Target } from "./linker.js";
import type { Report } from "./report.js";

export interface Inliner<T extends Target> extends Graph<T> {
  report: Report;
  warn(this: void, message: string): void;
  /** The specifier by which the importer gets the enum's shared tables, if there is one. */
  tables(imported: Linked<T>): string | undefined | Promise<string | undefined>;
  /** Makes the importer depend on the files on the way. False if they cannot be trusted after all. */
  relyOn(way: Link<T>[]): boolean | Promise<boolean>;
}

export interface TransformedModule {
  code: string;
  /** The map back to the source, and on through `earlier` if that came with the source. */
  map(earlier?: object | string): SourceMap;
}

/** Gives undefined if the module stays as it is. Only a mistake in a macro call makes it throw. */
export async function transformModule<T extends Target>(
  source: string,
  file: string,
  inliner: Inliner<T> | undefined,
  options?: Parameters<typeof expandFile>[2],
): Promise<TransformedModule | undefined> {
  const giveUp = (error: unknown): undefined =>
    void inliner?.report.warnOnce(`in ${shownPath(file)}, ${String(error)}`, inliner.warn);
  let module: ModuleSummary | undefined;
  let expanded: Transformed | undefined;
  try {
    if (inliner && (source.includes("enumx") || mayLeadToEnumx(file)))
      module = summarize(file, source);
    if (mentionsMacro(source) && !options) expanded = module?.known.expansion;
  } catch (error) {
    module = giveUp(error);
  }
  expanded ??= expandFile(source, file, options);
  const inlined = module && (await inline(module, expanded?.code, inliner!).catch(giveUp));
  const lastFirst = [inlined, expanded].filter((rewrite) => rewrite !== undefined);
  if (!lastFirst[0]) return undefined;
  return {
    code: lastFirst[0].code,
    map: (earlier) =>
      chainMaps([...lastFirst.map(({ map }) => map), ...(earlier ? [earlier] : [])]),
  };
}

async function inline<T extends Target>(
  module: ModuleSummary,
  expanded: string | undefined,
  inliner: Inliner<T>,
): Promise<Transformed | undefined> {
  const { file, source, sketch } = module;
  const { report } = inliner;
  const left = report.isAsked && module.mayDefineEnums ? module.known.left : [];
  for (const [name, reason] of left) report.left(name, file, reason);
  const constants = new Set(await new Linker(inliner).importsOf(module));
  const leave = (linked: Linked<T>, reason: string): void => {
    report.left(linked.constant.known.name, linked.module.file, reason);
    constants.delete(linked);
  };
  const hasHelpers = [...sketch.imports.values()].some(({ source }) => source === "enumx");
  for (const linked of constants) {
    if (!linked.trail) leave(linked, "a re-export on the way to it cannot be read for certain");
    else if (hasHelpers) linked.tables = await inliner.tables(linked);
  }

  for (let count = constants.size; count > 0; count = constants.size) {
    const { inlineImports } = require("../expand/inline/imported.js") as typeof Imported;
    const program = module.parsed?.program?.deref();
    const { rewrite, uses } = inlineImports(expanded ?? source, file, [...constants], program);
    // Only of those inlined: to ask can make the bundler load a module that was imported as a type.
    for (const [linked, { inlined }] of uses) {
      if (inlined === 0 || (await inliner.relyOn([linked.link, ...(linked.trail ?? [])]))) continue;
      leave(linked, "another plugin or loader may change a module on the way");
    }
    if (constants.size < count) continue;
    for (const [linked, { inlined, isNeeded }] of uses) {
      report.count(inlined, linked.constant.known.name, file);
      if (isNeeded && report.isAsked) leave(linked, `${shownPath(file)} needs it at run time`);
    }
    return rewrite;
  }
  return undefined;
}
