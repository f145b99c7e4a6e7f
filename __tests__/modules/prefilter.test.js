import { Module } from "../../build/modules/module.js";
import { linkingStatements, mayExport } from "../../build/modules/prefilter.js";

test.each([
  'import A, { B, C as D, type T, "odd name" as é } from "a"; import * as ns from "b";',
  'import{a as b}from"a";import*as c from"c";export{b as d,c};export*from"e";export*as f from"f"',
  'import {\n  A, // first, of two\n  /* second } */ B,\n} from "a";\nexport default B;',
  'import type { T } from "a"; import "b"; export type { U } from "c"; export const x = 1;',
  'export { default, default as A, B as "odd name" } from "a"; const own = 1; export { own };',
  '// import { A } from "a";\n/*\nimport { B } from "b"; */ "use strict"; import { C } from "c"; f(C);',
  'f(`\nimport { A } from "a"`); import { B } from "b"; export { B };',
  'import { A } from "a" with { type: "json" }; export const b = A;',
])("a partial parse finds the links that a full one finds in %s", (text) => {
  const { imports, exports, stars } = new Module("a.ts", text).record;
  const reexports = (all) => [...all].filter(([, entry]) => entry.source);
  const { links } = new Module("a.ts", text);
  expect(links).toMatchObject({ imports, stars });
  expect(reexports(links.exports)).toEqual(reexports(exports));
});

test("the body of a module is not among its linking statements", () => {
  const text = 'import { A } from "a";\nconst body = A.b;\nexport { body };';
  expect(linkingStatements(text)).toBe('import { A } from "a";\n\n;export { body }');
});

test("a file may export a name that its text does not show", () => {
  const hidden = ['export * from "a"', "module.exports = a", String.raw`export let \u0045`];
  expect(hidden.filter((text) => !mayExport(text, "E"))).toEqual([]);
  expect(mayExport("export const a = 1;", "E")).toBe(false);
});
