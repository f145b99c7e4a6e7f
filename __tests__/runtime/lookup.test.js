import fc from "fast-check";
import * as enumx from "enumx";
import {
  baseType,
  convert,
  docOf,
  fromValue,
  instances,
  isInstance,
  labelOf,
  nameMap,
  nameOf,
  names,
  parse,
  tryParse,
  typeMax,
  typeMin,
  val,
} from "enumx";
import {
  define,
  defineWithType,
  mapOf,
  notAMember,
  unknownName,
  withReverseKeys,
} from "enumx/internal";
import { fuzzOptions } from "../support/fuzz.js";

const Fruit = define({ Apple: 0, Banana: 1, Orange: 0 }, { name: "Fruit" });
const Dir = define({ Up: "UP", Down: "DOWN" }, { name: "Dir", base: "String" });
const Big = define({ One: 1n, Huge: 2n ** 100n }, { name: "Big", base: "Int128" });
const Open = define({ Known: 1 }, { name: "Open", base: "UInt8", open: true });
const Empty = define({}, { name: "Empty" });

describe("the enum object", () => {
  test("is frozen, and shows only its members", () => {
    expect(Object.isFrozen(Fruit)).toBe(true);
    expect(JSON.stringify(Fruit)).toBe('{"Apple":0,"Banana":1,"Orange":0}');
    expect(Reflect.ownKeys({ ...Fruit })).toEqual(["Apple", "Banana", "Orange"]);
  });

  test("reverse keys are hidden, take the last name and never cover a member", () => {
    const members = { A: 0, B: 0, Infinity: -1, Far: Infinity, Half: 0.5 };
    const E = define(withReverseKeys(members), { name: "E", base: "Float64" });
    expect([E[0], E[-1], E[0.5], E.Infinity]).toEqual(["B", "Infinity", "Half", -1]);
    expect(Object.keys(E)).toEqual(["A", "B", "Infinity", "Far", "Half"]);
    expect(nameOf(E, 0)).toBe("A");
    expect(tryParse(E, "0")).toBeUndefined();
    expect(Reflect.ownKeys(withReverseKeys({ Up: "UP" }))).toEqual(["Up"]);
  });

  test("the type handle is hidden, and converts", () => {
    const E = defineWithType({ A: 4, B: 5 }, { name: "E", typeName: "T" });
    expect(Object.keys(E)).toEqual(["A", "B"]);
    expect(Object.isFrozen(E)).toBe(true);
    expect([5, 4].map(E.T)).toEqual([5, 4]);
    expect(() => E.T(6)).toThrow("6 is not a member of E");
    expect(names(E.T)).toEqual(["A", "B"]);
    expect(["T", "name", "length"].map((key) => tryParse(E.T, key))).toEqual(
      Array(3).fill(undefined),
    );
  });

  test.each([
    ["an heir", Object.create(Fruit)],
    ["a list", ["Apple"]],
    ["a Map", new Map()],
    ["a member", Fruit.Apple],
    ["undefined", undefined],
    ["null", null],
    ["a function", () => 0],
  ])("every function refuses %s in place of the enum", (_, notAnEnum) => {
    for (const name of Object.keys(enumx).filter((name) => name !== "val")) {
      expect(() => enumx[name](notAnEnum, 0, 0)).toThrow("is not an enum.");
    }
  });
});

describe("listing", () => {
  test("keeps the declared order and the aliases", () => {
    const E = define({ b: 7, 2: 3, a: 7 }, { name: "E", order: ["b", "2", "a"] });
    expect(names(E)).toEqual(["b", "2", "a"]);
    expect(instances(E)).toEqual([7, 3, 7]);
    expect(instances(Empty)).toEqual([]);
  });

  test("gives arrays that are the caller's to change", () => {
    instances(Fruit).pop();
    names(Fruit).reverse();
    expect(instances(Fruit)).toEqual([0, 1, 0]);
    expect(names(Fruit)).toEqual(["Apple", "Banana", "Orange"]);
  });

  test("nameMap reads as a Map does", () => {
    const map = nameMap(Fruit);
    const entries = [
      [0, "Apple"],
      [1, "Banana"],
    ];
    expect([...map]).toEqual(entries);
    expect([...map.entries()]).toEqual(entries);
    expect([...map.keys(), ...map.values()]).toEqual([0, 1, "Apple", "Banana"]);
    expect([map.size, map.get(0), map.has(1), map.has("1")]).toEqual([2, "Apple", true, false]);
  });

  test("nameMap offers no way to change it", () => {
    const map = nameMap(Fruit);
    const visit = jest.fn();
    map.forEach(visit, "self");
    expect(visit.mock.contexts).toEqual(["self", "self"]);
    expect(visit.mock.calls[1].slice(0, 2)).toEqual(["Banana", 1]);
    expect(visit.mock.calls[1][2]).toBe(map);
    expect([map.set, map.delete, map.clear]).toEqual([undefined, undefined, undefined]);
    expect(() => Map.prototype.clear.call(map)).toThrow("incompatible receiver");
    expect(Object.isFrozen(map)).toBe(true);
  });

  test("typeMin, typeMax, baseType and val", () => {
    expect([Fruit, Dir, Big].map(typeMin)).toEqual([0, "DOWN", 1n]);
    expect([Fruit, Dir, Big].map(typeMax)).toEqual([1, "UP", 2n ** 100n]);
    expect([Fruit, Dir, Big].map(baseType)).toEqual(["Int32", "String", "Int128"]);
    expect(() => typeMin(Empty)).toThrow("Empty is empty");
    expect(val(Big.One)).toBe(1n);
  });
});

describe("values", () => {
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();
  const strangers = ["0", "", "Apple", 0n, false, null, undefined, NaN, 1e-20, 2 ** 32, [0]];
  strangers.push(Object(0), Symbol("s"), Object.create(null), revoked.proxy, { valueOf: () => 0 });

  test("nothing is coerced", () => {
    for (const x of strangers) {
      expect(isInstance(Fruit, x)).toBe(false);
      for (const f of [nameOf, fromValue, labelOf]) {
        expect(() => f(Fruit, x)).toThrow("is not a member of Fruit");
        expect(() => f(Open, x)).toThrow("is not a member of Open");
      }
    }
  });

  test("the error tells a string and a bigint from a number", () => {
    expect(() => nameOf(Fruit, "0")).toThrow(RangeError('"0" is not a member of Fruit'));
    expect(() => nameOf(Fruit, 0n)).toThrow(RangeError("0n is not a member of Fruit"));
  });

  test("-0 is 0", () => {
    expect(nameOf(Fruit, -0)).toBe("Apple");
    expect([fromValue(Fruit, -0), convert(Fruit, -0), fromValue(Open, -0)]).toEqual([0, 0, 0]);
  });

  test("only fromValue takes a number for a bigint, and only an exact one", () => {
    expect(fromValue(Big, 1)).toBe(1n);
    expect(isInstance(Big, 1)).toBe(false);
    expect(() => fromValue(Big, 2)).toThrow("2 is not a member of Big");
    expect(() => fromValue(Big, 2 ** 100)).toThrow("not a member");
    expect(() => convert(Big, 1)).toThrow("not a member");
  });

  test("an open enum takes any value of its base, but names none", () => {
    expect([fromValue(Open, 255), convert(Open, 255)]).toEqual([255, 255]);
    expect([nameOf(Open, 7), labelOf(Open, 7)]).toEqual(["<invalid #7>", "<invalid #7>"]);
    expect(isInstance(Open, 7)).toBe(false);
    expect(() => fromValue(Open, 256)).toThrow("256 is not a member of Open");
  });

  test("look-ups agree with a plain search, whatever the members", () => {
    const name = fc.oneof(fc.string({ maxLength: 3 }), fc.constantFrom("__proto__", "toString"));
    const odd = fc.constantFrom(0.5, 1e-20, 2 ** 31 - 1, 2 ** 31, -(2 ** 31), Infinity);
    const number = fc.oneof(fc.integer({ min: -3, max: 9 }), odd);
    // As in the list form: a member without a value counts on.
    const entry = fc.tuple(name, fc.option(number, { freq: 2 }));
    const entries = fc.uniqueArray(entry, { selector: ([name]) => name, size: "medium" });
    const property = fc.property(
      entries,
      fc.array(name),
      fc.array(number),
      (written, texts, xs) => {
        let previous = -1;
        const pairs = written.map(([name, value]) => [name, (previous = value ?? previous + 1)]);
        const order = pairs.map(([name]) => name);
        const E = define(Object.fromEntries(pairs), { name: "E", base: "Float64", order });
        for (const text of [...order, ...texts]) {
          expect(tryParse(E, text)).toBe(pairs.find(([name]) => name === text)?.[1]);
        }
        for (const x of [...pairs.map(([, value]) => value), ...xs]) {
          const first = pairs.find(([, value]) => value === x)?.[0];
          expect(isInstance(E, x) ? nameOf(E, x) : undefined).toBe(first);
        }
      },
    );
    fc.assert(property, fuzzOptions(100, 30));
  });
});

describe("names", () => {
  const Log = define(
    { LL_INFO: 0, LL_WARN: 1, LL_Warn: 2, WARN: 3, Ok: 4, OK: 4, LL_Trace: 5, TRACE: 6 },
    { name: "Log" },
  );
  const loose = { ignoreCase: true, prefix: "LL_" };

  test.each([
    ["LL_INFO", undefined, 0],
    ["ll_info", undefined, undefined],
    ["ll_info", { ignoreCase: true }, 0],
    ["INFO", { prefix: "LL_" }, 0],
    ["info", { prefix: "LL_" }, undefined],
    ["info", loose, 0],
    ["ll_info", loose, 0],
    ["WARN", loose, 3],
    ["Warn", loose, 2],
    ["ll_warn", loose, undefined],
    ["trace", loose, undefined],
    ["ok", loose, 4],
    ["constructor", loose, undefined],
    ["__proto__", undefined, undefined],
    [["INFO"], loose, undefined],
    [undefined, loose, undefined],
  ])("%j with %j is %j", (text, options, expected) => {
    expect(tryParse(Log, text, options)).toBe(expected);
    if (expected === undefined) expect(() => parse(Log, text, options)).toThrow(RangeError);
    else expect(parse(Log, text, options)).toBe(expected);
  });

  test.each([
    [Fruit, "Aple", undefined, 'Fruit has no member named "Aple". Did you mean "Apple"?'],
    [Fruit, "BANANA", undefined, 'Fruit has no member named "BANANA". Did you mean "Banana"?'],
    [Fruit, "Kiwi", undefined, 'Fruit has no member named "Kiwi"'],
    [Fruit, 0, undefined, "Fruit has no member named 0"],
    [Log, "inf", loose, 'Log has no member named "inf". Did you mean "INFO"?'],
    [Log, "trace", loose, '"trace" is ambiguous in Log. Did you mean "TRACE" or "LL_Trace"?'],
  ])("parse says what is wrong (%#)", (E, text, options, message) => {
    expect(() => parse(E, text, options)).toThrow(RangeError(message));
  });

  test("convert prefers a member's value to a name, and a name to an unnamed value", () => {
    const E = define({ a: "b", b: "c" }, { name: "E", base: "String", open: true });
    expect(["a", "b", "c", "d"].map((x) => convert(E, x))).toEqual(["b", "b", "c", "d"]);
    expect([convert(Fruit, "Banana"), convert(Fruit, 1)]).toEqual([1, 1]);
    expect(() => convert(Fruit, "Bananas")).toThrow('Did you mean "Banana"?');
    expect(() => convert(Fruit, "1")).toThrow('no member named "1"');
    expect(() => convert(Fruit, 2)).toThrow("2 is not a member of Fruit");
  });

  test("labels and docs are read by own key only", () => {
    const text = { ["__proto__"]: "Proto", blank: "" };
    const E = define(
      { ["__proto__"]: 0, constructor: 1, blank: 2, hasOwnProperty: 3 },
      { name: "E", labels: text, docs: text, doc: "About E" },
    );
    expect(instances(E).map((x) => labelOf(E, x))).toEqual([
      "Proto",
      "constructor",
      "",
      "hasOwnProperty",
    ]);
    expect(names(E).map((name) => docOf(E, name))).toEqual(["Proto", undefined, "", undefined]);
    expect([docOf(E), docOf(Fruit), docOf(Fruit, "Apple")]).toEqual([
      "About E",
      undefined,
      undefined,
    ]);
    expect(() => docOf(E, "toString")).toThrow('E has no member named "toString"');
  });
});

describe("what specialised calls import", () => {
  test("throws the generic functions' errors", () => {
    expect(() => notAMember("Fruit", 7)).toThrow(RangeError("7 is not a member of Fruit"));
    expect(() => unknownName("Fruit", names(Fruit), "Aple")).toThrow(
      RangeError('Fruit has no member named "Aple". Did you mean "Apple"?'),
    );
  });

  test("mapOf keeps the first of equal keys", () => {
    expect(mapOf([5, 6, 5], ["a", "b", "c"])).toEqual(
      new Map([
        [5, "a"],
        [6, "b"],
      ]),
    );
    expect(mapOf(["a", "a", "b"])).toEqual(
      new Map([
        ["a", 0],
        ["b", 2],
      ]),
    );
  });
});
