import { add, schema } from "enumx";
import { define, defineBlock } from "enumx/internal";
import { z } from "zod";

const Fruit = define({ Apple: 0, Banana: 1 }, { name: "Fruit" });
const validator = (E, options) => schema(E, options)["~standard"].validate;

test("validates values", () => {
  expect(schema(Fruit)["~standard"]).toMatchObject({ version: 1, vendor: "enumx" });
  expect([0, "0"].map(validator(Fruit))).toEqual([
    { value: 0 },
    { issues: [{ message: '"0" is not a member of Fruit' }] },
  ]);
});

test("by name, takes names and yields members", () => {
  expect(["Apple", "Aple", 0, "toString"].map(validator(Fruit, { by: "name" }))).toEqual([
    { value: 0 },
    { issues: [{ message: 'Fruit has no member named "Aple". Did you mean "Apple"?' }] },
    { issues: [{ message: "Fruit has no member named 0" }] },
    { issues: [{ message: 'Fruit has no member named "toString"' }] },
  ]);
});

test("follows a block enum, which is open and grows", () => {
  const Op = defineBlock({}, { name: "Op", base: "UInt8" });
  const byName = validator(Op, { by: "name" });
  expect([validator(Op)(255).value, validator(Op)(256).issues.length]).toEqual([255, 1]);
  expect(byName("x").issues).toHaveLength(1);
  add(Op, ["x"]);
  expect(byName("x")).toEqual({ value: 0 });
});

test("refuses an unknown `by`", () => {
  expect(() => schema(Fruit, { by: "names" })).toThrow('not by "names"');
});

test("Zod takes the enum as it is", () => {
  expect([1, 2].map((x) => z.enum(Fruit).safeParse(x).success)).toEqual([true, false]);
});
