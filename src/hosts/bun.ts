import { bunPlugin, type BunPlugin } from "./bun/plugin.js";

/** The plugin for `Bun.plugin` and `Bun.build`. List it before any plugin that loads scripts. */
function enumx(...given: []): BunPlugin {
  if ((given as unknown[])[0] !== undefined) throw new TypeError("enumx/bun takes no options.");
  return bunPlugin();
}

export = enumx;
