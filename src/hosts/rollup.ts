import { checkOptions, type Options } from "./shared/options.js";
import { withComponents } from "./rollup/components.js";
import { expandingPlugin, inliningPlugin } from "./rollup/plugin.js";

/** The Rollup plugin. List it before any plugin that compiles TypeScript or JSX. */
function enumx(options?: Options): { name: string } {
  const { inline = true } = checkOptions("enumx/rollup", options);
  return withComponents(inline ? inliningPlugin() : expandingPlugin());
}

export = enumx;
