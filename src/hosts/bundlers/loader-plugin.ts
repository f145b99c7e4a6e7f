import type { Compiler } from "webpack";
import { SCRIPT_FILE } from "../../project/sources/paths.js";
import type { Options } from "./options.js";

export interface LoaderPlugin {
  apply(compiler: object): void;
}

export function loaderPlugin(options: Options): LoaderPlugin {
  return {
    apply(compiler: Compiler) {
      const loader = require.resolve("../loader.js");
      // The last rule runs first. A persistent cache knows the options only by their `ident`.
      compiler.options.module.rules.push({
        test: SCRIPT_FILE,
        enforce: "pre",
        use: [{ loader, options, ident: `enumx-inline-${options.inline ?? "default"}` }],
      });
    },
  };
}
