// The plain functions are the meaning of the macros, so every host must agree with them.
import fc from "fast-check";
import { LIBRARY, program } from "../support/macro-programs.js";
import { fuzzOptions } from "../support/fuzz.js";
import {
  analyzeSource,
  compile,
  compileReadable,
  execute,
  expandAsText,
  expandSource,
  lowering,
  PRELUDE,
  run,
  runEveryWay,
  runUnexpanded,
  transform,
  whyUnsettled,
} from "../support/hosts.js";

const modules = { "./lib.js": runUnexpanded(LIBRARY) };

function outcome(work) {
  try {
    return { seen: JSON.parse(work().seen) };
  } catch (error) {
    return { refusal: error.reason ?? error.message };
  }
}

/** Less what only a build knows: places, the name of the const, and the module. */
const cause = (message) =>
  message
    .replace(/, at line \d+, column \d+/, "")
    .replace(/^\w+: /, "")
    .replace(/(defined|added) (earlier|by \S+)(, so .* cannot add it)?\.?/, "$1");

test("a random program gives the same results and refusals, expanded or not", () => {
  let ran = 0;
  const property = fc.property(program, (source) => {
    const plain = outcome(() => runUnexpanded(source, "file.ts", modules));
    if (plain.seen) ran++;
    const { diagnostics, enums } = analyzeSource(source, { filename: "file.ts" });
    if (diagnostics.length > 0) {
      expect(plain).toEqual({ refusal: expect.any(String) });
      // Run time stops at its first mistake, which may lie where the build could not see.
      const isWhole =
        !enums.some(({ unsettled }) => unsettled) &&
        !/four|same\(|text|list|Base|wide|add\w*\(/.test(
          source.split("\n}\n")[1].split("export")[0],
        );
      if (isWhole)
        expect(diagnostics.map(({ message }) => cause(message))).toContain(cause(plain.refusal));
      return;
    }
    const { code } = expandSource(source, { filename: "file.ts", typeChecked: true });
    const outputs = [
      ...Object.values(compile(source)),
      compileReadable(source),
      transform(code, "file.ts", lowering("file.ts")),
    ];
    for (const output of outputs) {
      const { seen, refusal } = outcome(() => execute(output, modules));
      expect(seen).toEqual(plain.seen);
      if (refusal && !/\badd\w*\(E/.test(source)) expect(cause(refusal)).toBe(cause(plain.refusal));
    }
  });
  const options = fuzzOptions(25, 10);
  fc.assert(property, options);
  expect(ran).toBeGreaterThan(options.numRuns / 5);
  expect(ran).toBeLessThan(options.numRuns);
});

describe("what the build cannot know is left to run time, with the enum's name", () => {
  test.each([
    [
      'import { Base } from "./lib.js"; const E = enumx({ ...Base, Kiwi: 9 });',
      { X: 8, Kiwi: 9 },
      "Base is imported",
    ],
    [
      'const { four } = require("./lib.js"); const E = enumx([{ A: four }, "B"]);',
      { A: 4, B: 5 },
      "four is imported",
    ],
    [
      'import { wide } from "./lib.js"; const E = enumx(["A"], wide);',
      { A: 0n },
      "wide is imported",
    ],
    [
      'import { list } from "./lib.js"; const E = enumx(list);',
      { X: 0, Y: 16 },
      "list is imported",
    ],
    ["let n = 1; n++; const E = enumx({ A: n });", { A: 2 }, "Make it a const"],
    ['const E = enumx({ A: parseInt("7") });', { A: 7 }, "the result of this call"],
    ["const E = enumx({ A: process.argv.length * 0 });", { A: 0 }, "process is not known"],
    [
      'const E = enumx({ A: typeof BUILD === "number" ? BUILD : 3 });',
      { A: 3 },
      "BUILD is not known",
    ],
    ["const E = enumx({ get A() { return 1; } });", { A: 1 }, "an accessor"],
    [
      "const E = enumx({ A: 1, B: (m) => { const n = m.A; return n; } });",
      { A: 1, B: 1 },
      "cannot run at build time",
    ],
    ["const given = {}; const E = enumx({ A: given.a ?? 5 });", { A: 5 }, ".a is not known"],
    [
      "enum P { A } const E = enumx({ ...P, B: 7 });",
      { A: 0, B: 7 },
      "also has its values as keys",
    ],
    [
      'const B = blockEnum(["A"]); add(B, ["C"]); const E = enumx({ ...B });',
      { A: 0, C: 1 },
      "can gain members",
    ],
    [
      'const F = enumx({ A: parseInt("2") }); const E = enumx({ B: F.A });',
      { B: 2 },
      "F is itself left",
    ],
    [
      'const l = ["A"]; const F = enumx({ N: l.push("B") }); const E = enumx(l);',
      { A: 0, B: 1 },
      "is changed",
    ],
    [
      "namespace N { export enum E { A } } enumx(N.E); const E = N.E;",
      { A: 0 },
      "in the same block",
    ],
    ['const given = {}; const E = enumx(["A"], { base: given.base });', { A: 0 }, "is not among"],
    ["enum E { A } if (Date.now()) enumx(E);", { A: 0 }, "not beside the declaration"],
    ["enum E { A } enum E { B = 1 } enumx(E);", { A: 0, B: 1 }, "several blocks"],
  ])("%s", (code, members, reason) => {
    const source = `${PRELUDE}${code}\nexport const seen = [{ ...E }, show(E)];`;
    expect(whyUnsettled(source)).toContain(reason);
    expect(expandAsText(source)).not.toContain("enumx/macro");
    expect(run(source, "file.ts", modules).seen).toEqual([
      members,
      expect.stringMatching(/^Enum type E /),
    ]);
  });

  test("with its docs, and the module that defines or adds", () => {
    const source = `${PRELUDE}import { four } from "./lib.js";
      /** All. */
      const E = blockEnum({ /** One. */ A: four }, { docs: true });
      add(E, [{ Y: four + 1 }, /** Two. */ "B"]);
      export const seen = [docOf(E), docOf(E, "A"), docOf(E, "B"), getModule(E), getModule(E, E.Y)];`;
    expect(run(source, "file.ts", modules).seen).toEqual([
      "All.",
      "One.",
      "Two.",
      "app/file.ts",
      "app/file.ts",
    ]);
  });

  test("a computed name that one module adds twice is a clash, and no hot reload", () => {
    runEveryWay(`${PRELUDE}const B = blockEnum([]), plug = (name) => add(B, [name]);
      plug("x");
      expect(() => plug("x")).toThrow("already added");`);
  });

  test("an addition whose arithmetic needs the base of another file's enum", () => {
    runEveryWay(`${PRELUDE}const [B] = [blockEnum([], { base: "Int64" })];
      expect(add(B, [{ x: 1 }, { y: (m) => m.x + 1n }])).toEqual({ x: 1n, y: 2n });`);
  });

  test.each([
    ["enum E { A = 1 } enumx(E, { reverseKeys: true });", ["1", "A"]],
    [
      'enum E { A = "a" } namespace E { export const f = (x) => x.trim(); } enumx(E, { reverseKeys: true });',
      ["A", "f"],
    ],
  ])("a declaration that another compiler has lowered: %s", (code, keys) => {
    const compiled = transform(
      `${PRELUDE}${code} export const seen = [Object.keys(E), show(E)];`,
      "file.ts",
      lowering("file.ts"),
    );
    expect(execute(expandAsText(compiled, "file.js")).seen).toEqual([
      keys,
      expect.stringMatching(/^Enum type E .* 1 instance/),
    ]);
  });

  test("with its exports, as long as the names are known", () => {
    const source = `${PRELUDE}import { four } from "./lib.js";
      const e = exportedEnum([{ a: four }, "b"]);
      const F = enumx({ C: b + 1 });
      exportMembers(F);`;
    expect(run(source, "file.ts", modules)).toEqual({ e: { a: 4, b: 5 }, a: 4, b: 5, C: 6 });
  });

  test("and its description sets it apart from the enums that can be inlined", () => {
    const source = `${PRELUDE}import { Base, four } from "./lib.js";
      export const E = enumx({ A: 1, ...Base, B: four, C: 3 });`;
    const { enums } = analyzeSource(source, { filename: "file.ts" });
    expect(enums.filter(({ unsettled }) => !unsettled)).toEqual([]);
    expect(enums).toMatchObject([{ name: "E", exportedAs: ["E"], complete: false }]);
    expect(enums[0].members.map(({ name, value }) => [name, value])).toEqual([
      ["A", undefined],
      ["B", undefined],
      ["C", 3],
    ]);
  });
});

describe("unexpanded", () => {
  test.each([
    ["numbers", "{ A: 1 }", "{ labels: { A: 'a' } }"],
    ["strings", "{ A: 'x' }", "{ labels: { A: 'a' } }"],
    ["frozen strings", "Object.freeze({ A: 'x' })", "{ labels: { A: 'a' } }"],
  ])("enumx leaves an object of %s as it was", (kind, object, options) => {
    runEveryWay(`${PRELUDE}const given = ${object}, before = { ...given };
      const E = enumx(given, ${options}), F = enumx(given, { name: "F" });
      expect([E === given, Object.isFrozen(E), labelOf(E, E.A), labelOf(F, F.A)]).toEqual([false, true, "a", "A"]);
      expect(given).toEqual(before);
      if (Reflect.set(given, "B", given.A)) expect([Object.keys(given), names(E)]).toEqual([["A", "B"], ["A"]]);
      expect(Object.isFrozen(given)).toBe(${kind.startsWith("frozen")});`);
  });

  test("an enum of strings takes its options, and an empty one its members", () => {
    runEveryWay(`${PRELUDE}enum S { A = "a" } enumx(S, { name: "S", open: true, labels: { A: "first" } });
      expect([labelOf(S, "a"), fromValue(S, "z"), show(S, "a")]).toEqual(["first", "z", 'S.A = "a"']);
      enum Op {} blockEnum(Op);
      add(Op, ["x"]);
      expect([{ ...Op }, Op[0]]).toEqual([{ x: 0 }, "x"]);`);
  });

  test("a namespace under an enum of strings adds no members", () => {
    runEveryWay(`${PRELUDE}enum S { A = "a" } enumx(S);
      namespace S { export const DEFAULT = S.A, other = "z"; }
      expect([names(S), isInstance(S, "z"), S.DEFAULT]).toEqual([["A"], false, "a"]);`);
  });

  test("a new member keeps its place beside a spread TypeScript enum", () => {
    runEveryWay(
      `${PRELUDE}enum P { A } expect(names(enumx({ Z: 9, ...P, Y: 8 }))).toEqual(["Z", "A", "Y"]);`,
    );
  });

  test("a namespace above the call adds no members", () => {
    runEveryWay(`${PRELUDE}enum S { A, B, Alias = A }
      namespace S { export const DEFAULT = S.B, most = 9; export function is() { return 1; } }
      enumx(S, { labels: { Alias: "same" } });
      expect([names(S), S.DEFAULT, S.most, S.is()]).toEqual([["A", "B", "Alias"], 1, 9, 1]);`);
  });

  test("a function beside a spread TypeScript enum is refused, and never taken for a value", () => {
    runEveryWay(`${PRELUDE}enum P { A } const E = enumx({ ...P, B: (m) => m.A + 1 });
      expect(() => E.A).toThrow("B stands beside the keys of a TypeScript enum");`);
  });

  test("a second call on an adopted object changes nothing", () => {
    runUnexpanded(`${PRELUDE}enum E { A } enumx(E, { reverseKeys: true }); enumx(E, { reverseKeys: true });
      expect([Object.keys(E), names(E)]).toEqual([["0", "A"], ["A"]]);`);
  });
});
