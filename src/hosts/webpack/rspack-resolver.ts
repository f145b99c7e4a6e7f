// Rspack lends a loader its resolver but not its module factory, so what the factory would do to an
// import is read from the configuration.
import { dirname } from "node:path";
import type { Compilation, Compiler } from "webpack";
import type { Context, Resolve } from "./graph.js";
import { matchRules } from "./rspack-rules.js";

const REPLACING_PLUGIN =
  /NormalModuleReplacement|ConsumeShared|ContainerReference|DllReference|Rstest/;

/** Rspack does not promise these. Without them nothing is inlined. */
interface Internals {
  __internal__builtinPlugins?: { name: string }[];
  __internal__get_virtual_file_store?(): object | null | undefined;
  __internal__get_compilation_params?(): Compilation["params"] | undefined;
}

export function rspackResolver(context: Context): Resolve | string {
  const compiler = context._compiler as Compiler & Internals;
  if (mayReplaceModules(compiler))
    return "a plugin may replace modules, and Rspack does not tell which";
  const { module } = compiler.options;
  const externals = [compiler.options.externals].flat(Infinity as 1);
  if (!externals.every(isPlain)) return "Rspack does not tell what an `externals` function gives";
  const resolver = (context._compilation as Compilation).resolverFactory.get("normal", {
    dependencyType: "esm",
  });

  return async (source, importer, query) => {
    if (source.includes("!") || matchRules(module.rules, importer).changesResolution)
      return undefined;
    if (externals.some((external) => lists(external, source))) return undefined;
    const paths = { fileDependencies: new Set<string>(), missingDependencies: new Set<string>() };
    const file = await new Promise<string | false | undefined>((done) =>
      resolver.resolve({}, dirname(importer), source, paths, (_, result) => done(result)),
    );
    if (!file || /[?#]/.test(file)) return undefined;
    const { loaders, changesType } = matchRules(module.rules, file, query);
    return changesType ? undefined : { file, loaders, ...paths };
  };
}

function mayReplaceModules(compiler: Compiler & Internals): boolean {
  const builtins = compiler.__internal__builtinPlugins;
  const hooks = compiler.__internal__get_compilation_params?.()?.normalModuleFactory.hooks;
  if (!builtins || !hooks || compiler.__internal__get_virtual_file_store?.()) return true;
  return (
    builtins.some(({ name }) => REPLACING_PLUGIN.test(name)) ||
    compiler.options.plugins.some((plugin) => plugin instanceof compiler.webpack.ExternalsPlugin) ||
    [hooks.beforeResolve, hooks.factorize, hooks.resolve, hooks.afterResolve].some(
      ({ taps }) => taps.length > 0,
    )
  );
}

/** False for an entry of `externals` whose effect only Rspack can work out. */
function isPlain(external: unknown): boolean {
  return typeof external !== "function" && !Object.hasOwn(Object(external) as object, "byLayer");
}

function lists(external: unknown, request: string): boolean {
  if (external instanceof RegExp) return request.search(external) >= 0;
  return external === request || (typeof external === "object" && request in (external ?? {}));
}
