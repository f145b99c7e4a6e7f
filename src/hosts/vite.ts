import { checkOptions, type Options } from "./bundlers/options.js";
import { vitePlugins } from "./bundlers/vite-plugins.js";

/** The plugin for Vite and Vitest. */
function enumx(options?: Options): { name: string }[] {
  return vitePlugins(checkOptions("enumx/vite", options));
}

export = enumx;
