import { readModuleRecord } from "../../dist/cjs/modules/record.js";
import { mayExport, sketchModuleRecord, sketchReads } from "../../dist/cjs/modules/sketch.js";

test.each([
  'import A, { B, C as D, type T, "odd name" as é } from "a"; import * as ns from "b";',
  'import{a as b}from"a";import*as c from"c";export{b as d,c};export*from"e";export*as f from"f"',
  'import {\n  A, // first, of two\n  /* second */ B,\n} from "a";\nexport default B;',
  'import type { T } from "a"; import "b"; export type { U } from "c"; export const x = 1;',
  'export { default, default as A, B as "odd name" } from "a"; const own = 1; export { own };',
])("the sketch agrees with the parser on %s", (text) => {
  const { imports, exports, stars } = readModuleRecord(text, "a.ts");
  const reexports = new Map([...exports].filter(([, entry]) => entry.source));
  expect(sketchModuleRecord(text)).toMatchObject({ imports, exports: reexports, stars });
});

test("an import that is only called, or is a tag, is not read", () => {
  const reads = (code) => sketchReads(`import { A } from "./A"; ${code}`, "A");
  expect(reads("A(1); <A>x</A>; AB; BA;")).toEqual([]);
  expect(reads('f(A); A.b?.c; A["d"]')).toEqual([[], ["b", "c"], ["d"]]);
});

test("a file may export a name that its text does not show", () => {
  const hidden = ['export * from "a"', "module.exports = a", String.raw`export let \u0045`];
  expect(hidden.filter((text) => !mayExport(text, "E"))).toEqual([]);
  expect(mayExport("export const a = 1;", "E")).toBe(false);
});
