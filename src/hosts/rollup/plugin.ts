// The hooks that Rollup, Rolldown and Vite have in common.
import type { InputOptions, MinimalPluginContext, Plugin, PluginContext } from "rollup";
import { EnumxError } from "../../expand/enumx-error.js";
import { MACRO_SOURCES } from "../../syntax/source-text.js";
import { expandFile } from "../../modules/expand-file.js";
import { pathOfId, SCRIPT_FILE } from "../../modules/files/paths.js";
import { requireVersion } from "../shared/versions.js";
import type * as Inlining from "./inlining.js";

const SCRIPT = new RegExp(SCRIPT_FILE.source.replace("$", () => "($|\\?)"));

type Context = MinimalPluginContext & {
  environment?: { mode: string; config: { root: string; build: { sourcemap: unknown } } };
};

/** Expands the macros in the modules whose id matches. */
export function expandingPlugin(name = "enumx", ids = SCRIPT): Plugin {
  return {
    name,
    transform: {
      filter: { id: ids, code: MACRO_SOURCES },
      handler(code, id) {
        try {
          // Older hosts ignore `filter`.
          const result = ids.test(id) ? expandFile(code, pathOfId(id)) : undefined;
          return (
            result && { code: result.code, map: needsMaps(this) ? result.map : { mappings: "" } }
          );
        } catch (error) {
          return reportError(this, error);
        }
      },
    },
  };
}

/** An `options` hook that adds the inlining plugins. Only here can one be put surely last. */
export function addInlining(this: Context, options: InputOptions): InputOptions {
  requireVersion("enumx", "Rollup", this.meta.rollupVersion, "3");
  const { withInlining } = require("./inlining.js") as typeof Inlining;
  const plugins = [options.plugins].flat(Infinity as 1).filter(Boolean) as Plugin[];
  const host = {
    isRolldown: "rolldownVersion" in this.meta,
    root: this.environment?.config.root ?? (options as { cwd?: string }).cwd ?? ".",
    needsMaps: needsMaps(this),
  };
  return { ...options, plugins: withInlining(plugins, host) };
}

function needsMaps({ environment }: Context): boolean {
  return environment?.mode !== "build" || !!environment.config.build.sourcemap;
}

export function reportError(context: PluginContext, error: unknown): never {
  if (!(error instanceof EnumxError)) throw error;
  const { reason, file, line, column, frame } = error;
  return context.error({ message: reason, loc: { file, line, column: column - 1 }, frame });
}
