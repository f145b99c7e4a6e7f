import { addOrchard, CYCLE } from "./support/bundled-sources.js";
import { installProject } from "./support/project.js";
import { start } from "./support/run.js";
import { eventually } from "./support/server.js";

const COMMANDS = {
  webpack: ["webpack"],
  "webpack with the loader": ["webpack", "--env", "loader"],
  Rspack: ["rspack", "build"],
  "Rspack with the loader": ["rspack", "build", "--env", "loader"],
  Rollup: ["rollup", "--config"],
  esbuild: ["node", "esbuild.mjs"],
  Vite: ["vite", "build"],
};

let project;
let original;

beforeAll(async () => {
  project = await installProject("bundlers", {
    from: "e2e/fixtures/bundlers",
    dependencies: {
      "@rollup/plugin-commonjs": "29.1.2",
      "@rollup/plugin-json": "6.2.0",
      "@rollup/plugin-node-resolve": "16.1.0",
      "@rollup/plugin-swc": "0.5.0",
      "@rspack/cli": "2.3.7",
      "@rspack/core": "2.3.7",
      "@swc/core": "1.16.31",
      esbuild: "0.28.2",
      rollup: "4.71.1",
      "swc-loader": "0.2.7",
      "ts-loader": "9.6.2",
      typescript: "5.9.3",
      vite: "8.4.4",
      vue: "3.5.47",
      "vue-loader": "17.4.2",
      webpack: "5.113.0",
      "webpack-cli": "7.3.3",
    },
  });
  addOrchard(project);
  original = Object.fromEntries(
    ["src/fruit.ts", "src/barrel.ts"].map((file) => [file, project.read(file)]),
  );
});

afterEach(() => {
  project.write(original);
  project.remove("out", "src/other.ts");
});

const printed = async () => JSON.parse((await project.run("node", ["out/main.js"])).stdout);
// Without a minifier, esbuild leaves the read in its dead branch.
const isInlined = () => !/(?<!: Dropped\.)OnlyInlined/.test(project.readAll("out", ".js"));

const EXPANDED = `import { define } from "enumx/internal";
  export const Fruit = /*#__PURE__*/ define({ Apple: 1, Banana: 4000 }, { name: "Fruit" });
  export const Dropped = /*#__PURE__*/ define({ OnlyInlined: 30 }, { name: "Dropped" });`;

/** Each leaves main.ts as it is, and changes what it must print of `Fruit.Banana`. */
const EDITS = [
  [20, () => project.edit("src/fruit.ts", "Banana = 2", "Banana = 20")],
  [
    300,
    () => {
      project.write({
        "src/other.ts": original["src/fruit.ts"].replace("Banana = 2", "Banana = 300"),
      });
      project.edit("src/barrel.ts", "./fruit", "./other");
    },
  ],
  // As a linked library is when its own build has run.
  [4000, () => project.write({ "src/other.ts": EXPANDED })],
  [5000, () => project.edit("src/other.ts", "4000", "5000")],
];

describe.each(Object.entries(COMMANDS))("%s", (name, [command, ...args]) => {
  const inlines = name !== "Rspack with the loader";

  test("builds, inlines, passes odd syntax through and maps a stack trace", async () => {
    await project.run(command, args);
    expect(await printed()).toEqual({
      fruit: [2, "Banana"],
      others: [30, 11, 201, 7],
      syntax: [1, "object", 1, 2, 42],
      view: "b:LOUD",
    });
    expect(isInlined()).toBe(inlines);
    if (command.endsWith("pack")) expect(project.has("out/kept-comment.js")).toBe(true);

    const throwing = ["--enable-source-maps", "out/main.js", "--throw"];
    const { stderr } = await project.run("node", throwing, { fails: true });
    expect(stderr).toMatch(/Error: 5 1\n.*src\/main\.ts:15:/);
  });

  test("shows a build error with its file and line", async () => {
    project.edit("src/fruit.ts", "Banana = 2", "Banana = unknown");
    const { output } = await project.run(command, args, { fails: true });
    expect(output).toMatch(/src\/fruit\.ts(:| \()5:\d+/);
    expect(output).toContain("Fruit.Banana");
    expect(output).toContain("Banana = unknown");
  });

  test("in watch mode, follows edits behind a barrel and recovers from an error", async () => {
    const watcher = start(project.folder, command, [...args, "--watch"]);
    const shows = (value) =>
      eventually(async () => expect((await printed()).fruit).toEqual([value, "Banana"]), 60_000);
    try {
      await shows(2);
      project.edit("src/fruit.ts", "Apple = 1", "Apple = unknown");
      await eventually(() => expect(watcher.printed("output")).toContain("Fruit.Apple"), 60_000);
      project.edit("src/fruit.ts", "Apple = unknown", "Apple = 1");
      for (const [value, edit] of EDITS) {
        edit();
        await shows(value);
      }
      expect(isInlined()).toBe(inlines);
    } finally {
      watcher.child.kill("SIGKILL");
      await watcher.closed;
    }
  });
});

test.each([
  ["webpack", "node_modules/.cache/webpack", ["webpack", "--env", "cache"]],
  ["Rspack", "node_modules/.cache/rspack", ["rspack", "build", "--env", "cache"]],
  ["Rollup", "cache.json", ["node", "rollup-cache.mjs"]],
])("%s: a warm cache on disk gives no stale value", async (_, cache, [command, ...args]) => {
  for (const [value, edit] of [[2, () => {}], [2, () => {}], ...EDITS]) {
    edit();
    await project.run(command, args);
    expect(project.has(cache)).toBe(true);
    expect((await printed()).fruit).toEqual([value, "Banana"]);
    expect(isInlined()).toBe(true);
  }
});

test.each([
  ["webpack", []],
  ["rspack", ["build"]],
])("%s: a warm cache follows a replacement, though no file has changed", async (command, words) => {
  project.write({ "src/other.ts": original["src/fruit.ts"].replace("Banana = 2", "Banana = 300") });
  for (const [value, ...args] of [[2], [300, "--env", "replace"], [2]]) {
    // Rspack's cache keeps what each import resolved to, until the importer changes.
    if (command === "rspack")
      project.write({ "src/barrel.ts": `${project.read("src/barrel.ts")}\n` });
    await project.run(command, [...words, "--env", "cache", ...args]);
    expect((await printed()).fruit).toEqual([value, "Banana"]);
    expect(isInlined()).toBe(true);
  }
  expect((await project.run(command, [...words, "--env", "cache"])).stdout).not.toContain(
    "[built]",
  );
});

test.each([
  ["after", []],
  ["before", ["--env", "reversed"]],
])("webpack with vue-loader's plugin %s ours", async (_, args) => {
  await project.run("webpack", ["--config", "vue.config.cjs", ...args]);
  expect((await project.run("node", ["out/main.js"])).stdout).toBe("1\n");
});

test.each([
  ["only transpiles", []],
  ["checks types", ["--env", "check"]],
])("webpack with a ts-loader that %s", async (_, args) => {
  const config = ["--config", "ts-loader.config.cjs", ...args];
  const { stderr } = await project.run("webpack", config, { env: { DEBUG: "enumx" } });
  expect(stderr).toContain("enumx: inlined 3 reads across files");
  expect((await project.run("node", ["out/main.js"])).stdout).toBe("Banana\n");
  expect(project.read("out/main.js")).not.toContain("OnlyInlined");
});

describe("Rollup, on a cycle of imports", () => {
  async function build(plugin) {
    project.write(CYCLE);
    await project.run("rollup", [
      "cycle/a.js",
      "-d",
      "out",
      "-f",
      "cjs",
      "-p",
      "enumx/rollup",
      "-p",
      plugin,
      "-p",
      "node-resolve",
    ]);
    expect((await project.run("node", ["out/a.js"])).stdout).toBe("2 1\n");
    return project.read("out/a.js");
  }

  test("inlines beside the CommonJS plugin", async () => {
    expect(await build("commonjs")).not.toContain(".Member");
  });

  test("draws no warning for a package that cannot be required", async () => {
    project.write({
      "node_modules/modern/package.json": '{ "exports": { "import": "./index.mjs" } }',
      "node_modules/modern/index.mjs": EXPANDED,
      "cycle/modern.js": 'import { Fruit } from "modern"; console.log(Fruit.Banana);',
    });
    const plugins = ["enumx/rollup", "commonjs", "node-resolve"].flatMap((name) => ["-p", name]);
    const { stdout, stderr } = await project.run("rollup", ["cycle/modern.js", ...plugins]);
    expect(stdout).toContain("console.log(4000)");
    expect(stderr).not.toContain("(!)");
  });

  test("inlines beside another plugin that loads what it resolves", async () => {
    const loading = `{ async resolveId(source, importer, options) {
      const resolved = await this.resolve(source, importer, options);
      if (resolved) await this.load(resolved);
      return resolved;
    } }`;
    expect(await build(loading)).not.toContain(".Member");
  });
});
