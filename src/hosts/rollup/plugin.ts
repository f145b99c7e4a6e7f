// The hooks that Rollup, Rolldown and Vite have in common.
import type { Plugin, PluginContext, TransformPluginContext, TransformResult } from "rollup";
import { EnumxError } from "../../expand/faults/build-error.js";
import { MACRO_SOURCES } from "../../expand/mentions-macro.js";
import { SCRIPT_FILE } from "../../modules/files/paths.js";
import { transformModule } from "../../link/transform.js";
import { requireVersion } from "../shared/versions.js";
import { isPlainFile, RollupBuild } from "./build.js";
import { IMPORTS, nativeFilter } from "./filter.js";
import { TABLES_SPECIFIER } from "../../link/virtual-tables.js";

const SCRIPT = new RegExp(SCRIPT_FILE.source.replace("$", () => "($|\\?)"));
/** Followed by the specifier less its dot, since `preserveModules` makes a path of an id. */
const VIRTUAL = "\0enumx:";

type Context = PluginContext & {
  environment?: { mode: string; config: { build: { sourcemap: unknown } } };
  meta: { rolldownVersion?: string };
  /** All that Rolldown keeps for one build. It does not promise this; without it nothing is inlined. */
  data?: object;
};

/** Expands the macros in the modules whose id matches, and does nothing across files. */
export function expandingPlugin(name = "enumx", ids = SCRIPT): Plugin {
  return {
    name,
    transform: {
      filter: { id: ids, code: MACRO_SOURCES },
      handler(code, id) {
        // Older hosts ignore `filter`.
        return ids.test(id) ? transform(this, code, id, undefined) : undefined;
      },
    },
  };
}

/** Expands, and inlines across files. */
export function inliningPlugin(): Plugin & { configResolved: unknown } {
  // One plugin object can serve several builds at once, each with its own resolver.
  const builds = new WeakMap<object, RollupBuild>();
  const keyOf = ({ environment, meta, data = {} }: Context): object =>
    environment ?? (meta.rolldownVersion ? data : meta);
  const buildOf = (context: Context): RollupBuild | undefined => builds.get(keyOf(context));

  const transformHook = {
    filter: { id: SCRIPT, code: [IMPORTS, "enumx"] } as object,
    handler(this: TransformPluginContext, code: string, id: string) {
      const build = isPlainFile(id) ? buildOf(this) : undefined;
      return SCRIPT.test(id) ? transform(this, code, id, build) : undefined;
    },
  };

  return {
    name: "enumx",
    configResolved(this: Partial<Context> | undefined, { root }: { root: string }) {
      if (this?.meta?.rolldownVersion) transformHook.filter = nativeFilter(SCRIPT, root);
    },
    buildStart({ plugins = [] }) {
      requireVersion("enumx", "Rollup", this.meta.rollupVersion, "3");
      builds.set(keyOf(this), new RollupBuild(plugins.some(({ name }) => name === "commonjs")));
    },
    buildEnd() {
      buildOf(this)?.report.end();
    },
    resolveId: {
      order: "pre",
      filter: { id: [TABLES_SPECIFIER, /^enumx\/internal$/] },
      handler(source, importer) {
        const tables = buildOf(this)?.tables.modules;
        if (tables?.has(source)) return { id: VIRTUAL + source.slice(1), moduleSideEffects: false };
        const origin = importer?.startsWith(VIRTUAL) && tables?.get(specifierOf(importer))?.origin;
        return origin ? this.resolve(source, origin) : undefined;
      },
    },
    load: {
      filter: { id: /enumx-tables-/ },
      handler(id) {
        if (!id.startsWith(VIRTUAL)) return undefined;
        const code = buildOf(this)?.tables.modules.get(specifierOf(id))?.code;
        return code === undefined ? undefined : { code, map: { mappings: "" } };
      },
    },
    transform: transformHook,
  };
}

async function transform(
  context: TransformPluginContext & Context,
  code: string,
  id: string,
  build: RollupBuild | undefined,
): Promise<Exclude<TransformResult, string | null | void> | undefined> {
  try {
    const result = await transformModule(code, fileOf(id), build?.inliner(context, id, code));
    const { environment } = context;
    const skipMap = environment?.mode === "build" && !environment.config.build.sourcemap;
    return result && { code: result.code, map: skipMap ? { mappings: "" } : result.map() };
  } catch (error) {
    return reportError(context, error);
  }
}

export function reportError(context: PluginContext, error: unknown): never {
  if (!(error instanceof EnumxError)) throw error;
  const { reason, file, line, column, frame } = error;
  return context.error({ message: reason, loc: { file, line, column: column - 1 }, frame });
}

function specifierOf(virtualId: string): string {
  return `.${virtualId.slice(VIRTUAL.length)}`;
}

function fileOf(id: string): string {
  return id.replace(/^\0|\?.*$/g, "");
}
