// Node's `load` hook, in its synchronous and its asynchronous form.
import { readFileSync } from "node:fs";
import type { LoadFnOutput, LoadHook, LoadHookContext } from "node:module";
import { fileURLToPath } from "node:url";
import { expandForNode } from "./expand-text.js";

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
  // So it gets the expansion to search. It would run that text with a lesser `require`, hence the detour.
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
