// The cross-file pass in enumx/loader.
import { dirname, isAbsolute, join } from "node:path";
import { promisify } from "node:util";
import type { NormalModule } from "webpack";
import { Memory } from "../../link/linker.js";
import { Report } from "../../link/report.js";
import type { Inliner } from "../../link/transform.js";
import { tablesCode } from "../../link/virtual-tables.js";
import { pathFrom } from "../../modules/files/paths.js";
import { remember } from "../../modules/remember.js";
import { mayDefineEnums } from "../../modules/sketch.js";
import { summarize } from "../../modules/summary.js";
import { checksTypes, isOurs, loadsAsWritten } from "./graph.js";
import type { Context, LoaderTarget, Resolve } from "./graph.js";
import { rspackResolver } from "./rspack-resolver.js";
import { recordTarget } from "./cache.js";
import { webpackResolver } from "./resolver.js";

/** An enum's tables are its defining file with this query, and its index among the file's constants. */
const TABLES_QUERY = "?enumx-tables=";
const OWN_HELPERS = join(__dirname, "../../../esm/runtime/internal.js");

/** By compilation, and then by layer. */
const memories = new WeakMap<object, Map<unknown, Memory<LoaderTarget>>>();
/** By compilation, where the plugin is there to end them. */
export const reports = new WeakMap<object, Report>();
/** For a loader that runs apart from its compilation. */
const apart = {};

export function requestedTables(context: Context, source: string): string | undefined {
  const { resourcePath: file, resourceQuery: query } = context;
  if (!query?.startsWith(TABLES_QUERY)) return undefined;
  const constants = [...summarize(file, source).known.constants.values()];
  const constant = constants[Number(query.slice(TABLES_QUERY.length))];
  if (!constant) throw new Error(`${file} changed while it was being built. Build again.`);
  // A published library may have no enumx, or one without the helpers that the tables use.
  const helpers = constant.isPublished && JSON.stringify(specifierOf(OWN_HELPERS, file));
  return tablesCode(constant.known).replace('"enumx/internal"', (usual) => helpers || usual);
}

export function loaderInliner(context: Context, source: string): Inliner<LoaderTarget> | undefined {
  const { _compilation: compilation, _module: module, fs, resourcePath } = context;
  const build = compilation?.resolverFactory ? compilation : apart;
  const report = remember(reports, build, () => new Report(true));
  const warn = (message: string): void =>
    context.emitWarning(Object.assign(new Error(message), { hideStack: true }));
  // In inlined text, `Fruit.Apple === Fruit.Banana` is `0 === 1`, which a type checker refuses.
  if (checksTypes(context)) return void report.say("inlining is off where ts-loader checks types");
  const resolve = resolverOf(context);
  if (typeof resolve === "string") {
    if (mayDefineEnums(source)) report.warnOnce(resolve, warn);
    return undefined;
  }
  const byLayer = remember(
    memories,
    compilation ?? {},
    () => new Map<unknown, Memory<LoaderTarget>>(),
  );

  return {
    memory: remember(byLayer, module?.layer, () => new Memory()),
    report,
    warn,
    resolve,
    // The Turbopack of Next.js 15 lends no file system.
    read: fs && (async (file) => String(await promisify(fs.readFile.bind(fs))(file))),
    async tables({ constant, module }) {
      const specifier = specifierOf(module.file, resourcePath);
      if (/[?#!]/.test(specifier)) return undefined;
      const constants = [...module.known.constants.values()];
      const query = TABLES_QUERY + constants.findIndex(({ known }) => known === constant.known);
      const target = await resolve(specifier, resourcePath, query).catch(() => undefined);
      if (target?.file !== module.file) return undefined;
      // Turbopack does not tell the loaders, and has ours on every file that uses the macro.
      const served = target.loaders
        ? isOurs(context, target.loaders.at(-1))
        : !constant.isPublished;
      return served ? specifier + query : undefined;
    },
    relyOn(way) {
      if (!way.every(({ target }) => loadsAsWritten(context, target))) return false;
      for (const { target } of way) {
        recordTarget(context, target);
        for (const path of [target.file, ...(target.fileDependencies ?? [])])
          context.addDependency(path);
        for (const path of target.missingDependencies ?? []) context.addMissingDependency(path);
      }
      return true;
    },
  };
}

function specifierOf(file: string, importer: string): string {
  const path = pathFrom(dirname(importer), file);
  return path.startsWith("../") || isAbsolute(path) ? path : `./${path}`;
}

/** Or the reason why imports cannot be followed. */
function resolverOf(context: Context): Resolve | string {
  const { _compiler: compiler, _compilation: compilation } = context;
  if (!compiler) {
    // Turbopack, which itself records what a loader resolves and reads.
    const resolve = context.getResolve({ dependencyType: "esm" });
    return async (source, importer) => {
      const file = await resolve(dirname(importer), source);
      return file && !/[?#!]/.test(source) ? { file } : undefined;
    };
  }
  if (!compilation?.resolverFactory)
    return "in a worker thread, a loader cannot tell what is external or replaced";
  try {
    if ("rspack" in compiler) return rspackResolver(context);
    if (!compilation.params) return "this webpack lends no module factory, as 5.60 and later do";
    return webpackResolver(compilation, context._module as NormalModule);
  } catch (error) {
    return String(error);
  }
}
