// Which dependencies withEnumx and the Vite plugin keep away from Node's own loader.
import { mayLeadToEnumx } from "../../build/modules/packages/using-enumx.js";
import { packagesWithMacros } from "../../build/modules/packages/using-enumx.js";
import { createProject } from "../support/sandbox.js";

const MACRO = 'import { enumx } from "enumx/macro"; export const E = enumx(["A"]);';
const BUILT = 'exports.E = require("enumx/internal").define({ A: 0 }, { name: "E" });';
const BOTH = { "dist/index.js": BUILT, "src/index.js": MACRO };

test.each([
  ["a main with macro calls", { main: "src/index.js" }, BOTH, true],
  ["a built main beside its source", { main: "dist/index.js" }, BOTH, false],
  ["a file that only a deep import reaches", {}, { "lib/deep.js": MACRO }, true],
  ["a file that main imports", {}, { ...BOTH, "index.js": 'require("./src")' }, true],
  [
    "source under a condition that Node lacks",
    { exports: { ".": { source: "./src/index.js", default: ["./dist/index.js"] } } },
    BOTH,
    false,
  ],
  ["a pattern", { exports: { "./*": { import: "./src/*.js" } } }, { "src/a/b.js": MACRO }, true],
  [
    "a cycle of re-exports",
    { exports: "./a.js" },
    { "a.js": 'export * from "./b.js"', "b.js": `import "./a.js"; import "./gone.js"; ${MACRO}` },
    true,
  ],
  ["TypeScript", { exports: "./a.ts" }, { "a.ts": MACRO }, false],
])("%s", (_, fields, files, isFound) => {
  const manifest = JSON.stringify({ ...fields, dependencies: { enumx: "*" } });
  const installed = Object.entries({ ...files, "package.json": manifest });
  const root = createProject({
    "package.json": '{ "dependencies": { "lib": "1" } }',
    ...Object.fromEntries(installed.map(([path, text]) => [`node_modules/lib/${path}`, text])),
  });
  expect(packagesWithMacros(root)).toEqual(isFound ? ["lib"] : []);
});

describe("through other packages", () => {
  const installed = (name, dependencies, code = "") => ({
    [`node_modules/${name}/package.json`]: JSON.stringify({
      dependencies: Object.fromEntries(dependencies.map((dependency) => [dependency, "*"])),
    }),
    [`node_modules/${name}/index.js`]: code,
  });
  const root = createProject({
    "package.json": '{ "devDependencies": { "ships": "1", "plain": "1", "absent": "1" } }',
    ...installed("ships", ["enumx", "cyclic", "built"], MACRO),
    ...installed("cyclic", ["enumx", "ships"]),
    ...installed("built", ["enumx"], BUILT),
    ...installed("plain", ["nested", "absent"]),
    ...installed("plain/node_modules/nested", ["built"]),
    ...installed("unrelated", ["unrelated", "absent"]),
  });

  test("one that leads to macro calls is found, in a cycle too", () => {
    expect(packagesWithMacros(root).sort()).toEqual(["cyclic", "ships"]);
  });

  test.each([
    ["unrelated", false],
    ["plain", false],
    ["plain/node_modules/nested", true],
    ["built", true],
  ])("%s may lead to enumx: %s", (name, expected) => {
    expect(mayLeadToEnumx(`${root}/node_modules/${name}/index.js`)).toBe(expected);
  });
});
