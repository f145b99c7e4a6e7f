import type { Plugin } from "rollup";
import { componentsPlugin } from "./rollup/components.js";
import { addInlining, expandingPlugin } from "./rollup/plugin.js";
import { checkOptions, type Options } from "./shared/options.js";
import { TypesWriter } from "./shared/types-writer.js";

/** The Rollup plugin. List it before any plugin that compiles TypeScript or JSX. */
function enumx(options?: Options): { name: string } {
  const { inline = true, types } = checkOptions("enumx/rollup", options);
  const plugin: Plugin = {
    ...expandingPlugin(),
    ...(types && typesHooks(new TypesWriter(types))),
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

function typesHooks(writer: TypesWriter): Partial<Plugin> {
  return {
    // First, since a plugin that checks types reads the project in this hook.
    buildStart: {
      order: "pre",
      handler(options) {
        writer.write((options as { cwd?: string }).cwd);
        if (this.meta.watchMode) writer.watch();
      },
    },
    closeWatcher: () => writer.close(),
  };
}

export = enumx;
