// Inlines the enums that one module imports, for any bundler.
import { inlineImports } from "../expand/inline/imported.js";
import type { Transformed } from "../expand/output/apply-to-text.js";
import { isOwnFile, pathOfId } from "../modules/files/paths.js";
import type { Module } from "../modules/module.js";
import { mayLeadToEnumx } from "../modules/packages/using-enumx.js";
import { HAS_IMPORTS } from "../modules/prefilter.js";
import type { LinkedEnum } from "./linker.js";
import { shownId, type Report } from "./report.js";

export interface InlineHost {
  report: Report;
  /** Whether no other tool will change the text before the bundler links it. */
  isFinal?: boolean;
  warn(this: void, message: string): void;
  /** Finds the enums that the module imports. */
  link(importer: Module): Promise<LinkedEnum[]>;
  /** The specifier by which the importer gets the enum's shared tables, if there is one. */
  tables(linked: LinkedEnum): string | undefined;
}

export interface InlinedModule {
  rewrite: Transformed;
  /** The enums that the new text relies on. */
  inlined: LinkedEnum[];
}

/** Undefined if the module stays as it is. Inlining is optional, so a fault in it is a warning. */
export async function inlineModule(
  importer: Module,
  host: InlineHost,
): Promise<InlinedModule | undefined> {
  try {
    return await inline(importer, host);
  } catch (error) {
    return void host.report.warnOnce(`in ${shownId(importer.file)}, ${String(error)}`, host.warn);
  }
}

async function inline(importer: Module, host: InlineHost): Promise<InlinedModule | undefined> {
  const { report } = host;
  const { file, text: source } = importer;
  const path = pathOfId(file);
  const mayUseEnums =
    source.includes("enumx") || (HAS_IMPORTS.test(source) && mayLeadToEnumx(path));
  if (!mayUseEnums || isOwnFile(path)) return undefined;
  if (report.isEnabled)
    for (const [name, why] of importer.definitions.left) report.left(name, file, why);

  const imported = await host.link(importer);
  for (const { constant, module, reason } of imported)
    if (reason) report.left(constant.known.name, module.file, reason);
  const certain = imported.filter(({ reason }) => !reason);
  if (certain.length === 0 || !importer.tree) return undefined;
  // Tables replace calls of enumx's functions, so only a module that imports those needs any.
  if ([...importer.links.imports.values()].some(({ source }) => source === "enumx"))
    for (const linked of certain) linked.tables = host.tables(linked);

  const { rewrite, uses } = inlineImports(importer.tree, source, file, certain, host.isFinal);
  for (const [{ constant, module }, { inlined, isNeeded }] of uses) {
    report.count(file, constant.known.name, inlined);
    if (!isNeeded || !report.isEnabled) continue;
    report.left(constant.known.name, module.file, `${shownId(file)} needs it at run time`);
  }
  return rewrite && { rewrite, inlined: certain.filter((linked) => uses.get(linked)?.inlined) };
}
