import { transformSync } from "esbuild";
import { inlineImports } from "../../dist/cjs/expand/inline/imported.js";
import { skimProgram } from "../../dist/cjs/expand/syntax/skim.js";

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

function inlined(code, filename = "a.tsx") {
  const source = `import { E, low, text } from "e";\n${code}`;
  const constants = [importOf("E"), importOf("low", -2), importOf("text", "use strict")];
  const { rewrite } = inlineImports(source, filename, constants);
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

test("a name that the text wrongly suggests is left alone", () => {
  const source = '// import { E } from "e";\nimport { E } from "other"; E.A;';
  expect(inlineImports(source, "a.js", [importOf("E")]).rewrite).toBeUndefined();
});

test("without a parser for Flow's newer syntax, the error names one", () => {
  const { message } = skimProgram("export component Row(text: string) {}", "a.js", []);
  expect(message).toMatch(/^Syntax error: .*hermes-parser or flow-parser must be installed/);
});

describe("skimming", () => {
  test("empties the bodies that do not matter, and no others", () => {
    const source = [
      "function a() {\n  return `${1}}` + '{'; // }\n}",
      "function b() {\n  return E.A;\n}",
      "function c() {\n  return /[{]/;\n}",
    ].join("\n");
    const { body } = skimProgram(source, "a.ts", ["E"]);
    expect(body.map((node) => node.body.body.length)).toEqual([0, 1, 1]);
    expect(body.at(-1).end).toBe(source.length);
  });

  // In each, a reader that went by the layout alone would put a read in the wrong scope.
  test.each([
    "function a() {\n  } function b(...[x]) { {\n}\n} log(E.A)",
    "function a(E) {\n  {\n}\nreturn E.A }\nlog(a({ A: 2 })); log(E.A)",
    "function a(E) {\n  /}/; {\n}\nreturn E.A }\nlog(a({ A: 2 })); log(E.A)",
    "function a(E) {\n  <b>'{`'`}{\n}\n</b>; return E.A }\nlog(a({ A: 2 })); log(E.A)",
    "log(`{\n  `); if (1) {\n}\nlog(E.A) // `)",
    "/* {\n  */ if (1) {\n}\nlog(E.A) /* */",
    "function a() { // {\n  {\n}\n} log(E.A)",
    "function a() {\n  return `\n}\nE.A`; }\nlog(a()); log(E.A)",
    "function a() {\r\n  /*\r\n}\r\nE.A */ }\r\nlog(E.A)",
  ])("is not misled by %j", (code) => {
    expect(inlined(code)).toContain("log((true ? 1 : E.A))");
  });
});

test("each read keeps its reference, and no import is added", () => {
  const code = inlined("export function loader() { const { A } = E; return [A, E.A]; }");
  expect(code).toBe(
    'import { E, low, text } from "e";\n' +
      "export function loader() { const A = (true ? 1 : E); return [A, (true ? 1 : E.A)]; }",
  );
});
