// What the documentation and tests of EnumX.jl and BlockEnums.jl show, as enumx spells it.
import * as lib from "enumx";
import { compile, errorOf, execute, PRELUDE, run } from "../support/hosts.js";

const { baseType, docOf, fromValue, instances, nameOf, show } = lib;
const define = (call, name = "Fruit") => run(`${PRELUDE}export const ${name} = ${call};`)[name];
const refusal = (code) => errorOf(PRELUDE + code).reason;

describe("EnumX.jl", () => {
  const Fruit = define('enumx(["Apple", "Banana"], { typeName: "T" })');

  test("members are scoped, so two enums can share a name", () => {
    const code = `const Fruit = enumx(["Apple", "Banana"]), Yellow = enumx(["Banana", "Lemon"]);
      export const all = [typeof Apple, Fruit.Banana, show(Yellow, Yellow.Banana)];`;
    expect(run(PRELUDE + code).all).toEqual(["undefined", 1, "Yellow.Banana = 0"]);
    expect(Object.getOwnPropertyNames(Fruit).sort()).toEqual(["Apple", "Banana", "T"]);
  });

  test("reflection", () => {
    expect(instances(Fruit.T)).toEqual([Fruit.Apple, Fruit.Banana]);
    expect([...lib.nameMap(Fruit.T)]).toEqual([
      [0, "Apple"],
      [1, "Banana"],
    ]);
    expect([baseType(Fruit.T), nameOf(Fruit, 1), lib.val(Fruit.Banana)]).toEqual([
      "Int32",
      "Banana",
      1,
    ]);
    expect(Fruit.Apple).toBeLessThan(Fruit.Banana);
  });

  test("the type converts, and refuses a value with no name", () => {
    expect(Fruit.T(1)).toBe(Fruit.Banana);
    expect(() => Fruit.T(123)).toThrow(/123.*Fruit|Fruit.*123/);
  });

  test("binary input and output", () => {
    const view = new DataView(new ArrayBuffer(4));
    expect(lib.write(Fruit.T, view, 0, Fruit.Banana)).toBe(4);
    expect(lib.read(Fruit.T, view, 0)).toBe(Fruit.Banana);
    view.setInt32(0, 123);
    expect(() => lib.read(Fruit.T, view, 0)).toThrow("123");
  });

  test.each([
    [
      '["Apple", "Banana"], { typeName: "T" }',
      "Fruit.T <: Enum{Int32} with 2 instances:\n Fruit.Apple  = 0\n Fruit.Banana = 1",
    ],
    [
      '["Apple"], { typeName: "Kind" }',
      "Fruit.Kind <: Enum{Int32} with 1 instance:\n Fruit.Apple = 0",
    ],
    ['[], { typeName: "Kind" }', "Fruit.Kind <: Enum{Int32} with 0 instances"],
    ["[]", "Fruit <: Enum{Int32} with 0 instances"],
    [
      '["Apple", "Fig"], { base: "UInt8" }',
      "Fruit <: Enum{UInt8} with 2 instances:\n Fruit.Apple = 0x00\n Fruit.Fig   = 0x01",
    ],
    [
      '[{ Apple: 4 }, { Fig: 1 + 5 }, "Kiwi"]',
      "Fruit <: Enum{Int32} with 3 instances:\n Fruit.Apple = 4\n Fruit.Fig   = 6\n Fruit.Kiwi  = 7",
    ],
    [
      '["Apple", "Fig", { Kiwi: (m) => m.Apple }]',
      "Fruit <: Enum{Int32} with 3 instances:\n Fruit.Apple = 0\n Fruit.Fig   = 1\n Fruit.Kiwi  = 0",
    ],
  ])("enumx(%s) prints", (args, text) => {
    expect(show(define(`enumx(${args})`))).toBe(`Enum type ${text}`);
  });

  test.each([
    ['["Apple", "Banana"]', 1, "Fruit.Banana = 1"],
    ['["Apple"], { base: "UInt8" }', 0, "Fruit.Apple = 0x00"],
    ["{ Apple: 1, Banana: 1 }", 1, "Fruit.Apple = Fruit.Banana = 1"],
    ['["Apple"]', 1, "Fruit.#invalid# = 1"],
  ])("a value of enumx(%s) prints", (args, value, text) => {
    expect(show(define(`enumx(${args})`), value)).toBe(text);
  });

  test("another type name frees T", () => {
    const Other = define('enumx(["T"], { typeName: "Kind" })');
    expect([Other.T, Other.Kind(0)]).toEqual([0, 0]);
  });

  test("the base may come from a const", () => {
    const code = 'const wide = "Int" + 64; export const E = enumx(["A"], { base: wide });';
    expect(run(PRELUDE + code).E.A).toBe(0n);
  });

  test("in the block form an earlier member wins over a const of its name", () => {
    const code = `const Fig = -1, Date_ = -2;
      export enum E { Fig, Kiwi = Fig, Lime = Date_ }
      enumx(E, { base: "Int8" });`;
    expect(run(PRELUDE + code).E).toEqual({ Fig: 0, Kiwi: 0, Lime: -2 });
  });

  test("everything at once, with docs", () => {
    const code = `/** What is in season. */
      export declare enum Basket {
        Fig = 2,
        /** Same as a fig. */
        Kiwi = Fig,
        Lime = 10 / 2,
      }
      enumx(Basket, { base: "Int16", typeName: "Item", docs: true });`;
    const { Basket } = run(PRELUDE + code);
    expect(show(Basket.Item)).toBe(
      "Enum type Basket.Item <: Enum{Int16} with 3 instances:\n Basket.Fig  = 2\n Basket.Kiwi = 2\n Basket.Lime = 5",
    );
    expect([undefined, "Kiwi", "Lime"].map((name) => docOf(Basket, name))).toEqual([
      "What is in season.",
      "Same as a fig.",
      undefined,
    ]);
  });

  test.each([
    ['[{ Apple: 127 }, "Banana"], { base: "Int8" }', "Fruit.Banana = 128 overflows Int8"],
    ['{ Apple: "apple" }, { base: "Int8" }', 'Fruit.Apple = "apple" is a string'],
    ['{ Apple: 128 }, { base: "Int8" }', "Fruit.Apple = 128 is outside Int8"],
    ["[Apple()]", "not known at build time"],
    ['["Apple", "Apple"]', "Fruit.Apple = 1 repeats the name of Fruit.Apple = 0"],
    ['["Apple"], { typeName: "Apple" }', "has the name of the type handle"],
    ['["Apple"], { base: 8 }', "the option base is 8"],
  ])("enumx(%s) is refused", (args, text) => {
    expect(refusal(`const Fruit = enumx(${args});`)).toContain(text);
  });
});

describe("BlockEnums.jl", () => {
  /** Runs a macro call on an enum of another module. */
  const extend = (E, call) =>
    execute(compile(`${PRELUDE}import { E } from "e"; export default ${call};`, "other.ts").babel, {
      e: { E },
    }).default;

  test("members can be added later, from another module too", () => {
    const Fruit = define('blockEnum(["apple", "banana"])');
    expect(show(Fruit)).toBe("BlockEnum Fruit:\napple = 0\nbanana = 1");
    const { pear } = extend(Fruit, 'add(E, ["pear"])');
    expect(show(Fruit, pear)).toBe("pear::Fruit = 2");
    expect(show(Fruit)).toBe("BlockEnum Fruit:\napple = 0\nbanana = 1\npear = 2");
    expect([lib.getModule(Fruit), lib.getModule(Fruit, pear)]).toEqual([
      "app/file.ts",
      "app/other.ts",
    ]);
    expect(() => lib.add(Fruit, ["pear"])).toThrow("Fruit.pear");
  });

  test("blocks of a hundred", () => {
    const Op = define(
      "blockEnum([], { blockLength: 100, numBlocks: 10, compactShow: false })",
      "Op",
    );
    expect(show(Op, extend(Op, 'addInBlock(E, 1, ["a", "b", "c"])').c)).toBe("c::Op = 3");
    expect(show(Op, extend(Op, 'addInBlock(E, 3, ["x", "y", "z"])').z)).toBe("z::Op = 203");
    expect([lib.blockIndex(Op, Op.y), lib.typeMin(Op), lib.typeMax(Op)]).toEqual([3, 1, 203]);
  });

  test("compactShow leaves the value out", () => {
    expect(show(define('blockEnum(["pear"], { compactShow: true })'), 0)).toBe("pear::Fruit");
  });

  test("blocks are made active, filled and compared", () => {
    const Op = define("blockEnum([], { blockLength: 4 })", "Op");
    expect([
      lib.numBlocks(Op),
      lib.blockLength(Op),
      lib.addBlocks(Op, 5),
      lib.addBlocks(Op, 5),
    ]).toEqual([0, 4, 5, 10]);
    expect([1, 2].map((k) => lib.maxValInd(Op, k))).toEqual([0, 4]);
    extend(Op, 'addInBlock(E, 1, ["a", "b", "c", "d"])');
    expect(() => extend(Op, 'addInBlock(E, 1, ["e"])')).toThrow("is full");
    const { p } = extend(Op, 'addInBlock(E, 2, ["p", "q"])');
    expect([1, 2].map((k) => lib.maxValInd(Op, k))).toEqual([4, 6]);
    expect([lib.blockRange(Op, 2), lib.blockIndex(Op, Op.d), lib.blockIndex(Op, p)]).toEqual([
      [5, 8],
      1,
      2,
    ]);
    const tests = ["ltBlock", "leBlock", "inBlock", "geBlock", "gtBlock"];
    expect([1, 2, 3].map((k) => tests.filter((name) => lib[name](Op, p, k)))).toEqual([
      ["geBlock", "gtBlock"],
      ["leBlock", "inBlock", "geBlock"],
      ["ltBlock", "leBlock"],
    ]);
  });

  test("the block length is an expression, and is needed for blocks", () => {
    expect(lib.blockLength(define("blockEnum([], { blockLength: 10 ** 6 })"))).toBe(1e6);
    expect(() => lib.addBlocks(define("blockEnum([])"), 5)).toThrow("Fruit");
    expect(refusal("const E = blockEnum([], { numBlocks: 5 });")).toContain("needs a blockLength");
  });

  test("members are plain values of the base, and any value converts", () => {
    const Fruit = define('blockEnum(["a", "b", "c"])');
    const view = new DataView(Int32Array.from(instances(Fruit)).buffer);
    expect([baseType(Fruit), baseType(define('blockEnum([], { base: "Int64" })'))]).toEqual([
      "Int32",
      "Int64",
    ]);
    expect([instances(Fruit).length, fromValue(Fruit, 1), fromValue(Fruit, 111)]).toEqual([
      3,
      Fruit.b,
      111,
    ]);
    expect([nameOf(Fruit, 2), nameOf(Fruit, 111)]).toEqual(["c", "<invalid #111>"]);
    lib.write(Fruit, view, 4, Fruit.c);
    expect(lib.read(Fruit, view, 4)).toBe(Fruit.c);
  });

  test("members are scoped until exportMembers, which wants valid names", () => {
    const code =
      'const E = blockEnum(["a"]), F = blockEnum(["b"]); exportMembers(F); export const all = [typeof a, b];';
    expect(run(PRELUDE + code).all).toEqual(["undefined", 0]);
    expect(refusal('const E = blockEnum([]); add(E, ["1q"]); exportMembers(E);')).toContain(
      "no valid binding",
    );
  });

  test("values count on from written ones, in each form", () => {
    const code = `export const A = blockEnum([{ a: 2 }, { b: 3 }, "c"]); add(A, ["d", { e: 20 }, "f"]);
      export enum B { a = 10, b, c }
      blockEnum(B);`;
    expect(run(PRELUDE + code)).toEqual({
      A: { a: 2, b: 3, c: 4, d: 5, e: 20, f: 21 },
      B: { a: 10, b: 11, c: 12 },
    });
  });
});

test("Base.@enum prints so", () => {
  const fruit = define('exportedEnum([{ apple: 2 }, "banana"])', "fruit");
  expect([show(fruit), show(fruit, 2)]).toEqual([
    "Enum fruit:\napple = 2\nbanana = 3",
    "apple::fruit = 2",
  ]);
});
