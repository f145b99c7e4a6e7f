// webpack resolves a cached module's imports afresh, so an alias, an external or a replacement takes
// effect though no file has changed. An import that was inlined must follow suit.
import type { Compilation, Compiler, NormalModule } from "webpack";
import { remember } from "../../modules/remember.js";
import type { Context, LoaderTarget } from "./graph.js";
import { webpackResolver } from "./resolver.js";

interface BuildInfo {
  /** What each inlined import led to, by its request as JSON. webpack stores it with the module. */
  enumxTargets?: Record<string, string>;
}

/** What each request leads to now, by layer and request. Many importers share a barrel's. */
type Answers = Map<string, Promise<LoaderTarget | undefined>>;

export function recordTarget({ _module: module }: Context, target: LoaderTarget): void {
  const info = module?.buildInfo as BuildInfo | undefined;
  if (!info || !target.request) return;
  (info.enumxTargets ??= {})[JSON.stringify(target.request)] = identityOf(target);
}

export function rebuildWhenTargetsChange(compiler: Compiler): void {
  compiler.hooks.compilation.tap("enumx", (compilation) => {
    const { needBuild } = compiler.webpack.NormalModule.getCompilationHooks(compilation);
    const answers: Answers = new Map();
    // Any result but undefined would keep other plugins from being asked. webpack 5.40 has no such hook.
    needBuild?.tapPromise(
      "enumx",
      async (module) => (await hasStaleTarget(compilation, module, answers)) || undefined,
    );
  });
}

async function hasStaleTarget(
  compilation: Compilation,
  module: NormalModule,
  answers: Answers,
): Promise<boolean> {
  const targets = (module.buildInfo as BuildInfo).enumxTargets;
  if (!targets) return false;
  const resolve = webpackResolver(compilation, module);
  // In order, since a barrel's own resolve options hold for the imports behind it.
  for (const [request, identity] of Object.entries(targets)) {
    const [source, importer] = JSON.parse(request) as [string, string];
    const target = await remember(answers, `${module.layer}\0${request}`, () =>
      resolve(source, importer).catch(() => undefined),
    );
    if (!target || identityOf(target) !== identity) return true;
  }
  return false;
}

function identityOf({ loaders = [], file }: LoaderTarget): string {
  return [...loaders, file].join("!");
}
