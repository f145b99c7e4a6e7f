import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createProject, packageRoot } from "../support/sandbox.js";
import { bundle, BUNDLERS, run } from "../support/bundlers/bundle.js";

const MACRO = 'import { enumx, exportedEnum, blockEnum, addInBlock, match } from "enumx/macro";\n';
const defining = (name, members) => `${MACRO}export const ${name} = enumx(${members});`;

describe.each(BUNDLERS)("%s", (bundler) => {
  test("inlines by binding, through renames, defaults, namespaces and barrels", async () => {
    const root = createProject({
      "temperature.ts": `${MACRO}export declare enum T { Cold = -5, Warm = 3 }\nenumx(T);`,
      "other.ts": `${MACRO}const T = enumx({ Cold: 40 });\nexport default T;`,
      "lang.js": defining("Lang", '{ En: "en", "odd name": "odd", length: "long" }'),
      "leaf.ts": "export type Shape = {}; export const area = 0;",
      "inner.ts": `export * from "./temperature"; export * from "./barrel"; export * from "./leaf"; export * as langs from "./lang";`,
      "barrel.ts": `import Other from "./other"; export { Other as Renamed }; export * from "./inner";`,
      "main.ts": `${MACRO}
        import { T as U, Renamed, langs } from "./barrel";
        import * as ns from "./barrel";
        import T from "./other";
        console.log(U.Cold ** 2, 1 - U.Cold, U.Warm.toFixed(1), ns.T.Cold, T.Cold, Renamed.Cold);
        console.log(ns.langs.Lang.En.toUpperCase(), langs.Lang["odd name"], langs.Lang.length);
        console.log(((U) => U.Cold)({ Cold: "shadow" }), "U.Cold");
        console.log(match(U, Number("3"), { Cold: () => "coat", Warm: () => "shirt" }));`,
    });
    const output = await bundle(bundler, root, { minify: true });
    expect(run(output)).toEqual([
      25,
      6,
      "3.0",
      -5,
      40,
      40,
      "EN",
      "odd",
      "long",
      "shadow",
      "U.Cold",
      "shirt",
    ]);
    expect(output.code).not.toMatch(/\bEn\b|odd name/);
  });

  test("keeps an object that is needed, side effects, and all that can change", async () => {
    const root = createProject({
      "enums.ts": `${MACRO}
        console.log("enums ran");
        const T = enumx(["Cold", "Warm"]);
        export { T as Temp };
        export const Unused = enumx(["NeverBundled"]);
        export let Swapped = enumx({ A: 1 });
        Swapped = { A: 2 };
        let Late = enumx({ A: 1 });
        Late = { A: 3 };
        export default Late;`,
      "effect.ts": `${defining("Only", "{ A: 7 }")} console.log("effect ran");`,
      "barrel.ts": `export * from "./effect"; console.log("barrel ran");`,
      "common.cjs": `const { enumx } = require("enumx/macro");
        exports.C = enumx({ A: 1 }); exports.C = { A: 4 };`,
      "main.ts": `
        import Late, { Temp, Swapped } from "./enums";
        import { Only } from "./barrel";
        ${bundler === "rollup" ? "const C = { A: 4 };" : 'import { C } from "./common.cjs";'}
        console.log(Temp[["Wa", "rm"].join("")], typeof Temp, Only.A, Swapped.A, Late.A, C.A, Temp.Hot);`,
    });
    const output = await bundle(bundler, root, { minify: true });
    expect(run(output)).toEqual([
      "enums ran",
      "effect ran",
      "barrel ran",
      1,
      "object",
      7,
      2,
      3,
      4,
      undefined,
    ]);
    expect(output.code).not.toContain("NeverBundled");
  });

  test("follows generated exports, which hide those of `export *`, and leaves added members alone", async () => {
    const root = createProject({
      "hidden.ts": `${defining("fruit", "{ apple: 50 }")} export const apple = enumx({ length: 51 });`,
      "fruit.ts": `${MACRO}export * from "./hidden"; const fruit = exportedEnum([{ apple: 2 }]);`,
      "ops.ts": `${MACRO}export const Op = blockEnum(["a", "b"], { blockLength: 5, numBlocks: 1 });`,
      "gates.ts": `${MACRO}import { Op } from "./ops"; addInBlock(Op, 1, ["c"]);`,
      "main.ts": `import { fruit, apple } from "./fruit"; import { Op } from "./ops"; import "./gates";
        console.log(fruit.apple, apple.length, Op.b, Op.c);`,
    });
    const output = await bundle(bundler, root, { minify: true });
    expect(run(output)).toEqual([2, undefined, 1, 2]);
    expect(output.code).not.toContain(root);
  });

  test("gives all importers one set of tables, with no path in it", async () => {
    const user = (
      path,
    ) => `import { nameOf, tryParse } from "enumx"; import { Fruit } from "${path}";
      console.log(nameOf(Fruit, Number("1")), tryParse(Fruit, "app" + "le"));`;
    const root = createProject({
      "node_modules/orchard/package.json":
        '{ "name": "orchard", "type": "module", "main": "index.js" }',
      "node_modules/orchard/index.js": defining("Fruit", '["apple", "quince"]'),
      "barrel.ts": 'export { Fruit } from "orchard";',
      "deep/a.ts": user("../barrel"),
      "b.js": user("orchard"),
      "main.ts": 'import "./deep/a"; import "./b";',
    });
    const output = await bundle(bundler, root, { minify: true });
    expect(run(output)).toEqual(["quince", 0, "quince", 0]);
    expect(output.code.match(/quince/g)).toHaveLength(1);
    expect(output.code).not.toMatch(/Symbol\.for/);
    expect(output.code).not.toContain(root);
  });

  test("resolves as the bundler does", async () => {
    const root = createProject({
      "node_modules/kit/package.json": JSON.stringify({
        name: "kit",
        exports: { require: "./require.js", import: "./import.js" },
      }),
      "node_modules/kit/require.js": defining("Kit", "{ Tool: 1 }"),
      "node_modules/kit/import.js": defining("Kit", "{ Tool: 2 }"),
      "node_modules/flavour/index.js": defining("Flavour", "{ Taste: 3 }"),
      "aliased.js": defining("Flavour", "{ Taste: 4 }"),
      "main.ts":
        'import { Kit } from "kit"; import { Flavour } from "flavour"; console.log(Kit.Tool, Flavour.Taste);',
      "bundlers.cjs": `const alias = { flavour: __dirname + "/aliased.js" };
        module.exports = () => ({
          vite: { resolve: { alias } }, webpack: { resolve: { alias } }, rspack: { resolve: { alias } },
          esbuild: { alias }, rollup: { plugins: [{ resolveId: (source) => alias[source] }] },
        });`,
    });
    const output = await bundle(bundler, root, { minify: true });
    expect(run(output)).toEqual([2, 4]);
    expect(output.code).not.toMatch(/Tool|Taste/);
  });

  test("does not load what is imported as a type", async () => {
    const root = createProject({
      "used.js": `${defining("Used", "{ A: 7 }")} console.log("used ran");`,
      "typed.ts": `${defining("Typed", "{ A: 8 }")} import "./missing";`,
      "main.ts": `import { Used } from "./used"; import { Typed } from "./typed";
        const a: typeof Typed.A = Used.A; console.log(a);`,
    });
    expect(run(await bundle(bundler, root))).toEqual(["used ran", 7]);
  });

  test("inlines from a published library, through a package that only re-exports it", async () => {
    const root = createProject({
      "package.json": '{ "name": "app", "dependencies": { "kit": "1", "orchard": "1" } }',
      "node_modules/kit/package.json":
        '{ "sideEffects": false, "dependencies": { "orchard": "1" } }',
      "node_modules/kit/index.js": 'export { Fruit, isRipe } from "orchard";',
      "node_modules/orchard/package.json":
        '{ "sideEffects": false, "dependencies": { "enumx": "1" } }',
      "node_modules/orchard/index.js": 'export * from "./enums.js"; export * from "./ripe.js";',
      "node_modules/orchard/enums.js": readFileSync(
        join(packageRoot, "fixtures/published/0e43525.js"),
      ),
      "node_modules/orchard/ripe.js": `import { Declared } from "./enums.js";
        export const isRipe = (n) => n > Declared.Low;`,
      "main.ts": `import { nameOf } from "enumx"; import { Fruit, isRipe } from "kit";
        console.log(Fruit.Cherry, nameOf(Fruit, Number("1")), isRipe(Number("-4")));`,
    });
    const output = await bundle(bundler, root, { minify: true });
    expect(run(output)).toEqual([2, "Banana", true]);
    expect(output.code).not.toMatch(/Cherry: ?2|\.Low\b/);
  });

  test("tells reads from writes, methods and fields, whichever parser reads the importer", async () => {
    const root = createProject({
      "level.js": defining("Level", "{ A: 7, B: 8 }"),
      "main.ts": 'import "./reader.js";',
      "reader.js": `"use strict";
        import { nameOf } from "enumx"; import { Level } from "./level.js";
        const fails = (f) => { try { return f() === false; } catch { return true; } };
        class C { Level = Level.B; static [Level.A] = "é😀"; m(Level) { return Level.A; } }
        const o = { Level() { return Level?.A; }, get b() { return Level["B"]; } };
        console.log(fails(() => delete Level?.A), fails(() => (Level?.A)()), Level?.A.toFixed(1));
        console.log(new C().Level, C[7], new C().m({ A: 1 }), o.Level(), o.b, /Level.A/.source);
        console.log(nameOf(Level, Number("8")), nameOf?.(Level, 7));`,
    });
    const expected = [true, true, "7.0", 8, "é😀", 1, 7, 8, "Level.A", "B", "A"];
    expect(run(await bundle(bundler, root))).toEqual(expected);
  });

  test("gives tables to a package whose own enumx is older", async () => {
    const root = createProject({
      "package.json": '{ "dependencies": { "old": "1" } }',
      "node_modules/old/package.json": '{ "dependencies": { "enumx": "0" } }',
      "node_modules/old/node_modules/enumx/index.js": "export const tryParse = () => 'generic';",
      "node_modules/old/node_modules/enumx/internal.js": "export const define = (E) => E;",
      "node_modules/old/fruit.js": `import { define } from "enumx/internal";
        export const Fruit = define({ Apple: 0, Fig: 1 }, { name: "Fruit" });`,
      "node_modules/old/index.js": `import { tryParse } from "enumx"; import { Fruit } from "./fruit.js";
        console.log(tryParse(Fruit, "F" + "ig"));`,
      "main.ts": 'import "old";',
    });
    expect(run(await bundle(bundler, root))).toEqual([1]);
  });

  test("loads no module for an import in a comment or a template", async () => {
    const root = createProject({
      "broken.js": `${defining("Ghost", "{ A: 8 }")} import "./missing";`,
      "used.js": defining("Used", "{ A: 7 }"),
      "main.ts": `/*\nimport { Ghost } from "./broken";\n*/ import { Used } from "./used";
        console.log(Used.A, \`\nimport { Ghost } from "./broken"; Ghost.A\`.length);`,
    });
    expect(run(await bundle(bundler, root))).toEqual([7, 42]);
  });

  test("inlines in a module with a query", async () => {
    const root = createProject({
      "fruit.js": defining("Fruit", '["Apple", "Banana"]'),
      "reader.js": 'import { Fruit } from "./fruit.js"; console.log(Fruit.Banana);',
      "main.ts": 'import "./reader.js?variant";',
      "bundlers.cjs": `const load = (id) => id.includes("?") ? require("fs").readFileSync(id.split("?")[0], "utf8") : null;
        module.exports = () => ({ rollup: { plugins: [{ load }] } });`,
    });
    const output = await bundle(bundler, root, { minify: true });
    expect([run(output), output.code.includes("Banana")]).toEqual([[1], false]);
  });

  test("leaves reads alone with inline: false", async () => {
    const root = createProject({
      "fruit.ts": defining("Fruit", '["Apple", "Banana"]'),
      "main.ts": 'import { Fruit } from "./fruit"; console.log(Fruit.Banana);',
    });
    const output = await bundle(bundler, root, { plugin: { inline: false } });
    expect(run(output)).toEqual([1]);
    expect(output.code).toMatch(/\.Banana\b/);
  });
});

test("an import's side effects stay where .js is read as TypeScript", async () => {
  const root = createProject({
    "used.js": `${defining("Used", "{ A: 7 }")} console.log("used ran");`,
    "main.js": 'import { Used } from "./used"; console.log(Used.A);',
    "bundlers.cjs": 'module.exports = () => ({ esbuild: { loader: { ".js": "ts" } } });',
  });
  expect(run(await bundle("esbuild", root, { entry: "main.js" }))).toEqual(["used ran", 7]);
});

test("esbuild: a generated binding has its value early in a cycle of imports", async () => {
  const root = createProject({
    "fruit.ts": `${MACRO}import "./early"; exportedEnum(["apple", "banana"], { name: "fruit" });`,
    "early.ts": `import { banana } from "./fruit"; import * as all from "./fruit";
      console.log(banana, { banana }.banana, all.apple);`,
    "main.ts": 'import "./fruit";',
  });
  expect(run(await bundle("esbuild", root))).toEqual([1, 1, 0]);
});

test("esbuild does not warn of a kept import in a package without side effects", async () => {
  const root = createProject({
    "package.json": '{ "sideEffects": false }',
    "used.ts": defining("Used", "{ A: 7 }"),
    "main.ts": 'import { Used } from "./used"; console.log(Used.A);',
  });
  const output = await bundle("esbuild", root);
  expect([run(output), output.warnings]).toEqual([[7], []]);
});
