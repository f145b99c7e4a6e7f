// The layout that `enumx expand` and the playground show. The property tests run it as well.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { compileReadable, execute, expandSource } from "../../support/hosts.js";

const HEAD = `import { cases, enumx, exportedEnum, match } from "enumx/macro";
import { isInstance } from "enumx";
const E = enumx(["A", { B: 5 }]);
// start
`;
const expansionOf = (code) => expandSource(HEAD + code, { filename: "file.ts", readable: true });
const laidOut = (code) => expansionOf(code).code.split("// start\n")[1];
const resultOf = (code) => execute(compileReadable(HEAD + code)).default;

test("an arrow function's body is a switch, as the docs show it", () => {
  expect(laidOut(`(shape) =>\n  cases(shape, "kind", { circle: ({ r }) => 2 * r }, () => 0);`))
    .toBe(`(shape) => {
  const _tag = shape.kind;
  switch (_tag) {
    case "circle": {
      let { r } = shape;
      return 2 * r;
    }
    default:
      return 0;
  }
};`);
});

test.each(["  ", "    ", "\t"])("a file that is indented with %j", (unit) => {
  const indented = (code) => code.replaceAll("→", unit);
  const code = `function f(v) {\n→match(E, v, { A: () => a(), B: () => b() });\n}`;
  expect(laidOut(indented(code))).toBe(
    indented(`function f(v) {
→switch (v) {
→→case 0:
→→→a();
→→→break;
→→case 5:
→→→b();
→→→break;
→→default:
→→→_noArm("E", v);
→}
}`),
  );
});

test("a long chain has a line for each test, and a nested one is indented", () => {
  const long = `"${"x".repeat(70)}"`;
  const inner = `match(E, w, { A: () => ${long} }, () => 2)`;
  expect(laidOut(`(v, w) => 1 + match(E, g(v), { A: () => ${inner} }, () => 3);`)).toBe(`(v, w) => {
  let _value;
  return 1 + (
    _value = g(v),
    _value === 0 ? (
      w === 0 ? ${long} :
      2
    ) :
    3
  );
};`);
});

test("tables, and a definition and exports that are too long for a line", () => {
  const [a, b] = ["a".repeat(50), "b".repeat(50)];
  expect(laidOut(`const L = exportedEnum(["${a}", { ${b}: 7 }]);\nisInstance(L, x);`)).toContain(
    `const L = /*#__PURE__*/ _define(
  {
    ${a}: 0,
    ${b}: 7,
  },
  { name: "L", kind: "exported" },
);
export const ${a} = 0,
  ${b} = 7;`,
  );
  expect(expansionOf("isInstance(E, x);").code).toContain(`
function _E_isInstance(x) {
  switch (x) {
    case 0:
    case 5:
      return true;
  }
  return false;
}`);
});

test("the user's lines, comments and templates stay as written", () => {
  const arm = `() => {\n      /* istanbul ignore next\n */ return \`a; {\n b\`;\n    }`;
  const code = `const f = (v) => // picks =>\n  match(E, v, {\n    A: ${arm},\n  }, String);
    export default f(0);`;
  expect(laidOut(code)).toContain(`case 0: return (${arm})(v);`);
  expect(laidOut(code)).toContain("// picks =>\n");
  expect(resultOf(code)).toBe("a; {\n b");
});

test.each(["{ a: 1, b: 2 }.a", "function () {}()", "class {}.name", "1, 2"])(
  "the arm %s keeps the parentheses that it needs",
  (arm) => {
    const call = `match(E, 0, { A: () => (${arm}) }, String)`;
    expect(resultOf(`${call};\nexport default [${call}];`)).toEqual([(0, eval)(`(${arm})`)]);
  },
);

test("a line that TypeScript is told to excuse stays one line", () => {
  const code = "// @ts-expect-error\nmatch(E, v, { A: () => a(), B: () => b() });";
  expect(laidOut(code).split("\n")).toHaveLength(2);
});

test("the source map gives each arm its own line and column", () => {
  const source = "(v) =>\n  match(E, v, {\n    A: () => first(),\n    B: () => second(),\n  });";
  const { code, map } = expansionOf(`${source}\nlast();`);
  const placeOf = (word, text) => {
    const lines = text.slice(0, text.indexOf(word)).split("\n");
    return { line: lines.length, column: lines.at(-1).length };
  };
  for (const word of ["first", "second", "last"]) {
    expect(originalPositionFor(new TraceMap(map), placeOf(word, code))).toMatchObject(
      placeOf(word, map.sourcesContent[0]),
    );
  }
});
