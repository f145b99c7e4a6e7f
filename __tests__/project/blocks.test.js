// What no single file can see. Each case is a folder of one project, which the command reads once.
import fc from "fast-check";
import { addFrom, addInBlockFrom, defineBlock } from "enumx/internal";
import { fuzzOptions } from "../support/fuzz.js";
import { slowTest } from "../support/matrix.js";
import { createProject } from "../support/sandbox.js";
import { enumx, MACROS } from "../support/command.js";

const LAYOUT = { blockLength: 3, numBlocks: 4 };
const define = (options = LAYOUT, members = []) =>
  `${MACROS}export const Op = blockEnum(${JSON.stringify(members)}, ${JSON.stringify(options)});\n`;
const adder = (code, from = "./op.js") => `${MACROS}import { Op } from "${from}";\n${code}`;

function listAll(folders) {
  const files = Object.entries(folders).flatMap(([folder, files]) =>
    Object.entries({ "op.ts": define(), ...files }).map(([name, text]) => [
      `${folder}/${name}`,
      text,
    ]),
  );
  const { stdout, stderr } = enumx(createProject(Object.fromEntries(files)), ["list", "--json"]);
  if (!stdout) throw Error(stderr);
  const { modules, problems } = JSON.parse(stdout);
  return (folder) => {
    const isHere = ({ file }) => file.startsWith(`${folder}/`);
    const added = modules.filter(isHere).flatMap(({ additions }) => additions);
    return {
      values: Object.fromEntries(
        added.flatMap(({ members }) => members.map((m) => [m.name, m.value])),
      ),
      problems: problems
        .filter(isHere)
        .map((p) =>
          `${p.file}:${p.line}: ${p.severity}: ${p.message}`.replaceAll(`${folder}/`, ""),
        ),
    };
  };
}

const CASES = {
  "a name added twice": [
    {
      "a.ts": adder('addInBlock(Op, 1, ["x", "y"]);'),
      "b.ts": adder('addInBlock(Op, 2, ["x", "y", "z"]);'),
    },
    { z: 4 },
    [/^b.ts:3: error: Op.x = 1 is already added by a.ts:3:1, so b.ts/, /^b.ts:3: error: Op.y = 2/],
  ],
  "a name of the definition": [
    { "op.ts": define({ typeName: "T" }, ["x"]), "a.ts": adder('add(Op.T, ["x", "T"]);') },
    { x: null, T: null },
    [/error: Op.x = 0 is already defined by op.ts:2/, /error: Op.T is already the type handle/],
  ],
  "a value added twice": [
    { "a.ts": adder("add(Op, { x: 7, y: 8 });"), "b.ts": adder("add(Op, { v: 7, w: 8 });") },
    { x: 7, v: null },
    [/error: Op.v = 7 takes the value of x, added by a.ts/, /error: Op.w = 8 takes the value of y/],
  ],
  "a block overfilled between modules": [
    {
      "a.ts": adder('addInBlock(Op, 2, ["a", "b"]);'),
      "b.ts": adder('addInBlock(Op, 2, ["c", "d"]);'),
    },
    { a: null, d: null },
    [
      /^a.ts:3: warning: The values of Op.a and 1 more depend on load order: the call at b.ts:3/,
      /^b.ts:3: warning/,
      /^b.ts:3: error: Op.d does not fit: block 2 \(4 to 6\) is full/,
    ],
  ],
  "a clash in one order only": [
    { "a.ts": adder("add(Op, { x: 0 });"), "b.ts": adder('add(Op, ["y"]);') },
    { x: 0, y: null },
    [/^a.ts:3: error: In one load order: Op.x = 0 takes the value of y/, /^b.ts:3: warning/],
  ],
  "an importer after the defining file": [
    {
      "op.ts": `${define()}setUp(); addInBlock(Op, 1, ["own"]);`,
      "a.ts": adder('addInBlock(Op, 1, ["x"]); addInBlock(Op, 1, ["y"]);'),
    },
    { own: 1, x: 2, y: 3 },
    [],
  ],
  "an inactive block": [
    { "a.ts": adder('addInBlock(Op, 5, ["x"]);') },
    { x: null },
    [/error: Block 5 of Op is not active/],
  ],
  "a block that addBlocks activates": [
    {
      "a.ts": adder('addInBlock(Op, 5, ["x"]);'),
      "b.ts": 'import { addBlocks } from "enumx"; import { Op } from "./op"; addBlocks(Op, 1);',
    },
    { x: 13 },
    [],
  ],
  "a block length that is set late": [
    {
      "op.ts": `${define({})}import { setBlockLength } from "enumx"; setBlockLength(Op, 5);`,
      "a.ts": adder('addInBlock(Op, 1, ["x"]);'),
    },
    { x: null },
    [/warning: .* on a block length that only run time knows/],
  ],
  "the plain functions": [
    {
      "a.ts": adder('addInBlock(Op, 1, ["x"]); addInBlock(Op, 2, ["y"]);'),
      "b.ts":
        'import { addInBlock } from "enumx"; import { Op } from "./op"; addInBlock(Op, 2, names);',
    },
    { x: 1, y: null },
    [/warning: The value of Op.y depends on load order: the call at b.ts:1/],
  ],
  "blocks that are imported constants": [
    {
      "n.ts": "export const A = 1 + 1; export const ALL = { b: 3 } as const;",
      "g.ts": `${MACROS}export const g = exportedEnum({ four: 4 });`,
      "a.ts": adder(
        'import { A, ALL } from "./n"; import { four } from "./g"; addInBlock(Op, A, ["a"]); addInBlock(Op, ALL.b, ["b"]); addInBlock(Op, four, ["c"]);',
      ),
    },
    { a: 4, b: 7, c: 10 },
    [],
  ],
  "imported blocks that read a generated export, or that their module changes": [
    {
      "n.ts": `${MACROS}export const E = exportedEnum({ one: 1 }); export const A = one + 1, ALL = { b: 3 }; ALL.b++;`,
      "a.ts": adder(
        'import { A, ALL } from "./n"; addInBlock(Op, ALL.b, ["b"]); addInBlock(Op, A, ["a"]);',
      ),
    },
    { a: null, b: null },
    [
      /warning: .*Op.b depends on a block that only run time knows/,
      /warning: .*Op.a depends on load order/,
    ],
  ],
  "a block that only run time knows": [
    { "a.ts": adder('addInBlock(Op, pick(), ["x"]);') },
    { x: null },
    [/warning: .* on a block that only run time knows/],
  ],
  "one name in two branches": [
    { "a.ts": adder("if (c) { add(Op, { x: 1 }); } else { add(Op, { x: 2 }); }") },
    { x: null },
    [/warning: The value of Op.x depends on which call runs/],
  ],
  "a clash in a function": [
    {
      "a.ts": adder("add(Op, { x: 1 });"),
      "b.ts": adder("export const f = () => add(Op, { x: 2 });"),
    },
    {},
    [/^b.ts:3: warning: If this call runs: Op.x = 1 is already added/],
  ],
  bigints: [
    {
      "op.ts": define({ base: "Int64", blockLength: 2 ** 52, numBlocks: 4 }),
      "a.ts": adder('addInBlock(Op, 4, ["x"]);'),
    },
    { x: { bigint: String(3n * 2n ** 52n + 1n) } },
    [],
  ],
  "a cycle of barrels": [
    {
      "one.ts": 'export * from "./two.js";',
      "two.ts":
        'export * from "./one.js"; export * from "./op.js"; export { Loop } from "./one.js";',
      "a.ts": adder(
        'import { Loop } from "./one.js"; add(Op, ["x"]); add(Loop, ["y"]);',
        "./one.js",
      ),
    },
    { x: 0, y: null },
    [/warning: The members added to Loop are not checked: ".\/one.js" does not export it/],
  ],
  CommonJS: [
    {
      "c.cjs": 'const { blockEnum } = require("enumx/macro"); exports.C = blockEnum(["first"]);',
      "a.cjs":
        'const { add } = require("enumx/macro"); const { C } = require("./c.cjs"); add(C, { x: 5 });',
      "b.mjs": `${MACROS}import c from "./c.cjs"; add(c.C, { y: 5 });`,
    },
    { x: 5 },
    [/^b.mjs:2: error: C.y = 5 takes the value of x/],
  ],
  "two enums of one name": [
    {
      "other/op.ts": define(),
      "a.ts": adder('add(Op, ["x"]);'),
      "b.ts": adder('add(Op, ["x"]);', "./other/op"),
    },
    { x: 0 },
    [],
  ],
  "a broken tsconfig.json": [
    { "tsconfig.json": '{ "extends": "gone" }', "a.ts": adder('add(Op, ["x"]);') },
    { x: 0 },
    [],
  ],
  "an enum that takes no members": [
    { "op.ts": `${MACROS}export const Op = enumx(["a"]);`, "a.ts": adder('add(Op, ["x"]);') },
    {},
    [/^a.ts:3: error: Op cannot gain members. Define it with blockEnum, at op.ts:2/],
  ],
};

describe("between modules", () => {
  const cases = Object.entries(CASES).map(([title, rest], index) => [title, index, ...rest]);
  let resultIn;
  beforeAll(() => {
    resultIn = listAll(
      Object.fromEntries(cases.map(([, index, files]) => [`case${index}`, files])),
    );
  });

  test.each(cases)("%s", (_, index, __, values, problems) => {
    const result = resultIn(`case${index}`);
    expect(result.problems).toEqual(problems.map((pattern) => expect.stringMatching(pattern)));
    expect(result.values).toMatchObject(values);
  });
});

slowTest("a value that is listed is the run-time library's, in every load order", () => {
  const entry = fc.option(fc.integer({ min: -2, max: 26 }), { freq: 2, nil: undefined });
  const call = fc.oneof(
    {
      weight: 3,
      arbitrary: fc.record({
        block: fc.integer({ min: 1, max: 6 }),
        values: fc.array(fc.constant(undefined), { minLength: 1, maxLength: 2 }),
      }),
    },
    fc.record({ values: fc.array(entry, { minLength: 1, maxLength: 2 }) }),
  );
  const calls = (minLength) => fc.array(call, { minLength, maxLength: 2 });
  // The defining file, its importers, and calls in functions, which may run at any time or never.
  const projects = fc.sample(
    fc.tuple(
      calls(0),
      fc.array(calls(1), { minLength: 1, maxLength: 3 }),
      fc.array(call, { maxLength: 1 }),
    ),
    fuzzOptions(150),
  );
  const layout = { blockLength: 4, numBlocks: 6 };
  let names = 0;
  const named = ({ block, values }) => ({
    block,
    entries: values.map((value) =>
      value === undefined ? `m${names++}` : { [`m${names++}`]: value },
    ),
  });
  const code = ({ block, entries }) =>
    `${block ? `addInBlock(Op, ${block}, ` : "add(Op, "}${JSON.stringify(entries)});`;
  const plans = projects.map(([own, importers, late]) => [
    own.map(named),
    importers.map((run) => run.map(named)),
    late.map(named),
  ]);
  const resultIn = listAll(
    plans.map(([own, importers, late]) => ({
      "op.ts": `${define(layout)}${late.map((c) => `setUp(() => { ${code(c)} });`).join("")}\n${own.map(code).join("\nsetUp();")}`,
      ...Object.fromEntries(
        importers.map((run, i) => [`m${i}.ts`, adder(run.map(code).join("\n"))]),
      ),
    })),
  );

  const orders = (runs) =>
    runs.length === 0
      ? [[]]
      : runs.flatMap((run, i) => orders(runs.toSpliced(i, 1)).map((rest) => [...run, ...rest]));
  let compared = 0;
  for (const [index, [own, importers, late]] of plans.entries()) {
    const { values, problems } = resultIn(index);
    if (problems.some((problem) => /error:|If this call runs/.test(problem))) continue;
    const listed = Object.entries(values).filter(([, value]) => value !== null);
    const whole = orders(importers).map((order) => [...own, ...order]);
    const withLate = whole.flatMap((order) =>
      [...order, null].map((_, at) => order.toSpliced(at, 0, ...late)),
    );
    for (const order of [...whole, ...withLate]) {
      const Op = defineBlock({}, { name: "Op", ...layout });
      try {
        for (const { block, entries } of order) {
          if (block) addInBlockFrom("m", Op, block, entries);
          else addFrom("m", Op, entries);
        }
      } catch (error) {
        // An order that fails must at least have been warned of.
        expect([error.message, problems.length > 0]).toEqual([error.message, true]);
        continue;
      }
      const present = listed.filter(([name]) => name in Op);
      expect([order, present.map(([name]) => [name, Op[name]])]).toEqual([order, present]);
      compared += present.length;
    }
  }
  expect(compared).toBeGreaterThan(500);
});
