import type { SourceMap } from "../expand/output/apply-to-text.js";

/** One map for a series of rewrites of one file. Each map is an object or its JSON. */
export function chainMaps(lastFirst: (object | string)[]): SourceMap {
  if (lastFirst.length === 1) return { ...(lastFirst[0] as SourceMap) };
  // Typed here, because the package's declarations for `require` do not parse.
  const remapping = require("@jridgewell/remapping") as (
    maps: unknown[],
    load: () => null,
  ) => SourceMap;
  return { ...remapping(lastFirst, () => null) };
}
