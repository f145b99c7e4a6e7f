// Runs a real bundler with the option `types`: node run-with-types.js TOOL build|watch OPTION.
// It prints what a plugin listed before enumx finds in the file at the start of each build.
const { existsSync, readFileSync } = require("node:fs");
const { resolve } = require("node:path");

const [tool, mode, option] = process.argv.slice(2);
const types = JSON.parse(option);
const file = typeof types === "string" ? types : "src/enumx-env.d.ts";
const enumx = require(`../../build/hosts/${tool === "rolldown" ? "rollup" : tool}.js`)({
  types,
});
const watches = mode === "watch";
const input = resolve("src/main.js");
const look = () => console.log(`start ${existsSync(file) && /apple/.test(readFileSync(file))}`);
const plugins = [{ name: "checker", buildStart: look }, enumx];

async function rollupLike(build, watch) {
  const options = { input, plugins, external: /^enumx/, output: { dir: "dist" } };
  if (!watches) return void (await (await build(options)).write(options.output));
  const watcher = watch(options);
  return () => watcher.close();
}

async function webpackLike(webpack) {
  const checker = ({ hooks }) => [hooks.run, hooks.watchRun].map((hook) => hook.tap("c", look));
  const compiler = webpack({
    mode: "development",
    context: resolve("src"),
    entry: input,
    plugins: [checker, enumx],
  });
  const done = (error) => error && fail(error);
  if (!watches) return void compiler.run(done);
  const watching = compiler.watch({}, done);
  return () => new Promise((closed) => watching.close(closed));
}

const tools = {
  rollup: () => import("rollup").then(({ rollup, watch }) => rollupLike(rollup, watch)),
  rolldown: () => import("rolldown").then(({ rolldown, watch }) => rollupLike(rolldown, watch)),
  webpack: () => webpackLike(require("webpack")),
  rspack: () => import("@rspack/core").then(({ rspack }) => webpackLike(rspack)),
  async vite() {
    const { build, createServer } = await import("vite");
    const config = { root: "src", plugins, logLevel: "silent" };
    if (!watches) return void (await build({ ...config, build: { ssr: input, write: false } }));
    const server = await createServer({
      ...config,
      server: { middlewareMode: true, ws: false },
      optimizeDeps: { noDiscovery: true },
    });
    return () => server.close();
  },
  async esbuild() {
    const checker = { name: "checker", setup: (build) => build.onStart(look) };
    const options = { entryPoints: [input], outdir: "dist", plugins: [checker, enumx] };
    if (!watches) return void (await require("esbuild").build(options));
    const context = await require("esbuild").context(options);
    await context.watch();
    return () => context.dispose();
  },
};

function fail(error) {
  console.error(error.message);
  process.exit(1);
}

tools[tool]().then((close) => close && process.stdin.on("end", close).resume(), fail);
