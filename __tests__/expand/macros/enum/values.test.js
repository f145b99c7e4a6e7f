import { errorOf, expand, PRELUDE, run, whyUnsettled } from "../../../support/hosts.js";

const enumOf = (args, before = "") =>
  run(`${PRELUDE}${before}\nexport const E = enumx(${args});`).E;

describe("values are JavaScript's own", () => {
  test.each([
    ["1 << 31", 1 << 31],
    ["1 << 33", 2],
    ["-1 >>> 0", 4294967295],
    ["7 / 2", 3.5],
    ["-7 % 3", -1],
    ["2 ** -1", 0.5],
    ["~5 ^ 3 & 6 | 8", (~5 ^ (3 & 6)) | 8],
    ["0.1 + 0.2", 0.1 + 0.2],
    ["0xff + 0b11 + 0o7 + 1_000", 1265],
    ["1e21", 1e21],
    ["5e-324", 5e-324],
    ["-1 / 0", -Infinity],
    ["Infinity", Infinity],
    ["+'12' + +true", 13],
    ["1 < 2 && 2 !== 3 ? 4 : 5", 4],
    ["null ?? (0 || 6)", 6],
    ["(3 as number) + (4 satisfies number) + 1!", 8],
    ["<number>9", 9],
    ["Math.max(Math.floor(2.9), Math.abs(-1)) * Math.PI", 2 * Math.PI],
    ["'AB'.charCodeAt(1) + 'abc'.length + 'A'.charCodeAt()", 134],
    ["[5, 6][1] + ({ a: 2 }).a", 8],
  ])("%s", (expression, value) => {
    expect(enumOf(`{ A: ${expression} }, { base: "Float64" }`).A).toBe(value);
  });

  test("strings", () => {
    expect(enumOf("{ A: `v${1 + 1}` + '!', B: (m) => `${m.A}${null}`, C: typeof 1n }")).toEqual({
      A: "v2!",
      B: "v2!null",
      C: "bigint",
    });
  });

  test("-0 is stored as 0", () => {
    expect(enumOf("{ A: -0 }").A).toBe(0);
  });
});

describe("bases", () => {
  const bases = [8, 16, 32, 64, 128].flatMap((bits) => [
    [`Int${bits}`, -(2n ** BigInt(bits - 1)), 2n ** BigInt(bits - 1) - 1n, bits > 32],
    [`UInt${bits}`, 0n, 2n ** BigInt(bits) - 1n, bits > 32],
  ]);

  test.each(bases)("%s holds its range and no more", (base, least, greatest, isBig) => {
    const spell = (x) => (isBig ? `${x}n` : `${x}`);
    const typed = (x) => (isBig ? x : Number(x));
    const options = `{ base: "${base}" }`;
    expect(
      enumOf(`["Z", { A: ${spell(least)} }, { B: ${spell(greatest - 1n)} }, "C"], ${options}`),
    ).toEqual({
      Z: typed(0n),
      A: typed(least),
      B: typed(greatest - 1n),
      C: typed(greatest),
    });
    const reason = (members) =>
      errorOf(`${PRELUDE}const E = enumx(${members}, ${options});`).reason;
    expect(reason(`{ A: ${spell(least - 1n)} }`)).toContain(`is outside ${base}`);
    expect(reason(`[{ A: ${spell(greatest)} }, "B"]`)).toContain(`overflows ${base}`);
  });

  test("a number becomes a bigint in a wide base", () => {
    expect(enumOf('[{ A: 5 }, { B: (m) => m.A << 40n }], { base: "Int64" }')).toEqual({
      A: 5n,
      B: 5n << 40n,
    });
  });

  test("Float64 counts on from a fraction", () => {
    expect(enumOf('[{ A: 0.5 }, "B"], { base: "Float64" }')).toEqual({ A: 0.5, B: 1.5 });
  });

  test.each([
    ["A = 1", "Int32"],
    ["", "Int32"],
    ["A = 2147483647, B", "UInt32"],
    ["A = -1, B = 2 ** 31", "Float64"],
    ["A = 0.5", "Float64"],
    ['A = "a"', "String"],
  ])("enum { %s } has the base %s", (members, base) => {
    const source = `${PRELUDE}enum E { ${members} }\nenumx(E);\nexport const base = baseType(E);`;
    expect(run(source).base).toBe(base);
  });
});

describe("what a value can refer to", () => {
  test("earlier members, in each spelling", () => {
    const members = `["A", { B: (m) => m["A"] + 5 }, { C: ({ B }) => B * 2 },
      { D: function (m) { return m.C + 1; } }, { F(m) { return m.D + 1; } }, { G: next }, "H"]`;
    expect(Object.values(enumOf(members, "const next = (m) => m.F + 10;"))).toEqual([
      0, 5, 10, 11, 12, 22, 23,
    ]);
  });

  test("consts, enums and generated exports of the file", () => {
    const before = `const shift = 2, table = { nested: [1 << shift] };
      const { shift: again } = { shift };
      const Other = enumx(["X", "Y"]);
      enum Plain { P = 7, Q, Unknown = Date.now() }
      export const fruit = exportedEnum([{ apple: 20 }]);`;
    expect(
      enumOf("{ A: table.nested[0], B: again, C: Other.Y, D: Plain.Q, F: apple }", before),
    ).toEqual({
      A: 4,
      B: 2,
      C: 1,
      D: 8,
      F: 20,
    });
  });

  test("the nearest const, not the outermost", () => {
    const source = `${PRELUDE}const n = 1; export function f() { const n = 2; return enumx({ A: n }); }`;
    expect(run(source).f()).toEqual({ A: 2 });
  });

  test("members and options as consts, with spreads", () => {
    const before = `const Fruit = enumx(["Apple", "Banana"]);
      const first = ["A"] as const, more = [...first, { B: 5 }];
      const narrow = { base: "Int8" }, options = { ...narrow, base: "UInt64" };`;
    expect(enumOf("{ ...Fruit, Kiwi: 9 }", before)).toEqual({ Apple: 0, Banana: 1, Kiwi: 9 });
    expect(enumOf("[...more, 'C'], options", before)).toEqual({ A: 0n, B: 5n, C: 6n });
  });

  test("computed names", () => {
    expect(enumOf("[`${p}A`, { [p + 'B']: 4 }]", "const p = 'x';")).toEqual({ xA: 0, xB: 4 });
  });

  test("a shadowed Math is not the global one", () => {
    const source = `${PRELUDE}function f(Math) { return enumx({ A: Math.floor(1) }); }`;
    expect(whyUnsettled(source)).toContain("not known at build time");
  });

  test("nor is a namespace of that name", () => {
    const source = `${PRELUDE}namespace Math { export const PI = 3; } const E = enumx({ A: Math.PI });`;
    expect(whyUnsettled(source)).toContain("Math is not known at build time");
  });

  test("no code of the user's runs", () => {
    const source = `${PRELUDE}const E = enumx({ A: (() => { globalThis.ran = true; return 1; })() });`;
    expect(whyUnsettled(source)).toContain("not known at build time");
    expect(globalThis.ran).toBeUndefined();
  });
});

describe("a const that may have changed is not read", () => {
  test.each([
    'const list = ["A"]; list.push("B");',
    'const list = ["A"]; list[0] = "B";',
    'const list = ["A"] as const; (list as any).length = 0;',
    'const list = ["A"]; const alias = list; alias.reverse();',
    'const list = ["A"]; const box = { list }; box.list.pop();',
    'const list = ["A"]; const copy = { ...{ list } }; copy.list.pop();',
    'const list = ["A"]; [list][0].pop();',
    'const list = ["A"]; (Date.now() ? list : []).pop();',
    'const list = ["A"]; list.forEach((x, i, all) => all.pop());',
    'const list = ["A"]; Object.assign(list, ["B"]);',
    'const list = ["A"]; change(list);',
    'const list = ["A"]; change(); function change() { list.pop(); }',
    'const list = ["A"]; let loose = list; loose.pop();',
    'const list = ["A"]; eval("list.pop()");',
    "const list = [{ A: 1 }]; list[0].A = 2;",
    "const list = [{ A: 1 }]; for (const entry of list) entry.A++;",
    "const list = [{ A: 1 }]; const [entry] = list; entry.A++;",
    "const list = Object.freeze([{ A: 1 }]); list[0].A = 2;",
    "const list = { A: 1, with(n) { this.A = n; } }; list.with(2);",
    'const list = { A: 1 }; Reflect.set({}, "A", 2, list);',
    'const list = ["A"]; const box = {}; Reflect.set(box, "list", list); box.list.pop();',
    'const list = ["A"]; JSON.stringify(list, (_, x) => x.pop?.());',
    'const list = ["A"]; Array.from([0], function () { this.pop(); }, list);',
    'const list = ["A"]; const box = { __proto__: { list } }; box.list.pop();',
    'const source = ["A"]; source.pop(); const list = [...source];',
    'const source = ["A"]; source.pop(); const list = Object.freeze(source);',
  ])("%s", (before) => {
    expect(whyUnsettled(`${PRELUDE}${before}\nconst E = enumx(list);`)).toMatch(
      /^E: the (list|object) from line 2, column \d+ (is|may be) changed/,
    );
  });

  test("nor one that an importer could change before a function runs", () => {
    const source = `${PRELUDE}export const list = ["A"]; export const make = () => enumx(list);`;
    expect(whyUnsettled(source)).toContain("Wrap it in Object.freeze");
  });

  test("nor one that changes between two calls of a function", () => {
    const source = `${PRELUDE}const list = ["A"]; const make = () => enumx(list); list.push("B");`;
    expect(whyUnsettled(source)).toContain("is changed at line 2");
  });

  test.each([
    "const E = enumx(list, { show: grow(String) });",
    "const E = blockEnum([], { blockLength: 9, numBlocks: 1 }); addInBlock(E, grow(1), list);",
  ])("nor one that another argument changes: %s", (code) => {
    const source = `${PRELUDE}const list = ["A"]; const grow = (x) => (list.push("B"), x);
      ${code} export const all = names(E);`;
    expect(run(source).all).toEqual(["A", "B"]);
  });

  test.each([
    ['const list = ["A"]; list.map((x) => x); list.includes("A"); new Set(list);', ""],
    ['const list = ["A"]; JSON.stringify(list, null, 2); Array.from(list, String);', ""],
    ['const list = { A: 0 }; list.hasOwnProperty("A"); Object.assign({}, list);', ""],
    ['const list = ["A"] as const; String(list);', ""],
    ['const list = Object.freeze(["A"]); String(list);', ""],
    ['const box = { list: ["A"], n: 1 }; String(box.n); const list = box.list;', ""],
    ['const list = ["A"]; String(1);', 'list.push("B");'],
    ['export const list = ["A"];', "function later() { String(list); }"],
  ])("but this is: %s %s", (before, after) => {
    expect(run(`${PRELUDE}${before}\nexport const E = enumx(list);\n${after}`).E).toEqual({ A: 0 });
  });
});

describe("a part of the arguments that is not used", () => {
  test.each([
    "{ A: { a: f(), b: 2 }.b }",
    "{ A: [f(), 2][1] }",
    "{ A: [[f()], 0].length }",
    "{ A: Object.freeze({ a: calls++, b: 2 }).b }",
    '{ A: 2 }, { name: f(), name: "E" }',
    '{ A: 2 }, { labels: { ...{ A: f() }, A: "a" } }',
  ])("still runs: %s", (args) => {
    const source = `${PRELUDE}let calls = 0; const f = () => \`\${calls++}\`;
      export const E = enumx(${args}); export const count = calls;`;
    expect(run(source)).toMatchObject({ E: { A: 2 }, count: 1 });
  });

  test.each([
    ["", "{ A: { a: 1 << 4, b: 2, c() {} }.b }"],
    ["const two = { a: String(1), b: 2 }.b;", "{ A: two }"],
  ])("leaves the enum settled if nothing is lost: %s %s", (before, args) => {
    expect(expand(`${PRELUDE}${before} const E = enumx(${args}); log(E.A);`)).toContain("log(2)");
  });
});

describe("names and options", () => {
  test.each([
    ['const Fruit = enumx(["A"]); const E = Fruit;', "Fruit"],
    ['const E = { Held: enumx(["A"]) }.Held;', "Held"],
    ['const E = { "": enumx(["A"]) }[""];', "Enum"],
    ['class C { static Field = enumx(["A"]); } const E = C.Field;', "Field"],
    ['const o = {}; o.Set = enumx(["A"]); const E = o.Set;', "Set"],
    ['const [E] = [enumx(["A"], { name: "Named" })];', "Named"],
    ['const E = enumx(["A"], { name: "Named" });', "E"],
    ['const [E] = [enumx(["A"])];', "Enum"],
  ])("%s is called %s", (code, name) => {
    expect(run(`${PRELUDE}${code} export const text = show(E, 0);`).text).toBe(`${name}.A = 0`);
  });

  test("names that look like indices keep their declared order", () => {
    const source = `${PRELUDE}const E = enumx(["b", "10", "2"]); export const all = names([E][0]);`;
    expect(run(source).all).toEqual(["b", "10", "2"]);
  });

  test.each([
    "{ show: (name, value) => `${prefix}${name}${value}` }",
    "{ show(name, value) { return prefix + name + value; } }",
    "{ show: format }",
    "options",
    "{ ...options, docs: true }",
  ])("show as %s", (options) => {
    const before = `let prefix = "#"; const format = (name, value) => prefix + name + value;
      const options = { show: format };`;
    const uses = "export const text = show(E, 0);";
    expect(run(`${PRELUDE}${before} const E = enumx(["A"], ${options}); ${uses}`).text).toBe("#A0");
    expect(run(`${PRELUDE}export enum E { A } ${before} enumx(E, ${options}); ${uses}`).text).toBe(
      "#A0",
    );
  });

  test("open", () => {
    const source = `${PRELUDE}const E = enumx(["A"], { open: true });
      export const all = [fromValue(E, 7), nameOf(E, 7), isInstance(E, 7)];`;
    expect(run(source).all).toEqual([7, "<invalid #7>", false]);
  });

  test("doc comments are in the expansion, and in the bundle only on request", () => {
    const source = `${PRELUDE}export const E = enumx([/** First. */ "A", { /** Second. */ B: 4 }]);
      export const doc = docOf(E, "A");`;
    expect(expand(source)).toMatch(/\/\*\* First\. \*\/\s+A: 0,\s+\/\*\* Second\. \*\/\s+B: 4/);
    expect(run(source).doc).toBeUndefined();
  });

  test("zod takes it for an enum", () => {
    const fruit = require("zod").enum(enumOf('["Apple", "Banana"]'));
    expect([1, "Apple", 2].map((x) => fruit.safeParse(x).success)).toEqual([true, false, false]);
  });
});
