// The declaration form against TypeScript itself.
import fc from "fast-check";
import { readFileSync } from "node:fs";
import ts from "typescript";
import { fuzzOptions } from "../../../support/fuzz.js";
import { execute, expandAsText, PRELUDE, run } from "../../../support/hosts.js";
import { slowTest } from "../../../support/matrix.js";

slowTest("every enum of typescript.d.ts has the compiler's own values", () => {
  const path = require.resolve("typescript/lib/typescript.d.ts");
  const program = ts.createProgram([path], { noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const declarations = [];
  (function visit(node) {
    if (ts.isEnumDeclaration(node)) declarations.push(node);
    else ts.forEachChild(node, visit);
  })(program.getSourceFile(path));

  // In functions, since enums of different namespaces share names.
  const adopted = declarations.map((node) => {
    const name = node.name.text;
    return `(() => { ${node.getText().replace(/^export /, "")}\nenumx(${name}); return ${name}; })()`;
  });
  const { all } = run(`${PRELUDE}export const all = [${adopted.join(",\n")}];`);

  expect(all.map(Object.entries)).toEqual(
    declarations.map(({ members }) =>
      members.map((m) => [m.name.text, checker.getConstantValue(m)]),
    ),
  );
  expect(all).toHaveLength(readFileSync(path, "utf8").match(/^\s*(export )?enum \w+ \{/gm).length);
  expect(all.flatMap(Object.keys).length).toBeGreaterThan(1200);
});

test("members count on from values that use earlier members", () => {
  const code = "export enum P { R = 1, W = 2, All = R | W, Rest = ~All, Next }\nenumx(P);";
  expect({ ...run(PRELUDE + code).P }).toEqual({ R: 1, W: 2, All: 3, Rest: -4, Next: -3 });
});

const number = fc.oneof(
  fc.integer({ min: 0, max: 40 }).map(String),
  fc.constantFrom(
    "0.5",
    "1e21",
    "0xffffffff",
    "2147483647",
    "9007199254740992",
    "1_000",
    "k",
    "First.X",
  ),
);
/** `@` stands for an earlier member. */
const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    number,
    fc.constant("@"),
    fc.tuple(fc.constantFrom("-", "+", "~"), tie("expression")).map(([op, a]) => `(${op}${a})`),
    fc
      .tuple(
        tie("expression"),
        fc.constantFrom(..."+ - * / % ** << >> >>> & | ^".split(" ")),
        tie("expression"),
      )
      .map((parts) => `(${parts.join(" ")})`),
  ),
}));
const text = fc.oneof(
  fc.string({ maxLength: 3 }).map((s) => JSON.stringify(s.replaceAll("@", ""))),
  expression.map((e) => `\`n\${${e.replaceAll("@", "k")}}\``),
  expression.map((e) => `"s" + ${e.replaceAll("@", "k")} + @`),
);
const membersOf = (initializer) =>
  fc.array(fc.tuple(initializer, fc.nat(), fc.nat(2)), { maxLength: 6 });

test("random declarations have the values and reverse keys that tsc gives", () => {
  const enums = fc.oneof(membersOf(fc.option(expression, { freq: 3 })), membersOf(text));
  const property = fc.property(enums, (members) => {
    const body = members.map(([initializer, pick, spelling], i) => {
      const earlier =
        i === 0 ? "k" : [`M${pick % i}`, `E.M${pick % i}`, `E["M${pick % i}"]`][spelling];
      return initializer === null ? `M${i}` : `M${i} = ${initializer.replaceAll("@", earlier)}`;
    });
    const source = `const k = 3; enum First { X = -7 } export enum E { ${body.join(", ")} }`;
    const load = (code) => {
      const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
      return execute(ts.transpileModule(code, { compilerOptions }).outputText).E;
    };
    const expected = load(source);
    const adopt = () =>
      load(expandAsText(`import { enumx } from "enumx/macro"; ${source} enumx(E);`));

    if (Object.values(expected).some(Number.isNaN))
      return void expect(adopt).toThrow("equals nothing");
    const actual = adopt();
    expect(Object.keys(actual)).toEqual(members.map((_, i) => `M${i}`));
    expect(
      Object.fromEntries(Object.getOwnPropertyNames(actual).map((key) => [key, actual[key]])),
    ).toEqual(expected);
  });
  fc.assert(property, fuzzOptions(150, 30));
});
