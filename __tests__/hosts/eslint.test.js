import { Linter } from "eslint";
import { parser } from "typescript-eslint";

const enumx = require("enumx/eslint");

const IMPORT = 'import { enumx, exportedEnum, match } from "enumx/macro";\n';
const TYPED = { files: ["**/*.{ts,tsx}"], languageOptions: { parser } };

function lint(text, filename = "a.ts", ...configs) {
  return new Linter().verify(text, [TYPED, enumx.configs.recommended, ...configs], filename);
}

/** The text that each message underlines, for those on one line. */
function underlined(text, ...rest) {
  const lines = text.replace("\uFEFF", "").split(/\r\n|[\r\n\u2028]/);
  return lint(text, ...rest).map(({ line, column, endColumn }) =>
    lines[line - 1].slice(column - 1, endColumn - 1),
  );
}

/** A parser for text that is no script. Its tree is empty, since the rules do not read it. */
function emptyParserFor(files) {
  const loc = { start: { line: 1, column: 0 }, end: { line: 1, column: 0 } };
  const parse = () => ({ type: "Program", body: [], tokens: [], comments: [], range: [0, 0], loc });
  return { files: [files], languageOptions: { parser: { parse } } };
}

test("reports every error of a file, each as the build words it", () => {
  const text = `${IMPORT}const A = enumx(["X", "X"]);
    declare enum B { Big = 300 }
    enumx(B, { base: "UInt8" });
    const C = enumx(["P", "Q"]);
    export const f = (c: 0 | 1) => match(C, c, { P: () => 1 });`;
  const messages = lint(text);
  expect(messages.map(({ line }) => line)).toEqual([2, 3, 6]);
  expect(messages[0]).toMatchObject({ ruleId: "enumx/valid-macro-calls", severity: 2 });
  expect(() => require("enumx/expand").macroexpand(text, { filename: "a.ts" })).toThrow(
    `a.ts:2:${messages[0].column}: ${messages[0].message}`,
  );
});

test.each([
  ["right calls", `${IMPORT}declare enum E { A = 1 }\nenumx(E);\nconst f = exportedEnum(["a"]);`],
  ["an enum that run time builds", `${IMPORT}export const E = enumx(process.argv);`],
  ["another function of that name", 'const enumx = String; enumx(["A", "A"]); // enumx/macro'],
  ["ambient enums", "declare const enum C { A }\ndeclare global { enum G { A } }\nexport {};"],
  ["a declaration file", "declare enum E { A }", "a.d.ts"],
])("is silent on %s", (_, ...file) => expect(lint(...file)).toEqual([]));

test("warns of a `declare enum` that nothing adopts, in a file without macros too", () => {
  expect(lint("\nexport declare enum E { A = 1 }")).toMatchObject([
    { ruleId: "enumx/no-unadopted-enum", severity: 1, line: 2, column: 8 },
  ]);
  const disabled = "// eslint-disable-next-line enumx/no-unadopted-enum\ndeclare enum E { A }";
  expect(lint(disabled)).toEqual([]);
});

describe.each(["a.js", "a.tsx"])("in %s", (filename) => {
  const text = `${IMPORT}\nconst s = "🍎🍎", E = enumx(["A", 'A']);`;
  test.each([
    ["a byte-order mark", `\uFEFF${text.replaceAll("\n", "")}`],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["CR", text.replaceAll("\n", "\r")],
    ["a line separator", `/* \u2028 */${text}`],
    ["a hashbang", `#!/usr/bin/env node\n${text}`],
  ])("the place is right after %s", (_, variant) => {
    expect(underlined(variant, filename)).toEqual(["'A'"]);
  });
});

test("a name that looks like a placeholder of ESLint stays as it is", () => {
  expect(lint(`${IMPORT}enumx(["{{text}}", "{{text}}"]);`)[0].message).toContain("{{text}}");
});

test("a processor's blocks are read by their own names", () => {
  const processor = {
    preprocess: (text) => [{ text: text.split("~~~")[1], filename: "0.ts" }],
    postprocess: (lists) => lists.flat(),
  };
  const text = `# Title\n~~~${IMPORT}enumx(<const>["A", "A"]);~~~`;
  const config = [TYPED, enumx.configs.recommended, { files: ["**/*.md"], processor }];
  const options = { filename: "page.md", filterCodeBlock: () => true };
  expect(new Linter().verify(text, config, options)).toMatchObject([{ line: 2, column: 20 }]);
});

test("an Astro component is read by its scripts, and other markup is left alone", () => {
  const text = `---\n${IMPORT}enumx(["A", 'A']);\n---\n<p>🍎</p><script>${IMPORT}enumx(["B", 'B'])</script>`;
  expect(underlined(text, "a.astro", emptyParserFor("**/*.astro"))).toEqual(["'A'", "'B'"]);
  expect(lint(`${IMPORT}\n# A title`, "a.mdx", emptyParserFor("**/*.mdx"))).toEqual([]);
});

test("the plugin may be named again beside its config", () => {
  const own = { plugins: { enumx }, rules: { "enumx/no-unadopted-enum": "error" } };
  expect(lint("declare enum E { A }", "a.ts", own)).toMatchObject([{ severity: 2 }]);
});
