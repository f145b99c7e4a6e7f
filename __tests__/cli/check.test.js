import { createProject } from "../support/sandbox.js";
import { enumx, inProcess, MACROS } from "../support/command.js";

test("the arms of a match on an imported enum are judged", () => {
  const folder = createProject({
    "enums.js": `${MACROS}export const Fruit = enumx(["Apple", "Cherry", { Pomme: 0 }], { typeName: "T" });
      export const Op = blockEnum(["nop"]);`,
    "barrel.js": 'export * as all from "./enums.js";',
    "use.js": [
      'import { match } from "enumx/macro"; import { all } from "./barrel.js"; import { Far } from "far";',
      "match(all.Fruit, v, { Chery: f }, f);",
      "match(all.Fruit.T, v, { Pomme: f });",
      "match(all.Fruit, v, { Apple: f, Pomme: f }, f);",
      "match(all.Fruit, v, { Pomme: f, Cherry: f });",
      "match(all.Op, v, { nop: f, addedElsewhere: f });",
      "match(Far, v, { Any: f });",
    ].join("\n"),
  });
  const { stdout, status } = enumx(folder, ["check"]);
  expect(stdout.split("\n")).toEqual([
    'use.js:2:23: warning: Fruit.Chery is no member, so this arm could never run. Did you mean "Cherry"?',
    "use.js:3:1: warning: This match has no arm for Fruit.Cherry. Add one for each, or pass a fallback.",
    expect.stringContaining("use.js:4:33: warning: The arm for Fruit.Pomme could never run"),
    "Checked 2 enums in 3 files: 0 errors, 3 warnings.",
    "",
  ]);
  expect(status).toBe(0);
});

test.each([
  'const Op = blockEnum([], { blockLength: 2, numBlocks: 2 }); addInBlock(Op, 5, ["x"]);',
  'const Op = blockEnum([]); addInBlock(Op, 1, ["x"]);',
  'const Op = blockEnum([], { blockLength: 1, numBlocks: 1 }); addInBlock(Op, 1, ["x", "y"]);',
])("what the build refuses too is one error: %s", (code) => {
  const { stdout } = enumx(createProject({ "op.js": MACROS + code }), ["check"]);
  expect(stdout).toContain("1 error, 0 warnings");
});

test.each([
  ["package.json", '{ "workspaces": ["packages/*"] }'],
  ["pnpm-workspace.yaml", "# All of them.\npackages:\n  - 'packages/*' # Not installed.\n"],
])("blocks clash across the packages that %s lists", (name, text) => {
  const plugin = (member) =>
    `${MACROS}import { Op } from "core"; addInBlock(Op, 1, ["${member}"]);`;
  const folder = createProject({
    [name]: text,
    "packages/core/package.json": '{ "name": "core", "main": "index.js" }',
    "packages/core/index.js": `${MACROS}export const Op = blockEnum([], { blockLength: 1, numBlocks: 1 });`,
    "packages/a/index.js": plugin("a"),
    "packages/b/index.js": plugin("b"),
  });
  const { status, output } = inProcess(folder, "check", []);
  expect(output).toContain("error: Op.b does not fit");
  expect(status).toBe(1);
});

test.each([
  [`${MACROS}const define = enumx; declare enum E { A = 0 } define(E);`, "0 errors, 1 warning"],
  ['var { enumx } = require("enumx/macro"); declare enum E { A = 0 } enumx(E);', "0 warnings"],
])("a declare enum counts as adopted only if the build expands it: %s", (code, summary) => {
  expect(inProcess(createProject({ "e.ts": code }), "check", []).output).toContain(summary);
});

test("a declare enum that no call adopts gets a warning", () => {
  const folder = createProject({
    "alone.ts": "export declare enum Alone { A = 0 }",
    "broken.ts": "// declare enum\n(",
    "fine.ts": `${MACROS}declare enum E { A = 0 } enumx(E); declare const enum C { A }
      declare global { enum G { A } } enum M { A } declare enum M { B = 1 }`,
    "inner.ts": `${MACROS}enum E { A } enumx(E);\nnamespace N { declare enum E { A = 0 } }`,
    "types.d.ts": "declare enum D { A = 0 }",
  });
  const { status, output } = inProcess(folder, "check", []);
  expect(output.split("\n")).toEqual([
    expect.stringContaining(
      "alone.ts:1:8: warning: Alone is only declared, so it does not exist at run time. Write enumx(Alone)",
    ),
    expect.stringContaining("inner.ts:3:15: warning: E is only declared"),
    expect.stringContaining("0 errors, 2 warnings"),
    "",
  ]);
  expect(status).toBe(0);
});
