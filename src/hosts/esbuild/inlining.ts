// The cross-file pass in esbuild. A rebuild runs every plugin again and watches all that it loads,
// so there are no dependencies to declare.
import { dirname } from "node:path";
import type { PluginBuild } from "esbuild";
import { Memory, type Target } from "../../link/linker.js";
import { Report } from "../../link/report.js";
import type { Inliner } from "../../link/transform.js";
import { TABLES_SPECIFIER, VirtualTables } from "../../link/virtual-tables.js";

/** Gives the function to call for each file that reaches this plugin. */
export function inlineInEsbuild(
  build: PluginBuild,
  readsAsScript: (file: string) => boolean,
): (file: string) => Inliner<Target> {
  const loaded = new Set<string>();
  const reliedOn = new Set<string>();
  let warnings: { text: string }[];
  let report: Report;
  let tables: VirtualTables;
  let memory: Memory<Target>;

  build.onStart(() => {
    loaded.clear();
    reliedOn.clear();
    warnings = [];
    report = new Report();
    tables = new VirtualTables();
    memory = new Memory();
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

  return (file) => {
    loaded.add(file);
    return {
      memory,
      report,
      warn: (text) => void warnings.push({ text }),
      async resolve(source, importer) {
        const { errors, external, namespace, path, suffix } = await build.resolve(source, {
          importer,
          namespace: "file",
          resolveDir: dirname(importer),
          kind: "import-statement",
        });
        const isPlain = errors.length === 0 && !external && namespace === "file" && !suffix;
        return isPlain && readsAsScript(path) ? { file: path } : undefined;
      },
      tables: (linked) => tables.specifierOf(linked, file),
      relyOn(way) {
        for (const { module } of way) if (module.mayLeadToEnum) reliedOn.add(module.file);
        return true;
      },
    };
  };
}
