// Source maps for hosts that stand in front of another compiler.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { SourceMap } from "../expand/output/apply-to-text.js";

export interface Compiled {
  code: string;
  map?: object | string | null;
}

const MAP_COMMENT = /\/\/[#@] sourceMappingURL=(\S+)\s*$/;
const INLINE_MAP = /^data:[^,]*;base64,/;

export function mapComment(map: object): string {
  const encoded = Buffer.from(JSON.stringify(map)).toString("base64");
  return `//# sourceMappingURL=data:application/json;base64,${encoded}`;
}

/** The map that the last comment of `code` holds or, given the name of its file, points to. */
export function mapNamedIn(code: string, filename?: string): SourceMap | undefined {
  const [, url] = MAP_COMMENT.exec(code) ?? [];
  if (!url) return undefined;
  try {
    if (INLINE_MAP.test(url)) {
      return JSON.parse(Buffer.from(url.replace(INLINE_MAP, ""), "base64").toString()) as SourceMap;
    }
    if (!filename) return undefined;
    return JSON.parse(readFileSync(new URL(url, pathToFileURL(filename)), "utf8")) as SourceMap;
  } catch {
    // Packages often ship the comment without the map, and no compiler fails for that.
    return undefined;
  }
}

/**
 * Leads a compiler's map, separate or inline, back through the `rewrites` that its input had been
 * through (last first), and on through the `earlier` map that came with the source.
 */
export function mapBack<T extends Compiled>(
  output: T,
  rewrites: SourceMap[],
  earlier?: object | string,
): T {
  const inline = mapNamedIn(output.code);
  const given = output.map || inline;
  if (!given) return output;
  const own = (typeof given === "string" ? JSON.parse(given) : given) as Partial<SourceMap>;
  const chained = chainMaps([own, ...rewrites, ...(earlier ? [earlier] : [])]);
  const map = {
    ...own,
    names: chained.names,
    mappings: chained.mappings,
    // The compiler's options say what to call the source, and whether to include it.
    sources: earlier ? chained.sources : own.sources,
    sourcesContent: own.sourcesContent && chained.sourcesContent,
  };
  return {
    ...output,
    ...(inline && { code: output.code.replace(MAP_COMMENT, mapComment(map)) }),
    ...(output.map && { map: JSON.stringify(map) }),
  };
}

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
