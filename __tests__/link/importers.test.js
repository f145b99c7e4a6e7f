import { transformSync } from "esbuild";
import { inlineImports } from "../../build/expand/inline/imported.js";
import { parseProgram } from "../../build/syntax/parse.js";
import { Module } from "../../build/modules/module.js";

const known = { name: "E", kind: "scoped", base: "Int32", members: [{ name: "A", value: 1 }] };
const importOf = (local, value) => ({
  local,
  imported: { source: "e", path: [local] },
  path: [],
  constant: { known, value },
});

function run(source, filename) {
  const logged = [];
  const { code } = transformSync(source, {
    format: "cjs",
    loader: filename.slice(2),
    jsxFactory: "h",
  });
  const exported = { E: { A: 1 }, low: -2, text: "use strict" };
  const h = (...parts) => parts;
  new Function("require", "log", "h", "module", code)(
    () => exported,
    (x) => logged.push(x),
    h,
    {},
  );
  return logged;
}

function rewritten(source, filename) {
  const constants = [importOf("E"), importOf("low", -2), importOf("text", "use strict")];
  return inlineImports(new Module(filename, source).tree, source, filename, constants).rewrite;
}

function inlined(code, filename = "a.tsx") {
  const source = `import { E, low, text } from "e";\n${code}`;
  const rewrite = rewritten(source, filename);
  expect(run(rewrite.code, filename)).toEqual(run(source, filename));
  return rewrite.code;
}

test("a generated binding becomes its literal wherever one can stand", () => {
  const code = inlined(`
    log({ low, [low]: low ** 2, text })
    low.toFixed(1)
    log([1 - low, low?.toFixed(), typeof low, text.length, <b a={low} />, ((low) => low)(5)]);
    const typed: typeof low = low as number;
    export { low };`);
  expect(code.match(/\(true \? \(-2\) : low\)/g)).toHaveLength(9);
});

test("without a parser for Flow's newer syntax, the error names one", () => {
  const { message } = parseProgram("export component Row(text: string) {}", "a.js");
  expect(message).toMatch(/^Syntax error: .*hermes-parser or flow-parser must be installed/);
});

test.each([
  "import(E.A)",
  "import(`./${E.A}.js`)",
  "require(text)",
  "require.resolve(text)",
  "new URL(text, import.meta.url)",
  "enum Other { B = text }",
  "process.env[text]",
  "globalThis.process?.env?.[text]",
  "const { [text]: token } = process.env",
  "import.meta.env?.[`VITE_${E.A}`]",
])("leaves %s, where a tool would make more of a constant", (code) => {
  expect(rewritten(`import { E, low, text } from "e"; ${code}`, "a.ts")).toBeUndefined();
});

test("leaves a read that compiles to nothing, since its module may never be loaded", () => {
  const code = `import { E } from "e"; declare class A { [E.A]: 1 }
    abstract class B { declare [E.A]: 1; abstract [E.A]: 1; abstract [E.A](): void }`;
  expect(rewritten(code, "a.ts")).toBeUndefined();
  expect(inlined("abstract class C { static a = log(E.A) }")).toContain("true ? 1");
});

test("reads through Vue's unref, and through no other function", () => {
  const imports =
    'import { E } from "e"; import { unref as u } from "vue"; import { unref } from "x";';
  expect(rewritten(`${imports} f(u(E).A, unref(E).A)`, "a.js").code).toContain(
    "f((true ? 1 : u(E).A), unref(E).A)",
  );
});

test("each read keeps its reference, and no import is added", () => {
  const code = inlined("export function loader() { const { A } = E; return [A, E.A]; }");
  expect(code).toBe(
    'import { E, low, text } from "e";\n' +
      "export function loader() { const A = (true ? 1 : E); return [A, (true ? 1 : E.A)]; }",
  );
});
