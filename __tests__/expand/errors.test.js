import { analyzeSource, errorOf, pathOf, PRELUDE } from "../support/hosts.js";

/** `»` marks where the error must point. */
function expectError(marked, text) {
  const lines = marked.slice(0, marked.indexOf("»")).split("\n");
  const error = errorOf(PRELUDE + marked.replace("»", ""));
  expect(error.reason).toContain(text);
  expect([error.line, error.column]).toEqual([lines.length + 1, lines.at(-1).length + 1]);
}

test("an error has the file, the place and a frame at the entry", () => {
  const source = `import { enumx } from "enumx/macro";
const Fruit = enumx([
  "Apple",
  "Apple",
]);`;
  expect(errorOf(source).message).toBe(
    `${pathOf("file.ts")}:4:3: Fruit.Apple = 1 repeats the name of Fruit.Apple = 0, at line 3, column 3. Rename or remove one.

  2 | const Fruit = enumx([
  3 |   "Apple",
> 4 |   "Apple",
    |   ^^^^^^^
  5 | ]);`,
  );
});

test("the frame of a very long line shows the mistake", () => {
  const names = Array.from({ length: 2000 }, (_, i) => `"m${i}"`);
  const { frame } = errorOf(`${PRELUDE}const E = enumx([${names}, wrong]);`);
  expect(frame).toMatch(/wrong\]\);\n.* \^{5}$/);
  expect(frame.length).toBeLessThan(1000);
});

describe("members", () => {
  test.each([
    [
      "const E = enumx({ A: 1, »A: 2 });",
      "E.A = 2 repeats the name of E.A = 1, at line 2, column 19",
    ],
    [
      'const F = enumx(["A"]); const E = enumx({ ...F, »A: 2 });',
      "E.A = 2 repeats the name of E.A = 0",
    ],
    [
      'const E = enumx({ »A: 256 }, { base: "UInt8" });',
      "E.A = 256 is outside UInt8 (0 to 255). Change the value, or choose a base that holds it.",
    ],
    ["const E = enumx({ »A: 2 ** 31 });", "E.A = 2147483648 is outside Int32"],
    [
      "const E = enumx({ »A: 1.5 });",
      'E.A = 1.5 is not an integer, as Int32 needs. Round it, or use base "Float64".',
    ],
    ["const E = enumx({ »A: 1n });", "E.A = 1n is a bigint, but the base is Int32"],
    [
      'const E = enumx({ »A: 2 ** 60 }, { base: "Int64" });',
      "too large to be exact as a number. Write it as a bigint",
    ],
    ['const E = enumx({ »A: 0 / 0 }, { base: "Float64" });', "E.A = NaN equals nothing"],
    ['const E = enumx({ A: 1, »B: "b" });', 'E.B = "b" is a string, but the base is Int32'],
    ['const E = enumx({ A: "a", »B: 1 });', "E.B = 1 is not a string"],
    ["const E = enumx({ »A: true });", "E.A: true is no member value"],
    ["const E = enumx({ »A: [1] });", "E.A: a list is no member value"],
    [
      'const E = enumx([{ A: 127 }, »"B", "C"], { base: "Int8" });',
      "E.B = 128 overflows Int8, counting on from 127. Give it a value, or choose a wider base.",
    ],
    ['const E = enumx([{ A: 2 ** 53 }, »"B"], { base: "Float64" });', "overflows Float64"],
    ['const E = enumx([{ A: "a" }, »"B"]);', "E.B: there is no counting on from a string"],
    ['const E = enumx(["A", »5]);', "E: 5 is no entry. Write each member as a name"],
    ["const E = enumx([»{ A: 1, B: 2 }]);", "an object with 2 keys is no entry"],
    ['const E = enumx([»["A", 1]]);', "a list is no entry"],
    ['const E = enumx(»["A", , "B"]);', "empty slot"],
    ['const E = enumx(»"A");', 'E: the members are "A". Use a list'],
    ['const E = enumx([»"T"], { typeName: "T" });', "E.T = 0 has the name of the type handle"],
  ])("%s", expectError);
});

describe("values that are surely wrong", () => {
  test.each([
    ["const E = enumx({ A: »nowhere.X });", "E.A: nowhere is not known at build time, and nothing"],
    [
      'import { B } from "./b"; const E = enumx({ ...B, A: f(B, »nowhere) }), f = String;',
      "nothing binds it",
    ],
    ['import { n } from "./n"; const E = enumx([{ A: n }, »"A"]);', "E.A repeats the name"],
    ['import { n } from "./n"; const E = enumx({ A: n, »B: 1.5 });', "is not an integer"],
    ['import { B } from "./b"; const E = enumx(B, { »bsae: 1 });', 'no option "bsae"'],
    [
      'const E = enumx({ A: »1 << 32 }, { base: "UInt64" });',
      "1 << 32 is 1, since JavaScript's bit operators work on 32 bits. Write 1n << 32n.",
    ],
    ['const top = »1 << 31, E = enumx({ A: top }, { base: "Int64" });', "Write 1n << 31n."],
    [
      'const E = enumx([{ A: 2 ** 40 }, { B: »2 ** 40 | 1 }], { base: "UInt64" });',
      "Write 1099511627776n | 1n.",
    ],
    [
      "const E = enumx({ A: (»1 << 32) >>> 0 });",
      "Write 1n << 32n, and a base of 64 bits or more.",
    ],
    ['const B = blockEnum([], { base: "Int64" }); add(B, { a: »3 << 31 });', "Write 3n << 31n."],
    ['const E = enumx([{ A: (m) => »m.B }, "B"]);', '"B" is not among the earlier members of E'],
    ['const E = enumx(["Apple", { B: (m) => »m.Aple }]);', 'Did you mean "Apple"?'],
    ["const a = b, b = »a; const E = enumx({ A: a });", "depends on itself. Break the cycle."],
    ['const E = enumx({ A: »1n + 1 }, { base: "Int64" });', "this would throw"],
  ])("%s", expectError);

  test("an enum that refers to itself", () => {
    const { reason } = errorOf(`${PRELUDE}const E = enumx(["A", { B: E.A }]);`);
    expect(reason).toBe(
      "E.B: this enum depends on itself. Reach an earlier member with (m) => m.Name.",
    );
  });
});

describe("options and calls", () => {
  test.each([
    [
      'const E = enumx([], { »bsae: "Int8" });',
      'E: enumx has no option "bsae". Did you mean "base"?',
    ],
    ["const E = enumx([], { »colour: 5 });", 'no option "colour". Use one of: base, name'],
    ['const E = enumx([], { »base: "Uint8" });', 'there is no base "Uint8". Did you mean "UInt8"?'],
    ['const E = enumx([], { »open: "yes" });', 'the option open is "yes". Use true or false.'],
    ["const E = enumx([], { »show: 1 });", "the option show is no function"],
    [
      'const E = enumx(["Apple"], { labels: { »Aple: "x" } });',
      'E.Aple has a label, but is no member. Did you mean "Apple"?',
    ],
    ['const E = enumx(["A"], { labels: { »A: 1 } });', "the label of A is 1. Use a string."],
    ['const E = enumx([], »"Int8");', 'the options are "Int8". Use an object'],
    ["const E = »enumx();", "enumx has too few arguments. Call it as enumx(members, options?)."],
    ["const E = enumx([], {}, »1);", "too many arguments"],
    [
      'import { »blokEnum } from "enumx/macro";',
      'There is no macro "blokEnum". Did you mean "blockEnum"?',
    ],
    ['const E = enumx(["A"]); »E[key] = 1;', "A member of E cannot be written"],
  ])("%s", expectError);
});

describe("the declaration form", () => {
  test.each([
    [
      "enum G { A }\nenumx(G);\n»enum G { B = 1 }",
      "G: this merges with the enum at line 2, column 1",
    ],
    [
      "namespace N { export enum G { A } enumx(G); }\nnamespace N { export »enum G { B = 1 } }",
      "merges",
    ],
    ['enum G { A = 1, »B = "b" }\nenumx(G);', 'G.B = "b" is a string'],
    ["enum G { A = »B, B = 1 }\nenumx(G);", '"B" is not among the earlier members of G'],
    ['enum G { »A }\nenumx(G, { base: "String" });', "G.A = 0 is not a string"],
    ['enum G { A }\nenumx(G, { »base: "Int64" });', "holds bigints"],
    ["enum G { A }\nenumx(G);\n»enumx(G);", "G is already adopted at line 3"],
    ["declare enum G { A }\nconst H = »enumx(G);", "Write it as a statement of its own"],
    [
      "namespace N { export declare enum G { A } }\n»enumx(N.G);",
      "enumx(G), right under that declaration and in the same block",
    ],
    ["declare enum G { »A = Date.now() }\nenumx(G);", 'remove "declare"'],
    ["declare enum G { A }\n»enum G { B = 1 }\nenumx(G);", "Put all members in one enum"],
    ["»enumx(G);\nenum G { A = Date.now() }", "Move the call below it"],
    ['const G = enumx(["A"], { »reverseKeys: true });', "reverseKeys is for an enum declaration"],
    [
      "enum G { A }\nenumx(G);\nnamespace G { export let b = 1; }\nG.b = 2; »G.A = 1;",
      "G.A cannot be written",
    ],
    ["declare enum G { A }\nuse(»G);\nenumx(G, { show: String });", "G is used before the call"],
  ])("%s", expectError);
});

describe("exported bindings", () => {
  test.each([
    ["const e = »exportedEnum([]);", "exportedEnum needs at least one member"],
    [
      'const e = exportedEnum(["a", { »b: 0 }]);',
      "e.b = 0 repeats the value of e.a, at line 2, column 25",
    ],
    ['const e = exportedEnum([»"a b"]);', 'e["a b"] cannot be exported: "a b" is no valid binding'],
    ['const e = exportedEnum([»"class"]);', "no valid binding"],
    ['const e = exportedEnum([»"__proto__"]);', "no valid binding"],
    ['function a() {} const e = exportedEnum([»"a"]);', "a is already bound at line 2, column 10"],
    ['const e = exportedEnum([»"e"]);', "e is already bound"],
    ['const e = exportedEnum(["a"]), f = exportedEnum([»"a"]);', "a is already bound"],
    [
      'export { x as a } from "x"; const e = exportedEnum([»"a"]);',
      "e.a is already exported at line 2",
    ],
    ['export { x as e } from "x"; const e = »exportedEnum(["a"]);', "e is already exported"],
    ['const e = exportedEnum(["a"]); »a = 1;', "e.a cannot be written"],
    ["const e = exportedEnum({ »Math: Math.abs(1) });", "uses the global Math"],
    ['function f() { const e = »exportedEnum(["a"]); }', "top level of the module"],
    ['»exportedEnum(["a"]);', "needs a name to export"],
    ['const E = enumx(["a"]); { »exportMembers(E); }', "top level of the module"],
    ['import { E } from "./e"; exportMembers(»E);', "export const { A, B } = E"],
    ['exportMembers(»E); const E = enumx(["a"]);', "E is defined later"],
    ['import { l } from "./l"; const e = »exportedEnum([...l]);', "must know each name"],
    ['import { n } from "./n"; export default »exportedEnum({ a: n });', "needs a name"],
    ["const E = {}; exportMembers(»E);", "is no const that a macro defines"],
  ])("%s", expectError);

  test.each([
    ["module.exports = { e };", "would be lost"],
    ["exports.a = 1;", "e.a is already exported"],
  ])("in CommonJS, %s", (code, text) => {
    const source = `const { exportedEnum } = require("enumx/macro"); const e = exportedEnum(["a"]); ${code}`;
    expect(errorOf(source, "file.js").reason).toContain(text);
  });
});

describe("block enums", () => {
  const B = 'const B = blockEnum(["a"], { blockLength: 2, numBlocks: 2, base: "UInt8" });\n';
  const I = 'import { I } from "./i";\n';
  test.each([
    ["const B = blockEnum([], { »numBlocks: 2 });", "B: numBlocks needs a blockLength"],
    ["const B = blockEnum([], { »blockLength: 0 });", "Use a whole number from 1"],
    [
      'const B = blockEnum([], { base: "Int8", blockLength: 100, »numBlocks: 2 });',
      "Block 2 of B would end at 200",
    ],
    ['const B = blockEnum([], { »base: "String" });', "Use an integer base"],
    ["const B = blockEnum([], { »open: false });", "always open"],
    ["const B = blockEnum({ a: 1, »b: 1 });", "B.b = 1 repeats the value of B.a"],
    ["const B = blockEnum({ a: 1, »b: 1 });", "only enumx and flagEnum allow aliases."],
    [`${B}addInBlock(B, 1, ["b", "c", »"d"]);`, "B.d does not fit: block 1 (1 to 2) is full"],
    [`${B}addInBlock(B, »3, ["b"]);`, "Block 3 of B is not active"],
    [`${B}add(B, ["b"]); add(B, { »c: 1 });`, "B.c = 1 takes the value of b"],
    [`${B}add(B, [{ b: 255 }, »"c"]);`, "B.c = 256 is outside UInt8"],
    [`${B}function f() { add(B, [»"a"]); }`, "B.a repeats the name of B.a = 0, at line 2"],
    [`${B}function f() { add(B, { »b: 300 }); }`, "B.b = 300 is outside UInt8"],
    [`${I}add(I, ["x"]); add(I, [»"x"]);`, "I.x is also added at line 3, column 9"],
    [`${I}add(I, ["x", »"x"]);`, "I.x repeats the name"],
    [`${I}add(I, { »x: 1.5 });`, "I.x = 1.5 is no exact integer"],
    [`${I}»add(I, []);`, "Nothing to add to I"],
    [`${I}add(I, »list);`, "list is not known at build time"],
    [`${I}addInBlock(I, 1, [{ »x: 1 }]);`, "I.x: addInBlock takes no values"],
    [`${I}addInBlock(I, »0, ["x"]);`, "0 is no block of I"],
    ['const B = blockEnum([]); addInBlock(B, »1, ["x"]);', "B has no blocks"],
    ['const E = enumx([]); add(»E, ["x"]);', "E cannot gain members. Define it with blockEnum."],
  ])("%s", expectError);
});

describe("match", () => {
  const E = 'const E = enumx(["Apple", "Banana", { Pomme: 0 }, { Kiwi: 5 }]);\n';
  test.each([
    [
      `${E}»match(E, v, { Pomme: () => 1 });`,
      "This match has no arm for E.Banana, E.Kiwi. Add one for each, or pass a fallback.",
    ],
    [
      `${E}match(E, v, { »Aple: () => 1 }, f);`,
      'E.Aple is no member, so this arm could never run. Did you mean "Apple"?',
    ],
    [
      `${E}match(E, v, { Apple: f, »Pomme: f }, f);`,
      "the one for Apple, at line 3, column 15, serves the same value",
    ],
    [`${E}match(E, v, { Apple: f, »_: f });`, "Pass a fallback as the fourth argument."],
    [`${E}match(E, v, { »[E.Kiwi]: f }, f);`, 'Arms go by name, not by value: write "Kiwi".'],
    [`${E}match(E, v, { Apple: »"red" }, f);`, "The arm for E.Apple must be a function"],
  ])("%s", expectError);
});

test.each([
  ["enumx({ A: 1, B: »A + 1 });", 'write "A" for a name, or (m) => m.A for an earlier member.'],
  ['enumx(["A"], { »blockLength: 3 });', 'enumx has no option "blockLength". Use blockEnum.'],
])("the fix fits a likely mistake: %s", expectError);

test.each([
  'enumx(["A",\n/// #if B\n»"B",\n/// #endif\n"C"]);',
  "const members = { »A: 1\n// #ifdef H5\n, B: 2\n// #endif\n}; enumx(members);",
  "enum E {\n/* #if B */ »B, /* #endif */ C }\nenumx(E);",
  "enumx({ A: 1 +\n//#if B\n»1 +\n//#endif\n1 });",
  "match(E, v, {\n// #!if B\n»B: f,\n// #!endif\n}, f);",
])("text that a preprocessor has yet to see: %j", (code) => {
  expectError(code, "a preprocessor may still remove it. Run that before enumx");
});

describe("analysis", () => {
  const linesOf = (code) =>
    analyzeSource(PRELUDE + code, { filename: "file.ts" }).diagnostics.map(({ line }) => line);

  test("reports every error once, and none that only follow from another", () => {
    const code = `const A = enumx([
        { X: unknown },
        "Counted",
        { Y: 1.5 },
        "Counted too",
      ]);
      const B = enumx({ Z: A.X });
      match(A, v, {});
      const C = enumx(["a", "a"]);
      const D = enumx(["a"]); D.a = 1;`;
    expect(linesOf(code)).toEqual([3, 5, 10, 11]);
  });

  test("reports a syntax error", () => {
    expect(linesOf("\nconst = 1;")).toEqual([3]);
  });
});
