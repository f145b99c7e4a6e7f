// The cross-file pass in enumx/loader.
import { dirname, isAbsolute } from "node:path";
import { promisify } from "node:util";
import type { NormalModule } from "webpack";
import { Linker, type Link } from "../../link/linker.js";
import { summarize } from "../../link/summary.js";
import { remember } from "../../modules/remember.js";
import { pathFrom } from "../../modules/files/paths.js";
import type { Inliner } from "../../link/transform.js";
import {
  loadsAsWritten,
  runsOurLoaderFirst,
  type Context,
  type LoaderTarget,
  type Resolve,
} from "./graph.js";
import { rspackResolver } from "./rspack-resolver.js";
import { turbopackResolver } from "./turbopack-resolver.js";
import { recordTarget } from "./cache.js";
import { webpackResolver } from "./resolver.js";

/** An enum's tables are its defining file with this query, and the enum's index in that file. */
const TABLES_QUERY = "?enumx-tables=";

/** By compilation, and then by layer. */
const linkers = new WeakMap<object, Map<unknown, Linker<LoaderTarget>>>();

export function requestedTables(context: Context, source: string): string | undefined {
  const { resourcePath, resourceQuery } = context;
  if (!resourceQuery?.startsWith(TABLES_QUERY)) return undefined;
  const fact = summarize(resourcePath, source).enums[
    Number(resourceQuery.slice(TABLES_QUERY.length))
  ];
  if (!fact) throw new Error(`${resourcePath} changed while it was being built. Build again.`);
  const { tablesModule } =
    require("../../expand/inline/tables.js") as typeof import("../../expand/inline/tables.js");
  return tablesModule(fact);
}

export function loaderInliner(context: Context): Inliner<LoaderTarget> | undefined {
  const resolve = context.resourceQuery || checksTypes(context) ? undefined : resolverOf(context);
  if (!resolve) return undefined;
  const { _compilation: compilation, _module: module, resourcePath } = context;
  const byLayer =
    compilation && remember(linkers, compilation, () => new Map<unknown, Linker<LoaderTarget>>());

  return {
    linker: byLayer ? remember(byLayer, module?.layer, () => new Linker()) : new Linker(),
    resolve,
    read: async (file) => String(await promisify(context.fs.readFile.bind(context.fs))(file)),
    async tables({ found }) {
      const { file, enums } = found.module;
      const path = pathFrom(dirname(resourcePath), file);
      if (isAbsolute(path) || /[?#!]/.test(path)) return undefined;
      const specifier = path.startsWith("../") ? path : `./${path}`;
      const query = TABLES_QUERY + enums.indexOf(found.fact);
      const target = await resolve(specifier, resourcePath, query).catch(() => undefined);
      if (target?.file !== file || !runsOurLoaderFirst(context, target)) return undefined;
      return specifier + query;
    },
    relyOn({ link, found }) {
      const links = [link, ...found.trail];
      if (!links.every(({ target }) => loadsAsWritten(context, target))) return false;
      for (const step of links) declare(context, step);
      return true;
    },
  };
}

function declare(context: Context, { target }: Link<LoaderTarget>): void {
  recordTarget(context, target);
  context.addDependency(target.file);
  for (const path of target.fileDependencies) context.addDependency(path);
  for (const path of target.missingDependencies) context.addMissingDependency(path);
}

/** ts-loader would check the inlined text, in which `Fruit.Apple === Fruit.Banana` is `0 === 1`. */
function checksTypes({ loaders }: Context): boolean {
  return loaders.some(({ path, options }) => {
    const { transpileOnly, happyPackMode } = (options ?? {}) as Record<string, unknown>;
    return /[\\/]ts-loader[\\/]/.test(path) && !transpileOnly && !happyPackMode;
  });
}

function resolverOf(context: Context): Resolve | undefined {
  const { _compiler: compiler, _compilation: compilation } = context;
  if (!compiler) return turbopackResolver(context);
  // In a worker thread these are stand-ins that cannot tell what is external or replaced.
  if (!compilation?.resolverFactory) return undefined;
  return "rspack" in compiler
    ? rspackResolver(context)
    : webpackResolver(compilation, context._module as NormalModule);
}
