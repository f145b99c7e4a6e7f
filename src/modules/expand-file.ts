import { mentionsMacro } from "../syntax/macro-sources.js";
import type { Transformed } from "../expand/output/apply-to-text.js";
import type * as Source from "../expand/source.js";
import { moduleNameOf } from "./name.js";

/**
 * Undefined for a file that does not use the macros. The expander loads with the first that does.
 */
export function expandFile(
  source: string,
  filename: string,
  options?: Omit<Source.SourceOptions, "filename" | "moduleName">,
): Transformed | undefined {
  if (!mentionsMacro(source)) return undefined;
  const { transformSource } = require("../expand/source.js") as typeof Source;
  return transformSource(source, {
    ...options,
    filename,
    moduleName: () => moduleNameOf(filename),
  });
}
