import { read, write } from "enumx";
import { define } from "enumx/internal";

const viewOf = (size) => new DataView(new Uint8Array(size).fill(0xaa).buffer);
const hexOf = (view) => Buffer.from(view.buffer).toString("hex");

describe.each([
  ["Int8", -2, "fe"],
  ["UInt8", 254, "fe"],
  ["Int16", -2, "fffe"],
  ["UInt16", 0xfe01, "fe01"],
  ["Int32", -(2 ** 31), "80000000"],
  ["UInt32", 0xfe010203, "fe010203"],
  ["Int64", -2n, "fffffffffffffffe"],
  ["UInt64", 0xfe01020304050607n, "fe01020304050607"],
  ["Int128", -(2n ** 64n) - 2n, "fffffffffffffffefffffffffffffffe"],
  ["Int128", -(2n ** 127n), "80000000000000000000000000000000"],
  ["UInt128", 0xfe0102030405060788090a0b0c0d0e0fn, "fe0102030405060788090a0b0c0d0e0f"],
  ["Float64", -1.5, "bff8000000000000"],
])("%s %p", (base, A, bigEndian) => {
  const E = define({ A }, { name: "E", base });
  const size = bigEndian.length / 2;

  test.each([undefined, false, true])("goes there and back, littleEndian: %p", (littleEndian) => {
    const view = viewOf(size + 2);
    const bytes = littleEndian ? bigEndian.match(/../g).reverse().join("") : bigEndian;
    expect(write(E, view, 1, A, littleEndian)).toBe(size);
    expect(hexOf(view)).toBe(`aa${bytes}aa`);
    expect(read(E, view, 1, littleEndian)).toBe(A);
  });

  test("a failed write leaves the bytes alone", () => {
    const view = viewOf(size);
    for (const offset of [1, -1, 0.5, NaN, "0", undefined]) {
      expect(() => write(E, view, offset, A)).toThrow(`A ${size}-byte E does not fit at offset`);
      expect(() => read(E, view, offset)).toThrow("does not fit");
    }
    expect(() => write(E, view, 0, A + A)).toThrow("is not a member of E");
    expect(hexOf(view)).toBe("aa".repeat(size));
    expect(() => read(E, view, 0)).toThrow("is not a member of E");
  });
});

test("an open enum carries unnamed values, but none outside its base", () => {
  const E = define({}, { name: "E", base: "UInt8", open: true });
  const view = viewOf(1);
  write(E, view, 0, 7);
  expect(() => write(E, view, 0, 256)).toThrow("256 is not a member of E");
  expect(read(E, view, 0)).toBe(7);
});

test("a float's -0 is 0, and NaN is no value", () => {
  const E = define({ Zero: 0 }, { name: "E", base: "Float64", open: true });
  const view = viewOf(8);
  write(E, view, 0, -0);
  expect(hexOf(view)).toBe("00".repeat(8));
  view.setFloat64(0, -0);
  expect(read(E, view, 0)).toBe(0);
  view.setFloat64(0, NaN);
  expect(() => read(E, view, 0)).toThrow("NaN is not a member of E");
});

test("strings have no binary form, and a Buffer is no DataView", () => {
  const Text = define({ A: "a" }, { name: "Text", base: "String" });
  expect(() => write(Text, viewOf(8), 0, "a")).toThrow("Text has no binary form");
  expect(() => read(define({ A: 0 }, { name: "E" }), Buffer.alloc(4), 0)).toThrow("DataView");
});
