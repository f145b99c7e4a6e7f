// Random programs that define an enum and look at it in every way. Many have a mistake.
import fc from "fast-check";

/** What the programs import as "./lib.js". No build can know it. */
export const LIBRARY = `export const four = 4, text = "t", list = ["X", { Y: 16 }], Base = { X: 8 };
export const wide = { base: "UInt64" }, same = (x) => x;`;

const NAMES = ["A", "B", "C", "D", "a b", "toString", "T", "x|y"];
const mostly = (usual, rare) =>
  fc.oneof({ weight: 12, arbitrary: fc.constantFrom(...usual) }, fc.constantFrom(...rare));

const name = mostly(NAMES.slice(0, 6), NAMES.slice(6));
const NUMBERS = ["0", "1", "2", "8", "-0", "-3", "255", "1 << 4", "local", "four", "same(32)"];
const number = mostly(NUMBERS, ["2 ** 31", "1.5", "0 / 0", '"s"', "text"]);
const value = fc.oneof(
  { weight: 6, arbitrary: number },
  mostly(["(m) => m.A", "(m) => m.A | 2", "({ A }) => same(A)"], ["5n", "null", "(m) => m.Z"]),
);

const distinct = (entry) =>
  fc.uniqueArray(fc.tuple(name, entry), { selector: ([key]) => key, maxLength: 4 });
const key = JSON.stringify;
const list = fc
  .tuple(
    distinct(fc.option(value, { freq: 2 })),
    mostly([[], [], ["...list"]], [['"A"'], ["5"], ["{}"]]),
  )
  .map(([entries, more]) => [
    ...entries.map(([n, v]) => (v ? `{ ${key(n)}: ${v} }` : key(n))),
    ...more,
  ])
  .map((items) => `[${items}]`);
const object = fc
  .tuple(fc.constantFrom("", "", "...Base,", "...(local > 9 && { Z: 1 }),"), distinct(value))
  .map(([spread, entries]) => `{ ${spread} ${entries.map(([n, v]) => `${key(n)}: ${v}`)} }`);
const strings = distinct(fc.constantFrom('"s"', '"t"', "text")).map(
  (entries) => `{ ${entries.map(([n, v]) => `${key(n)}: ${v}`)} }`,
);
// Compilers disagree on a bare name after a computed value, and on a computed string.
const declaration = fc
  .tuple(fc.boolean(), distinct(number.filter((code) => code !== "text")))
  .map(
    ([counts, entries]) =>
      `${counts ? "First, Second," : "First = 64,"} ${entries.map(([n, v]) => `${key(n)} = ${v}`)}`,
  );

const options = (own) =>
  fc.uniqueArray(
    mostly(
      [
        'base: "UInt8"',
        'base: "Int64"',
        'base: "UInt32"',
        'typeName: "T"',
        "open: true",
        "...{}",
        ...own,
      ].concat('labels: { A: "first" }', "show: (name, value) => `${name}!${value}`"),
      [
        'base: "String"',
        'base: "Float64"',
        "...wide",
        'base: "Int"',
        "open: 1",
        "bsae: 1",
        "numBlocks: 9",
      ],
    ),
    { selector: (option) => option.replace("...wide", "base").split(":")[0], maxLength: 2 },
  );

const ADDITIONS = [
  'add(E, ["P", { Q: 40 }])',
  "add(E, { R: (m) => m.A + four })",
  "add(E, list)",
  'addInBlock(E, 2, ["S", text])',
];

const definition = fc.constantFrom("enumx", "enumx", "flagEnum", "blockEnum").chain((macro) => {
  const isBlock = macro === "blockEnum";
  const own = isBlock ? ["blockLength: 20, numBlocks: 2", "compactShow: true"] : [];
  const call = (members, given) => `${macro}(${members}, { name: "E", ${given} })`;
  // Unexpanded, an empty object passes for `enum E {}`.
  const objects = isBlock ? object.map((code) => code.replace("{", "{ First: 99,")) : object;
  const called = fc
    .tuple(fc.oneof(list, list, objects, macro === "enumx" ? strings : objects), options(own))
    .map(([members, given]) => `const E = ${call(members, given)};`);
  const merged = fc.constantFrom(
    "",
    "",
    "namespace E { export const is = () => E.First; export const most = 9; }",
  );
  const declared = fc
    .tuple(declaration, options([...own, "reverseKeys: true"]), merged)
    .map(([body, given, namespace]) => `enum E { ${body} }\n${call("E", given)};\n${namespace}`);
  const additions = fc.subarray(isBlock ? ADDITIONS : [], { maxLength: isBlock ? 2 : 0 });
  return fc
    .tuple(fc.oneof(called, called, declared), additions)
    .map(([code, calls]) => `${code}\nconst added = [${calls}];`);
});

const LOOKS = [
  ...["added", "Object.entries(E)", "names(E)", "instances(E)", "baseType(E)", "show(E)"],
  ...["typeMax(E)", "[E.A, E.B, E.toString + 1, E.First]", "[E[0], E[8], E[-3], E.most, E.is?.()]"],
  ...['parse(E, "A|B")', 'tryParse(E, "b", { ignoreCase: true })'],
  ...["isInstance", "nameOf", "labelOf", "fromValue", "show", "flagsOf"].map(
    (name) => `probes.map((x) => attempt(() => ${name}(E, x)))`,
  ),
  ...["probes.map((x) => attempt(() => E.T(x)))", "[hasAll(E, 3, 1), hasAny(E, 4, 3)]"],
  ...["allFlags(E)", "hasAll(E, 0, E.A)", "hasAny(E, 1, E.Typo)", "hasAll(E, 1, allFlags(E))"],
  ...[
    "hasAll(E, x, x)",
    "hasAny(E, 3, x)",
    "parse(E, `${x}`)",
    'parse(E, `${x}`, { by: "value" })',
  ].map((call) => `probes.map((x) => attempt(() => ${call}))`),
];

const LOOKS_AT_A = [
  'match(E, E.A, { A: () => "a" }, (other) => other)',
  'cases({ kind: E.A }, "kind", { [E.A]: () => "a" }, () => "other")',
];

/** A TypeScript module that exports what it saw as `seen`, a string. */
export const program = definition.map(
  (
    code,
  ) => `import { add, addInBlock, blockEnum, cases, enumx, flagEnum, match } from "enumx/macro";
import { allFlags, baseType, flagsOf, fromValue, hasAll, hasAny, instances, isInstance, labelOf, nameOf, names, parse, show, tryParse, typeMax } from "enumx";
import { Base, four, list, same, text, wide } from "./lib.js";
const local = 6, probes = [0, 1, 3, 8, -3, 2n, "s", 2 ** 31, -(2 ** 31)];
function attempt(look) {
  try { return look(); } catch (error) { return /not a function/.test(error.message) ? "none" : error.message; }
}
${code}
export const seen = JSON.stringify([${LOOKS.concat(code.includes('"A"') ? LOOKS_AT_A : []).map((look) => `attempt(() => ${look})`)}], (_, x) =>
  typeof x === "bigint" ? x + "n" : Object.is(x, -0) ? "-0" : x,
);`,
);
