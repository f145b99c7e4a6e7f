import { installNode, installNode24, installProject } from "./support/project.js";
import { packageRoot, run } from "./support/run.js";

let node24;
let project;
beforeAll(async () => {
  node24 = await installNode24();
  project = await installProject("node-24-app", {
    manifest: { type: "module" },
    dependencies: {
      "@babel/core": "8.1.8",
      "@babel/plugin-transform-modules-commonjs": "8.1.5",
      "@babel/preset-env": "8.1.5",
      "@babel/preset-react": "8.1.5",
      "@babel/preset-typescript": "8.1.8",

      "babel-plugin-macros": "3.1.0",
    },
  });
});

/** Runs a part of this repository's own suite, which fails if the pattern finds no test. */
const runSuite = (pattern, env) =>
  run(packageRoot, node24, ["node_modules/jest/bin/jest.js", pattern], {
    env: { ENUMX_FULL: "1", ...env },
  });

describe("enumx/register", () => {
  const declaration = (name, value) =>
    `declare enum ${name} {\n  A = ${value},\n  B = A + 1,\n}\nenumx(${name});`;
  const IMPORT = 'import { enumx } from "enumx/macro";';
  const runApp = (file, options, node = node24) =>
    project.run(node, ["--import", "enumx/register", file], options);

  beforeAll(() => {
    project.write({
      "main.ts": `${IMPORT}
        import { nameOf } from "enumx";
        import { M } from "./m.mts";
        import c from "./c.cts";
        ${declaration("T", 1)}
        const t: T = T.B;
        console.log(t, nameOf(M, 11), c.C.B, c.required);`,
      "m.mts": `${IMPORT}\nexport ${declaration("M", 10)}`,
      "c.cts": `const { enumx } = require("enumx/macro");
        ${declaration("C", 20)}
        module.exports = { C, required: require("./barrel.mts").R.B as number };`,
      "barrel.mts": 'export * from "./r.ts";',
      "r.ts": `${IMPORT}\nexport ${declaration("R", 30).replace("declare ", "")}`,
    });
  });

  test("runs type-stripped .ts, .mts and .cts", async () => {
    expect((await runApp("main.ts")).stdout).toBe("2 B 21 31\n");
  });

  test("leaves imported CommonJS whole on 24.11.0, whose synchronous hooks break it", async () => {
    project.write({
      "imports.ts":
        'import { M } from "./m.mts";\nimport c from "./whole.cjs";\nconsole.log(M.B, c.seen);',
      "whole.cjs": `const { exportedEnum } = require("enumx/macro");
        const size = exportedEnum([{ small: 5 }]);
        exports.seen = [small, typeof require.cache].join();`,
    });
    for (const node of [await installNode("24.11.0"), node24]) {
      expect((await runApp("imports.ts", {}, node)).stdout).toBe("11 5,object\n");
    }
  });

  test.each([
    ["throws.ts", IMPORT],
    ["throws.cts", 'const { enumx } = require("enumx/macro");'],
  ])("a stack trace leads to the line of %s", async (file, header) => {
    project.write({ [file]: `${header}\n${declaration("E", 1)}\nthrow new Error(E.A as never);` });
    expect((await runApp(file, { fails: true })).stderr).toMatch(new RegExp(` at .*${file}:7:7`));
  });

  test("runs JavaScript as on Node 20", async () => {
    expect((await runSuite("__tests__/hosts/register")).output).toMatch(/Tests: +\d+ passed/);
  });
});

test("the expander's whole suite passes on Babel 8, through the macro and enumx/babel", async () => {
  const { stdout } = await project.run(node24, ["-p", 'require("@babel/core").version']);
  expect(stdout).toMatch(/^8\./);
  const { output } = await runSuite("__tests__/expand/", { ENUMX_BABEL: project.folder });
  expect(output).toMatch(/Tests: +\d+ passed/);
});
