import type { Compiler } from "webpack";
import { Report } from "../../link/report.js";
import { SCRIPT_FILE } from "../../modules/files/paths.js";
import type { Options } from "../shared/options.js";
import { rebuildWhenTargetsChange } from "./cache.js";
import { requireWebpack } from "./graph.js";
import { reports } from "./inlining.js";

export interface LoaderPlugin {
  apply(compiler: object): void;
}

export function loaderPlugin(options: Options): LoaderPlugin {
  return {
    apply(compiler: Compiler) {
      requireWebpack(compiler);
      const loader = require.resolve("../loader.js");
      // A persistent cache knows the options only by their `ident`.
      const use = [{ loader, options, ident: `enumx-inline-${options.inline ?? "default"}` }];
      compiler.options.module.rules.push(
        // The last rule runs first. vue-loader copies it for components, which `realResource` undoes.
        { test: SCRIPT_FILE, realResource: SCRIPT_FILE, enforce: "pre", use },
        {
          test: /\.(vue|svelte)$/,
          enforce: "pre",
          loader: require.resolve("./component-loader.js"),
        },
        // Once a component is compiled, the calls in its template are code too.
        { test: /\.vue$/, resourceQuery: /^\?vue&type=script/, enforce: "post", use },
      );
      compiler.hooks.thisCompilation.tap("enumx", (own) => void reports.set(own, new Report()));
      compiler.hooks.done.tap("enumx", ({ compilation }) => reports.get(compilation)?.end());
      if (!("rspack" in compiler)) rebuildWhenTargetsChange(compiler);
    },
  };
}
