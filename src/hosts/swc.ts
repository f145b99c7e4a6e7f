import type * as Swc from "@swc/core";
import { mentionsMacro } from "../syntax/source-text.js";
import type { Transformed } from "../expand/output/apply-to-text.js";
import type * as Source from "../expand/source.js";
import { expandFile } from "../modules/expand-file.js";
import { mapBack, mapNamedIn } from "../modules/source-maps.js";
import { requireVersion } from "./shared/versions.js";

type Input = string | Swc.Program;

interface Job {
  args: [Input, Swc.Options | undefined];
  finish: (output: Swc.Output) => Swc.Output;
}

/** `transform` of @swc/core, with the macros expanded first. */
export async function transform(source: Input, options?: Swc.Options): Promise<Swc.Output> {
  const { args, finish } = prepare(source, options);
  return finish(await loadSwc().transform(...args));
}

/** `transformSync` of @swc/core, with the macros expanded first. */
export function transformSync(source: Input, options?: Swc.Options): Swc.Output {
  const { args, finish } = prepare(source, options);
  return finish(loadSwc().transformSync(...args));
}

function prepare(source: Input, options: Swc.Options | undefined): Job {
  const untouched: Job = { args: [source, options], finish: (output) => output };
  if (typeof source !== "string") {
    if (!importsMacro(source)) return untouched;
    throw new TypeError(
      "enumx/swc expands text, not a parsed program. Pass the source as a string.",
    );
  }
  const { filename, inputSourceMap = true } = options ?? {};
  const expanded = filename ? expandFile(source, filename) : expandUnnamed(source, options);
  if (!expanded) return untouched;
  const earlier = inputSourceMap === true ? mapNamedIn(source, filename) : inputSourceMap;
  return {
    // A map that came with the source does not fit the expanded text.
    args: [expanded.code, { ...options, inputSourceMap: false }],
    finish: (output) => mapBack(output, [expanded.map], earlier || undefined),
  };
}

/** Passes no module name: with a made-up one, a block enum would take two modules for one. */
function expandUnnamed(source: string, options: Swc.Options | undefined): Transformed | undefined {
  if (!mentionsMacro(source)) return undefined;
  const { expandSource } = require("../expand/source.js") as typeof Source;
  const isTypeScript = options?.jsc?.parser?.syntax === "typescript";
  return expandSource(source, { filename: isTypeScript ? "input.ts" : "input.js" });
}

function importsMacro({ body }: Swc.Program): boolean {
  return body.some(
    (item) =>
      item.type === "ImportDeclaration" && !item.typeOnly && mentionsMacro(item.source.value),
  );
}

function loadSwc(): typeof Swc {
  try {
    require.resolve("@swc/core");
  } catch (cause) {
    throw new Error("enumx/swc needs @swc/core. Run: npm install --save-dev @swc/core", { cause });
  }
  const swc = require("@swc/core") as typeof Swc;
  requireVersion("enumx/swc", "@swc/core", swc.version, "1.3");
  return swc;
}
