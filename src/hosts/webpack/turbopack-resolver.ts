import { dirname } from "node:path";
import type { Context, Resolve } from "./graph.js";

/** Turbopack itself records what a loader resolves and reads. */
export function turbopackResolver(context: Context): Resolve {
  const resolve = context.getResolve({ dependencyType: "esm" });
  return async (source, importer) => {
    const file = await resolve(dirname(importer), source);
    if (!file || /[?#!]/.test(source)) return undefined;
    return { file, fileDependencies: [], missingDependencies: [] };
  };
}
