// Inlining across files in esbuild, which has no later hook, so definitions are read from the disk.
// A rebuild runs every plugin again and watches all that it loads, so no dependency is declared.
import { dirname } from "node:path";
import type { PluginBuild } from "esbuild";
import type { Transformed } from "../../expand/output/apply-to-text.js";
import { loadFromDisk } from "../../link/disk.js";
import { inlineModule } from "../../link/inline.js";
import { Linker } from "../../link/linker.js";
import { Report } from "../../link/report.js";
import { TABLES_SPECIFIER, VirtualTables } from "../../link/virtual-tables.js";
import { Module } from "../../modules/module.js";
import { mayReexport } from "../../modules/prefilter.js";

/** Gives the function to call with the expanded text of each file that reaches this plugin. */
export function inlineInEsbuild(
  build: PluginBuild,
  readsAsScript: (file: string) => boolean,
): (file: string, code: string) => Promise<Transformed | undefined> {
  const loaded = new Set<string>();
  const reliedOn = new Set<string>();
  let warnings: { text: string }[];
  let report: Report;
  let tables: VirtualTables;
  let linker: Linker;

  async function resolve(source: string, importer: string): Promise<string | undefined> {
    const { errors, external, namespace, path, suffix } = await build.resolve(source, {
      importer,
      namespace: "file",
      resolveDir: dirname(importer),
      kind: "import-statement",
    });
    const isPlain = errors.length === 0 && !external && namespace === "file" && !suffix;
    return isPlain && readsAsScript(path) ? path : undefined;
  }

  build.onStart(() => {
    loaded.clear();
    reliedOn.clear();
    warnings = [];
    report = new Report();
    tables = new VirtualTables();
    linker = new Linker({ resolve, load: loadFromDisk });
  });
  build.onResolve({ filter: TABLES_SPECIFIER }, ({ path }) => ({
    path,
    namespace: "enumx",
    sideEffects: false,
  }));
  build.onLoad({ filter: TABLES_SPECIFIER, namespace: "enumx" }, ({ path }) => ({
    contents: tables.modules.get(path)?.code,
    resolveDir: dirname(tables.modules.get(path)?.origin ?? "."),
  }));
  // No plugin can ask whether another will load a file, so that shows only afterwards.
  build.onEnd(({ errors }) => {
    report.end();
    const taken = errors.length > 0 ? [] : [...reliedOn].filter((file) => !loaded.has(file));
    const advice = "but another plugin loaded or replaced that file. Remove { inline: true }.";
    return {
      warnings,
      errors: taken.map((file) => ({ text: `Enums from ${file} were inlined, ${advice}` })),
    };
  });

  return async (file, code) => {
    loaded.add(file);
    const result = await inlineModule(new Module(file, code), {
      report,
      warn: (text) => void warnings.push({ text }),
      link: (module) => linker.enumsImportedBy(module),
      tables: ({ constant }) => tables.specifierOf(constant.known, file),
    });
    for (const { dependencies, module: definer } of result?.inlined ?? []) {
      // The others stand beside an `export *`, where a change could only make the name ambiguous.
      for (const { file, text } of dependencies) if (mayReexport(text)) reliedOn.add(file);
      reliedOn.add(definer.file);
    }
    return result?.rewrite;
  };
}
