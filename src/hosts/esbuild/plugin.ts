import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import type { BuildOptions, OnLoadResult, PluginBuild } from "esbuild";
import { EnumxError } from "../../expand/enumx-error.js";
import { splitLines } from "../../syntax/diagnostics.js";
import type { Transformed } from "../../expand/output/apply-to-text.js";
import { chainMaps, mapComment } from "../../modules/source-maps.js";
import { expandFile } from "../../modules/expand-file.js";
import { SCRIPT_FILE } from "../../modules/files/paths.js";
import { Report } from "../../link/report.js";
import type * as Inlining from "./inlining.js";
import type { Options } from "../shared/options.js";
import { TypesWriter } from "../shared/types-writer.js";

const SCRIPT_LOADERS = ["js", "jsx", "ts", "tsx"];
const OFF = "inlining is off without `bundle`, and by default beside other plugins";
const NOT_LAST =
  "Inlining is off, since it would take files from the plugins listed after enumx. List enumx last.";

export function esbuildPlugin({ inline, types }: Options): {
  name: string;
  setup(build: object): void;
} {
  return {
    name: "enumx",
    setup(build: PluginBuild) {
      if (!build.esbuild?.version && process.versions.bun) {
        throw new TypeError("enumx/esbuild is for esbuild. In Bun, use enumx/bun.");
      }
      if (types) writeTypes(build, new TypesWriter(types));
      const { bundle, plugins = [], sourcemap } = build.initialOptions;
      const readsAsScript = (file: string): boolean => hasScriptLoader(file, build.initialOptions);
      // Only one plugin may load a file, so to rewrite an importer would take it from later ones.
      const isLast = plugins.length <= 1 || plugins.at(-1)?.name === "enumx";
      const inlines = bundle && isLast && (inline ?? plugins.length === 1);
      if (bundle && inline && !isLast) build.onStart(() => ({ warnings: [{ text: NOT_LAST }] }));
      if (!inlines && inline !== false) new Report().debug(OFF);
      const inlineIn = inlines
        ? (require("./inlining.js") as typeof Inlining).inlineInEsbuild(build, readsAsScript)
        : undefined;

      build.onLoad({ filter: filterOf(build.initialOptions), namespace: "file" }, async (args) => {
        const { path } = args;
        if (!readsAsScript(path) || args.with?.type) return undefined;
        const source = await readFile(path, "utf8").catch(() => undefined);
        if (source === undefined) return undefined;
        try {
          const expanded = expandFile(source, path);
          const inlined = await inlineIn?.(path, expanded?.code ?? source);
          const lastFirst = [inlined, expanded].filter((rewrite) => rewrite !== undefined);
          if (!lastFirst[0]) return undefined;
          const comment = sourcemap ? inlineMap(lastFirst, path) : "";
          return { contents: lastFirst[0].code + comment, loader: "default" };
        } catch (error) {
          if (error instanceof EnumxError) return failure(error, source);
          throw error;
        }
      });
    },
  };
}

function writeTypes(build: PluginBuild, writer: TypesWriter): void {
  const write = (): void => writer.write(build.initialOptions.absWorkingDir);
  // Now, since the `onStart` callbacks of all plugins run at once.
  write();
  let isFirst = true;
  build.onStart(() => (isFirst ? undefined : write()));
  // A plugin is not told whether esbuild watches. A single build is disposed of straight away.
  build.onEnd(() => {
    isFirst = false;
    writer.watch();
  });
  build.onDispose(() => writer.close());
}

function filterOf({ loader = {} }: BuildOptions): RegExp {
  const own = Object.keys(loader).map((extension) => `|${extension.replace(/\W/g, "\\$&")}$`);
  return new RegExp(SCRIPT_FILE.source + own.join(""));
}

/** As in esbuild, the longest extension that has a loader decides. */
function hasScriptLoader(file: string, { loader = {} }: BuildOptions): boolean {
  const [longest] = Object.entries(loader)
    .filter(([extension]) => (extension ? file.endsWith(extension) : !basename(file).includes(".")))
    .sort(([a], [b]) => b.length - a.length);
  return longest ? SCRIPT_LOADERS.includes(longest[1]) : SCRIPT_FILE.test(file);
}

function inlineMap(lastFirst: Transformed[], file: string): string {
  const map = chainMaps(lastFirst.map(({ map }) => map));
  return `\n${mapComment({ ...map, sources: [encodeURIComponent(basename(file))] })}`;
}

function failure({ reason, file, line, column }: EnumxError, source: string): OnLoadResult {
  const lineText = splitLines(source)[line - 1] ?? "";
  const location = {
    file,
    line,
    column: Buffer.byteLength(lineText.slice(0, column - 1)),
    lineText,
  };
  return { errors: [{ text: reason, location }], watchFiles: [file] };
}
