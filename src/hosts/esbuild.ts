import { esbuildPlugin } from "./esbuild/plugin.js";
import { checkOptions, type Options } from "./shared/options.js";

/** The esbuild plugin. List it before any plugin that loads scripts. */
function enumx(options?: Options): { name: string; setup(build: object): void } {
  return esbuildPlugin(checkOptions("enumx/esbuild", options));
}

export = enumx;
