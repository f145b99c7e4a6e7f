import { checkOptions, type Options } from "./shared/options.js";
import { vitePlugins } from "./rollup/vite-plugins.js";

/** The plugin for Vite and Vitest. */
function enumx(options?: Options): { name: string }[] {
  return vitePlugins(checkOptions("enumx/vite", options));
}

export = enumx;
