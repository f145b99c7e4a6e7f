// webpack's module factory is asked, because a loader's own resolver knows nothing of externals,
// replaced or shared modules, or the loaders that a module will have.
import { dirname } from "node:path";
import { promisify } from "node:util";
import type { Compilation, NormalModule } from "webpack";
import { remember } from "../../modules/remember.js";
import type { Resolve } from "./graph.js";

/** Rules can give a module its own resolve options, which then hold for its re-exports. */
const resolveOptions = new WeakMap<Compilation, Map<string, NormalModule["resolveOptions"]>>();

export function webpackResolver(compilation: Compilation, own: NormalModule): Resolve {
  const { compiler, params } = compilation;
  const create = promisify(params.normalModuleFactory.create.bind(params.normalModuleFactory));
  const optionsByModule = remember(
    resolveOptions,
    compilation,
    () => new Map<string, NormalModule["resolveOptions"]>(),
  );
  const keyOf = (file: string): string => `${own.layer}\0${file}`;
  optionsByModule.set(keyOf(own.resource), own.resolveOptions);

  return async (source, importer, query = "") => {
    const dependency = new compiler.webpack.dependencies.ModuleDependency(source + query);
    const result = await create({
      context: dirname(importer),
      contextInfo: { issuer: importer, issuerLayer: own.layer, compiler: compiler.name },
      resolveOptions: optionsByModule.get(keyOf(importer)),
      dependencies: [Object.defineProperty(dependency, "category", { value: "esm" })],
    });
    const module = result?.module;
    if (!result || !(module instanceof compiler.webpack.NormalModule)) return undefined;
    const { resource, type, layer, matchResource, loaders } = module;
    const file = resource.slice(0, resource.length - query.length);
    const isPlain = !/[?\0]/.test(file) && !matchResource && !source.includes("!");
    if (!isPlain || !type.startsWith("javascript/") || layer !== own.layer) return undefined;

    optionsByModule.set(keyOf(resource), module.resolveOptions);
    return {
      file,
      request: [source, importer],
      loaders: loaders.map(({ loader }) => loader),
      fileDependencies: result.fileDependencies,
      missingDependencies: result.missingDependencies,
    };
  };
}
