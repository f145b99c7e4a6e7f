import { mentionsMacro } from "../../syntax/macro-sources.js";
import type { Transformed } from "../../expand/output/apply-to-text.js";
import type * as Transform from "./transform.js";

/** `expandFile` for the source of a component: the whole file, with its scripts expanded. */
export function expandComponent(
  source: string,
  file: string,
  options?: Transform.ComponentOptions,
): Transformed | undefined {
  if (!mentionsMacro(source)) return undefined;
  const { transformComponent } = require("./transform.js") as typeof Transform;
  return transformComponent(source, file, options);
}
