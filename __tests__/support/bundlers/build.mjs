// The child process in which the bundlers run: Jest's `require` cannot load their ES modules.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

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
    return output[0];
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
    return (await bundle.generate({ format: "iife", name: "bundle", sourcemap })).output[0];
  },

  async esbuild({ root, entry, plugins, minify, sourcemap, config }) {
    const { outputFiles, warnings } = await require("esbuild").build({
      absWorkingDir: root,
      entryPoints: [entry],
      outfile: "out.js",
      bundle: true,
      write: false,
      logLevel: "silent",
      minify,
      sourcemap,
      ...config,
      plugins,
    });
    return {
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

function nodeAndTypeScript() {
  const { ResolverFactory } = require("oxc-resolver");
  const resolver = new ResolverFactory({ conditionNames: ["import"], extensions: [".ts", ".js"] });
  return {
    name: "node-and-typescript",
    resolveId: (source, importer) => importer && resolver.sync(dirname(importer), source).path,
    transform: (code, id) =>
      id.endsWith(".ts")
        ? require("esbuild").transform(code, { loader: "ts", sourcemap: true })
        : null,
  };
}

async function pack(bundler, compile, { root, entry, plugins, minify, sourcemap, config }) {
  const options = {
    mode: "production",
    context: root,
    entry,
    devtool: sourcemap && "source-map",
    output: { path: join(root, "out"), filename: "out.js" },
    optimization: { minimize: minify },
    ...config,
    resolve: { extensions: [".ts", ".js"], ...config.resolve },
    module: { rules: [{ test: /\.ts$/, ...compile }, ...(config.module?.rules ?? [])] },
    plugins,
  };
  const stats = await new Promise((resolve, reject) =>
    bundler(options, (error, stats) => (error ? reject(error) : resolve(stats))),
  );
  if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
  const read = (name) => readFileSync(join(root, "out", name), "utf8");
  return { code: read("out.js"), map: sourcemap && JSON.parse(read("out.js.map")) };
}

/** A project's `bundlers.cjs` gives more configuration by bundler, with plugins to go `before` enumx. */
async function build({
  bundler,
  root,
  entry = "main.ts",
  plugin = {},
  minify = false,
  sourcemap = false,
}) {
  const file = join(root, "bundlers.cjs");
  const { before = [], ...config } = (existsSync(file) && require(file)(require)[bundler]) || {};
  const plugins = [
    ...before,
    ...(plugin ? [require(`enumx/${bundler}`)(plugin)] : []),
    ...(config.plugins ?? []),
  ];
  const job = { root, entry: join(root, entry), plugins, minify, sourcemap, config };
  const { code, map, warnings } = await builders[bundler](job);
  return { code, map, warnings };
}

process.on("message", ({ id, job }) =>
  build(job).then(
    (output) => process.send({ id, output }),
    ({ message, loc, frame, errors }) =>
      process.send({ id, error: { message, loc, frame, errors } }),
  ),
);
