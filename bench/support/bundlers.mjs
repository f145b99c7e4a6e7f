// Each function bundles a project's entry for production, and gives the code.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { createProject, fromRoot } from "./project.mjs";

export async function vite(root, entry, plugins) {
  const { build } = await import("vite");
  const { output } = await build({
    root,
    plugins,
    configFile: false,
    logLevel: "error",
    build: { write: false, modulePreload: false, rolldownOptions: { input: join(root, entry) } },
  });
  return output[0].code;
}

async function esbuild(root, entry, plugins, external) {
  const { outputFiles } = await fromRoot("esbuild").build({
    absWorkingDir: root,
    entryPoints: [entry],
    plugins,
    external,
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    logLevel: "error",
  });
  return outputFiles[0].text;
}

/** With no TypeScript loader, so only for sources that have no types. */
async function webpack(root, entry, plugins) {
  const stats = await promisify(fromRoot("webpack"))({
    mode: "production",
    context: root,
    entry: `./${entry}`,
    plugins,
    resolve: { extensions: [".ts", ".js"] },
    output: { path: join(root, "dist") },
  });
  if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
  return readFileSync(join(root, "dist/main.js"), "utf8");
}

/** The files of an installed package, which was expanded and minified before it was published. */
export async function publish(name, source, external) {
  const root = createProject({ "index.ts": source });
  const code = await esbuild(root, "index.ts", [fromRoot("enumx/esbuild")()], external);
  const manifest = {
    name,
    type: "module",
    exports: "./index.js",
    sideEffects: false,
    [external.length > 0 ? "dependencies" : "devDependencies"]: { enumx: "*" },
  };
  return {
    [`node_modules/${name}/package.json`]: JSON.stringify(manifest),
    [`node_modules/${name}/index.js`]: code,
  };
}

/** Builds the files as the contender's users would: through its Babel plugin or bundler plugin. */
export async function bundle(bundler, { extension, babel, plugin }, files) {
  const compile = (path, code) =>
    fromRoot("@babel/core").transformSync(code, {
      filename: join(import.meta.dirname, path),
      cwd: import.meta.dirname,
      plugins: [babel],
      configFile: false,
      babelrc: false,
      compact: false,
    }).code;
  const compiled = Object.entries(files).map(([path, code]) => [
    path,
    babel ? compile(path, code) : code,
  ]);
  const root = createProject(Object.fromEntries(compiled));
  const plugins = plugin ? [await plugin(bundler, root)] : [];
  return { vite, esbuild, webpack }[bundler](root, `main.${extension}`, plugins);
}
