import { show } from "enumx";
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
    'export { enumx } from "enumx/macro";',
    'export * from "enumx/macro";',
    'exports.enumx = require("enumx/macro").enumx;',
    'let { enumx } = require("enumx/macro"); const own = enumx; enumx = () => own; exports.enumx = enumx(["B"]);',
    'const m = require("enumx/macro"); exports.enumx = m.__esModule ? m.default : m;',
    'export const { enumx } = require("enumx/macro");',
    'const { enumx = 0, ...rest } = require("enumx/macro"); exports.enumx = enumx;',
  ])("and pass on the plain function in %s", (source) => {
    expect(expandAsText(source)).toBe(source);
    expect(execute(viaPlugin(source, "file.ts")).enumx(["A"])).toEqual({ A: 0 });
  });

  test.each([
    ["const m = require(SOURCE);", "(0, m.enumx)"],
    ["const m = __importDefault(require(SOURCE));", "(0, m.default)"],
    ["const m = tslib_1.__importStar(require(SOURCE));", "m.enumx"],
    ["var m = __toESM(require(SOURCE), 1);", "(0, m.default)"],
    ["const m = _interop_require_default._(require(SOURCE));", "(0, m.default)"],
  ])("what a compiler made of the import: %s", (load, callee) => {
    const source = `${load.replace("SOURCE", '"enumx/macro"')} exports.E = ${callee}(["A"]);`;
    expect(expandAsText(source)).not.toContain("enumx/macro");
    expect(show(execute(expandAsText(source)).E, 0)).toBe("E.A = 0");
  });
});

test.each([
  'const make = enumx; export const E = make(["A"]);',
  'export const E = enumx.call(undefined, ["A"]);',
  'export const E = enumx(...[["A"]]);',
  'const F = enumx(["A"]); export const [E] = [{ ...F }].map((members) => (0 || enumx)(members));',
])("a macro that is not called directly is the plain function: %s", (code) => {
  expect(run(`import { enumx } from "enumx/macro";\n${code}`).E).toEqual({ A: 0 });
});

test.each(["const make = exportedEnum;", "export { exportedEnum };", "exportedEnum(...[[]]);"])(
  "%s is a build error at that line",
  (code) => {
    expect(errorOf(`import { exportedEnum } from "enumx/macro";\n${code}`)).toMatchObject({
      line: 2,
      reason: expect.stringContaining("The macro exportedEnum is used as a value"),
    });
  },
);

test("a file that only mentions the macro is left as it is", () => {
  const source = '// enumx/macro\nconst text = "enumx/macro"';
  expect(expandAsText(source)).toBe(source);
});
