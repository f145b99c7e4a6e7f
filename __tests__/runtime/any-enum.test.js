import * as enumx from "enumx";
import { enumx as define, flagEnum, match } from "enumx/macro";
import { ModuleMocker } from "jest-mock";
import { runUnexpanded } from "../support/hosts.js";

const { baseType, flagsOf, fromValue, instances, isInstance, nameOf, names, parse, show } = enumx;
const { Role, Text, Mixed } = runUnexpanded(`
  export enum Role { User = 1, Admin = 4, Root = Admin, None = -1 }
  export namespace Role { export function is() {} export const all = []; }
  export enum Text { Up = "Down", Down = "Up" }
  export enum Mixed { No = 0, Yes = "yes" }`);

test("a TypeScript enum has its members, and no reverse keys or merged functions", () => {
  expect([names(Role), instances(Role)]).toEqual([
    ["User", "Admin", "Root", "None"],
    [1, 4, 4, -1],
  ]);
  expect([nameOf(Role, 4), parse(Role, "None"), isInstance(Role, "User")]).toEqual([
    "Admin",
    -1,
    false,
  ]);
  expect([show(Role, 1), enumx.typeMin(Role), flagsOf(Role, 5)]).toEqual([
    "Enum.User = 1",
    -1,
    [1, 4],
  ]);
  expect(() => parse(Role, "1")).toThrow('Enum has no member named "1"');
  expect(match(Role, 4, { User: () => 0, Root: () => 1, None: () => 2 })).toBe(1);
  expect(names(Text)).toEqual(["Up", "Down"]);
});

test.each([
  [{}, "Int32"],
  [{ A: 2 ** 31 }, "UInt32"],
  [{ A: -1, B: 2 ** 31 }, "Float64"],
  [{ A: "a" }, "String"],
  [{ A: -1n }, "Int64"],
  [{ A: 2n ** 63n }, "UInt64"],
  [{ A: 2n ** 127n }, "UInt128"],
])("the base of object %# is inferred", (object, base) => {
  expect(baseType(object)).toBe(base);
  if (object.A !== undefined) expect(fromValue(object, object.A)).toBe(object.A);
});

test("with strings and numbers mixed, only what needs a base throws", () => {
  expect([names(Mixed), nameOf(Mixed, "yes"), fromValue(Mixed, 0)]).toEqual([
    ["No", "Yes"],
    "Yes",
    0,
  ]);
  expect(() => fromValue(Mixed, 1)).toThrow(RangeError);
  const view = new DataView(new ArrayBuffer(8));
  for (const name of ["baseType", "show", "typeMax", "read"]) {
    expect(() => enumx[name](Mixed, view, 0)).toThrow("Enum has no base");
  }
});

test("an object that changes is read as it is now", () => {
  const object = { A: 1 };
  expect(nameOf(object, 1)).toBe("A");
  Object.assign(object, { A: 2, B: 1 });
  expect([nameOf(object, 1), names(object)]).toEqual(["B", ["A", "B"]]);
});

describe.each([
  ["a spread", (E) => ({ ...E })],
  ["a structured clone", (E) => structuredClone(E)],
  [
    "Jest's automock",
    (E) =>
      new ModuleMocker(globalThis).generateFromMetadata(
        new ModuleMocker(globalThis).getMetadata(E),
      ),
  ],
  [
    "a mock that empties the lists of its spec",
    (E) => ({ ...E, [Symbol.for("enumx")]: { name: "Enum", order: [] } }),
  ],
])("%s of an enum", (_, copy) => {
  test.each([
    ["with a type handle", define(["A", "B"], { typeName: "T" })],
    ["adopted", define({ 0: "A", 1: "B", A: 0, B: 1 })],
    ["of flags", flagEnum([{ A: 0 }, "B"])],
  ])("%s", (_, E) => {
    expect([names(copy(E)), nameOf(copy(E), 1)]).toEqual([["A", "B"], "B"]);
  });
});
