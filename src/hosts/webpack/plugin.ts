import type { Compiler } from "webpack";
import { ownFile, SCRIPT_FILE } from "../../modules/files/paths.js";
import type { Options } from "../shared/options.js";
import { TypesWriter } from "../shared/types-writer.js";
import { requireWebpack } from "./loaders.js";
import type * as Verify from "./verify.js";

export interface LoaderPlugin {
  apply(compiler: object): void;
}

export function loaderPlugin({ inline, types }: Options): LoaderPlugin {
  return {
    apply(compiler: Compiler) {
      requireWebpack(compiler);
      if (types) writeTypes(compiler, new TypesWriter(types));
      const { mode = "production", module } = compiler.options;
      // A persistent cache knows the options only by their `ident`.
      const expand = [
        { loader: ownFile("cjs/hosts/loader.js"), options: { inline: false }, ident: "enumx" },
      ];
      const components = /\.(vue|svelte)$/;
      // Of each stage, the last rule runs first. vue-loader copies rules for components, which
      // `realResource` undoes.
      module.rules.push(
        { test: SCRIPT_FILE, realResource: SCRIPT_FILE, enforce: "pre", use: expand },
        {
          test: components,
          enforce: "pre",
          loader: ownFile("cjs/hosts/webpack/component-loader.js"),
        },
        // Once a component is compiled, the calls in its template are code too.
        { test: /\.vue$/, resourceQuery: /^\?vue&type=script/, enforce: "post", use: expand },
      );
      if (!(inline ?? mode === "production")) return;

      const loader = ownFile("cjs/hosts/webpack/post-loader.js");
      module.rules.unshift({
        realResource: [SCRIPT_FILE, components, /\.mdx$/],
        enforce: "post",
        loader,
      });
      // Not left to the loader, which does not run where every module is cached.
      (require("./verify.js") as typeof Verify).verifyBuilds(compiler);
    },
  };
}

function writeTypes({ hooks, options }: Compiler, writer: TypesWriter): void {
  // Ahead of the plugins that check types.
  const early = { name: "enumx", stage: -100 };
  hooks.beforeRun.tap(early, () => writer.write(options.context));
  hooks.watchRun.tap(early, () => {
    writer.write(options.context);
    writer.watch();
  });
  hooks.watchClose.tap(early, () => writer.close());
}
