import { transformSync as babel } from "@babel/core";
import { minifySync, transformSync as swc } from "@swc/core";
import { buildSync, transformSync } from "esbuild";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expandFile } from "../../build/modules/expand-file.js";
import { Module } from "../../build/modules/module.js";
import { sideEffectOf } from "../../build/modules/side-effects.js";
import { packageRoot } from "../support/sandbox.js";

const { instances, names } = require("enumx");

const fixture = (name) => readFileSync(join(packageRoot, "fixtures/published", name), "utf8");
const asJavaScript = (code) => transformSync(code, { loader: "ts" }).code;

function read(code, filename = "index.js") {
  const module = new Module(filename, code);
  const isRisky = module.whyExportsMayChange ?? sideEffectOf(module, "/index.js");
  return isRisky ? { constants: new Map() } : module.definitions;
}

function bundled(contents, options) {
  const stdin = { contents, resolveDir: packageRoot };
  const { outputFiles } = buildSync({
    stdin,
    bundle: true,
    format: "esm",
    write: false,
    ...options,
  });
  return outputFiles[0].text;
}

function exportsOf(code) {
  const module = {};
  new Function("module", "require", transformSync(code, { format: "cjs" }).code)(module, require);
  return module.exports;
}

const PLAIN = ["Fruit", "Wide", "Real", "Text", "Open", "direction", "Renamed", "default"];
const ALL = [...PLAIN, "Declared", "Typed", "Op"];
const external = ["enumx"];

describe.each([
  ["commit 0e43525", fixture("0e43525.js")],
  ["this version", asJavaScript(expandFile(fixture("source.ts"), "source.ts").code)],
])("expanded by %s", (_, expanded) => {
  test.each([
    ["as it is", ALL, (code) => code],
    ["minified by esbuild", ALL, (code) => bundled(code, { external, minify: true })],
    ["minified by SWC", ALL, (code) => minifySync(code, { module: true }).code],
    ["without bigint literals", ALL, (code) => transformSync(code, { target: "es2019" }).code],
    ["with its helpers", PLAIN, (code) => bundled(code)],
    ["with its helpers, minified", PLAIN, (code) => bundled(code, { minify: true })],
  ])("%s, reads as it runs", (_, expected, reprint) => {
    const code = reprint(expanded);
    const constants = new Map(
      [...read(code).constants].filter(([, { value }]) => value === undefined),
    );
    expect([...constants.keys()].sort()).toEqual(expected.toSorted());
    const running = exportsOf(code);
    for (const [name, { known }] of constants) {
      const E = running[name];
      const members = names(E).map((name, i) => ({ name, value: instances(E)[i] }));
      const { base = "Int32", open = false, kind } = E[Symbol.for("enumx")];
      expect(known.members).toEqual(members.filter(({ name }) => name !== "third"));
      expect(known).toMatchObject(kind === "block" ? { base, kind } : { base, open });
    }
  });
});

test("an enum that keeps TypeScript's reverse keys", () => {
  const source = `import { enumx } from "enumx/macro";
    export enum E { A = 3, B } enumx(E, { reverseKeys: true });`;
  const { known } = read(asJavaScript(expandFile(source, "e.ts").code)).constants.get("E");
  expect(known.members.map(Object.values)).toEqual([
    ["A", 3],
    ["B", 4],
  ]);
});

describe.each([
  ["as TypeScript", (code) => code],
  ["compiled by tsc", (code) => ts.transpile(code, { module: "esnext", target: "es2022" })],
  ["compiled by tsc for ES5", (code) => ts.transpile(code, { module: "esnext", target: "es5" })],
  ["compiled by esbuild", asJavaScript],
  ["compiled by SWC", (code) => swc(code, { filename: "e.ts", swcrc: false }).code],
  [
    "compiled by Babel",
    (code) =>
      babel(code, { filename: "e.ts", configFile: false, presets: ["@babel/preset-typescript"] })
        .code,
  ],
])("expanded for a type checker, %s", (_, compile) => {
  const constantsOf = (source) => {
    const macros = 'import { enumx, exportedEnum } from "enumx/macro";';
    const { code } = expandFile(macros + source, "e.ts", { typeChecked: true });
    const { constants } = read(compile(code), "e.ts");
    return Object.fromEntries(
      [...constants].map(([name, { known, value }]) => [
        name,
        value ?? known.members.map(({ name, value }) => `${name}=${value}`).join(),
      ]),
    );
  };

  test("declarations, calls and generated bindings are read", () => {
    const source = `export enum E { A = -3, B } enumx(E);
      declare enum S { X = "x" } enumx(S); export { S };
      export const L = enumx(["P", "Q"]);
      const fruit = exportedEnum([{ apple: 2 }]);`;
    expect(constantsOf(source)).toEqual({
      E: "A=-3,B=-2",
      S: "X=x",
      L: "P=0,Q=1",
      fruit: "apple=2",
      apple: 2,
    });
  });

  test("a declaration that other code may change before its call is left", () => {
    expect(constantsOf("export enum E { A } Object.assign(E, { A: 5 }); enumx(E);")).toEqual({});
  });
});

test("flags, with their helpers bundled", () => {
  const source = 'import { flagEnum } from "enumx/macro"; export const E = flagEnum(["A", "B"]);';
  const { known } = read(bundled(expandFile(source, "e.js").code)).constants.get("E");
  expect(known).toMatchObject({ kind: "flags", members: [{ value: 1 }, { value: 2 }] });
});

test("beside a macro call that was left to run time", () => {
  const source = `import { enumx } from "enumx/macro"; const defines = [enumx];
    export const E = enumx({ A: 3 }); export const Late = enumx({ A: Date.now() });`;
  expect([...read(expandFile(source, "e.js").code).constants.keys()]).toEqual(["E"]);
});

const IMPORT = 'import { define, addFrom } from "enumx/internal";';
const CALL = 'define({ A: 1 }, { name: "E" })';
const FREEZE = 'Object.freeze(Object.defineProperty(m, Symbol.for("enumx"), { value: s }))';
const DEFINE = `function define(m, s) { return ${FREEZE}; }`;
const wrapped = (helper) =>
  `${DEFINE} ${helper} export const E = define(f({ A: 1 }), { name: "E" });`;

test.each([
  `${IMPORT} var E = ${CALL}; export { E };`,
  `${IMPORT} const e = ${CALL}; export const E = e;`,
  `import * as all from "enumx/internal"; export const E = all.${CALL};`,
  `${DEFINE} export const E = ${CALL};`,
  `export const E = ${FREEZE.replace("(m,", "({ A: 1 },").replace("s }", '{ name: "E" } }')};`,
])("is certain of %s", (code) => {
  expect(read(code).constants.get("E").known.members).toEqual([{ name: "A", value: 1 }]);
});

test.each([
  `${IMPORT} export var E = ${CALL}; E = { A: 2 };`,
  `${IMPORT} export let E = ${CALL}; export function swap() { [E] = [{ A: 2 }]; }`,
  `${IMPORT} export var E = ${CALL}; var E = { A: 2 };`,
  `${IMPORT} export var E = ${CALL}; eval("E = { A: 2 }");`,
  `${IMPORT} if (flag) { var E = ${CALL}; } export { E };`,
  `${IMPORT} export const { E } = ${CALL};`,
  `${IMPORT} export const E = define({ A: 1, ...more }, { name: "E" });`,
  `${IMPORT} export const E = define({ A: 1, B: b }, { name: "E" });`,
  `${IMPORT} export const E = define({ get A() { return 1; } }, { name: "E" });`,
  `${IMPORT} export const E = define({ __proto__: 1 }, { name: "E" });`,
  `${IMPORT} const Infinity = 2; export const E = define({ A: Infinity }, { name: "E" });`,
  `${IMPORT} export const E = define({ A: 1 }, { name: "E", later: true });`,
  `${IMPORT} export const E = define({ A: 1 }, { name: "E", kind: "later" });`,
  `${IMPORT} export const E = define({ A: 1, B: 2 }, { name: "E", order: ["A"] });`,
  `${IMPORT} export const E = define(raise({ A: 1 }), { name: "E" });`,
  `${IMPORT} import { Op } from "ops"; addFrom("m", Op, ["x"]); export const E = ${CALL};`,
  `import { addWith } from "enumx/internal"; ${IMPORT} import { Op } from "ops"; addWith({})(Op, x); export const E = ${CALL};`,
  `"use client"; ${IMPORT} export const E = ${CALL};`,
  `const { define } = require("enumx/internal"); exports.E = ${CALL};`,
  `import { define } from "other"; import "enumx/internal"; export const E = ${CALL};`,
  `function define(m, s) { m.A++; return ${FREEZE}; } export const E = ${CALL};`,
  `function define(s, m) { return ${FREEZE}; } export const E = ${CALL};`,
  `async ${DEFINE} export const E = ${CALL};`,
  `${DEFINE} define = () => ({ A: 2 }); export const E = ${CALL};`,
  `import Object from "other"; ${DEFINE} export const E = ${CALL};`,
  wrapped("function f(m) { m.A = 2; return m; }"),
  wrapped("function f(m) { arguments[0].A = 2; return m; }"),
  wrapped("function f(m) { g(m); return m; } function g(m) { delete m.A; }"),
  wrapped("function f(m) { Object.assign(m, { A: 2 }); return m; }"),
  wrapped('function f(m) { Object.defineProperty(m, "A", { value: 2 }); return m; }'),
  wrapped("function f(m) { if (flag) return { A: 2 }; return m; }"),
  wrapped("const f = (m) => ({ A: m.A + 1 });"),
])("leaves %s", (code) => {
  expect([...read(code).constants]).toEqual([]);
});
