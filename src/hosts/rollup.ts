import type { Plugin } from "rollup";
import { componentsPlugin } from "./rollup/components.js";
import { addInlining, expandingPlugin } from "./rollup/plugin.js";
import { checkOptions, type Options } from "./shared/options.js";

/** The Rollup plugin. List it before any plugin that compiles TypeScript or JSX. */
function enumx(options?: Options): { name: string } {
  const { inline = true } = checkOptions("enumx/rollup", options);
  const plugin: Plugin = {
    ...expandingPlugin(),
    // Rollup 3.0 takes no nested list, so this one plugin brings the others.
    options: {
      order: "post",
      handler(given) {
        const all = { ...given, plugins: [componentsPlugin(), given.plugins].flat() };
        return inline ? addInlining.call(this, all) : all;
      },
    },
  };
  return plugin;
}

export = enumx;
