// Inlining across files in a loader. A loader cannot wait for another module to be built, so it
// reads definitions from the disk, and records what it relied on for verify.ts to check.
import { dirname, isAbsolute } from "node:path";
import type { Compilation } from "webpack";
import { tablesModule } from "../../expand/inline/tables.js";
import type { Transformed } from "../../expand/output/apply-to-text.js";
import { expandedModule, hasMacros, loadFromDisk } from "../../link/disk.js";
import { inlineModule } from "../../link/inline.js";
import { Linker, type LinkedEnum } from "../../link/linker.js";
import { Report } from "../../link/report.js";
import { ownFile, pathFrom } from "../../modules/files/paths.js";
import { Module } from "../../modules/module.js";
import { mayBeExpanded } from "../../modules/prefilter.js";
import { remember } from "../../modules/collections.js";
import { TABLES_QUERY, type Context } from "./loaders.js";
import { buildInfoOf, claimOf, digestOf, isVerified, verifierOf, verifyBuilds } from "./verify.js";

const OWN_HELPERS = ownFile("esm/runtime/internal.js");

/** By compilation, and then by layer. */
const linkers = new WeakMap<object, Map<unknown, Linker>>();
/** For Turbopack and worker threads, where a loader has no compilation to report to. */
const standaloneReport = new Report(true);

/** `servesAll` means that enumx/loader runs on every script, so it can give any enum's tables. */
export async function inlineInLoader(
  context: Context,
  source: string,
  servesAll: boolean,
): Promise<Transformed | undefined> {
  const { _compiler: compiler, _compilation: compilation, _module: module, resourcePath } = context;
  const warn = (message: string): void =>
    context.emitWarning(Object.assign(new Error(message), { hideStack: true }));
  // Turbopack has no compiler, and no way to replace a module but through its resolver.
  if (compiler && !compilation?.hooks) {
    const reason = "in a worker thread, a loader cannot tell what is external or replaced";
    return mayBeExpanded(source) ? void standaloneReport.warnOnce(reason, warn) : undefined;
  }
  // Rspack calls no hook that is added while it builds.
  if (compiler && "rspack" in compiler && !isVerified(compiler))
    return void standaloneReport.debug(
      "in Rspack only the plugin can inline, and not the loader alone",
    );
  if (compiler) verifyBuilds(compiler);
  const verifier = compiler && verifierOf(compilation as Compilation);
  // Set only when the check has this module built again: the enums as the finished graph has them.
  const corrected = module && verifier?.correctionsFor(module);
  const result = await inlineModule(new Module(resourcePath, source), {
    report: verifier?.report ?? standaloneReport,
    warn,
    link: async (importer) => corrected ?? linkerOf(context).enumsImportedBy(importer),
    tables: (linked) =>
      corrected ? linked.tables : tablesRequest(linked, resourcePath, servesAll),
  });
  const inlined = result?.inlined ?? [];
  if (module && verifier) buildInfoOf(module).enumxClaims = inlined.map(claimOf);
  if (!corrected)
    for (const { file } of inlined.flatMap(({ dependencies }) => dependencies))
      context.addDependency(file);
  return result?.rewrite;
}

/** The code of the module that `tablesRequest` asks for. */
export function requestedTables(context: Context, source: string): string {
  const { resourcePath: file, resourceQuery: query, _module: module } = context;
  const { constants } = expandedModule(file, source).definitions;
  const wanted = query.slice(TABLES_QUERY.length);
  const known = [...constants.values()].find(({ known }) => digestOf({ known }) === wanted)?.known;
  // An earlier loader has changed the file. The importer is then built again, without the tables.
  if (!known) return "export {};";
  if (module?.buildInfo) buildInfoOf(module).enumxTables = true;
  // A published library may have no enumx, or one without the helpers that the tables use.
  const helpers = mayBeExpanded(source) && JSON.stringify(specifierOf(OWN_HELPERS, file));
  return tablesModule(known).replace('"enumx/internal"', (usual) => helpers || usual);
}

/** An enum's tables are its defining file with a query, which enumx/loader answers. */
function tablesRequest(
  linked: LinkedEnum,
  importer: string,
  servesAll: boolean,
): string | undefined {
  const { constant, module } = linked;
  const specifier = specifierOf(module.file, importer);
  if (/[?#!]/.test(specifier) || !(servesAll || hasMacros(module))) return undefined;
  return specifier + TABLES_QUERY + digestOf({ known: constant.known });
}

function linkerOf(context: Context): Linker {
  // Importers share the linker, so it must not demand extensions because the first one's rule does.
  const lenient = context._compiler && { fullySpecified: false };
  const resolve = context.getResolve({ dependencyType: "esm", ...lenient });
  const create = (): Linker =>
    new Linker({
      async resolve(source, importer) {
        const file = /[?!]/.test(source) ? undefined : await resolve(dirname(importer), source);
        return file && !file.includes("?") ? file : undefined;
      },
      load: loadFromDisk,
    });
  // Turbopack records what a loader resolves, so there each importer must ask for itself.
  if (!context._compiler) return create();
  const byLayer = remember(
    linkers,
    context._compilation as object,
    () => new Map<unknown, Linker>(),
  );
  return remember(byLayer, context._module?.layer, create);
}

function specifierOf(file: string, importer: string): string {
  const path = pathFrom(dirname(importer), file);
  return path.startsWith("../") || isAbsolute(path) ? path : `./${path}`;
}
