import {
  flagsOf,
  fromValue,
  hasAll,
  hasAny,
  isInstance,
  nameOf,
  parse,
  read,
  tryParse,
  write,
} from "enumx";
import { flagEnum } from "enumx/macro";
import fc from "fast-check";
import { fuzzOptions } from "../support/fuzz.js";
import {
  errorOf,
  execute,
  expandAsText,
  lowering,
  PRELUDE,
  runEveryWay,
  transform,
} from "../support/hosts.js";

test("numbering, in every form", () => {
  runEveryWay(`${PRELUDE}
    const Mode = flagEnum([{ None: 0 }, "Read", "Write", { Both: (m) => m.Read | m.Write }, "Exec"]);
    expect(instances(Mode)).toEqual([0, 1, 2, 3, 4]);
    expect(instances(flagEnum([{ High: 16 }, { Low: 1 }, "Next"]))).toEqual([16, 1, 32]);
    expect(instances(flagEnum([{ A: 1n << 62n }, "B"], { base: "UInt64" }))).toEqual([1n << 62n, 1n << 63n]);
    enum Dirty { Text = 1 << 0, Style, Both }
    flagEnum(Dirty);
    expect([instances(Dirty), Dirty[2], nameOf(Dirty, 0)]).toEqual([[1, 2, 3], "Style", "0"]);`);
});

test.each([
  [
    '[{ A: 1 << 30 }, "B"]',
    'E.B: Int32 has no bit 31 for a flag. Choose a wider base, such as "UInt32".',
  ],
  [
    '[{ A: 128 }, "B"], { base: "UInt8" }',
    'UInt8 has no bit 8 for a flag. Choose a wider base, such as "UInt16".',
  ],
  ['[{ A: 1n << 127n }, "B"], { base: "UInt128" }', "Split the enum."],
  ['["a|b"]', 'The name of E["a|b"] has a "|"'],
  ['["0x10"]', "reads as the bits of a combination"],
  ['["A"], { base: "Float64" }', 'flagEnum cannot have the base "Float64"'],
  ['{ A: "a" }', "is a string, but the base is Int32"],
])("flagEnum(%s) is refused, at build time and at run time", (args, message) => {
  expect(errorOf(`${PRELUDE}const E = flagEnum(${args});`).reason).toContain(message);
  const [members, options] = new Function(`return [${args}]`)();
  expect(() => flagEnum(members, { ...options, name: "E" })).toThrow(message);
});

test("the functions take every valid value", () => {
  runEveryWay(`${PRELUDE}
    const P = flagEnum(["Read", "Write", { Also: 2 }, { Level: 0x30 }], { name: "P", labels: { Read: "r" }, typeName: "T" });
    expect([0, 3, 0x30, 0x11].map((x) => nameOf(P, x))).toEqual(["0", "Read | Write", "Level", "Read | 0x10"]);
    expect([3, 0, -0, 4, 1.5, "1", 1n, 2 ** 32 + 1].map((x) => isInstance(P, x))).toEqual([true, true, true, false, false, false, false, false]);
    expect([show(P, 3), show(P, 2), show(P, 0), show(P, 4)]).toEqual(["P.Read | P.Write = 3", "P.Write = P.Also = 2", "P(0) = 0", "P.#invalid# = 4"]);
    expect([fromValue(P, 3), P.T(3), nameOf(P.T, 3), convert(P, "Read|Write"), labelOf(P, 3)]).toEqual([3, 3, "Read | Write", 3, "r | Write"]);
    expect([flagsOf(P, 0x33), hasAll(P, 3, P.Read | P.Write), hasAll(P, 1, 3), hasAny(P, 1, 3), hasAny(P, 1, 0)]).toEqual([[1, 2], true, false, true, false]);
    expect(parse(P, " read|WRITE ", { ignoreCase: true })).toBe(3);
    expect(parse(P, "ead | 0x20", { prefix: "R" })).toBe(0x21);
    expect(["", "Read |", "0x4", "0x100000001", "1", null].map((text) => tryParse(P, text))).toEqual(Array(6).fill(undefined));
    expect(() => parse(P, "Read | Writ")).toThrow('P has no member named "Writ". Did you mean "Write"?');
    for (const refuses of [nameOf, fromValue, flagsOf]) expect(() => refuses(P, 4)).toThrow("4 is not a member of P");
    expect(schema(P)["~standard"].validate(3)).toEqual({ value: 3 });
    expect(schema(P, { by: "name" })["~standard"].validate("Read | Write")).toEqual({ value: 3 });

    const Open = flagEnum(["A"], { open: true });
    expect([nameOf(Open, 9), parse(Open, "A | 0x8"), isInstance(Open, 9)]).toEqual(["A | 0x8", 9, false]);`);
});

test.each([
  ["UInt32", 2 ** 31 + 1],
  ["Int32", -(2 ** 31) + 1],
])("bit 31 survives under %s", (base, both) => {
  runEveryWay(`${PRELUDE}
    const E = flagEnum({ Low: 1, Top: 1 << 31 }, { base: "${base}" }), x = E.Low | E.Top;
    expect([isInstance(E, x), nameOf(E, x), nameOf(E, x & E.Top), hasAll(E, x, E.Top)]).toEqual([true, "Low | Top", "Top", true]);
    expect([fromValue(E, x), parse(E, "Top|Low"), flagsOf(E, x)]).toEqual([${both}, ${both}, [1, E.Top]]);
    const view = new DataView(new ArrayBuffer(4));
    write(E, view, 0, x);
    expect([view.getUint32(0), read(E, view, 0)]).toEqual([0x80000001, ${both}]);`);
});

test("on known flags the tests are bit tests, and the members can be exported", () => {
  const source = `${PRELUDE}const P = flagEnum(["Read", "Write"]);
    exportMembers(P);
    export const look = (x) => [hasAll(P, x, P.Read | Write), hasAny(P, x || 0, P.Write), isInstance(P, x)];`;
  const code = expandAsText(source);
  expect(code).not.toContain("enumx/internal");
  const { look, Read } = execute(transform(code, "file.ts", lowering("file.ts")));
  expect([Read, look(3), look(5)]).toEqual([1, [true, true, true], [false, false, false]]);
});

test("a mask that is known is one operation, and allFlags is a literal", () => {
  const code =
    expandAsText(`${PRELUDE}const P = flagEnum(["Read", "Write"]), EDIT = P.Read | P.Write;
    export const look = (x) => [hasAll(P, x, P.Write), hasAny(P, x, EDIT), hasAll(P, x, allFlags(P)), x & allFlags(P)];`);
  expect(code).toContain("[(!(~x & 2)), (!!(x & EDIT)), (!(~x & 3)), x & 3]");
  expect(code).not.toContain("enumx/internal");
});

test("a mask that the bit operators would misread is refused", () => {
  runEveryWay(`${PRELUDE}
    const P = flagEnum(["Read", "Write"], { name: "P" }), Other = { Read: undefined };
    const Wide = flagEnum(["Read"], { name: "Wide", base: "UInt64" });
    expect(() => hasAll(P, 0, P.Wrte)).toThrow("undefined is not a member of P");
    expect(() => hasAll(P, 0, Other.Read)).toThrow("undefined is not a member of P");
    expect(() => hasAll(Wide, 0, Wide.Wrte)).toThrow("undefined is not a member of Wide");
    for (const mask of [null, NaN, 0.5, 2 ** 32, "Read", "", "4294967296", [], false]) {
      expect(() => hasAll(P, 0, mask)).toThrow(RangeError);
      expect(() => hasAny(P, 3, mask)).toThrow(RangeError);
    }
    expect([0, 1, -1, 2 ** 31, "1", "2"].map((mask) => hasAll(P, 1, mask))).toEqual([true, true, false, false, true, false]);

    enum Native { View = 1, Owner = 2 ** 40 }
    enum Adopted { View = 1, Owner = 2 ** 40 }
    enumx(Adopted);
    const refusal = "has no flags: 1099511627776 is no 32-bit integer";
    expect(() => hasAll(Native, Native.View, Native.Owner)).toThrow(refusal);
    expect(() => hasAll(Adopted, Adopted.View, Adopted.View | Adopted.Owner)).toThrow(refusal);
    expect(() => hasAny(Adopted, Adopted.Owner, Adopted.Owner)).toThrow(refusal);`);
});

test.each(["1 << 32", "1 << -1", "2 << 31", "2 ** 40 | 1"])(
  "the flag %s is a build error, in a declaration as in a call",
  (value) => {
    const { reason } = errorOf(`${PRELUDE}enum P { View = 1, Owner = ${value} } flagEnum(P);`);
    expect(reason).toContain("JavaScript's bit operators work on 32 bits");
    expect(errorOf(`${PRELUDE}const P = flagEnum({ View: 1, Owner: ${value} });`).reason).toBe(
      reason,
    );
  },
);

test("allFlags has the bits of all the members", () => {
  runEveryWay(`${PRELUDE}
    const P = flagEnum(["Read", { Exec: 4 }]), None = flagEnum([]), Text = enumx({ A: "a" });
    expect([allFlags(P), 7 & allFlags(P), allFlags(P) & ~P.Read, allFlags(P).toString(2), allFlags(None)]).toEqual([5, 5, 4, "101", 0]);
    const Unsigned = flagEnum({ Low: 1, Top: 1 << 31 }, { base: "UInt32" }), Wide = flagEnum(["A", "B"], { base: "UInt64" });
    enum Signed { Low = 1, Top = 1 << 31, High = 0xffffffff << 30 }
    flagEnum(Signed);
    expect([allFlags(Unsigned), allFlags(Signed), allFlags(Wide), allFlags({ A: 1, B: 8 })]).toEqual([2 ** 31 + 1, 1 - 2 ** 30, 3n, 9]);
    expect(() => allFlags(Text)).toThrow("has no flags");
    const Growing = blockEnum({ a: 1 }), before = allFlags(Growing);
    add(Growing, { b: 4 });
    expect([before, allFlags(Growing)]).toEqual([1, 5]);`);
});

test("each example of BitFlags.jl's README has a counterpart", () => {
  runEveryWay(`${PRELUDE}
    // Numbering from one, a member of zero, a gap, and a base.
    const Font = flagEnum([{ Plain: 0 }, "Heavy", "Slanted", { Huge: 8 }], { name: "Font", base: "UInt8" });
    expect(show(Font)).toBe("BitFlag Font:\\nPlain = 0x00\\nHeavy = 0x01\\nSlanted = 0x02\\nHuge = 0x08");
    // Combining and masking.
    const title = Font.Heavy | Font.Huge;
    expect([show(Font, title), show(Font, title & Font.Slanted)]).toEqual(["Font.Heavy | Font.Huge = 0x09", "Font.Plain = 0x00"]);
    // To and from integers.
    expect([val(Font.Heavy), val(Font.Slanted), baseType(Font), fromValue(Font, 9)]).toEqual([1, 2, "UInt8", title]);
    expect(() => fromValue(Font, 4)).toThrow(RangeError);
    // The full and the compact form.
    expect(show(Font, Font.Heavy)).toBe("Font.Heavy = 0x01");
    expect([Font.Plain, title].map((x) => nameOf(Font, x))).toEqual(["Plain", "Heavy | Huge"]);
    // Streams.
    expect(read(Font, new DataView(Uint8Array.of(9).buffer), 0)).toBe(title);
    // Scoped names hide nothing, and the type can have another name. This is the block form, too.
    enum Calls { parse = 1, names = 2, show = 4 }
    flagEnum(Calls, { name: "Calls", base: "UInt32", typeName: "kind" });
    expect([show(Calls, Calls.show), parse(Calls.kind, "names"), Calls.kind(3)]).toEqual(["Calls.show = 0x00000004", 2, 3]);`);
});

const WIDTHS = { Int8: 8, UInt8: 8, Int16: 16, Int32: 32, UInt32: 32, Int64: 64, UInt128: 128 };
const name = fc.oneof(
  fc.constantFrom("", " a", "a ", "a", "A", "1", "toString"),
  fc.string({ maxLength: 3 }),
);
const flagSet = fc.constantFrom(...Object.keys(WIDTHS)).chain((base) => {
  const width = WIDTHS[base];
  const toValue = (bits) => {
    const value = base.startsWith("U") ? BigInt.asUintN(width, bits) : BigInt.asIntN(width, bits);
    return width > 32 ? value : Number(value);
  };
  const any = fc.bigInt({ min: 0n, max: (1n << BigInt(width)) - 1n });
  const bit = fc.oneof(fc.constant(width - 1), fc.nat(width - 1)).map((n) => 1n << BigInt(n));
  const entry = fc.tuple(
    name.filter((text) => !/\||^0/.test(text)),
    fc.oneof(bit, bit, any),
  );
  return fc
    .tuple(fc.uniqueArray(entry, { selector: ([key]) => key, maxLength: 6 }), any)
    .map(([entries, bits]) => {
      const mask = entries.reduce((all, [, own]) => all | own, 0n);
      const members = entries.map(([key, own]) => ({ [key]: toValue(own) }));
      return {
        base,
        members,
        valid: toValue(bits & mask),
        other: toValue(bits),
        isValid: (bits & mask) === bits,
      };
    });
});

test("printing then parsing gives back any valid value, as does writing then reading", () => {
  const property = fc.property(flagSet, ({ base, members, valid, other, isValid }) => {
    const E = flagEnum(members, { base });
    const view = new DataView(new ArrayBuffer(16));
    write(E, view, 0, valid);
    const text = nameOf(E, valid);
    expect([parse(E, text), tryParse(E, text), read(E, view, 0), fromValue(E, valid)]).toEqual(
      Array(4).fill(valid),
    );
    expect(
      flagsOf(E, valid).every((flag) => hasAll(E, valid, flag) && hasAny(E, valid, flag)),
    ).toBe(true);
    expect(isInstance(E, other)).toBe(isValid);
  });
  fc.assert(property, fuzzOptions(300, 60));
});

test("the bit test that isInstance becomes is the generic function", () => {
  const spell = (value) => (typeof value === "bigint" ? `${value}n` : String(value));
  const property = fc.property(flagSet, ({ base, members, valid, other }) => {
    const list = members
      .flatMap(Object.entries)
      .map(([key, value]) => `{ [${JSON.stringify(key)}]: ${spell(value)} }`);
    const source = `const { flagEnum } = require("enumx/macro"), { isInstance } = require("enumx");
      const E = flagEnum([${list}], { base: "${base}" }); exports.tests = [(x) => isInstance(E, x), (x) => isInstance(E, [x][0])];`;
    const { tests } = execute(expandAsText(source, "file.js"));
    const E = flagEnum(members, { base });
    const near =
      typeof valid === "bigint"
        ? [valid - (1n << 64n), valid + (1n << 128n), 1]
        : [valid | 0, valid >>> 0, valid - 256, valid + 2 ** 32, valid + 0.5, 1n];
    for (const x of [valid, other, ...near, NaN, -0, null, `${valid}`])
      expect(tests.map((inlined) => inlined(x))).toEqual(Array(2).fill(isInstance(E, x)));
  });
  fc.assert(property, fuzzOptions(60, 15));
});
