import {
  BABEL_HOSTS,
  errorOf,
  execute,
  expandAsText,
  lowering,
  run,
  transform,
} from "../../support/hosts.js";

const viaPlugin = (source, filename) =>
  transform(source, filename, { ...lowering(filename), plugins: [BABEL_HOSTS.plugin] });

describe("every host takes", () => {
  test.each([
    'import { enumx as make } from "enumx/macro"; export const E = make(["A"]);',
    'import make from "enumx/enum.macro"; export const E = make(["A"]);',
    'import { enumx as a, enumx as b } from "enumx/macro"; a([]); export const E = b(["A"]);',
    'import { enumx as a, enumx as b } from "enumx/macro"; b([]); export const E = a(["A"]);',
    'import a from "enumx/macro"; import { enumx as b } from "enumx/enum.macro"; const F = a(["A"]); export const E = b({ ...F });',
    'import { enumx, type Instance } from "enumx/macro"; export const E = enumx(["A"]); type E = Instance<typeof E>;',
    'import { enumx, type X } from "enumx/macro"; export const E = enumx(["A"]); let x: X;',
    'import { enumx, Name } from "enumx/macro"; export const E = enumx(["A"]); type N = Name<typeof E>;',
    'import type { Name } from "enumx/macro"; import { enumx } from "enumx/macro"; export const E = enumx(["A"]);',
    'export const E = enumx(["A"]); import { enumx } from "enumx/macro";',
    'const { enumx: make } = require("enumx/macro"); exports.E = make(["A"]);',
    'const one = 1, make = require("enumx/macro"), two = 2; exports.E = make({ A: two - one - one });',
    'var macros = require("enumx/macro"); exports.E = macros.enumx(["A"]);',
    'function f() { const { enumx } = require("enumx/macro"); return enumx(["A"]); } exports.E = f();',
    'import { enumx } from "enumx/macro"; export const E = ((enumx) => enumx(0))((A) => ({ A }));',
  ])("%s", (source) => {
    expect(run(source).E).toEqual({ A: 0 });
  });
});

// babel-plugin-macros crashes on the first of these, and does not see the others.
describe("the plugin and the text hosts also take", () => {
  test.each([
    'import * as m from "enumx/macro"; export const E = m.enumx(["A"]);',
    'exports.E = require("enumx/macro").enumx(["A"]);',
    'const make = require("enumx/macro").enumx; exports.E = make(["A"]);',
    'import m = require("enumx/macro"); exports.E = m.enumx(["A"]);',
  ])("%s", (source) => {
    expect(execute(viaPlugin(source, "file.ts")).E).toEqual({ A: 0 });
    expect(execute(transform(expandAsText(source), "file.ts", lowering("file.ts"))).E).toEqual({
      A: 0,
    });
  });

  test.each([
    ['export { enumx } from "enumx/macro";', "cannot be re-exported"],
    ['export * from "enumx/macro";', "cannot be re-exported"],
    ['import("enumx/macro");', "cannot be loaded at run time"],
    ['use(require("enumx/macro"));', "used as a value"],
  ])("and refuse %s", (source, reason) => {
    expect(() => viaPlugin(source, "file.ts")).toThrow(reason);
    expect(() => expandAsText(source)).toThrow(reason);
  });
});

test.each([
  "const make = enumx;",
  "export { enumx };",
  "export default enumx;",
  "[[]].map(enumx);",
  "enumx.call(0, []);",
  "new enumx([]);",
  "enumx`a`;",
])("%s is a build error at that line", (code) => {
  expect(errorOf(`import { enumx } from "enumx/macro";\n${code}`)).toMatchObject({
    line: 2,
    reason: expect.stringContaining("The macro enumx is used as a value"),
  });
});

describe.each(["enumx/macro", "enumx/enum.macro"])("%s, never expanded", (entry) => {
  const macros = require(entry);
  const names = [
    "enumx",
    "exportedEnum",
    "exportMembers",
    "blockEnum",
    "add",
    "addInBlock",
    "match",
    "default",
  ];

  test.each(names)("%s throws and names the set-up", (name) => {
    for (const setUp of ["babel-plugin-macros", "withEnumx", "enumx/vite", "enumx/jest"]) {
      expect(() => macros[name](["A"])).toThrow(setUp);
    }
  });

  test("so does the module itself", () => {
    expect(() => macros()).toThrow("babel-plugin-macros");
  });
});

test("a file that only mentions the macro is left as it is", () => {
  const source = '// enumx/macro\nconst text = "enumx/macro"';
  expect(expandAsText(source)).toBe(source);
});
