// Users' text stays text, whatever the file's line ends or syntax.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import ts from "typescript";
import {
  babel,
  BABEL_HOSTS,
  compile,
  compileReadable,
  errorOf,
  execute,
  expandAsText,
  expandSource,
  pathOf,
  PRELUDE,
  run,
} from "../../support/hosts.js";

const ODD = [
  '"',
  "'",
  "\\",
  "*/",
  "</script>",
  "<!--",
  "${x}",
  "`",
  "\n",
  "\u2028\u2029",
  "\0",
  "\ud800",
  "😀",
  "$kept1",
  "_define",
  "__proto__",
  "constructor",
];
const spell = (text) => JSON.stringify(text).replaceAll("<", "\\x3c");

test.each(ODD)("%j as a name, value, label, enum name and type handle", (odd) => {
  const text = spell(odd);
  const source = `${PRELUDE}const E = enumx({ [${text}]: ${text} }, { labels: { [${text}]: ${text} }, show: (n) => n });
    const [Named] = [enumx(["A"], { name: ${text}, typeName: ${text} })];
    const B = blockEnum([]);
    export const all = [
      E[${text}], ...Object.keys(E), nameOf(E, ${text}), parse(E, ${text}), labelOf(E, ${text}),
      match(E, ${text}, { [${text}]: (v) => v }), match(E, ${text}, {}, String),
      ...Object.keys(add(B, [${text}])), show(Named, Named[${text}](0)).slice(0, -".A = 0".length),
    ];`;
  expect(run(source).all).toEqual(Array(9).fill(odd));
  expect(execute(compileReadable(source)).all).toEqual(Array(9).fill(odd));
  for (const code of Object.values(compile(source))) expect(code).not.toMatch(/<\/script|<!--/);
});

test("doc text", () => {
  const doc = "\"q\" 'q' \\n ${x} `t` </script> *\\/ \u2028 @__PURE__";
  const source = `${PRELUDE}/** ${doc} */\nconst e = exportedEnum([/** ${doc} */ "a"], { docs: true });
    export const all = [docOf(e), docOf(e, "a")];`;
  expect(run(source).all).toEqual([doc, doc]);
});

test("a file name", () => {
  const filename = "a b/ü 'q' ${x} */.ts";
  const source = `${PRELUDE}const B = blockEnum([]); export const module_ = getModule(B);`;
  expect(run(source, filename).module_).toBe(`app/${filename}`);
});

describe("files as people save them", () => {
  const clean = `import { enumx } from "enumx/macro";
import { docOf } from "enumx";
export const Größe = enumx({
  /**
   * Two
   * lines.
   */
  Groß: \`a
b\`,
}, { docs: true });
export const doc = docOf(Größe, "Groß");
`;
  test.each([
    ["a byte-order mark", `\uFEFF${clean}`],
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["tabs", clean.replace(/^ {2}/gm, "\t")],
    ["a shebang", `#!/usr/bin/env node\n${clean}`],
  ])("%s", (_, source) => {
    const { text } = compile(source, "file.ts", "text");
    expect(run(source.replace(/^#!.*/, ""))).toEqual({
      Größe: { Groß: "a\nb" },
      doc: "Two\nlines.",
    });
    expect(text.startsWith("#!")).toBe(source.startsWith("#!"));
  });

  test.each([
    'enumx(["Größe"])',
    "enumx({ A: `Größe` })",
    'enumx({ "Größe": 1 })',
    'enumx(["A"], { labels: { A: "Größe" } })',
    'enumx([/** Größe */ "A"], { docs: true })',
  ])("a legacy code page is refused: %s", (call) => {
    const misread = Buffer.from(`${PRELUDE}const E = ${call};`, "latin1").toString("utf8");
    expect(errorOf(misread).reason).toContain("Save it as UTF-8");
  });

  test("an escaped U+FFFD is meant", () => {
    expect(run(`${PRELUDE}export const E = enumx({ A: "\\uFFFD" });`).E.A).toBe("\uFFFD");
  });
});

describe("the text hosts leave all else byte for byte", () => {
  test.each([
    [
      "a.ts",
      "@dec(E.A) export class A { @field accessor x = <number>1; constructor(@inject() y: T) {} }",
    ],
    ["a.ts", "export @dec class A {}"],
    ["a.ts", "@a.b().c[0] class A {}"],
    [
      "a.mts",
      'import j from "./j.json" with { type: "json" }; await using r = open() satisfies R;',
    ],
    ["a.cts", 'import fs = require("fs"); const id = <T>(x: T) => x; export = id;'],
    ["a.js", 'import j from "./j.json" assert { type: "json" }; import defer * as d from "d";'],
    ["a.js", 'const p = <p>{import(/* webpackChunkName: "x" */ "./x")} &amp; E.A</p>;'],
    ["a.js", "/* @flow */ function f(x: ?string): %checks { return !!x; }"],
    ["a.tsx", "const f = <T,>(x: T) => <X<T> y={x} />; declare global { interface W {} }"],
  ])("%s: %s", (filename, code) => {
    const head =
      '"use client"; /* @jsx h */ import { enumx } from "enumx/macro"; const E = enumx(["A"]);';
    const marker = /\b(import j|export)\b/.test(code) ? "" : "export {};";
    expect(expandAsText(`${head}\n${code}`, filename)).toBe(
      `"use client"; /* @jsx h */ ${marker} \n${code.replace("(E.A)", "(0)")}`,
    );
  });

  test("a sloppy script", () => {
    const code = "\nvar await = 010; with (x) y; return;";
    expect(expandAsText(`var enumx = require("enumx/macro");${code}`, "a.cjs")).toBe(code.slice(1));
  });
});

test("source maps lead back to the original line", () => {
  const source = `${PRELUDE}const E = enumx([\n"A",\n"B",\n]);\nexport const f = (v) => match(E, v, {\nA: () => first(),\nB: () => second(nameOf(E, v)),\n});`;
  const options = {
    filename: pathOf("file.js"),
    configFile: false,
    sourceMaps: true,
    plugins: [BABEL_HOSTS.plugin],
  };
  for (const { code, map } of [
    expandSource(source, { filename: "file.js" }),
    expandSource(source, { filename: "file.js", readable: true }),
    babel.transformSync(source, options),
  ]) {
    const lineOf = (word) => {
      const before = code.slice(0, code.lastIndexOf(word)).split("\n");
      return originalPositionFor(new TraceMap(map), {
        line: before.length,
        column: before.at(-1).length,
      }).line;
    };
    expect(["first", "second", "_E_nameOf"].map(lineOf)).toEqual([7, 8, 8]);
  }
});

// TypeScript drops a `declare function` with its body, and reports that only if it checks types.
test.each([
  'const E = enumx(["A"])\ndeclare function f(): void\nmatch(E, +"0", { A: () => (exports.ran = 1) })',
  'export declare function f(): void\nconst E = enumx(["A"])\n{ exports.ran = E.A + 1 }',
])("a block does not become the body of a signature above it: %j", (code) => {
  const { outputText } = ts.transpileModule(expandAsText(PRELUDE + code), {
    compilerOptions: { module: "commonjs" },
  });
  expect(execute(outputText).ran).toBe(1);
});

// TypeScript reads `a < b, c > (d)` as a call of `a` with two type arguments.
test.each([
  ["Array.of(a < b, b > E.Off)", [true, true]],
  ["[a < b, // and\n b >> E.Off]", [true, 0]],
  ["(() => { String(a < b, a)\n b > E.Off; return 1 })()", 1],
  ["[a < b, E.On > E.Off + 1 ? 7 : 8]", [true, 7]],
  ["a < b & a > match(E, a, { On: () => 0 }, () => 5)", 1],
  ["((x) => [x < b, b > match(E, +x, { On: () => 0 }, () => 5)])(a)", [true, true]],
])("two comparisons do not become type arguments: %s", (code, result) => {
  const source = `${PRELUDE}const E = enumx({ Off: -1, On: 1 }), a = 1, b = 2;
    export const result = ${code};`;
  for (const output of [compile(source, "file.ts", "text").text, compileReadable(source)]) {
    expect(execute(output).result).toEqual(result);
  }
});
