// Node's `load` hook, in its synchronous and its asynchronous form.
import { readFileSync } from "node:fs";
import type { LoadFnOutput, LoadHook, LoadHookContext } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chainMaps, mapComment, mapNamedIn } from "../../modules/source-maps.js";
import { expandFile } from "../../modules/expand-file.js";

/** `require` leaves the format open until it has seen the syntax. */
const SCRIPT_FORMAT = /^(|typescript|(module|commonjs)(-typescript)?)$/;
const GENERATES_EXPORTS = /\b(exportedEnum|exportMembers)\b/;

const isScript = (url: string, { format }: LoadFnOutput): boolean =>
  url.startsWith("file:") && SCRIPT_FORMAT.test(format ?? "");

export function loadSync(
  url: string,
  context: LoadHookContext,
  next: (url: string, context: LoadHookContext) => LoadFnOutput,
): LoadFnOutput {
  return expandLoaded(url, next(url, context));
}

export const load: LoadHook = async (url, context, next) => {
  const loaded = await next(url, context);
  if (loaded.source || !isScript(url, loaded)) return expandLoaded(url, loaded);

  // CommonJS comes without its text, and `require` expands it. But Node looks for the names that
  // it exports in the file on disk, which lacks those that the macros generate.
  const filename = fileURLToPath(url);
  const source = readFileSync(filename, "utf8");
  const expanded = GENERATES_EXPORTS.test(source) && expandForNode(source, filename);
  if (!expanded) return loaded;
  // So Node gets the expansion to search. It would run that text with a `require` that lacks
  // `cache` and more, so the first line compiles it again as ordinary CommonJS.
  const run = `return module._compile(${JSON.stringify(expanded)}, __filename);`;
  return { ...loaded, source: `${run}\n${expanded.replace(/^#!/, "//")}` };
};

function expandLoaded(url: string, loaded: LoadFnOutput): LoadFnOutput {
  const { source } = loaded;
  if (!source || !isScript(url, loaded)) return loaded;
  const text = typeof source === "string" ? source : new TextDecoder().decode(source);
  const expanded = expandForNode(text, fileURLToPath(url));
  return expanded === undefined ? loaded : { ...loaded, source: expanded };
}

/** The expanded text with its map inline, or undefined if the file stays as it is. */
export function expandForNode(source: string, filename: string): string | undefined {
  const expanded = expandFile(source, filename);
  if (!expanded) return undefined;
  const own = { ...expanded.map, sources: [pathToFileURL(filename).href] };
  const earlier = mapNamedIn(source, filename);
  return `${expanded.code}\n${mapComment(chainMaps(earlier ? [own, earlier] : [own]))}\n`;
}
