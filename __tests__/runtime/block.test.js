import * as enumx from "enumx";
import {
  add,
  addBlocks,
  addInBlock,
  blockIndex,
  blockLength,
  blockRange,
  compactShow,
  docOf,
  geBlock,
  getModule,
  gtBlock,
  inBlock,
  instances,
  leBlock,
  ltBlock,
  maxValInd,
  nameMap,
  nameOf,
  names,
  numBlocks,
  setBlockLength,
  tryParse,
  typeMax,
  typeMin,
} from "enumx";
import { addFrom, addInBlockFrom, define, defineBlock } from "enumx/internal";

const blockEnum = (members, spec) => defineBlock(members, { name: "E", module: "a/e.ts", ...spec });
const tens = { blockLength: 10, numBlocks: 3 };

describe("adding", () => {
  test("add goes on from the highest value, and returns the new members", () => {
    const E = blockEnum({ apple: 0, banana: 1 });
    const added = add(E, ["pear", { fig: 11 }, "kiwi"]);
    expect(added).toEqual({ pear: 2, fig: 11, kiwi: 12 });
    expect(Object.isFrozen(added)).toBe(true);
    expect(add(E, { low: -5, lower: -9 })).toEqual({ low: -5, lower: -9 });
    expect(add(E, ["last"])).toEqual({ last: 13 });
    expect(Object.values(E)).toEqual([0, 1, 2, 11, 12, -5, -9, 13]);
    expect(instances(E)).toEqual([-9, -5, 0, 1, 2, 11, 12, 13]);
    expect(names(E).slice(0, 3)).toEqual(["lower", "low", "apple"]);
  });

  test("addInBlock goes on from the highest value in its block, however that got there", () => {
    const E = blockEnum({ a: 0, b: 1 }, tens);
    add(E, { mid: 25 });
    expect(addInBlock(E, 1, ["c"])).toEqual({ c: 2 });
    expect(addInBlock(E, 3, ["x", "y"])).toEqual({ x: 26, y: 27 });
    expect(addInBlock(E, 2n, ["m"])).toEqual({ m: 11 });
  });

  test("members are read-only, first and later ones alike", () => {
    const E = blockEnum({ a: 0 });
    add(E, ["b"]);
    for (const name of ["a", "b"]) {
      expect([Reflect.set(E, name, 9), Reflect.deleteProperty(E, name)]).toEqual([false, false]);
    }
  });

  test("every look-up sees later members", () => {
    const E = blockEnum({ a: 0 });
    const map = nameMap(E);
    const look = () => [
      map.size,
      nameOf(E, 1),
      tryParse(E, "b"),
      tryParse(E, "B", { ignoreCase: true }),
      typeMin(E),
      typeMax(E),
    ];
    expect(look()).toEqual([1, "<invalid #1>", undefined, undefined, 0, 0]);
    add(E, ["b", { c: -1 }]);
    expect(look()).toEqual([3, "b", 1, 1, -1, 1]);
  });

  test("names from Object.prototype are ordinary members, with docs", () => {
    const E = blockEnum({}, { docs: {} });
    const added = addFrom("m", E, ["__proto__", "constructor"], { ["__proto__"]: "Proto" });
    expect(JSON.stringify([E, added])).toBe(
      `[${Array(2).fill('{"__proto__":0,"constructor":1}')}]`,
    );
    expect([docOf(E, "__proto__"), docOf(E, "constructor")]).toEqual(["Proto", undefined]);
  });

  test("docs are dropped unless the enum keeps them", () => {
    const E = blockEnum({});
    addFrom("m", E, ["a"], { a: "A" });
    expect(docOf(E, "a")).toBeUndefined();
  });

  test("the declaration form gives later members reverse keys too", () => {
    const E = blockEnum({ a: 0 }, { reverse: true });
    add(E, [{ b: 5 }, { c: 7 }, "7"]);
    expect([E[0], E[5], E[7], E[8]]).toEqual(["a", "b", 8, "7"]);
    expect(Object.keys(E)).toEqual(["7", "a", "b", "c"]);
    expect(() => add(E, ["5"])).toThrow("E.5 is already a property that is no member");
  });

  test("the type handle stands for the enum in every function", () => {
    const results = (pick) => {
      const E = blockEnum({ a: 1 }, { typeName: "T" });
      const view = new DataView(new ArrayBuffer(4));
      const args = {
        setBlockLength: [10],
        addBlocks: [2],
        add: [["b"]],
        addInBlock: [2, ["c"]],
        write: [view, 0, 11],
        read: [view, 0],
        parse: ["c"],
        tryParse: ["c"],
        docOf: ["c"],
      };
      return [...new Set([...Object.keys(args), ...Object.keys(enumx)])]
        .filter((name) => name !== "val")
        .map((name) => JSON.stringify(enumx[name](pick(E), ...(args[name] ?? [1, 1]))))
        .concat(Object.keys(E), E.T(11));
    };
    expect(results((E) => E.T)).toEqual(results((E) => E));
  });

  test("additions with look-ups between read each member once", () => {
    let reads = 0;
    const counted = new Proxy(
      {},
      {
        get: (target, key) => (reads++, target[key]),
        ownKeys: (target) => ((reads += Object.keys(target).length), Reflect.ownKeys(target)),
      },
    );
    const E = blockEnum(counted);
    let found = 0;
    for (let i = 0; i < 5000; i++) {
      add(E, [`m${i}`]);
      found += nameOf(E, typeMax(E)) === `m${i}` && nameMap(E).size === i + 1;
    }
    expect(found).toBe(5000);
    expect(reads).toBeLessThan(5010);
  });
});

describe("a refused addition leaves no trace", () => {
  test.each([
    [["ok", "a"], "E.a = 1 is already defined by a/e.ts"],
    [["ok", "ok"], "E.ok is named twice"],
    [["ok", { b: 1 }], "E.b = 1 takes the value of a"],
    [["ok", { b: 2 }], "E.b = 2 takes the value of ok"],
    [[{ ok: 127 }, "b"], "E.b = 128 is outside Int8"],
    [{ ok: 2, b: 1.5 }, "E.b = 1.5 is not an integer"],
    [{ b: "2" }, 'E.b = "2" is a string'],
    [{ b: 2n }, "E.b = 2n is a bigint"],
    [{ b: null }, "E.b = null is no member value"],
    [{ b: () => 2 }, "E.b = (function) is no member value"],
    [[{ b: undefined }], "E.b is given undefined"],
    [["ok", "T"], "E.T is already the type handle"],
    [["ok", 2], "Cannot add 2, at index 1, to E"],
    [[{ b: 2, c: 3 }], "an object with one key"],
    [[{}], "an object with one key"],
    [[["b"]], "an object with one key"],
    [Array(1), "Cannot add undefined, at index 0"],
    ["ok", 'Cannot add "ok" to E. Pass a list'],
    [new Set(["ok"]), "Pass a list"],
    [undefined, "Pass a list"],
    [[], "Nothing to add to E"],
  ])("add of %p", (entries, message) => {
    const E = blockEnum({ a: 1 }, { base: "Int8", typeName: "T" });
    expect(() => add(E, entries)).toThrow(message);
    expect(add(E, ["ok"])).toEqual({ ok: 2 });
    expect([names(E), Object.keys(E)]).toEqual(Array(2).fill(["a", "ok"]));
  });

  test.each([
    [1, ["ok", "b", "c"], "E.c does not fit: block 1 (1 to 2) is full"],
    [1, ["ok", { b: 2 }], "addInBlock takes no values"],
    [3, ["ok"], "Block 3 of E is not active"],
    [0, ["ok"], "0 is no block of E"],
    ["1", ["ok"], '"1" is no block of E'],
    [undefined, ["ok"], "undefined is no block of E"],
  ])("addInBlock %p of %p", (block, entries, message) => {
    const E = blockEnum({}, { blockLength: 2, numBlocks: 2 });
    expect(() => addInBlock(E, block, entries)).toThrow(message);
    expect([names(E), Object.keys(E), maxValInd(E, 1)]).toEqual([[], [], 0]);
  });

  test("an enum that its user froze", () => {
    const E = blockEnum({}, tens);
    addFrom("m", E, [{ a: 1 }]);
    Object.freeze(E);
    expect(() => addInBlock(E, 1, ["b"])).toThrow("E.b cannot be added: E has been frozen");
    expect([names(E), maxValInd(E, 1)]).toEqual([["a"], 1]);
    expect(addFrom("m", E, [{ a: 1 }])).toEqual({ a: 1 });
  });

  test("a property that its user assigned", () => {
    const E = Object.assign(blockEnum({}), { stray: 0 });
    expect(() => add(E, ["ok", "stray"])).toThrow("E.stray is already a property");
    expect(names(E)).toEqual([]);
  });
});

describe("modules", () => {
  test("a module that runs again gets its values again", () => {
    const E = blockEnum({}, tens);
    const run = () => ({
      ...addInBlockFrom("b/x.ts", E, 2, ["x", "y"]),
      ...addFrom("b/x.ts", E, [{ p: 50 }, "q"]),
    });
    const first = run();
    addInBlockFrom("c/z.ts", E, 2, ["z"]);
    expect([first, run()]).toEqual(Array(2).fill({ x: 11, y: 12, p: 50, q: 51 }));
    expect(addInBlockFrom("b/x.ts", E, 2, ["x", "w", "y"])).toEqual({ x: 11, w: 14, y: 12 });
    expect(names(E)).toEqual(["x", "y", "z", "w", "p", "q"]);
    expect(() => addInBlockFrom("b/x.ts", E, 1, ["x"])).toThrow("cannot move");
  });

  test("a clash names both modules, and a plain add never counts as a second run", () => {
    const E = blockEnum({});
    addFrom("b/x.ts", E, ["x"]);
    add(E, ["y"]);
    expect(() => addFrom("c/z.ts", E, ["x"])).toThrow(/b\/x\.ts.*c\/z\.ts/);
    expect(() => addFrom("c/z.ts", E, [{ z: 0 }])).toThrow(/b\/x\.ts.*c\/z\.ts/);
    expect(() => add(E, ["y"])).toThrow("E.y = 1 is already added earlier");
  });

  test("getModule", () => {
    const E = blockEnum({ a: 0 });
    addFrom("b/x.ts", E, ["x"]);
    add(E, ["y"]);
    expect(getModule(E)).toBe("a/e.ts");
    expect([0, 1, 2, 3].map((x) => getModule(E, x))).toEqual([
      "a/e.ts",
      "b/x.ts",
      undefined,
      undefined,
    ]);
  });
});

describe("blocks", () => {
  test("an enum without them", () => {
    const E = blockEnum({ a: 5 });
    expect([blockLength(E), numBlocks(E), compactShow(E), blockIndex(E, 5)]).toEqual([
      0,
      0,
      false,
      0,
    ]);
    expect(() => addBlocks(E, 1)).toThrow("E has no block length");
    expect(() => blockRange(E, 1)).toThrow("E has no blocks");
  });

  test("setBlockLength works once, and takes in the members so far", () => {
    const E = blockEnum({ a: 5 }, { base: "Int8" });
    for (const n of [0, -1, 1.5, "4", NaN])
      expect(() => setBlockLength(E, n)).toThrow("no block length");
    expect(() => setBlockLength(E, 128)).toThrow("past the greatest Int8");
    setBlockLength(E, 4);
    expect(() => setBlockLength(E, 4)).toThrow("set once");
    for (const n of [-1, 0.5, "1", 2 ** 53]) expect(() => addBlocks(E, n)).toThrow("Cannot add");
    expect(() => addBlocks(E, 32)).toThrow("Block 32 of E would end at 128");
    expect(addBlocks(E, 31)).toBe(31);
    expect(addInBlock(E, 2, ["b"])).toEqual({ b: 6 });
  });

  test.each([
    [0, 0, [false, true, true, false, false]],
    [10, 1, [false, true, true, false, false]],
    [11, 2, [true, false, true, false, true]],
    [20, 2, [true, false, true, false, true]],
    [99, 10, [false, false, false, true, true]],
  ])("%p lies in block %p", (x, block, against2) => {
    const E = blockEnum({}, tens);
    expect(blockIndex(E, x)).toBe(block);
    expect([inBlock, ltBlock, leBlock, gtBlock, geBlock].map((f) => f(E, x, 2))).toEqual(against2);
  });

  test("a bigint base is exact, and vast blocks cost nothing", () => {
    const length = 2n ** 70n;
    const E = blockEnum({}, { base: "UInt128", blockLength: length, numBlocks: 2 ** 50 });
    const last = length * 2n ** 50n;
    expect(blockRange(E, 2 ** 50)).toEqual([last - length + 1n, last]);
    const { x } = addInBlock(E, 2 ** 50, ["x"]);
    expect([x, maxValInd(E, 2)]).toEqual([last - length + 1n, length]);
    expect([blockIndex(E, x), blockIndex(E, x - 1n)]).toEqual([2 ** 50, 2 ** 50 - 1]);
    expect(() => blockIndex(E, 2n ** 127n)).toThrow("too large for a number");
    expect(add(E, ["y", { z: 1 }])).toEqual({ y: x + 1n, z: 1n });
  });

  test("block functions refuse other enums, and values outside the base", () => {
    expect(() => add(define({}, { name: "Plain" }), ["a"])).toThrow("Plain is not a block enum");
    expect(() => inBlock(blockEnum({}, tens), "1", 1)).toThrow('"1" is not a member of E');
  });
});
