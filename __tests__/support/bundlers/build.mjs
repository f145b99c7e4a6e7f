// The child process in which the bundlers run: Jest's `require` cannot load their ES modules.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { strippersAt } from "./placements.cjs";

const require = createRequire(import.meta.url);

const builders = {
  async vite({ root, entry, plugins, minify, sourcemap, config }) {
    const { build, mergeConfig } = await import("vite");
    const rolldownOptions = { input: entry, output: { format: "iife", name: "bundle" } };
    const base = {
      root,
      configFile: false,
      logLevel: "silent",
      build: { write: false, modulePreload: false, minify, sourcemap, rolldownOptions },
    };
    const { output } = await build({ ...mergeConfig(base, config), plugins });
    return fromChunk(output[0]);
  },

  async rollup({ entry, plugins, sourcemap, config }) {
    const { rollup } = await import("rollup");
    const onwarn = () => {};
    const bundle = await rollup({
      input: entry,
      onwarn,
      ...config,
      plugins: [...plugins, nodeAndTypeScript()],
    });
    const { output } = await bundle.generate({ format: "iife", name: "bundle", sourcemap });
    return fromChunk(output[0]);
  },

  async esbuild({ root, entry, plugins, minify, sourcemap, config }) {
    const { outputFiles, warnings, metafile } = await require("esbuild").build({
      absWorkingDir: root,
      entryPoints: [entry],
      outfile: "out.js",
      bundle: true,
      write: false,
      metafile: true,
      logLevel: "silent",
      minify,
      sourcemap,
      ...config,
      plugins,
    });
    const held = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.entries(inputs));
    return {
      modules: held.flatMap(([path, { bytesInOutput }]) => (bytesInOutput ? join(root, path) : [])),
      code: outputFiles.at(-1).text,
      map: sourcemap && JSON.parse(outputFiles[0].text),
      warnings,
    };
  },

  webpack: (job) => pack(require("webpack"), { loader: require.resolve("./swc-loader.cjs") }, job),

  rspack: (job) => {
    const options = { jsc: { parser: { syntax: "typescript" }, target: "es2022" } };
    return pack(require("@rspack/core").rspack, { loader: "builtin:swc-loader", options }, job);
  },
};

function fromChunk({ code, map, modules }) {
  return { code, map, modules: Object.keys(modules).filter((id) => modules[id].renderedLength) };
}

/** A plugin that tells `note` of each module that the bundler loads, and changes nothing. */
function watchLoads(bundler, note) {
  const name = "watch-loads";
  if (bundler === "esbuild") {
    return { name, setup: (build) => build.onLoad({ filter: /./ }, ({ path }) => note(path)) };
  }
  if (bundler.endsWith("pack")) {
    return ({ hooks }) =>
      hooks.compilation.tap(name, (compilation) =>
        compilation.hooks.buildModule.tap(name, ({ resource }) => note(resource)),
      );
  }
  return { name, enforce: "pre", load: { order: "pre", handler: (id) => note(id) } };
}

function nodeAndTypeScript() {
  const { ResolverFactory } = require("oxc-resolver");
  const resolver = new ResolverFactory({ conditionNames: ["import"], extensions: [".ts", ".js"] });
  return {
    name: "node-and-typescript",
    resolveId(source, importer) {
      const { path, packageJsonPath } = importer ? resolver.sync(dirname(importer), source) : {};
      const manifest = packageJsonPath && JSON.parse(readFileSync(packageJsonPath, "utf8"));
      return (
        path && { id: path, moduleSideEffects: manifest?.sideEffects === false ? false : null }
      );
    },
    transform: (code, id) =>
      id.endsWith(".ts")
        ? require("esbuild").transform(code, { loader: "ts", sourcemap: true })
        : null,
  };
}

const EVERY_MODULE = {
  chunkModules: true,
  nestedModules: true,
  dependentModules: true,
  orphanModules: true,
  cachedModules: true,
  chunkModulesSpace: Infinity,
  nestedModulesSpace: Infinity,
};

async function pack(bundler, compile, { root, entry, plugins, rules, minify, sourcemap, config }) {
  const options = {
    mode: "production",
    context: root,
    entry,
    devtool: sourcemap && "source-map",
    output: { path: join(root, "out"), filename: "out.js" },
    optimization: { minimize: minify },
    ...config,
    resolve: { extensions: [".ts", ".js"], ...config.resolve },
    module: { rules: [{ test: /\.ts$/, ...compile }, ...(config.module?.rules ?? []), ...rules] },
    plugins,
  };
  const stats = await new Promise((resolve, reject) =>
    bundler(options, (error, stats) => (error ? reject(error) : resolve(stats))),
  );
  if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
  const read = (name) => readFileSync(join(root, "out", name), "utf8");
  const { chunks } = stats.toJson({ all: false, chunks: true, ...EVERY_MODULE });
  const modules = chunks
    .flatMap(({ modules }) => modules)
    .flatMap((module) => module.modules ?? module)
    .flatMap(({ nameForCondition }) => nameForCondition ?? []);
  return { code: read("out.js"), map: sourcemap && JSON.parse(read("out.js.map")), modules };
}

/**
 * A project's `bundlers.cjs` gives more configuration by bundler, with plugins to go `before` enumx.
 * `strip` names the placements at which server code is stripped. With `listsLoads`, the result has
 * the modules that the build `loaded` beside the `modules` that the bundle holds.
 */
async function build({
  bundler,
  root,
  entry = "main.ts",
  plugin = {},
  minify = false,
  sourcemap = false,
  strip = [],
  listsLoads = false,
}) {
  const file = join(root, "bundlers.cjs");
  const { before = [], ...config } = (existsSync(file) && require(file)(require)[bundler]) || {};
  const { rules, ...strippers } = strippersAt(bundler, strip);
  const loaded = [];
  const plugins = [
    ...(listsLoads ? [watchLoads(bundler, (id) => void loaded.push(id))] : []),
    ...before,
    ...strippers.before,
    ...(plugin ? [require(`enumx/${bundler}`)(plugin)] : []),
    ...(config.plugins ?? []),
    ...strippers.plugins,
  ];
  const job = { root, entry: join(root, entry), plugins, rules, minify, sourcemap, config };
  return { ...(await builders[bundler](job)), loaded };
}

process.on("message", ({ id, job }) =>
  build(job).then(
    (output) => process.send({ id, output }),
    ({ message, loc, frame, errors }) =>
      process.send({ id, error: { message, loc, frame, errors } }),
  ),
);
