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
  const { externals, module } = compiler.options;
  const resolver = (context._compilation as Compilation).resolverFactory.get("normal", {
    dependencyType: "esm",
  });

  return async (source, importer, query) => {
    if (source.includes("!") || matchRules(module.rules, importer).changesResolution)
      return undefined;
    if (await isExternal(externals, source, importer, context)) return undefined;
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

async function isExternal(
  externals: unknown,
  request: string,
  issuer: string,
  context: Context,
): Promise<boolean> {
  if (Array.isArray(externals)) {
    const answers = externals.map((item) => isExternal(item, request, issuer, context));
    return (await Promise.all(answers)).includes(true);
  }
  if (externals instanceof RegExp) return request.search(externals) >= 0;
  if (typeof externals === "object" && externals)
    return request in externals || "byLayer" in externals;
  if (typeof externals !== "function") return externals === request;

  const data = {
    request,
    context: dirname(issuer),
    contextInfo: { issuer, issuerLayer: context._module?.layer ?? null },
    dependencyType: "esm",
    getResolve: (options: object) => context.getResolve({ dependencyType: "esm", ...options }),
  };
  const ask = externals as (
    data: object,
    done: (error: unknown, result: unknown) => void,
  ) => unknown;
  const answer = await new Promise((done) => {
    const returned = ask(data, (error, result) => done(error ?? result));
    if (returned instanceof Promise || ask.length < 2) done(returned);
  });
  return answer !== undefined && answer !== false;
}
