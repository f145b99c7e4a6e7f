import { inProcess, MACROS, read } from "../support/command.js";
import { createProject, writeFiles } from "../support/sandbox.js";

const module = (code) => ({ "a.ts": `${MACROS}import { Base, n } from "./base";\n${code}` });

test("list shows what is known of an enum that is built at run time", () => {
  const folder = createProject(
    module(
      "const More = enumx({ ...Base, Kiwi: 9 });\nconst B = exportedEnum({ a: 1, b: n });\nconst C = exportedEnum(['c']);",
    ),
  );
  const [{ enums, generatedExports }] = JSON.parse(
    inProcess(folder, "list", [], { json: true }).output,
  ).modules;
  expect(enums).toMatchObject([
    { name: "More", unsettled: { line: 3 }, complete: false },
    {
      unsettled: { line: 4, column: 35 },
      complete: true,
      members: [{ value: 1 }, { value: null }],
    },
    { unsettled: null, complete: true, base: "Int32" },
  ]);
  expect(generatedExports.map(({ name, enum: index }) => name + index).sort()).toEqual([
    "B1",
    "C2",
    "a1",
    "b1",
    "c2",
  ]);
  expect(inProcess(folder, "list", []).output).toMatch(
    /More: enumx.* unsettled[^]*only run time knows[^]*a += 1 .*\n +b += \?/,
  );
});

test("check warns, and the lock holds the values that are known", () => {
  const folder = createProject(module("const E = enumx({ A: 1, B: n });"));
  const check = (update) => inProcess(folder, "check", [], { lock: "enums.lock", update });
  const { status, output } = check(true);
  expect(output).toContain(
    "a.ts:3:28: warning: E is built at run time, so the value of B is neither inlined nor locked.",
  );
  expect([status, output]).toEqual([0, expect.stringContaining("Checked 1 enum")]);
  expect(JSON.parse(read(folder, "enums.lock")).enums[0].members).toEqual([
    { of: "E-0d18d4", name: "A", value: 1 },
  ]);
  writeFiles(folder, module("const E = enumx({ A: 2, B: n });"));
  expect(check().output).toContain("E.A changed from 1 to 2");
});

test.each([
  ["const E = enumx({ A: 1, B: 2 });", "const E = enumx({ A: 1, B: n });"],
  ["const E = enumx({ A: 1, B: 2 });", "const E = enumx({ ...Base, A: 1 });"],
  ["const E = enumx({ B: 2 });", "const E = enumx(Base);"],
  ["enum E { A = 1, B } enumx(E);", "enum E { A = n, B } enumx(E);"],
  ["const E = blockEnum([]); add(E, { B: 2 });", "const E = blockEnum([]); add(E, { B: n });"],
  [
    "const E = blockEnum(['A', 'Z']); add(E, ['B']);",
    "const E = blockEnum({ A: 0, Z: 1, Y: n }); add(E, ['B']);",
  ],
])("a locked member fails when %s becomes %s", (before, after) => {
  const folder = createProject(module(before));
  const check = (options) => inProcess(folder, "check", [], { lock: "enums.lock", ...options });
  expect(check({ update: true }).status).toBe(0);
  writeFiles(folder, module(after));
  expect(check()).toEqual({
    status: 1,
    output: expect.stringContaining("error: E.B is locked as 2, but the source no longer settles"),
  });
  expect(check({ update: true, accept: ["E"] }).status).toBe(0);
  expect(check().status).toBe(0);
});

test("a locked base fails when only run time knows it", () => {
  const folder = createProject(module('const E = enumx({ A: 1 }, { base: "Int8" });'));
  const check = (update) => inProcess(folder, "check", [], { lock: "enums.lock", update });
  check(true);
  writeFiles(folder, module("const E = enumx({ A: 1 }, { base: Base });"));
  expect(check().status).toBe(1);
  writeFiles(folder, module("const E = enumx({ A: 1, B: n });"));
  expect(check().output).toContain(
    "The base of E is locked as Int8, but the source no longer gives it.",
  );
});

test("check warns of an addition that is left to run time", () => {
  const folder = createProject(module("const E = blockEnum([]);\nadd(E, { B: n });"));
  expect(inProcess(folder, "check", []).output).toMatch(
    /^a.ts:4:1: warning: .* neither inlined nor locked/,
  );
});
