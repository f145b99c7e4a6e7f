import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { execFileSync } from "node:child_process";
import { matrix } from "../support/matrix.js";
import { createProject } from "../support/sandbox.js";
import { bundle, BUNDLERS, run } from "../support/bundlers/bundle.js";

const MACRO = 'import { enumx } from "enumx/macro";';

test("each entry is a function by import and by require, and loads no parser", () => {
  const script = `
    const require = (await import("node:module")).createRequire(process.cwd() + "/");
    const entries = ${JSON.stringify(["vite", "rollup", "esbuild", "webpack", "rspack", "loader"])}.map((name) => "enumx/" + name);
    const imported = await Promise.all(entries.map(async (entry) => (await import(entry)).default));
    const same = entries.map((entry, i) => typeof imported[i] === "function" && imported[i] === require(entry));
    const loaded = Object.keys(require.cache).filter((file) => /@babel|oxc-|magic-string/.test(file));
    console.log(JSON.stringify({ same, loaded }));`;
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", script], {
    cwd: createProject(),
  });
  expect(JSON.parse(output)).toEqual({ same: Array(6).fill(true), loaded: [] });
});

describe.each(BUNDLERS)("%s", (bundler) => {
  test("refuses bad options", () => {
    const enumx = require(`enumx/${bundler}`);
    expect(() => enumx({ inlined: true })).toThrow(
      `enumx/${bundler} has no option "inlined". It takes only "inline" and "types".`,
    );
    expect(() => enumx({ inline: "no" })).toThrow('"inline" must be true or false, not "no"');
    expect(() => enumx(false)).toThrow("takes an object");
  });

  test("maps a stack trace through expansion and inlining, with a BOM, CRLF and an odd path", async () => {
    const lines = [
      `\uFEFF${MACRO}`,
      'import { Far } from "./far é";',
      "declare enum Near {",
      "  A = 1,",
      "  B = 2,",
      "}",
      "enumx(Near);",
      "console.log(Near.B, Far.Away, new Error().stack);",
    ];
    const root = createProject({
      "a b/far é.ts": `\uFEFF${MACRO}\r\nexport const Far = enumx({ Away: 9 });`,
      "a b/user é.ts": lines.join("\r\n"),
      "main.ts": 'import "./a b/user é";',
    });
    const output = await bundle(bundler, root, { sourcemap: true });
    const [near, far, stack] = run(output);
    const [line, column] = /out\.js:(\d+):(\d+)/.exec(stack).slice(1).map(Number);
    const place = originalPositionFor(new TraceMap(output.map), { line, column: column - 1 });
    expect([near, far]).toEqual([2, 9]);
    expect(output.code).not.toMatch(/(?<!true \? 9 : )Far\.Away/);
    expect(decodeURI(place.source)).toMatch(/a b\/user é\.ts$/);
    expect(place).toMatchObject({ line: 8, column: lines[7].indexOf("new") });
  });

  test("reports a build error once, at its place", async () => {
    const root = createProject({
      "fruit.ts": `${MACRO}\nexport const Fruit = enumx([\n  "Apple",\n  "Apple",\n]);`,
      "main.ts": 'import { Fruit } from "./fruit"; console.log(Fruit.Apple);',
    });
    const { message, loc } = await bundle(bundler, root).catch((error) => error);
    const text = loc ? `${loc.file}:${loc.line}:${loc.column} ${message}` : message;
    expect(text.match(/fruit\.ts:4:[23]\b/g)).toHaveLength(1);
    expect(text).toContain("Fruit.Apple");
  });

  test("without the plugin, bundles nothing of Node or Babel, and the macro runs as a function", async () => {
    const root = createProject({
      "common.cjs": 'require("enumx/enum.macro").enumx(["C"]);',
      "main.ts": `${MACRO} ${bundler === "rollup" ? "" : 'import "./common.cjs";'} console.log(enumx(["A", "B"]).B);`,
    });
    const output = await bundle(bundler, root, { plugin: false });
    expect(output.code).not.toMatch(/["']node:|@babel\/|MagicString/);
    expect(run(output)).toEqual([1]);
  });
});

test("esbuild keeps the user's loaders", async () => {
  const root = createProject({
    "view.js": `${MACRO} const Size = enumx(["S", "M"]); export default <b size={Size.M} />;`,
    "typed.es": `${MACRO} export const Typed: object = enumx({ A: 5 });`,
    "sample.raw.js": `${MACRO} enumx(["A", "A"]);`,
    "main.ts": `import view from "./view"; import { Typed } from "./typed.es"; import text from "./sample.raw.js";
      console.log(view, Typed.A, text);`,
    "bundlers.cjs":
      'module.exports = () => ({ esbuild: { loader: { ".js": "jsx", ".es": "ts", ".raw.js": "text" } } });',
  });
  const React = { createElement: (_, { size }) => size };
  expect(run(await bundle("esbuild", root), { React })).toEqual([
    1,
    5,
    `${MACRO} enumx(["A", "A"]);`,
  ]);
});

test.each(matrix(["rspack"], ["webpack"]))(
  "%s inlines only in production, unless told to",
  async (bundler) => {
    const root = createProject({
      "fruit.ts": `${MACRO} export const Fruit = enumx(["Apple", "Banana"]);`,
      "main.ts": 'import { Fruit } from "./fruit"; console.log(Fruit.Banana);',
      "bundlers.cjs": `module.exports = () => ({ ${bundler}: { mode: "development" } });`,
    });
    const plain = await bundle(bundler, root);
    const inlined = await bundle(bundler, root, { plugin: { inline: true } });
    expect([...run(plain), ...run(inlined)]).toEqual([1, 1]);
    expect(plain.code).toContain(".Banana");
    expect(inlined.code).not.toContain(".Banana");
  },
);
