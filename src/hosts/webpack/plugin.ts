import type { Compiler } from "webpack";
import { SCRIPT_FILE } from "../../modules/files/paths.js";
import type { Options } from "../shared/options.js";
import { rebuildWhenTargetsChange } from "./cache.js";

export interface LoaderPlugin {
  apply(compiler: object): void;
}

export function loaderPlugin(options: Options): LoaderPlugin {
  return {
    apply(compiler: Compiler) {
      const loader = require.resolve("../loader.js");
      // A persistent cache knows the options only by their `ident`.
      const use = [{ loader, options, ident: `enumx-inline-${options.inline ?? "default"}` }];
      compiler.options.module.rules.push(
        // The last rule runs first. vue-loader copies it for components, which `realResource` undoes.
        { test: SCRIPT_FILE, realResource: SCRIPT_FILE, enforce: "pre", use },
        // A component's script can be read only once it is compiled.
        { test: /\.vue$/, resourceQuery: /^\?vue&type=script/, enforce: "post", use },
      );
      if (!("rspack" in compiler)) rebuildWhenTargetsChange(compiler);
    },
  };
}
