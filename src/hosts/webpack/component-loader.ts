import { EnumxError } from "../../expand/faults/build-error.js";
import { expandComponent } from "../../modules/components/expand.js";
import { checksTypes, type Context } from "./graph.js";

/** Expands the source of a component, ahead of vue-loader or svelte-loader. */
function componentLoader(this: Context, source: string, map?: string): void {
  // As an asset, the file is wanted as it is written.
  if (this._module?.type?.startsWith("asset")) return this.callback(null, source, map);
  try {
    const expanded = expandComponent(source, this.resourcePath, { typeChecked: checksTypes(this) });
    if (!expanded) return this.callback(null, source, map);
    this.callback(null, expanded.code, this.sourceMap ? (expanded.map as never) : undefined);
  } catch (error) {
    // The message has the place and a code frame; our own stack would only bury them.
    throw error instanceof EnumxError ? Object.assign(error, { hideStack: true }) : error;
  }
}

export = componentLoader;
