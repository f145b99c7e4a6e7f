// Inlining across files in one build of Rollup, Rolldown or Vite. It is the last transform, so it
// sees only the imports that the bundler will follow, and each definition as it will run.
import type { InputOptions, Plugin, TransformPluginContext } from "rollup";
import { inlineModule } from "../../link/inline.js";
import { Linker } from "../../link/linker.js";
import { Report, shownId } from "../../link/report.js";
import { TABLES_SPECIFIER, VirtualTables } from "../../link/virtual-tables.js";
import { nativeFilters } from "./filter.js";
import { RollupGraph } from "./graph.js";

/** Starts a tables module's id. The specifier's dot is cut, as `preserveModules` makes ids paths. */
const VIRTUAL = "\0enumx:";
/** Vite's, Rolldown's and ours, but not `vite-plugin-…`. */
const OWN_PLUGIN = /^(vite|builtin|native|enumx)(:|$)/;

export interface Host {
  isRolldown: boolean;
  root: string;
  needsMaps: boolean;
}

/**
 * Puts ours around the plugins of a build: `observer` guards against deadlocks (see resolver.ts),
 * `first` starts each build and serves the tables, and `last` inlines.
 */
export function withInlining(plugins: Plugin[], host: Host): InputOptions["plugins"] {
  let graph: RollupGraph;
  let linker: Linker;
  let report: Report;
  let tables: VirtualTables;
  let isLast: boolean;
  const arrived = new Set<string>();
  const filters = host.isRolldown ? nativeFilters(host.root) : undefined;

  const observer: Plugin = {
    name: "enumx:observe",
    resolveId: {
      order: "pre",
      filter: filters?.resolveId,
      handler(source, importer, options) {
        const observed = graph?.resolver.observe(this, source, importer, options);
        if (observed !== undefined || !graph || !importer || arrived.has(importer)) return observed;
        // The bundler resolves a module's imports only after its last transform. So this request is
        // from a plugin that may wait for us, unless the module is cached or filtered out.
        const isLoading = filters
          ? linker.isCandidate(importer)
          : this.getModuleInfo(importer)?.code == null;
        return isLoading ? void graph.giveUpOn(importer) : undefined;
      },
    },
  };

  const first: Plugin = {
    name: "enumx:tables",
    buildStart: {
      order: "pre",
      handler(options) {
        isLast = options.plugins?.at(-1)?.name === last.name;
        arrived.clear();
        graph = new RollupGraph(this);
        linker = new Linker(graph);
        report = new Report();
        tables = new VirtualTables();
      },
    },
    resolveId: {
      order: "pre",
      filter: { id: [TABLES_SPECIFIER, /^enumx\/internal$/] },
      handler(source, importer) {
        if (tables?.modules.has(source))
          return { id: VIRTUAL + source.slice(1), moduleSideEffects: false };
        const origin = importer && tablesAt(importer)?.origin;
        return origin ? this.resolve(source, origin) : undefined;
      },
    },
    load: {
      filter: { id: /enumx-tables-/ },
      handler(id) {
        const code = tablesAt(id)?.code;
        return code === undefined ? undefined : { code, map: { mappings: "" } };
      },
    },
    // Rollup's cache knows only a module's own text, so one with inlined reads could be stale.
    shouldTransformCachedModule: { order: "pre", handler: ({ meta }) => !!meta.enumx || null },
  };

  const last: Plugin = {
    name: "enumx:inline",
    transform: {
      order: "post",
      filter: filters?.transform,
      handler: transform,
    },
    buildEnd(error) {
      report?.end();
      graph?.close();
      const [importer] = error ? [] : graph.resolver.wrongAnswers;
      if (importer === undefined) return;
      const cause = `another plugin redirects an import of ${shownId(importer)} in a cycle of imports`;
      this.error(`enumx may have inlined a wrong value, since ${cause}. Set { inline: false }.`);
    },
  };

  function tablesAt(id: string): { code: string; origin: string } | undefined {
    return id.startsWith(VIRTUAL) ? tables.modules.get(`.${id.slice(VIRTUAL.length)}`) : undefined;
  }

  async function transform(
    this: TransformPluginContext,
    code: string,
    id: string,
    details?: object,
  ): Promise<object | undefined> {
    const { moduleType = "js" } = (details ?? {}) as { moduleType?: string };
    if (!/^[jt]sx?$/.test(moduleType)) return undefined;
    arrived.add(id);
    const importer = graph.arrive(id, code, `module.${moduleType}`);
    if (id.startsWith("\0")) return undefined;

    const result = await inlineModule(importer, {
      report,
      isFinal: isLast && moduleType === "js",
      warn: (message) => this.warn(message),
      // Rolldown by itself compiles TypeScript after all plugins, and drops unused imports then.
      link: (module) => linker.enumsImportedBy(module, moduleType.startsWith("ts")),
      tables: ({ constant }) => tables.specifierOf(constant.known, id),
    });
    if (!result) return undefined;
    const { rewrite } = result;
    const map = host.needsMaps ? rewrite.map : { mappings: "" };
    return { code: rewrite.code, map, meta: { enumx: { inlined: true } } };
  }

  // Each call from Rolldown's native code is costly, and Vite's own plugins wait for no importer.
  const isObserved = !filters || plugins.some(({ name }) => !OWN_PLUGIN.test(name));
  return [...(isObserved ? [observer] : []), first, ...plugins, last];
}
