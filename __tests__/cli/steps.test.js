import { macroexpand } from "enumx/expand";
import { explainSource } from "../../build/expand/explain/source.js";
import { formatSteps } from "../../build/cli/steps.js";
import { enumx } from "../support/command.js";
import { packageRoot } from "../support/sandbox.js";

const IMPORT = `import { enumx, exportMembers, blockEnum, add, addInBlock, match } from "enumx/macro";\n`;
const FRUIT = `${IMPORT}const Fruit = enumx(["Apple", { Banana: 1 + 5 }]);\nconsole.log(Fruit.Banana);\n`;

const explain = (source) => explainSource(source, { filename: "a.ts" });
const format = (call) => formatSteps(call, "a.ts", { style: (_, text) => text });
const shown = (body) => explain(IMPORT + body).calls.map(format);
const command = (input, ...flags) =>
  enumx(packageRoot, ["expand", "--steps", "-", ...flags], { input });

test("the command shows what each step changed, and then the module", () => {
  expect(command(`\uFEFF${FRUIT}`).stdout).toBe(`enumx Fruit at (stdin):2:15
  read      name    written
            Apple
            Banana  1 + 5
  evaluate  name    value
            Apple   0      automatic
            Banana  6
  check     no mistakes found
  emit      - enumx(["Apple", { Banana: 1 + 5 }])
            + /*#__PURE__*/ _define({ Apple: 0, Banana: 6 }, { name: "Fruit" })
  inline    Fruit.Banana → 6
            no use is left, so the object is removed

The expanded module

${macroexpand(FRUIT).code}`);
});

test("the command reports a mistake, and shows no step", () => {
  const { status, stdout, stderr } = command(`${IMPORT}enumx(["x", "x"]);`);
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/^\(stdin\):2:13: error: .*repeats the name[^]*> 2 \|/);
});

test("the command takes a component, and keeps its lines and its markup", () => {
  const markup = "<template><p>{{ Fruit.Apple }}</p></template>\n";
  const { stdout } = command(`${markup}<script setup>\n${FRUIT}</script>`, "--filename", "a.vue");
  const [steps, code] = stdout.split("The expanded module\n\n");
  expect(steps).toMatch(/^enumx Fruit at a.vue:4:15\n[^]*Fruit.Banana → 6\n\n$/);
  expect(code).toContain(markup);
  expect(code).toContain("console.log(6)");
});

test.each([
  ["an option, once", 'const E = enumx(["a"], { base: "UInt8" });', /base: UInt8\n(?![^]*base: U)/],
  ["a default that is written", 'const E = enumx(["a"], { base: "Int32" });', /base: Int32/],
  ["a base that is inferred", 'const E = enumx({ a: "1" });', /a +"1"\n +check +base: String/],
  ["labels", 'const E = enumx(["a"], { labels: { a: "An a" } });', /name +label\n +a +"An a"/],
  ["a function", 'const E = enumx(["a"], { show: (n) => n });', / {2}show: \(n\) => n\n/],
  ["bindings", 'const E = enumx(["a"]); exportMembers(E);', /emit +\+ export const a = 0;/],
  [
    "the values that a block gives",
    'const E = blockEnum([], { blockLength: 10, numBlocks: 2 }); addInBlock(E, 2, ["x"]);',
    /addInBlock E [^]*block: 2[^]*x +11/,
  ],
  ["what the build cannot number", 'import { E } from "./e"; add(E, ["x"]);', /x +at run time/],
  [
    "why an enum is left to run time",
    'import { B } from "./b"; const E = enumx({ ...B, k: 9 });',
    /\.{3}B +known only at run time\n[^]*check +Left to run time.*B is imported/,
  ],
  [
    "that a match is whole",
    'const E = enumx(["a"]); const f = (x) => match(E, x, { a: () => 1 });',
    /match E [^]*check +every member has an arm/,
  ],
])("shows %s, and no empty field or default", (_, body, expected) => {
  const text = shown(body).join("");
  expect(text).toMatch(expected);
  expect(text).not.toMatch(/false|undefined|null|\(object\)|Length: 0|Blocks: 0|: \n/);
});

test("a name cannot act on the terminal, or break a row", () => {
  const [text] = shown('const E = enumx([{ "\x1b[2J\u202e": 1 }, "a\\nb"]);');
  expect(text).toMatch(/"\\u001b\[2J\\u202e" +1\n +"a\\nb" +2 /);
  expect([text.includes("\x1b"), text.includes("\u202e")]).toEqual([false, false]);
});

test("hints for coverage tools are left out, but not from a name", () => {
  const name = "/* istanbul ignore next */ x";
  const [text] = shown(
    `import { nameOf } from "enumx"; const E = enumx(["${name}"]); nameOf(E, y);`,
  );
  expect(text).toContain("+ function _E_nameOf(");
  expect(text).toContain(`{ "${name}": 0 }`);
});

test("each step points at the source that it concerns", () => {
  const [{ steps }] = explain(FRUIT).calls;
  const texts = ({ spans }) => spans.map(({ start, end }) => FRUIT.slice(start, end));
  expect(texts(steps.read)).toContain("1 + 5");
  expect(texts(steps.evaluate)).toEqual(['"Apple"', "Banana: 1 + 5"]);
  expect(texts(steps.emit)).toEqual(['enumx(["Apple", { Banana: 1 + 5 }])']);
  expect(texts(steps.inline)).toEqual(["Fruit.Banana"]);
});

test("macroexpand's steps keep their released fields", () => {
  const apple = { name: "Apple", line: 2 };
  const banana = { name: "Banana", line: 2 };
  expect(macroexpand(FRUIT).steps).toMatchObject([
    {
      ...{ macro: "enumx", line: 2, column: 15 },
      read: {
        ...{ kind: "scoped", name: "Fruit", declared: false, options: {} },
        entries: [apple, { ...banana, expression: "1 + 5" }],
      },
      evaluate: [
        { ...apple, value: 0, counted: true },
        { ...banana, value: 6, counted: false },
      ],
      check: {
        ...{ name: "Fruit", kind: "scoped", base: "Int32", open: false },
        ...{ blockLength: 0, numBlocks: 0, members: [apple, { ...banana, value: 6 }] },
      },
      emit: { definition: { line: 2, from: expect.any(String), to: expect.any(String) } },
      inline: {
        uses: [{ line: 3, from: "Fruit.Banana", to: "6" }],
        tables: [],
        objectRemoved: true,
      },
    },
  ]);
});
