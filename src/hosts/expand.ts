import { expandSource, type Expansion } from "../expand/source.js";
import { listProject, type Listing } from "../project/listing.js";
import { moduleNameOf } from "../modules/expand-file.js";
import { Project } from "../project/sources/project.js";

/**
 * Expands the macros in a module, and tells what each step gave for each call. The extension of
 * `filename` picks the syntax. Throws the first error, with its `file`, `line` and `column`.
 */
export function macroexpand(source: string, options?: { filename?: string }): Expansion {
  if (typeof source !== "string") {
    throw TypeError("macroexpand takes a module's text as a string. Decode the file first.");
  }
  const filename = options?.filename;
  return expandSource(source, {
    filename: filename ?? "(source)",
    moduleName: () => filename && moduleNameOf(filename),
  });
}

/** What `enumx list --json` prints for these files and folders; by default, the current folder. */
export function definitions(paths: string | readonly string[] = []): Listing {
  return listProject(new Project(typeof paths === "string" ? [paths] : paths));
}
