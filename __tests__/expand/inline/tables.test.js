// A specialised call must be indistinguishable from the generic function, for any argument.
import * as generic from "enumx";
import fc from "fast-check";
import { Module } from "../../../build/modules/module.js";
import { fuzzOptions } from "../../support/fuzz.js";
import {
  analyzeSource,
  execute,
  expandAsText,
  lowering,
  PRELUDE,
  run,
  transform,
} from "../../support/hosts.js";

const { inlineImports } = require("../../../build/expand/inline/imported.js");
const { tablesModule } = require("../../../build/expand/inline/tables.js");

const FUNCTIONS = ["isInstance", "nameOf", "fromValue", "tryParse", "parse"];
const OTHER_CALLS = [
  "hasAll(E, 5, x)",
  "hasAny(E, 5n, x)",
  "hasAll(E, x, E.A)",
  "allFlags(E)",
  'parse(E, x, { by: "value" })',
];
const CALLS = `export const calls = { ${FUNCTIONS.map((name) => `${name}: (x) => ${name}(E, x)`)},
  others: [${OTHER_CALLS.map((call) => `(x) => ${call}`)}],
  instances: () => instances(E), names: () => names(E),
  iterated: () => [[...instances(E)], names(E).map((name) => name)] };`;

const name = fc.oneof(
  fc.constantFrom("", "A", "a", "0", "7", "__proto__", "length", "constructor"),
  fc.string({ maxLength: 3 }),
);
const valuesByBase = {
  Int32: fc.oneof(
    fc.integer({ min: -3, max: 6 }),
    fc.constantFrom(-(2 ** 31), 2 ** 31 - 9),
    fc.integer({ min: -300, max: 300 }),
  ),
  UInt32: fc.constantFrom(0, 1, 2 ** 31 - 2, 2 ** 32 - 9),
  Float64: fc.constantFrom(0, 1, 0.5, -1.5, 1e15),
  Int64: fc.bigInt({ min: -2n, max: 4n }),
  String: name,
};
const spell = (value) => (typeof value === "bigint" ? `${value}n` : JSON.stringify(value));
const definition = fc.constantFrom("Int32", "Int32", ...Object.keys(valuesByBase)).chain((base) => {
  const entry = fc.tuple(name, fc.option(valuesByBase[base], { freq: 2 }));
  const entries = fc.uniqueArray(entry, { selector: ([key]) => key, maxLength: 6 });
  // Large enums get other tables than small ones.
  const filler = fc.constantFrom(
    [],
    [],
    Array.from({ length: 25 }, (_, i) => [`more${i}`, null]),
  );
  return fc.tuple(filler, entries, fc.boolean()).map(([first, members, open]) => {
    const list = [...first, ...members].map(([key, value]) =>
      value === null ? spell(key) : `{ [${spell(key)}]: ${spell(value)} }`,
    );
    return `export const E = enumx([${list}], { base: "${base}", open: ${open} });`;
  });
});

const hostile = new Proxy({}, { get: () => expect("the argument").toBe("untouched") });
const oddities = [
  undefined,
  null,
  true,
  NaN,
  -0,
  0n,
  0.5,
  Infinity,
  2 ** 32,
  -(2 ** 32),
  Symbol("s"),
  [0],
  Object(0),
  hostile,
  "length",
  "map",
];
const near = (x) =>
  typeof x === "string"
    ? [x, `${x}x`, x.toUpperCase()]
    : [x, String(x), Number(x), Number(x) + 1, Number(x) - 1, Number(x) + 2 ** 32];

function outcome(work) {
  try {
    return { value: work() };
  } catch (error) {
    return { error: [error.name, error.message] };
  }
}

const load = (code, modules) => execute(transform(code, "file.js", lowering("file.js")), modules);

const PASSES = {
  "in the same file": (code) => load(expandAsText(`${PRELUDE}${code}\n${CALLS}`)),
  "in an importer"(code) {
    const [fact] = analyzeSource(PRELUDE + code, { filename: "e.js" }).enums;
    const { E } = load(expandAsText(PRELUDE + code));
    const importer = expandAsText(`${PRELUDE}import { E } from "e";\n${CALLS}`);
    const imported = { source: "e", path: ["E"] };
    const { rewrite: inlined } = inlineImports(
      new Module("file.js", importer).tree,
      importer,
      "file.js",
      [{ local: "E", imported, path: [], constant: { known: fact }, tables: "tables" }],
    );
    expect(inlined.code).not.toContain("isInstance(E,");
    return { E, ...load(inlined.code, { e: { E }, tables: load(tablesModule(fact)) }) };
  },
};

test.each(Object.keys(PASSES))("results and errors are the generic ones, %s", (pass) => {
  const property = fc.property(definition, fc.anything({ withBigInt: true }), (code, anything) => {
    const { E, calls } = PASSES[pass](code);
    const candidates = [anything, ...oddities, ...Object.entries(E).flat().flatMap(near)];
    for (const fn of FUNCTIONS) {
      expect(candidates.map((x) => outcome(() => calls[fn](x)))).toEqual(
        candidates.map((x) => outcome(() => generic[fn](E, x))),
      );
    }
    // A bit test converts the value that it tests, which an object or a symbol may refuse.
    const primitives = [...candidates.slice(0, 11), ...candidates.slice(-12)].filter(
      (x) => Object(x) !== x && typeof x !== "symbol",
    );
    OTHER_CALLS.forEach((call, i) => {
      const plain = new Function(`{ ${Object.keys(generic)} }`, "E", "x", `return ${call}`);
      expect(primitives.map((x) => outcome(() => calls.others[i](x)))).toEqual(
        primitives.map((x) => outcome(() => plain(generic, E, x))),
      );
    });
    // What a caller does to its list must not reach the shared tables.
    calls.instances().reverse().pop();
    calls.names().length = 0;
    const lists = [generic.instances(E), generic.names(E)];
    expect([calls.instances(), calls.names()]).toEqual(lists);
    expect(calls.iterated()).toEqual(lists);
  });
  fc.assert(property, fuzzOptions(50, 6));
});

const E = `${PRELUDE}const E = enumx(["A", "B"]);\n`;

test("arguments are evaluated once, in order", () => {
  const code = `export const log = []; const note = (x) => (log.push(x), x);
    export const all = [nameOf(E, (note(0), note(1))), nameOf(E, note(0), note(2)), nameOf(E, ...[note(1)]), instances(E, note(3))];`;
  expect(run(E + code)).toEqual({ log: [0, 1, 0, 2, 1, 3], all: ["B", "A", "B", [0, 1]] });
});

test.each([
  "instances(E).reverse();",
  "instances(E)[0] = 9;",
  "instances(E).length--;",
  "instances(E).valueOf().pop();",
  "instances(E)['po' + 'p']();",
  "instances(E).forEach((x, i, all) => all.pop());",
  "instances(E).forEach((...all) => all[2].pop());",
  "instances(E).forEach(function () { arguments[2].pop(); });",
  "instances(E).reduce((a, b, i, all) => all.pop());",
])("the shared table is safe from %s", (code) => {
  expect(run(`${E}${code} export const all = [...instances(E)];`).all).toEqual([0, 1]);
});

test("only the tables in use are made, once, and the object goes", () => {
  const code = expandAsText(
    `${E}export const f = (x) => [nameOf(E, x), nameOf(E, x + 1), isInstance(E, x)];`,
  );
  expect(code.match(/"A"/g)).toHaveLength(1);
  expect(code).not.toMatch(/mapOf|indexMap|define/);
});

test("a function is known by its import, not by its name", () => {
  const source = `import { enumx } from "enumx/macro"; import * as lib from "enumx"; import { nameOf as parse } from "enumx";
    const E = enumx(["A"]); const nameOf = () => "mine";
    export const all = [nameOf(E, 0), parse(E, 0), lib.tryParse(E, "A"), ((lib) => lib.names(E))({ names: () => 1 })];`;
  expect(run(source).all).toEqual(["mine", "A", 0, 1]);
  expect(expandAsText(source)).toContain('_E_nameOf(0), _E_tryParse("A")');
});

test("options and block enums go to the generic function", () => {
  const code = `const B = blockEnum([]); (() => add(B, ["x"]))();
    export const all = [parse(E, "b", { ignoreCase: true }), names(B)];`;
  expect(run(E + code).all).toEqual([1, ["x"]]);
});
