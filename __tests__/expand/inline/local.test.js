import { errorOf, execute, expand, expandAsText, PRELUDE, run } from "../../support/hosts.js";

const T = `${PRELUDE}enum T { Cold = -5, Warm = 3 }\nenumx(T);\n`;
const resultOf = (code) => run(`${T}${code}`).result;

describe("a literal is pasted with care", () => {
  test.each([
    ["T.Cold ** 2", 25],
    ["1 - T.Cold", 6],
    ["1-T.Cold", 6],
    ["-T.Cold", 5],
    ["T.Warm.toFixed(1)", "3.0"],
    ["T.Cold.toFixed(1)", "-5.0"],
    ["T.Warm!.toFixed(1)", "3.0"],
    ["T?.Warm.toFixed(1)", "3.0"],
    ["T.Warm?.toFixed(1)", "3.0"],
    ["T?.Cold", -5],
    ['T["Cold"] + T[`Warm`]', -2],
    ["(T as any).Cold", -5],
    ["typeof(T).Warm", "number"],
    ['T["Warm"]in[0, 0, 0, 0]', true],
    ["({ [T.Cold]: 1 })", { "-5": 1 }],
    ["`${T.Cold}`", "-5"],
    ["(({ a = T.Warm }) => a)({})", 3],
    ["new (class { [T.Warm] = T.Cold })()[3]", -5],
    ["T.Missing", undefined],
    ['T.hasOwnProperty("Cold")', true],
  ])("%s", (expression, value) => {
    expect(resultOf(`export const result = ${expression};`)).toEqual(value);
  });

  test("at the start of a line after one with no semicolon", () => {
    expect(
      resultOf("export let result = String\nT.Warm.toFixed(1)\nT.Cold\nresult = typeof result"),
    ).toBe("function");
  });

  test("where a removed statement kept two lines apart", () => {
    const source = `${PRELUDE}export let result = 1\nconst A = enumx([]);\n[2].forEach((n) => (result = n))
      const one = 1, B = enumx([])\nresult += one`;
    expect(run(source).result).toBe(3);
  });

  test("a string never becomes a directive", () => {
    const source = `const { enumx } = require("enumx/macro");
      const E = enumx({ Strict: "use strict" });
      exports.isSloppy = function () { E.Strict; return (function () { return !!this; })(); };`;
    expect(execute(expandAsText(source, "file.js")).isSloppy()).toBe(true);
    expect(execute(expand(source, "file.js")).isSloppy()).toBe(true);
  });

  test("nor does a string that follows the removed statements", () => {
    const source = `const { enumx } = require("enumx/macro");
      "use strict";
      const E = enumx(["A"]);
      exports.result = [E.A, (function () { return !!this; })()];`;
    expect(execute(expandAsText(source, "file.js")).result).toEqual([0, true]);
    expect(execute(expand(source, "file.js")).result).toEqual([0, true]);
  });
});

describe("only the enum's own binding is inlined", () => {
  const other = "{ Cold: 1 }";
  test.each([
    `((T) => T.Cold)(${other})`,
    `(({ T }) => T.Cold)({ T: ${other} })`,
    `((...T) => T.Cold ?? 1)()`,
    `(() => { const f = () => T.Cold; const T = ${other}; return f(); })()`,
    `(() => { if (true) { var T = ${other}; } return T.Cold; })()`,
    `(() => { try { throw ${other}; } catch (T) { return T.Cold; } })()`,
    `(() => { for (const T of [${other}]) return T.Cold; })()`,
    `(() => { switch (0) { default: let T = ${other}; return T.Cold; } })()`,
    `(function T() { return T.Cold ?? 1; })()`,
    `(() => { return T.Cold ?? 1; function T() {} })()`,
    `(class T { static Cold = 1; static get() { return T.Cold; } }).get()`,
    `new (class { n; constructor(private T) { this.n = T.Cold; } })(${other}).n`,
    `(() => { enum T { Cold = 1 } return T.Cold; })()`,
    `({ T: ${other} }).T.Cold`,
    `"T.Cold".length - 5`,
  ])("%s", (expression) => {
    expect(resultOf(`export const result = [${expression}, T.Cold];`)).toEqual([1, -5]);
  });

  test.each([
    "((a = T.Cold) => { var T = 0; return a; })()",
    "(() => { switch (T.Cold) { case -5: let T = -5; return T; } })()",
    "+Object.keys({ [T.Cold](T) {} })",
  ])("but this sees the enum: %s", (expression) => {
    expect(resultOf(`export const result = ${expression};`)).toBe(-5);
  });

  test("a namespace, or a member of a merged one, shadows it", () => {
    const code = `namespace A { namespace T { export const Cold = 1; } export const x = T.Cold; }
      namespace B { export const T = { Cold: 1 }; }
      namespace B { export const x = T.Cold; }
      enum C { T = 1, U = T.Cold }`;
    expect(expandAsText(T + code).match(/T\.Cold/g)).toHaveLength(3);
  });

  test("with, eval and sloppy functions are left alone", () => {
    const source = `const { enumx } = require("enumx/macro");
      const T = enumx({ Cold: -5 });
      function viaWith(o) { with (o) return T.Cold; }
      function viaEval() { eval("var T = { Cold: 2 }"); return T.Cold; }
      function viaBlock() { { function T() {} } return T.Cold; }
      exports.result = [viaWith({ T: { Cold: 1 } }), viaWith({}), viaEval(), viaBlock(), eval("T.Cold")];`;
    for (const code of [expand(source, "file.js"), expandAsText(source, "file.js")]) {
      expect(execute(code).result).toEqual([1, -5, 2, undefined, -5]);
    }
  });

  test("a variable that can be reassigned", () => {
    const source = `${PRELUDE}let E = enumx(["A"]); E = { A: 9 }; export const result = E.A;`;
    expect(run(source).result).toBe(9);
  });

  test("generated names avoid the file's own", () => {
    const source = `${PRELUDE}const _define = 1, _E_nameOf = 2; export const E = enumx(["A"]);
      export const result = ((_value, _E_names) => [_define, _E_nameOf, nameOf(E, 0), match(E, +0, { A: () => _value })])(3);`;
    expect(run(source).result).toEqual([1, 2, "A", 3]);
  });

  test("globals may be shadowed", () => {
    const source = `${PRELUDE}const Symbol = 0, Map = 0, Infinity = 0;
      export const E = enumx({ A: 1 / 0 }, { base: "Float64" }); export const result = [E.A, parse(E, "A")];`;
    expect(run(source).result).toEqual([Infinity, Infinity]);
  });
});

describe("a write is a build error", () => {
  test.each([
    "T.Cold = 7",
    "T.Cold += 1",
    "T.Cold ||= 1",
    "T.Cold++",
    "delete T.Cold",
    "delete T?.Cold",
    "[T.Cold] = [1]",
    "[T.Cold = 2] = []",
    "[...T.Cold] = []",
    "({ a: T.Cold } = { a: 1 })",
    "for (T.Cold of [1]);",
    "for (T.Cold in {});",
    "(T.Cold as any) = 7",
    "(T as any)['Cold'] = 7",
  ])("%s", (code) => {
    expect(errorOf(`${T}${code}`)).toMatchObject({
      line: 4,
      reason: expect.stringContaining("T.Cold cannot be written or deleted"),
    });
  });
});

describe("the object", () => {
  const members = { Cold: -5, Warm: 3 };
  test.each([
    ["export { T as result };", members],
    ["export const result = { T }.T;", members],
    ["const key = 'Cold'; export const result = T[key];", -5],
    ["export const result = typeof T;", "object"],
    ["export const result = T[3];", "Warm"],
    ["const { Cold, ...rest } = T; export const result = rest;", { Warm: 3 }],
    ["import Cold = T.Cold; export const result = Cold;", -5],
  ])("is there for %s", (code, value) => {
    expect(resultOf(code)).toEqual(value);
  });

  test("is there for export default", () => {
    expect(run(`${T}export default T;`).default).toEqual(members);
  });

  test.each([
    "export const result = T.Warm;",
    "type Key = keyof typeof T; let t: T = T.Warm; export const result = t;",
    "const { Warm } = T; export const result = Warm;",
    "const a = 1, U = enumx({ ...T }), b = 2, V = enumx([]); export const result = U.Warm * a;",
    "const U = enumx({ X: T.Warm }, { show: (name) => name }); export const result = U.X;",
    "export const result = match(T, 3, { Cold: () => 0 }, () => 3);",
  ])("is gone for %s", (code) => {
    expect(resultOf(code)).toBe(3);
    expect(expand(T + code)).not.toMatch(/Cold|enumx\/(internal|macro)/);
  });

  test("stays if making its options has an effect", () => {
    const source = `${PRELUDE}export let result = 0; const make = () => (result++, String);
      const E = enumx(["A"], { show: make() });`;
    expect(run(source).result).toBe(1);
  });
});

describe("names that clash with helpers or prototypes", () => {
  const names = [
    "values",
    "length",
    "toString",
    "T",
    "constructor",
    "__proto__",
    "name",
    "",
    "a b",
  ];
  const definition = `${PRELUDE}export const E = enumx(${JSON.stringify(names)});`;

  test("are ordinary members", () => {
    const reads = names.map((name) => `E[${JSON.stringify(name)}]`);
    const { E, result } = run(`${definition} export const result = [${reads}];`);
    expect(Object.entries(E)).toEqual(names.map((name, value) => [name, value]));
    expect(result).toEqual(names.map((_, value) => value));
  });

  test("and look-ups neither inherit nor coerce", () => {
    const code = `export const result = [tryParse(T, "constructor"), isInstance(T, "3"), tryParse([T][0], "toString")];`;
    expect(resultOf(code)).toEqual([undefined, false, undefined]);
  });
});
