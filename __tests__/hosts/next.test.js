// Real builds are in e2e/next.test.js and e2e/next-older.test.js.
import { withEnumx } from "enumx/next";
import { createProject } from "../support/sandbox.js";

const rulesOf = (config) => Object.values(config.turbopack.rules).flat();
const inlineFlags = (config) => rulesOf(config).map(({ loaders }) => loaders[0].options.inline);

function inlinesInWebpack(config, context) {
  const hook = { tap() {}, tapPromise() {}, taps: [] };
  const compiler = {
    rspack: {},
    webpack: { version: "5.75.0" },
    hooks: { finishMake: hook },
    options: { module: { rules: [] } },
  };
  config.webpack({ plugins: [] }, context).plugins.forEach((plugin) => plugin.apply(compiler));
  return compiler.options.module.rules.some(({ loader }) => /post-loader/.test(loader));
}

test.each([
  ["an object", { basePath: "/a" }, (config) => config],
  ["a promise", Promise.resolve({ basePath: "/a" }), (config) => config],
  ["a function", (basePath) => ({ basePath }), (config) => config("/a")],
  [
    "an async function",
    async (_, { defaultConfig }) => defaultConfig,
    (config) => config("", { defaultConfig: { basePath: "/a" } }),
  ],
])("takes %s", async (_, given, unwrap) => {
  const config = await unwrap(withEnumx(given));
  expect(config.basePath).toBe("/a");
  expect(rulesOf(config)[0].loaders[0].loader).toBe(require.resolve("enumx/loader"));
});

test("keeps the user's Turbopack settings, after its own rule, and changes nothing given", () => {
  const [glob] = Object.keys(withEnumx().turbopack.rules);
  const rules = Object.freeze({ "*.svg": ["svg-loader"], [glob]: { loaders: ["own-loader"] } });
  const config = withEnumx(
    Object.freeze({ turbopack: Object.freeze({ root: "/r", rules }), transpilePackages: ["ui"] }),
  );
  expect(config).toMatchObject({ turbopack: { root: "/r" }, transpilePackages: ["ui"] });
  expect(rulesOf(config).slice(1)).toEqual([{ loaders: ["own-loader"] }, "svg-loader"]);
});

test("Turbopack hands over only files that name a macro module", () => {
  const [{ condition }] = rulesOf(withEnumx());
  const sources = ['import "enumx/macro"', 'require("enumx/enum.macro")', 'import "enumx"'];
  expect(sources.map((source) => condition.content.test(source))).toEqual([true, true, false]);
});

test("calls the user's webpack function, and extends what it returns", () => {
  const webpack = jest.fn(() => ({ name: "theirs" }));
  const [given, context] = [{}, { dev: false }];
  const result = withEnumx({ webpack }).webpack(given, context);
  expect(webpack.mock.calls).toEqual([[given, context]]);
  expect(result).toEqual({ name: "theirs", plugins: [{ apply: expect.any(Function) }] });
});

test.each([
  [undefined, true, [false]],
  [true, true, [true, false]],
  [false, false, [false]],
])("with inline: %s, webpack inlines: %s", (inline, inWebpack, inTurbopack) => {
  const config = withEnumx({}, { inline });
  expect(inlinesInWebpack(config, { dev: false })).toBe(inWebpack);
  expect(inlinesInWebpack(config, { dev: true })).toBe(false);
  expect(inlineFlags(config)).toEqual(inTurbopack);
});

test.each([
  [{}, { webpackBuildWorker: true }],
  [
    { webpack: null, experimental: { parallelServerCompiles: true } },
    { parallelServerCompiles: true, webpackBuildWorker: true },
  ],
  [{ experimental: { webpackBuildWorker: false } }, { webpackBuildWorker: false }],
  [{ webpack: (config) => config }, undefined],
])("the build worker is on or off as it would be without enumx, given %o", (given, expected) => {
  expect(withEnumx(given).experimental).toEqual(expected);
});

test("refuses what is no config, and an unknown option", () => {
  expect(() => withEnumx("next.config.js")).toThrow(/takes a Next.js config/);
  expect(() => withEnumx({}, { inlined: true })).toThrow(/no option "inlined"/);
});

describe("in a project with Next.js", () => {
  function install(version, files) {
    const root = createProject({
      "package.json": '{ "dependencies": { "lib": "1" } }',
      "node_modules/next/package.json": JSON.stringify({ version }),
      ...files,
    });
    process.chdir(root);
  }
  const cwd = process.cwd();
  afterEach(() => process.chdir(cwd));

  test.each([
    { turbopack: { rules: { "*.svg": ["svg-loader"] } } },
    { experimental: { turbo: { rules: { "*.svg": ["svg-loader"] } } } },
    { experimental: { turbo: { loaders: { ".svg": ["svg-loader"] } } } },
  ])("15.5, the rule in %j is kept, after ours", (config) => {
    install("15.5.0");
    expect(Object.entries(withEnumx(config).turbopack.rules)).toEqual([
      ["#enumx", expect.anything()],
      ["*.svg", ["svg-loader"]],
    ]);
  });

  test("14.2, no key is added that it does not know, and an external package stays so", () => {
    install("14.2.0", {
      "node_modules/lib/package.json": '{ "dependencies": { "enumx": "*" } }',
      "node_modules/lib/index.js": 'require("enumx/macro");',
    });
    expect(withEnumx()).toEqual({
      transpilePackages: ["lib"],
      experimental: { webpackBuildWorker: true },
      webpack: expect.any(Function),
    });
    const experimental = { serverComponentsExternalPackages: ["lib"] };
    expect(withEnumx({ experimental }).transpilePackages).toEqual([]);
  });

  describe("16, a Turbopack build", () => {
    beforeEach(() => {
      install("16.0.0", {
        "src/fruit.ts": `import { enumx } from "enumx/macro";
          export const Fruit = enumx(["Apple"]); const Size = enumx(["Big"]); export default Size;
          const Hidden = enumx(["A"]); export const other = Hidden.A;`,
        ".next/old.js": 'import { enumx } from "enumx/macro"; export const Old = enumx(["A"]);',
      });
      jest.replaceProperty(process, "env", { ...process.env, TURBOPACK: "auto" });
      jest.replaceProperty(process, "argv", ["node", "next", "build"]);
    });
    afterEach(() => jest.restoreAllMocks());

    test("inlines by default, in the files that name an exported enum", () => {
      const [{ condition, loaders }] = rulesOf(withEnumx());
      expect(condition.all).toContain("browser");
      const isHandedOver = (source) => condition.all.at(-1).content.test(source);
      const named = ['import { a, Fruit } from "x"', 'import Size from "x"', "all.Fruit.Apple"];
      const others = ["Fruits", "Hidden", "other", "Old"].map(
        (name) => `import { ${name} } from "x"`,
      );
      expect([loaders[0].options, named.filter(isHandedOver), others.filter(isHandedOver)]).toEqual(
        [{ inline: true }, named, []],
      );
    });

    test.each([
      [{ turbopack: { rules: { "*.svg": [], "icons/*.{png,jpg}": [] } } }, true],
      [{ turbopack: { rules: { "*.ts": [] } } }, false],
      [{ turbopack: { rules: { "*.{svg,tsx}": [] } } }, false],
      [{ turbopack: { rules: { "*": [] } } }, false],
      [{ turbopack: { rules: { "src/**/*.*": [] } } }, false],
      [{ experimental: { swcPlugins: [["plugin", {}]] } }, false],
    ])("with %j, it inlines: %s", (config, inlines) => {
      expect(rulesOf(withEnumx(config))[0].loaders[0].options.inline).toBe(inlines);
    });
  });

  test("14.1, it is refused", () => {
    install("14.1.4");
    expect(withEnumx).toThrow("enumx/next needs Next.js 14.2 or later, and this is 14.1.4.");
  });
});
