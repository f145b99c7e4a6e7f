import { buildSync } from "esbuild";
import { expand, expandAsText, PRELUDE, run } from "../../support/hosts.js";
import { createProject } from "../../support/sandbox.js";

const REQUIRE = 'const { enumx, exportedEnum, exportMembers } = require("enumx/macro");\n';
const expected = { fruit: { apple: 2, banana: 3 }, apple: 2, banana: 3 };

describe.each(["file.js", "file.ts"])("in %s", (filename) => {
  const forms = [
    'const fruit = exportedEnum([{ apple: 2 }, "banana"]);',
    "const fruit = exportedEnum({ apple: 2, banana: 3 })",
    'const one = 1, fruit = exportedEnum([{ apple: one + 1 }, "banana"]), copy = apple;',
    'let fruit = exportedEnum([{ apple: 2 }, "banana"]);',
    'exportedEnum([{ apple: 2 }, "banana"], { name: "fruit" });',
  ];
  if (filename.endsWith(".ts"))
    forms.push("declare enum fruit { apple = 2, banana }\nexportedEnum(fruit);");

  test.each(forms)("%s", (form) => {
    const ownUse = "\nexpect(apple + banana).toBe(5);";
    expect(run(PRELUDE + form + ownUse, filename)).toEqual(expected);
    expect(run(REQUIRE + form + ownUse, filename)).toEqual(expected);
  });

  test.each([
    [PRELUDE, 'export const fruit = exportedEnum([{ apple: 2 }, "banana"]);'],
    [PRELUDE, 'const fruit = exportedEnum([{ apple: 2 }, "banana"]); export { fruit };'],
    [REQUIRE, 'exports.fruit = exportedEnum([{ apple: 2 }, "banana"]);'],
    [
      REQUIRE,
      'const fruit = exportedEnum([{ apple: 2 }, "banana"]); module.exports.fruit = fruit;',
    ],
  ])("an export that is written is not made again (%#)", (head, form) => {
    expect(run(head + form, filename)).toEqual(expected);
  });

  test.each([PRELUDE, REQUIRE])("exportMembers keeps the enum private (%#)", (head) => {
    const code = 'const Tool = enumx(["PENCIL", "BRUSH", { PEN: 0 }]); exportMembers(Tool);';
    expect(run(head + code, filename)).toEqual({ PENCIL: 0, BRUSH: 1, PEN: 0 });
  });
});

test("an exported declaration, and a type of the enum's name", () => {
  expect(run(`${PRELUDE}export enum fruit { apple = 2, banana }\nexportedEnum(fruit);`)).toEqual(
    expected,
  );
  const code = 'const fruit = exportedEnum([{ apple: 2 }, "banana"]); export type fruit = 2 | 3;';
  expect(run(PRELUDE + code)).toEqual(expected);
});

test("a default export", () => {
  expect(run(`${PRELUDE}export default exportedEnum(["a"]);`)).toEqual({ default: { a: 0 }, a: 0 });
});

test("strings, bigints, negative values and names beyond ASCII", () => {
  const code = `const s = exportedEnum({ größe: "L" }), n = exportedEnum({ 低: -1 }, { base: "Int64" });`;
  expect(run(PRELUDE + code)).toMatchObject({ größe: "L", 低: -1n });
});

test("an empty enum exports nothing", () => {
  expect(run(`${PRELUDE}const E = enumx([]); exportMembers(E);`)).toEqual({});
});

test("a block enum's members so far, numbered at build time or not", () => {
  const code = `const Op = blockEnum(["a"]); add(Op, ["b"]);
    require("enumx").add(Op, ["hidden"]); add(Op, ["c"]);
    exportMembers(Op);
    add(Op, ["late"]);`;
  expect(run(PRELUDE + code)).toEqual({ a: 0, b: 1, c: 3 });
});

test("doc comments go with their bindings", () => {
  const code = 'const fruit = exportedEnum([/** Crisp. */ "apple", "banana"]);';
  expect(expand(PRELUDE + code)).toMatch(/\/\*\* Crisp\. \*\/\s+export const apple = 0;/);
});

test("destructuring a known enum folds to literals", () => {
  const code = 'const E = enumx(["A", "B"]); export const { A, B: Bee } = E, c = 5;';
  expect(run(PRELUDE + code)).toEqual({ A: 0, Bee: 1, c: 5 });
  expect(expandAsText(PRELUDE + code)).toContain("export const A = 0, Bee = 1, c = 5;");
});

test.each([expand, expandAsText])("what nobody imports tree-shakes (%#)", (expander) => {
  const library = `${PRELUDE}export const fruit = exportedEnum(["apple", "banana"]);
    export const Used = enumx(["Kept"]), Unused = enumx(["Shaken"], { typeName: "T" });
    export enum Declared { Shaken2 }
    enumx(Declared);
    export const Block = blockEnum(["Shaken3"]);
    export const unusedLookUp = (x) => parse(Unused, x) + instances(Declared);`;
  const folder = createProject({
    "library.ts": expander(library),
    "main.ts": 'import { banana, Used } from "./library"; console.log(banana, Used);',
  });
  const options = {
    absWorkingDir: folder,
    entryPoints: ["main.ts"],
    bundle: true,
    write: false,
    minify: true,
  };
  const [{ text }] = buildSync(options).outputFiles;
  expect(text).not.toMatch(/apple|fruit|Shaken/);
  const log = jest.fn();
  new Function("console", text)({ log });
  expect(log).toHaveBeenCalledWith(1, { Kept: 0 });
});
