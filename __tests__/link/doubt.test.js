// In each of these the text on disk says 1, and the program must see 2.
import { execFileSync } from "node:child_process";
import { expandFile } from "../../build/modules/expand-file.js";
import { matrix } from "../support/matrix.js";
import { createProject, packageRoot } from "../support/sandbox.js";
import { bundle, BUNDLERS, run } from "../support/bundlers/bundle.js";

const level = (value) =>
  `import { enumx } from "enumx/macro"; export const Level = enumx({ High: ${value} });`;

const project = (config, files) =>
  createProject({
    "level.js": level(1),
    "other.js": level(2),
    "barrel.js": 'export * from "./level.js";',
    "main.ts": 'import { Level } from "./barrel.js"; console.log(Level.High);',
    "bundlers.cjs": `module.exports = (load) => (${config});`,
    ...files,
  });

const external = {
  "node_modules/levels/package.json": '{ "name": "levels", "main": "index.js" }',
  "node_modules/levels/index.js": level(1),
  "main.ts": 'import { Level } from "levels"; console.log(Level.High);',
};
const levels = { Level: { High: 2 } };

test.each(BUNDLERS)("%s: an external module", async (bundler) => {
  const config = `{
    vite: { build: { rolldownOptions: { external: ["levels"] } } }, rollup: { external: ["levels"] },
    esbuild: { external: ["levels"] }, webpack: { externals: ["levels"] }, rspack: { externals: { levels: "levels" } },
  }`;
  const output = await bundle(bundler, project(config, external));
  expect(run(output, { levels, require: () => levels })).toEqual([2]);
});

test.each(BUNDLERS)("%s: a module that adds members, under sideEffects: false", async (bundler) => {
  const root = project("{}", {
    "package.json": '{ "name": "app", "sideEffects": false }',
    "op.js": 'import { blockEnum } from "enumx/macro"; export const Op = blockEnum(["a", "b"]);',
    "level.js": `${level(1)} import { add } from "enumx/macro"; import { Op } from "./op.js"; add(Op, ["x"]);`,
    "main.ts":
      'import { Level } from "./level.js"; import { Op } from "./op.js"; console.log(Level.High, Op.x);',
  });
  expect(run(await bundle(bundler, root))).toEqual([1, 2]);
});

test.each(BUNDLERS)("%s: a barrel that runs code, under sideEffects: false", async (bundler) => {
  const root = project("{}", {
    "package.json": '{ "name": "app", "sideEffects": false }',
    "barrel.js": 'import { Level } from "./level.js"; console.log("effect"); export default Level;',
    "main.ts": 'import Level from "./barrel.js"; console.log(Level.High);',
  });
  expect(run(await bundle(bundler, root))).toEqual(["effect", 1]);
});

test.each(matrix(["vite", "rspack"], ["rollup", "webpack"]))(
  "%s: a module that the configuration marks free of side effects",
  async (bundler) => {
    const rollup = "{ treeshake: { moduleSideEffects: false } }";
    const pack = "{ module: { rules: [{ test: /level/, sideEffects: false }] } }";
    const root = project(
      `{ vite: { build: { rolldownOptions: ${rollup} } }, rollup: ${rollup}, webpack: ${pack}, rspack: ${pack} }`,
      { "level.js": `${level(1)} console.log("effect");` },
    );
    expect(run(await bundle(bundler, root))).toEqual(["effect", 1]);
  },
);

test.each(["./level.js", "./barrel.js"])(
  "rollup: an import with attributes, from %s",
  async (source) => {
    const load = `load(id) { return this.getModuleInfo(id).attributes.type && "export const Level = { High: 2 }"; }`;
    const attributes = 'with { type: "other" }';
    const root = project(`{ rollup: { before: [{ name: "other", ${load} }] } }`, {
      "barrel.js": `export { Level } from "./level.js" ${attributes};`,
      "main.ts": `import { Level } from "${source}" ${source === "./level.js" ? attributes : ""}; console.log(Level.High);`,
    });
    expect(run(await bundle("rollup", root))).toEqual([2]);
  },
);

describe.each(BUNDLERS)("%s: a library that claims to have no side effects", (bundler) => {
  const expanded = (code) =>
    expandFile(`import { add, blockEnum, enumx } from "enumx/macro"; ${code}`, "lib.js").code;

  test.each([
    ["adds computed members", 'add(Op, "x,y".split(","));'],
    ["adds through another module", 'import { extend } from "./extend.js"; extend();'],
    ["imports a module for its effect", 'import "./effect.js";'],
  ])("%s", async (_, effect) => {
    const root = project("{}", {
      "node_modules/lib/package.json":
        '{ "sideEffects": ["./effect.js"], "dependencies": { "enumx": "1" } }',
      "node_modules/lib/op.js": expanded('export const Op = blockEnum(["a", "b"]);'),
      "node_modules/lib/extend.js": expanded(
        'import { Op } from "./op.js"; export const extend = () => add(Op, ["x", "y"]);',
      ),
      "node_modules/lib/effect.js": 'import { extend } from "./extend.js"; extend();',
      "node_modules/lib/mode.js": expanded(
        `import { Op } from "./op.js"; export const Mode = enumx(["A", "B"]); ${effect}`,
      ),
      "main.ts": `import { Mode } from "lib/mode.js"; import { Op } from "lib/op.js";
        console.log(Mode.B, Op.x, Op.y);`,
    });
    expect(run(await bundle(bundler, root))).toEqual([1, 2, 3]);
  });
});

test.each(matrix(["vite", "rspack"], ["rollup", "webpack"]))(
  "%s: a barrel that a preprocessor changes later",
  async (bundler) => {
    const plugin = '{ plugins: [{ name: "if", enforce: "pre", transform: require("./if.cjs") }] }';
    const rule = String.raw`{ module: { rules: [{ test: /\.[jt]s$/, loader: __dirname + "/if.cjs" }] } }`;
    const root = project(
      `{ vite: ${plugin}, rollup: ${plugin}, webpack: ${rule}, rspack: ${rule} }`,
      {
        "if.cjs": String.raw`module.exports = (code) => code.replace(/\/\/\/ #if[^]*#endif/, "");`,
        "barrel.js":
          'export * from "./other.js";\n/// #if OLD\nexport { Level } from "./level.js";\n/// #endif',
      },
    );
    expect(run(await bundle(bundler, root))).toEqual([2]);
  },
);

describe.each(matrix(["vite"], ["rollup"]))("%s", (bundler) => {
  const both = (config) => `{ vite: ${config}, rollup: ${config} }`;

  test.each([
    [
      "loads the enum's file",
      "plugins",
      `load: (id) => id.endsWith("level.js") ? ${JSON.stringify(level(2))} : null`,
    ],
    [
      "loads the barrel",
      "plugins",
      `load: (id) => id.endsWith("barrel.js") ? 'export * from "./other.js"' : null`,
    ],
    ["changes the text first", "before", `transform: (code) => code.replace("High: 1", "High: 2")`],
    [
      "changes the definition last",
      "plugins",
      `transform: { order: "post", handler: (code) => code.replace("High: 1", "High: 2") }`,
    ],
    [
      "redirects what the others resolved",
      "before",
      `async resolveId(source, importer, options) {
        const found = await this.resolve(source, importer, options);
        return found?.id.endsWith("level.js") ? __dirname + "/other.js" : found;
      }`,
    ],
    [
      "redirects one importer",
      "before",
      `resolveId: (source, importer) => importer?.endsWith("barrel.js") ? __dirname + "/other.js" : null`,
    ],
  ])("a plugin that %s", async (_, place, hook) => {
    const root = project(both(`{ ${place}: [{ name: "other", enforce: "pre", ${hook} }] }`));
    expect(run(await bundle(bundler, root))).toEqual([2]);
  });

  describe("in a cycle of imports", () => {
    const cycle = {
      "level.js": `${level(2)} import { Low } from "./low.js"; export const low = () => Low.Only;`,
      "low.js": `import { enumx } from "enumx/macro"; import { Level } from "./barrel.js";
        export const Low = enumx({ Only: 5 }); export const high = () => Level.High;`,
      "main.ts": `import { low } from "./barrel.js"; import { high } from "./low.js";
        console.log(high(), low());`,
    };
    const buildWith = (hook) =>
      bundle(
        bundler,
        project(both(`{ plugins: [{ name: "other", enforce: "pre", ${hook} }] }`), cycle),
      );

    test("inlines beside a plugin that loads what it resolves", async () => {
      const output = await buildWith(`async resolveId(source, importer) {
        const found = await this.resolve(source, importer);
        if (found) await this.load(found);
        return found;
      }`);
      expect(run(output)).toEqual([2, 5]);
      expect(output.code).not.toMatch(/\.(High|Only)/);
    });

    test("ends beside a transform that waits for the module's importer", async () => {
      const output = await buildWith(`async transform(code, id) {
        if (id.endsWith("level.js")) await this.load(await this.resolve("./low.js", id));
      }`);
      expect(run(output)).toEqual([2, 5]);
    });
  });

  test("a library that makes every bare specifier external still gets its tables", async () => {
    const options = String.raw`{ external: (id) => !/^[./]|^\w:|^enumx\/internal/.test(id) }`;
    const root = project(
      `{ rollup: ${options}, vite: { build: { rolldownOptions: ${options} } } }`,
      {
        "main.ts":
          'import { names } from "enumx"; import { Level } from "./other.js"; console.log(names(Level).join());',
      },
    );
    expect(run(await bundle(bundler, root), { enumx: {} })).toEqual(["High"]);
  });
});

test("rollup: the tables cause no warning where enumx is external", async () => {
  const onwarn = "(warning) => { if (warning.message.includes('enumx-tables')) throw warning; }";
  const root = project(`{ rollup: { external: /^enumx(\\/internal)?$/, onwarn: ${onwarn} } }`, {
    "main.ts":
      'import { names } from "enumx"; import { Level } from "./other.js"; console.log(names(Level).join());',
  });
  expect(run(await bundle("rollup", root), { enumx: {}, internal: {} })).toEqual(["High"]);
});

test("vite: a module with a query", async () => {
  const root = project("{}", {
    "level.js": 'import { enumx } from "enumx/macro"; export default enumx({ length: 1 });',
    "main.ts": 'import text from "./level.js?raw"; console.log(text.length, text.slice(-21));',
  });
  expect(run(await bundle("vite", root))).toEqual([73, "enumx({ length: 1 });"]);
});

describe("esbuild", () => {
  const replacing = `{ name: "other", setup: (build) =>
    build.onLoad({ filter: /level\\.js$/ }, () => ({ contents: "export const Level = { High: 2 }" })) }`;

  test("a plugin that loads the enum's file", async () => {
    const root = project(`{ esbuild: { before: [${replacing}] } }`);
    expect(run(await bundle("esbuild", root))).toEqual([2]);
    await expect(bundle("esbuild", root, { plugin: { inline: true } })).rejects.toThrow(
      /level\.js were inlined, but another plugin loaded/,
    );
  });

  test("a plugin that loads the barrel", async () => {
    const other = `{ name: "other", setup: (build) =>
      build.onLoad({ filter: /barrel\\.js$/ }, () => ({ contents: 'import "./level.js"; export * from "./other.js"' })) }`;
    const root = project(`{ esbuild: { before: [${other}] } }`);
    await expect(bundle("esbuild", root, { plugin: { inline: true } })).rejects.toThrow(
      /barrel\.js were inlined, but another plugin loaded/,
    );
  });

  test("a later plugin still gets the importer", async () => {
    const later = `{ name: "later", setup: (build) =>
      build.onLoad({ filter: /main\\.ts$/ }, () => ({ contents: "console.log(2)" })) }`;
    expect(run(await bundle("esbuild", project(`{ esbuild: { plugins: [${later}] } }`)))).toEqual([
      2,
    ]);
  });
});

describe.each(matrix([["rspack", 'load("@rspack/core")']], [["webpack", 'load("webpack")']]))(
  "%s",
  (bundler, api) => {
    const configured = (config, files) => project(`{ ${bundler}: ${config} }`, files);
    const raise = {
      "raise.cjs": 'module.exports = (code) => code.replace(/(High"?): 1/, "$1: 2");',
    };
    const raising = String.raw`{ test: /level\.js$/, loader: __dirname + "/raise.cjs" }`;

    test.each([
      [
        "a callback",
        '({ request }, done) => done(null, request === "levels" ? "levels" : undefined)',
      ],
      ["a promise", 'async ({ request }) => (request === "levels" ? "levels" : undefined)'],
      ["a pattern", "/^lev/"],
    ])("externals as %s", async (_, externals) => {
      const output = await bundle(bundler, configured(`{ externals: ${externals} }`, external));
      expect(run(output, { levels })).toEqual([2]);
    });

    test("a replaced module", async () => {
      const plugin = String.raw`new (${api}.NormalModuleReplacementPlugin)(/level\.js$/, "./other.js")`;
      expect(run(await bundle(bundler, configured(`{ plugins: [${plugin}] }`)))).toEqual([2]);
    });

    test("a rule with its own alias", async () => {
      const rule = String.raw`{ test: /barrel\.js$/, resolve: { alias: { "./level.js": __dirname + "/other.js" } } }`;
      expect(run(await bundle(bundler, configured(`{ module: { rules: [${rule}] } }`)))).toEqual([
        2,
      ]);
    });

    test("a loader that changes the enum's file afterwards", async () => {
      const root = configured(`{ module: { rules: [{ oneOf: [${raising}] }] } }`, raise);
      expect(run(await bundle(bundler, root))).toEqual([2]);
    });

    test("a loader that changes every file first", async () => {
      const rule = String.raw`{ test: /\.[jt]s$/, use: ["enumx/loader", __dirname + "/raise.cjs"] }`;
      const root = configured(`{ module: { rules: [${rule}] } }`, raise);
      expect(run(await bundle(bundler, root, { plugin: false }))).toEqual([2]);
    });

    test("a rule that takes every query", async () => {
      const root = configured(
        '{ module: { rules: [{ resourceQuery: /./, type: "asset/source" }] } }',
        {
          "main.ts":
            'import { parse } from "enumx"; import { Level } from "./other.js"; console.log(parse(Level, "High"));',
        },
      );
      expect(run(await bundle(bundler, root))).toEqual([2]);
    });

    test("a script that is imported as an asset", async () => {
      const root = configured(
        '{ module: { rules: [{ resourceQuery: /raw/, type: "asset/source" }] } }',
        {
          "main.ts": 'import text from "./level.js?raw"; console.log(text);',
        },
      );
      expect(run(await bundle(bundler, root))).toEqual([level(1)]);
    });
  },
);

test("webpack: the loader beside the plugin, with a compiler that drops dead branches", async () => {
  const rule = `{ test: /main/, enforce: "pre", use: [__dirname + "/fold.cjs", load.resolve("enumx/loader")] }`;
  const replace =
    'new (load("webpack").NormalModuleReplacementPlugin)(/level\\.js$/, "./other.js")';
  const root = project(`{ webpack: { module: { rules: [${rule}] }, plugins: [${replace}] } }`, {
    "fold.cjs": String.raw`module.exports = (code) => code.replace(/true \? (\d) : Level\.High/, "$1");`,
  });
  expect(run(await bundle("webpack", root))).toEqual([2]);
});

test("rspack: a virtual file in place of the one on disk", async () => {
  const plugin = `new (load("@rspack/core").experiments.VirtualModulesPlugin)({ "level.js": ${JSON.stringify(level(2))} })`;
  expect(run(await bundle("rspack", project(`{ rspack: { plugins: [${plugin}] } }`)))).toEqual([2]);
});

test.each([
  ["an annotation", "const high: typeof Other.High = Level.High; console.log(high);"],
  [
    "type arguments, which JavaScript would read as comparisons",
    "const same = (x) => x; console.log(same<Level.High | Other.High>(Level.High));",
  ],
])("rolldown: no read is replaced and no module is loaded for %s", (_, statements) => {
  const root = project("{}", {
    "other.js": `${level(2)} import "./missing.js";`,
    "main.ts": `import { Level } from "./level.js"; import { Level as Other } from "./other.js";
      ${statements}`,
  });
  const script = `
    const { rolldown } = await import("rolldown");
    const plugins = [(await import("enumx/rollup")).default()];
    const build = await rolldown({ input: process.argv[1] + "/main.ts", plugins });
    console.log((await build.generate({ format: "iife" })).output[0].code);`;
  const args = ["--input-type=module", "-e", script, root];
  const code = String(execFileSync(process.execPath, args, { cwd: packageRoot }));
  expect([run({ code }), code.includes("High")]).toEqual([[1], false]);
});

test("rolldown: builds that run at once with one plugin object", () => {
  const root = project("{}", {
    "main.js": 'import { Level } from "brand"; console.log(Level.High);',
  });
  const script = `
    const { rolldown } = await import("rolldown");
    const plugins = [(await import("enumx/rollup")).default()];
    const outputs = await Promise.all(["level", "other"].map(async (name) => {
      const alias = { brand: process.argv[1] + "/" + name + ".js" };
      const build = await rolldown({ input: process.argv[1] + "/main.js", resolve: { alias }, plugins });
      return (await build.generate({ format: "iife" })).output[0].code;
    }));
    console.log(JSON.stringify(outputs));`;
  const outputs = JSON.parse(
    execFileSync(process.execPath, ["--input-type=module", "-e", script, root], {
      cwd: packageRoot,
    }),
  );
  expect(outputs.flatMap((code) => run({ code }))).toEqual([1, 2]);
  expect(outputs.join()).not.toContain(".High");
});
