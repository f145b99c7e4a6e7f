// Expansion must not change which imports a compiler or a framework removes.
import strip from "../../support/bundlers/strip-loader.cjs";
import { expand, expandAsText, lowering, run, transform } from "../../support/hosts.js";

const IMPORTS = `import { nameOf } from "enumx";
import { add, blockEnum, cases, enumx, match } from "enumx/macro";
import { db } from "./db";`;

/** By what expansion would remove: the top-level code, and an expression that gives 1. */
const CASES = {
  "a show option": ['const E = enumx(["A", "B"], { show: db });', "E.B"],
  "a show function": ['const E = enumx(["A", "B"], { show: (x) => db(x) });', "E.B"],
  "a read, where show is computed": ['const E = enumx(["A", "B"], { show: db.bind() });', "E.B"],
  "a read, where show calls a helper": [
    'function helper() { return db; } const E = enumx(["A", "B"], { show: helper });',
    "E.B",
  ],
  "a call that becomes a table": ['const E = enumx(["A"], { show: db });', "nameOf(E, 0).length"],
  "a destructuring": [
    'const E = enumx(["A", "B"], { show: db });',
    "(() => { const { B } = E; return B; })()",
  ],
  "an enum in a function": [
    "",
    "(() => { const E = enumx({ B: 1 }, { show: db }); return E.B; })()",
  ],
  "shared options": ['const options = { show: db }; const E = enumx(["A", "B"], options);', "E.B"],
  "an object that gave a value": ["const o = { n: 1, db }; const E = enumx({ B: o.n });", "E.B"],
  "another enum that gave a value": [
    "const D = enumx({ B: 1 }, { show: db }); const E = enumx({ B: D.B });",
    "E.B",
  ],
  "an operand that is not reached": ["const E = enumx({ B: 1 || db });", "E.B"],
  "an added name": [
    'const o = { name: "x", db }; const E = blockEnum(["A"]);',
    "add(E, [o.name]).x",
  ],
  "the enum of a match": ['const E = enumx(["A"], { show: db });', "match(E, 0, { A: () => 1 })"],
  "the enum of a match with only a fallback": ["", "match(db.Role, 0, {}, () => 1)"],
  "an arm that a later one replaces": ["", 'cases({ k: "a" }, "k", { a: () => db, a: () => 1 })'],
  "the key of a tag": ['const o = { key: "k", db };', 'cases({ k: "a" }, o.key, { a: () => 1 })'],
};

const importsDb = (code) => code.includes("./db");
const compiled = (code) => transform(code, "file.ts", lowering("file.ts"));
const expansionsOf = (source) => [expandAsText(source), expand(source)];

describe.each(Object.entries(CASES))("%s", (_, [head, expression]) => {
  const inLoader = `${IMPORTS} ${head} export const loader = () => ${expression};`;

  test("takes its import along when a framework strips the loader", () => {
    for (const code of [inLoader, ...expansionsOf(inLoader)]) {
      expect(importsDb(strip(code))).toBe(false);
    }
  });

  test("keeps its import for the code that stays", () => {
    const source = `${IMPORTS} ${head} export const loader = () => db;
      export const page = () => ${expression};`;
    for (const code of [source, ...expansionsOf(source)]) {
      expect(importsDb(compiled(strip(code)))).toBe(true);
    }
  });

  test("gives the same value", () => {
    expect(run(inLoader, "file.ts", { "./db": { db: () => "" } }).loader()).toBe(1);
  });
});

test("a declared enum keeps the import of its show option, and feeds another enum", () => {
  const source = `${IMPORTS} declare enum E { A = 4 } enumx(E, { show: db });
    enum Plain { A = E.A, B } export const b = Plain.B;`;
  for (const code of expansionsOf(source)) expect(importsDb(compiled(code))).toBe(true);
  expect(run(source, "file.ts", { "./db": { db: () => "" } }).b).toBe(5);
});

test("a mock's factory, which may not name the enum, gets a bare literal", () => {
  const source = `${IMPORTS} const E = enumx({ B: 1 }, { show: db }); jest.mock("m", () => E.B);`;
  for (const code of expansionsOf(source)) expect(code).toContain('jest.mock("m", () => 1)');
});

test.each([
  'const E = enumx({ B: 1 }, { show: db }); eval("");',
  "export const E = enumx({ B: 1 }, { show: db });",
  "const E = enumx({ B: 1 }, { show: db }); export { E };",
  "const o = { n: 1 }; const E = enumx({ B: o.n }, { show: (x) => nameOf(E, x) });",
])("a read is a bare literal where no import depends on it: %s", (head) => {
  const source = `${IMPORTS} ${head} export const b = E.B;`;
  for (const code of expansionsOf(source)) expect(code).toContain("export const b = 1;");
});
