import { add, show } from "enumx";
import { define, defineBlock, defineWithType } from "enumx/internal";

const lines = (E) => show(E).split("\n");

describe("a scoped enum", () => {
  const Fruit = define({ Apple: 0, Banana: 1, Fig: 1 }, { name: "Fruit" });

  test("prints a member with all its names", () => {
    expect(show(Fruit, 0)).toBe("Fruit.Apple = 0");
    expect(show(Fruit, 1)).toBe("Fruit.Banana = Fruit.Fig = 1");
    expect(show(Fruit, 7)).toBe("Fruit.#invalid# = 7");
  });

  test.each([undefined, "0", 0.5])("refuses %p, which is no Int32", (x) => {
    expect(() => show(Fruit, x)).toThrow("is not a member of Fruit");
  });

  test("lines its members up", () => {
    expect(lines(Fruit)).toEqual([
      "Enum type Fruit <: Enum{Int32} with 3 instances:",
      " Fruit.Apple  = 0",
      " Fruit.Banana = 1",
      " Fruit.Fig    = 1",
    ]);
  });

  test("pads by columns, not by code units", () => {
    const E = define({ 林檎: 0, "e\u0301": 1, "🍌": 2, "𝔸": 3, abc: 4 }, { name: "E" });
    expect(lines(E).slice(1)).toEqual([
      " E.林檎 = 0",
      " E.e\u0301    = 1",
      " E.🍌   = 2",
      " E.𝔸    = 3",
      " E.abc  = 4",
    ]);
  });

  test("counts one member and none, and names the type handle", () => {
    const One = defineWithType({ A: 0 }, { name: "One", typeName: "T" });
    expect(show(One.T)).toBe("Enum type One.T <: Enum{Int32} with 1 instance:\n One.A = 0");
    expect(show(define({}, { name: "E" }))).toBe("Enum type E <: Enum{Int32} with 0 instances");
  });

  test.each([
    ["UInt8", 1, "0x01"],
    ["UInt16", 255, "0x00ff"],
    ["UInt32", 2 ** 32 - 1, "0xffffffff"],
    ["UInt64", 10n, "0x000000000000000a"],
    ["UInt128", 2n ** 64n, "0x00000000000000010000000000000000"],
    ["Int8", -128, "-128"],
    ["Int64", -5n, "-5"],
    ["Float64", 0.5, "0.5"],
    ["String", 'a"\n', '"a\\"\\n"'],
  ])("prints a value of %s", (base, A, printed) => {
    const E = define({ A }, { name: "E", base });
    expect(show(E, A)).toBe(`E.A = ${printed}`);
    expect(lines(E)).toEqual([
      `Enum type E <: Enum{${base}} with 1 instance:`,
      ` E.A = ${printed}`,
    ]);
  });

  test("the show option replaces the form of a named value only", () => {
    const E = define({ A: 0, B: 0 }, { name: "E", show: (name, value) => `${name}(${value})` });
    expect([show(E, 0), show(E, 1), lines(E)[1]]).toEqual(["A(0)", "E.#invalid# = 1", " E.A = 0"]);
  });
});

test("an exported enum prints as Base.@enum", () => {
  const fruit = define({ banana: 3, fig: 2 }, { name: "fruit", kind: "exported" });
  expect(show(fruit, 2)).toBe("fig::fruit = 2");
  expect(show(fruit, 7)).toBe("<invalid #7>::fruit = 7");
  expect(lines(fruit)).toEqual(["Enum fruit:", "banana = 3", "fig = 2"]);
});

test("a block enum prints by value, later members included", () => {
  const Fruit = defineBlock({ apple: 0, fig: 11 }, { name: "Fruit" });
  expect(lines(Fruit)).toEqual(["BlockEnum Fruit:", "apple = 0", "fig = 11"]);
  add(Fruit, { pear: 2 });
  expect(lines(Fruit)).toEqual(["BlockEnum Fruit:", "apple = 0", "pear = 2", "fig = 11"]);
  expect([show(Fruit, 2), show(Fruit, 3)]).toEqual(["pear::Fruit = 2", "<invalid #3>::Fruit = 3"]);
});

test("compactShow drops the value from a member, but not from the list", () => {
  const E = defineBlock({ a: 1 }, { name: "E", base: "UInt8", compactShow: true });
  expect([show(E, 1), show(E)]).toEqual(["a::E", "BlockEnum E:\na = 0x01"]);
});
