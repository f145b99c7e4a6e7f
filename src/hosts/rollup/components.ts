// Expands the source of Vue, Svelte and Astro components, ahead of their own plugins.
import type { Plugin } from "rollup";
import { MACRO_SOURCES } from "../../syntax/source-text.js";
import { expandComponent } from "../../modules/expand-file.js";
import { reportError } from "./plugin.js";

/** The id of a whole component: not a block that its compiler cut out, nor the file as an asset. */
const COMPONENT_SOURCE =
  /^[^?]*\.(vue|svelte|astro)($|\?(?!(.*&)?(vue|svelte|astro|raw|url|direct)(&|=|$)))/;

interface HotUpdate {
  file: string;
  read: () => string | Promise<string>;
}

export function componentsPlugin(): Plugin & { handleHotUpdate: object } {
  return {
    name: "enumx:components",
    transform: {
      // Astro's plugin and Svelte's preprocessor also have `enforce: "pre"`, and this must precede
      // them.
      order: "pre",
      filter: { id: COMPONENT_SOURCE, code: MACRO_SOURCES },
      handler(source, id) {
        // Older hosts ignore `filter`.
        if (!COMPONENT_SOURCE.test(id)) return undefined;
        try {
          const expanded = expandComponent(source, id.replace(/\?.*/, ""));
          return expanded && { code: expanded.code, map: expanded.map };
        } catch (error) {
          return reportError(this, error);
        }
      },
    },
    handleHotUpdate: { order: "pre", handler: readExpanded },
  };
}

/** Vue's plugin compiles a changed file straight from `read`, to see what has changed. */
function readExpanded(update: HotUpdate): void {
  const { file, read } = update;
  if (!file.endsWith(".vue")) return;
  update.read = async () => {
    const source = await read();
    try {
      return expandComponent(source, file)?.code ?? source;
    } catch {
      // The transform that follows reports it, with its place.
      return source;
    }
  };
}
