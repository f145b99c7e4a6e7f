import { loaderPlugin, type LoaderPlugin } from "./webpack/plugin.js";
import { checkOptions, type Options } from "./shared/options.js";

/** The Rspack plugin. It runs enumx/loader on each script, before any other loader. */
function enumx(options?: Options): LoaderPlugin {
  return loaderPlugin(checkOptions("enumx/rspack", options));
}

export = enumx;
