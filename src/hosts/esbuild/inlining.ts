// The cross-file pass in esbuild. A rebuild runs every plugin again and watches all that it loads,
// so there are no dependencies to declare.
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import type { PluginBuild } from "esbuild";
import { Linker, type Target } from "../../link/linker.js";
import type { Inliner } from "../../link/transform.js";
import { TABLES_SPECIFIER, VirtualTables } from "../../link/virtual-tables.js";

/** Gives the function to call for each file that reaches this plugin. */
export function inlineInEsbuild(
  build: PluginBuild,
  readsAsScript: (file: string) => boolean,
): (file: string) => Inliner<Target> {
  const loaded = new Set<string>();
  const reliedOn = new Set<string>();
  let tables: VirtualTables;
  let linker: Linker<Target>;

  // An import that is kept for its side effects would draw this warning in a package that has none.
  const options = build.initialOptions;
  options.logOverride = { "ignored-bare-import": "debug", ...options.logOverride };

  build.onStart(() => {
    loaded.clear();
    reliedOn.clear();
    tables = new VirtualTables();
    linker = new Linker();
  });
  build.onResolve({ filter: TABLES_SPECIFIER }, ({ path }) => ({
    path,
    namespace: "enumx",
    sideEffects: false,
  }));
  build.onLoad({ filter: TABLES_SPECIFIER, namespace: "enumx" }, ({ path }) => ({
    contents: tables.codeOf(path),
    resolveDir: dirname(tables.originOf(path) ?? "."),
  }));
  // No plugin can ask whether another will load a file, so that shows only afterwards.
  build.onEnd(({ errors }) => {
    const taken = errors.length > 0 ? [] : [...reliedOn].filter((file) => !loaded.has(file));
    const advice = "but another plugin loaded or replaced that file. Remove { inline: true }.";
    return {
      errors: taken.map((file) => ({ text: `Enums from ${file} were inlined, ${advice}` })),
    };
  });

  return (file) => {
    loaded.add(file);
    return {
      linker,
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
      read: (file) => readFileSync(file, "utf8"),
      tables: ({ found }) => Promise.resolve(tables.specifierOf(found)),
      relyOn({ link, found }) {
        for (const { module } of [link, ...found.trail]) {
          if (module.mayLeadToEnum()) reliedOn.add(module.file);
        }
        return true;
      },
    };
  };
}
