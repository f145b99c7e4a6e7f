// Bun itself runs in e2e/runtimes.test.js.
import enumx from "enumx/bun";
import { onOriginalLines } from "../../build/hosts/bun/lines.js";
import { expandFile } from "../../build/modules/expand-file.js";

const LIST = '[\n"A",\n"B",\n]';
const HEADER = 'const { enumx, exportedEnum, match } = require("enumx/macro");\n';
const lineOfMark = (code) => code.split("\n").findIndex((line) => line.includes("mark"));

test.each([
  ["an enum that loses lines", `const E = enumx(${LIST});\nmark(E.B);`, 1],
  ["one that gains a line", 'const e = exportedEnum(["a", "b"]);\nmark(b);', 1],
  ["one in a function", `(() => {\nconst E = enumx(${LIST});\n\nmark(E.B);\n})();`, 1],
  ["one in a template", `const text = \`a\${enumx(${LIST}).B}\nb\nc\`\nmark(text)`, "a1\nb\nc"],
  ["a comment", 'const e = exportedEnum(["a"]); // no;\n\nlet x = a\nx++;\nmark(x);', 1],
])("a statement keeps its line and its meaning after %s", (_, body, value) => {
  const source = HEADER + body;
  const code = onOriginalLines(expandFile(source, "a.cjs"), "a.cjs");
  const mark = jest.fn();
  new Function("require", "exports", "module", "mark", code)(require, {}, { exports: {} }, mark);
  expect(mark.mock.calls).toEqual([[value]]);
  expect(lineOfMark(code)).toBe(lineOfMark(source));
});

test("refuses options", () => {
  expect(() => enumx({ inline: true })).toThrow("enumx/bun takes no options.");
});
