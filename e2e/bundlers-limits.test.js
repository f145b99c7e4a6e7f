// Old bundlers, installs that hold no native binary, and Flow's newer syntax.
import { installProject, tarball } from "./support/project.js";

const from = "e2e/fixtures/bundlers-limits";
// Old webpacks hash with MD4.
const env = { NODE_OPTIONS: "--openssl-legacy-provider" };

const FLOW = `// @flow
import { docOf } from "enumx";
import { enumx } from "enumx/macro";
import { Fruit } from "./fruit.js";

const Size = enumx([/** The least. */ "Small", "Large"], { docs: true });
const ripest: ?number = Fruit.Cherry as number;

component Shadow() {
  const Fruit = { Apple: 7 };
  return Fruit.Apple;
}

console.log(Size.Large, ripest, docOf(Size, "Small"), Shadow());`;

async function expectInlined(project, { output }) {
  expect(output).not.toMatch(/warning/i);
  expect((await project.run("node", ["out/main.js"])).stdout).toBe("1 Cherry\n");
  expect(project.read("out/main.js")).not.toContain("Symbol.for");
}

describe("with old tools", () => {
  let project;
  const build = (tool, args = [], options = {}) =>
    project.run("node", ["build.cjs", tool, ...args], {
      ...options,
      env: { ...env, ...options.env },
    });

  beforeAll(async () => {
    project = await installProject("bundlers-old", {
      from,
      files: { "src/flow.js": FLOW },
      dependencies: {
        "@rspack/core": "1.7.12",
        "flow-remove-types": "2.336.0",
        webpack: "5.60.0",
        "webpack-4": "npm:webpack@4.47.0",
        "webpack-5.40": "npm:webpack@5.40.0",
      },
    });
  });

  test.each([
    ["@rspack/core", ["plugin"]],
    ["@rspack/core", ["plugin", "replacing"]],
    ["webpack", ["plugin"]],
    ["webpack", ["loader"]],
    ["webpack-5.40", ["plugin", "replacing"]],
  ])("%s inlines, with %j", async (tool, args) => {
    const result = await build(tool, args, { env: { DEBUG: "enumx" } });
    await expectInlined(project, result);
    expect(result.stderr).toContain("enumx: inlined 2 reads");
  });

  test("Rspack with the loader alone builds, and says why it does not inline", async () => {
    const { stderr } = await build("@rspack/core", ["loader"], { env: { DEBUG: "enumx" } });
    expect(stderr).toContain("in Rspack only the plugin can inline");
    expect((await project.run("node", ["out/main.js"])).stdout).toBe("1 Cherry\n");
  });

  test.each(["plugin", "loader"])("webpack 4 is refused, by the %s", async (way) => {
    const { output } = await build("webpack-4", [way], { fails: true });
    expect(output).toContain("enumx needs webpack 5.40 or later");
    expect(output).not.toContain("TypeError");
  });

  test("a Flow file with `as` and `component` expands and inlines", async () => {
    await build("webpack", ["plugin", "flow"]);
    expect((await project.run("node", ["out/main.js"])).stdout).toBe("1 2 The least. 7\n");
    expect(project.read("out/main.js")).not.toContain("Cherry");
  });
});

test("inlines with no optional dependency installed", async () => {
  const project = await installProject("bundlers-bare", { from, enumx: false });
  await project.install("--omit=optional", "webpack@5.113.0", tarball);
  expect(project.has("node_modules/@oxc-resolver")).toBe(false);
  await expectInlined(project, await project.run("node", ["build.cjs", "webpack", "plugin"]));
});

describe("under Yarn's Plug'n'Play", () => {
  let project;
  let yarn;

  const dependency = (name, dependencies, code) => ({
    [`${name}/package.json`]: JSON.stringify({
      name,
      type: "module",
      exports: "./index.js",
      dependencies,
      peerDependencies: { enumx: "*" },
    }),
    [`${name}/index.js`]: code,
  });

  beforeAll(async () => {
    const tools = await installProject("bundlers-yarn", {
      from,
      dependencies: { "@yarnpkg/cli-dist": "4.18.1" },
      enumx: false,
    });
    project = tools.subproject("app");
    const dependencies = {
      enumx: `file:${tarball}`,
      farm: "file:./farm",
      vite: "7.3.8",
      webpack: "5.113.0",
    };
    project.write({
      ...Object.fromEntries(
        ["build.cjs", "src/main.js", "src/fruit.js"].map((file) => [file, tools.read(file)]),
      ),
      ...dependency("farm", { orchard: "file:../orchard" }, 'export { Pear } from "orchard";'),
      ...dependency(
        "orchard",
        {},
        `import { exportedEnum } from "enumx/macro";
        export const Tree = exportedEnum([{ Apple: 10 }, "Pear"]);`,
      ),
      "package.json": JSON.stringify({ name: "app", dependencies }),
      "yarn.lock": "",
    });
    const registry = (await tools.run("npm", ["config", "get", "registry"])).stdout.trim();
    yarn = (...args) =>
      project.run(tools.path("node_modules/.bin/yarn"), args, {
        env: {
          YARN_NPM_REGISTRY_SERVER: registry,
          YARN_GLOBAL_FOLDER: tools.path("yarn"),
          YARN_ENABLE_IMMUTABLE_INSTALLS: "false",
          YARN_ENABLE_TELEMETRY: "false",
        },
      });
    await yarn("install");
    expect(project.has(".pnp.cjs")).toBe(true);
  });

  test("webpack inlines", async () => {
    await expectInlined(project, await yarn("node", "build.cjs", "webpack", "plugin"));
  });

  test("Vite's server side expands a dependency of a dependency", async () => {
    project.write({
      "vite.config.mjs": 'import enumx from "enumx/vite"; export default { plugins: [enumx()] };',
      "server.js": 'import { Pear } from "farm"; console.log(Pear);',
    });
    await yarn("vite", "build", "--ssr", "server.js");
    expect((await yarn("node", "dist/server.mjs")).stdout).toBe("11\n");
  });
});
