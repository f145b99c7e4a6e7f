import { dirname, resolve } from "node:path";
import { mentionsMacro } from "../syntax/source-text.js";
import type { Transformed } from "../expand/output/apply-to-text.js";
import type * as Source from "../expand/source.js";
import type * as Transform from "./components/transform.js";
import { manifestIn } from "./packages/dependencies.js";
import { foldersUpFrom, isOwnFile, pathFrom } from "./files/paths.js";

/**
 * Undefined for a file that does not use the macros. The expander loads with the first that does.
 */
export function expandFile(
  source: string,
  filename: string,
  options?: Omit<Source.SourceOptions, "filename" | "moduleName">,
): Transformed | undefined {
  // enumx's own files mention the macros too, and the expander cannot expand itself as it loads.
  if (!mentionsMacro(source) || isOwnFile(filename)) return undefined;
  const { transformSource } = require("../expand/source.js") as typeof Source;
  return transformSource(source, {
    ...options,
    filename,
    moduleName: () => moduleNameOf(filename),
  });
}

/** `expandFile` for the source of a component: the whole file, with its scripts expanded. */
export function expandComponent(
  source: string,
  file: string,
  options?: Transform.ComponentOptions,
): Transformed | undefined {
  if (!mentionsMacro(source)) return undefined;
  const { transformComponent } = require("./components/transform.js") as typeof Transform;
  return transformComponent(source, file, { ...options, moduleName: () => moduleNameOf(file) });
}

/**
 * A file's name in a block registry, the same on every machine: its package's name and its path
 * in that package. Without a name it is the path in the project, or else from the current folder.
 */
export function moduleNameOf(filename: string): string {
  const file = resolve(filename);
  let project = process.cwd();
  for (const folder of foldersUpFrom(dirname(file))) {
    const manifest = manifestIn(folder);
    if (typeof manifest?.name === "string") return `${manifest.name}/${pathFrom(folder, file)}`;
    if (manifest) project = folder;
  }
  return pathFrom(project, file);
}
