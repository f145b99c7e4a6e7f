// Node's `load` hook, in its synchronous and its asynchronous form.
import { readFileSync } from "node:fs";
import type { LoadFnOutput, LoadHook, LoadHookContext } from "node:module";
import { fileURLToPath } from "node:url";
import { expandForNode } from "./expand-for-node.js";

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
  // CommonJS comes without its text, and is best left to `require`. But Node looks for the names
  // that it exports in the file on disk, which lacks those that the macros generate.
  const source = readFileSync(new URL(url), "utf8");
  return GENERATES_EXPORTS.test(source) ? expandLoaded(url, loaded, source) : loaded;
};

function expandLoaded(url: string, loaded: LoadFnOutput, source = loaded.source): LoadFnOutput {
  if (!source || !isScript(url, loaded)) return loaded;
  const text = typeof source === "string" ? source : new TextDecoder().decode(source);
  const expanded = expandForNode(text, fileURLToPath(url));
  return expanded === undefined ? loaded : { ...loaded, source: expanded };
}
