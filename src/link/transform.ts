// What a bundler does to one module: expand its macros, then inline the enums that it imports.
import type * as Imported from "../expand/inline/imported.js";
import { mentionsMacro } from "../expand/mentions-macro.js";
import type { SourceMap, Transformed } from "../expand/output/apply-to-text.js";
import { chainMaps } from "../modules/chain-maps.js";
import { expandFile } from "../modules/expand-file.js";
import { shownPath } from "../modules/files/paths.js";
import { mayLeadToEnumx } from "../modules/packages/leads-to-enumx.js";
import { summarize, type ModuleSummary } from "../modules/summary.js";
import type { Link, Linked, Linker, ModuleGraph, Target } from "./linker.js";
import type { Report } from "./report.js";

export interface Inliner<T extends Target> extends ModuleGraph<T> {
  linker: Linker<T>;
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
  const inlined =
    module && inliner && (await inline(module, expanded?.code, inliner).catch(giveUp));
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
  const { linker, report } = inliner;
  const leave = ({ constant, found }: Linked<T>, reason: string): void =>
    report.left(constant.known.name, found.module.file, reason);
  if (report.isAsked && module.mayDefineEnums) {
    for (const [name, reason] of module.known.left) report.left(name, file, reason);
  }

  const hasHelpers = [...sketch.imports.values()].some(({ source }) => source === "enumx");
  let constants: Linked<T>[] = [];
  for (const linked of await linker.importsOf(inliner, module)) {
    if (!linked.found.trail)
      leave(linked, "a re-export on the way to it cannot be read for certain");
    else
      constants.push({ ...linked, tables: hasHelpers ? await inliner.tables(linked) : undefined });
  }

  while (constants.length > 0) {
    const { inlineImports } = require("../expand/inline/imported.js") as typeof Imported;
    const program = expanded === undefined ? module.parsed?.program?.deref() : undefined;
    const { rewrite, uses } = inlineImports(expanded ?? source, file, constants, program);
    const doubted = new Set<Linked<T>>();
    // Only of those inlined: to ask can make the bundler load a module that was imported as a type.
    for (const [linked, { inlined }] of uses) {
      const way = [linked.link, ...(linked.found.trail ?? [])];
      if (inlined > 0 && !(await inliner.relyOn(way))) doubted.add(linked);
    }
    for (const linked of doubted)
      leave(linked, "another plugin or loader may change a module on the way");
    constants = constants.filter((linked) => !doubted.has(linked));
    if (doubted.size > 0) continue;
    for (const [linked, { inlined, isNeeded }] of uses) {
      report.count(inlined, linked.constant.known.name, file);
      if (isNeeded && report.isAsked) leave(linked, `${shownPath(file)} needs it at run time`);
    }
    return rewrite;
  }
  return undefined;
}
