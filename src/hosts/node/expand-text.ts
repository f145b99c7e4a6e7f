import { join, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { chainMaps } from "../../modules/chain-maps.js";
import { expandFile } from "../../modules/expand-file.js";
import { mapComment, mapNamedIn } from "../shared/source-maps.js";

/** The expander's messages name the macro, and it cannot expand itself while it loads. */
const OWN_FILES = join(__dirname, "../..") + sep;

/** The expanded text with its map inline, or undefined if the file stays as it is. */
export function expandForNode(source: string, filename: string): string | undefined {
  const expanded = filename.startsWith(OWN_FILES) ? undefined : expandFile(source, filename);
  if (!expanded) return undefined;
  const own = { ...expanded.map, sources: [pathToFileURL(filename).href] };
  const earlier = mapNamedIn(source, filename);
  return `${expanded.code}\n${mapComment(chainMaps(earlier ? [own, earlier] : [own]))}\n`;
}
