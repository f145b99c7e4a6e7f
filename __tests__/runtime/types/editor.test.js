// What a user sees in an editor, from TypeScript's language service.
import { join } from "node:path";
import ts from "typescript";
import { createProject } from "../../support/sandbox.js";

const SOURCE = `
import { add, blockEnum, cases, enumx, flagEnum, match } from "enumx/macro";
const Port = enumx({
  /** Plain HTTP. */ Web: 80,
  /** The same port. */ Www: (m) => m.Web });
const Open = enumx({
  /** Of an open enum. */ Known: 1, Other: 2 }, { open: true, base: "UInt64" });
const Typed = enumx({
  /** Beside a handle. */ Member: 1 }, { typeName: "T" });
const Op = blockEnum({
  /** A founder. */ nop: 0 }, { name: "Op" });
const added = add(Op, {
  /** Came later. */ push: 1 });
[Port.Web, Port.Www, Open.Known, Typed.Member, Op.nop, added.push];

const Fruit = enumx(["Apple", "Banana"]);
match(Fruit, Fruit.Apple, { Apple: (x) => x, /* arms */ });
match(Fruit, Fruit.Apple, { Kiwi: () => 1 }, () => 2);
add(Fruit, ["Fig"]);

declare const shape: { kind: "circle"; r: number } | { kind: "rect" };
cases(shape, "kind", { circle: (s) => s.r, /* tags */ });
cases(shape, "kind", { line: () => 1 }, () => 2);
match(flagEnum(["Read"]), 1, { Read: () => 1 });
`;

const many = (write, between) => Array.from({ length: 40 }, (_, i) => write(i)).join(between);
const IMPORT = 'import { blockEnum, cases, enumx, flagEnum, match } from "enumx/macro";\n';

const project = createProject({ "main.ts": SOURCE });
const file = join(project, "main.ts");
let source;
beforeEach(() => {
  source = SOURCE;
});

const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
  getCompilationSettings: () => ({
    strict: true,
    declaration: true,
    module: ts.ModuleKind.NodeNext,
    lib: ["lib.es2020.d.ts"],
    types: [],
  }),
  getScriptFileNames: () => [file],
  getScriptVersion: (path) => (join(path) === file ? source : ""),
  getScriptSnapshot: (path) =>
    ts.ScriptSnapshot.fromString(join(path) === file ? source : ts.sys.readFile(path)),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
});

const errors = () =>
  service
    .getSemanticDiagnostics(file)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));

const endOf = (text) => source.lastIndexOf(text) + text.length;

function hover(text) {
  const { displayParts, documentation } = service.getQuickInfoAtPosition(file, endOf(text) - 1);
  return {
    type: ts.displayPartsToString(displayParts),
    doc: ts.displayPartsToString(documentation),
  };
}

const completions = (position) =>
  service.getCompletionsAtPosition(file, position, {}).entries.map(({ name }) => name);

test.each([
  ["Port.Web", "Plain HTTP."],
  ["Port.Www", "The same port."],
  ["Open.Known", "Of an open enum."],
  ["Typed.Member", "Beside a handle."],
  ["Op.nop", "A founder."],
  ["added.push", "Came later."],
])("%s shows its doc comment and leads to its definition", (read, doc) => {
  expect(hover(read).doc).toBe(doc);
  const places = service.getDefinitionAtPosition(file, endOf(read) - 1);
  expect(places.map(({ fileName, textSpan }) => [join(fileName), textSpan.start])).toEqual([
    [file, endOf(`${doc} */ `)],
  ]);
});

test("an enum shows as its members", () => {
  expect(hover("const Fruit").type.replace(/\s+/g, " ")).toBe(
    "const Fruit: { readonly Apple: 0; readonly Banana: 1; }",
  );
});

test("a macro and an option show their docs", () => {
  expect(hover("Fruit = enumx").doc).toMatch(/^Defines an enum/);
  expect(hover("{ open").doc).toMatch(/any value of the base/);
});

test("completions offer the members and nothing else", () => {
  expect(completions(endOf(" Open."))).toEqual(["Known", "Other"]);
  expect(completions(endOf(" Op."))).toEqual(["nop"]);
  expect(completions(endOf("/* arms */ "))).toEqual(["Banana"]);
  expect(completions(endOf("/* tags */ "))).toEqual(["rect"]);
});

test("errors say what is wrong in a sentence", () => {
  expect(errors()).toEqual([
    expect.stringContaining("This match has no arm for Banana. Add one, or pass a fallback."),
    expect.stringContaining("Kiwi is no member of this enum"),
    expect.stringContaining("Only a block enum takes new members"),
    expect.stringContaining("This call has no arm for rect. Add one, or pass a fallback."),
    expect.stringContaining("line is no tag of this union"),
    expect.stringContaining("Flags combine, so a match on them needs a fallback."),
  ]);
});

test.each([
  ["an object", 'const E = enumx({ Old: 1, B: 2 }, { labels: { Old: "o" } });'],
  ["an object with an alias", "const E = enumx({ Old: 1, B: 2, C: (m) => m.B });"],
  ["an enum with a handle", 'const E = enumx({ Old: 1, B: 2 }, { typeName: "T", open: true });'],
  ["a block enum", "const E = blockEnum({ Old: 1, B: 2 });"],
  ["a declaration", 'declare enum E { Old = 1, B = 2 } enumx(E, { labels: { Old: "o" } });'],
  ["a string enum", 'enum E { Old = "o", B = "b" }'],
])("rename and references of a member of %s reach the arms of match", (_, definition) => {
  source = `${IMPORT}${definition}
    declare const x: typeof E.Old | typeof E.B;
    match(E, x, { Old: () => 1, B: (b) => b });
    match(E, x, { Old(old) { return old; } }, () => 2);`;
  const all = [...source.matchAll(/\bOld\b/g)].map(({ index }) => index);
  const starts = (places) => places.map(({ textSpan }) => textSpan.start).sort((a, b) => a - b);
  expect(errors()).toEqual([]);
  for (const from of [all[0], all.at(-1)]) {
    expect(starts(service.findRenameLocations(file, from, false, false, {}))).toEqual(all);
  }
  expect(starts(service.getReferencesAtPosition(file, all[0]))).toEqual(all);
});

test.each([
  ['enumx(["A", "B"], { labels: { | } })', ["A", "B"]],
  ['cases(e, "kind", { | })', ["circle", "rect"]],
  ['cases(e, "kind", { | }, () => 0)', ["circle", "rect"]],
  ['cases(e, "kind", { ci| })', ["circle", "rect"]],
  ['cases(e, "kind", { circle: (c) => c, | })', ["rect"]],
  ['cases(e, "kind", { circle: () => 1, | }, () => 0)', ["rect"]],
  ['cases(e, "ok", { | })', ["false", "true"]],
  ['cases(e, "|", { })', ["kind", "ok"]],
  ["match(E, E.Long, { | })", ["Long", "Short"]],
  ["match(E, E.Long, { Sh| })", ["Long", "Short"]],
  ["match(E, E.Long, { Long: () => 1, Sh| })", ["Short"]],
  ["match(E, E.Long, { Sh| }, () => 0)", ["Long", "Short"]],
])("%s completes to %j", (call, expected) => {
  source = `${IMPORT}const E = enumx(["Long", "Short"]);
    declare const e: { kind: "circle"; ok: true } | { kind: "rect"; ok: false };
    ${call.replace("|", "")}`;
  const position = source.length - call.split("|")[1].length;
  expect(completions(position).sort()).toEqual(expected);
});

test.each([
  ["one", many((i) => (i === 7 ? "" : `k${i}: (v) => v.v${i},`), ""), /^[^\n]*no arm for k7\./],
  ["nearly every", "k0: (v) => v.v0", /^[^\n]*no arm for k\d/],
])("cases that lacks %s arm has one short error, which begins with the tag", (_, arms, start) => {
  source = `${IMPORT}declare const e: ${many((i) => `{ kind: "k${i}"; v${i}: 0 }`, "|")};
    cases(e, "kind", { ${arms} });`;
  expect(errors()).toEqual([expect.stringMatching(start)]);
  expect(errors()[0].length).toBeLessThan(600);
});

test.each([
  ["one", many((i) => (i === 7 ? "" : `M${i}: (v) => v,`), ""), /^.{0,150}no arm for M7\./],
  ["nearly every", "M0: () => 0", /^.{0,150}no arm for M\d/],
  ["every", "", /^.{0,150}no arm for M\d/],
])("match that lacks %s arm has one short error, which begins with the name", (_, arms, start) => {
  source = `${IMPORT}const E = enumx([${many((i) => `"M${i}"`)}]);
    match(E, E.M0, { ${arms} });`;
  expect(errors()).toEqual([expect.stringMatching(start)]);
  expect(errors()[0].length).toBeLessThan(600);
});

test("an arm inside a generic call knows its member", () => {
  source = `${IMPORT}declare function logged<V, R>(arm: (value: V) => R): (value: V) => R;
    match(enumx(["A", "B"]), 0, { A: () => 0, B: logged((member) => member) });`;
  expect(hover("=> member").type).toBe("(parameter) member: 1");
});

test("a wrong option of a list is reported before the other forms", () => {
  source = `${IMPORT}enumx(["A"], { base: "Uint8" });`;
  expect(errors()[0].split("\n")[2]).toContain(`Did you mean '"UInt8"'?`);
});

test("a misspelt arm is reported before the arm that is missing", () => {
  source = `${IMPORT}match(enumx(["A", "B"]), 0, { A: () => 1, C: () => 2 });`;
  expect(errors()).toEqual([expect.stringContaining("C is no member of this enum")]);
});

test("a list keeps its order and its members while an option is wrong", () => {
  source = `${IMPORT}const [b, two] = ["B", 2];
    const Bare = enumx(["C", "A", "B"]);
    const Wrong = enumx(["C", "A", "B"], { opne: true });`;
  for (const name of ["Bare", "Wrong"])
    expect(hover(`const ${name}`).type.match(/\w: \d/g)).toEqual(["C: 0", "A: 1", "B: 2"]);
});

test("cases asks for a fallback if a variant has no tag", () => {
  source = `${IMPORT}cases({} as { kind: "a" } | { b: 1 }, "kind", { a: () => 1 });`;
  expect(errors()).toEqual([expect.stringContaining("so this call needs a fallback")]);
});

test.each([
  ["a list", `enumx([${many((i) => `"M${i}"`)}]`],
  ["a list with an alias", 'flagEnum(["M1", { M2: (m) => m.M1 }]'],
  ["an object", `enumx({ ${many((i) => `M${i}: ${i}`)} }`],
  ["a declaration", `declare enum E { ${many((i) => `M${i} = ${i}`)} } enumx(E`],
])("a misspelt label of %s has one short error, at the label", (_, call) => {
  source = `${IMPORT}${call}, { docs: true, labels: { M1: "one", N2: "two" } });`;
  expect(errors()).toEqual([expect.stringContaining("N2 is no member of this enum.")]);
  expect(errors()[0].length).toBeLessThan(600);
  expect(service.getSemanticDiagnostics(file)[0].start).toBe(source.indexOf("N2"));
});

test.each([
  "enumx({ DOC A: 1, B: 2 })",
  'enumx({ DOC A: "a" }, { labels: { A: "a" } })',
  "enumx({ DOC A: 1 }, { open: true })",
  "flagEnum({ DOC A: 1, B: 2 })",
])("a declaration file keeps the doc comment in %s", (call) => {
  source = `${IMPORT}export const E = ${call.replace("DOC", "\n/** The first. */\n")};`;
  const [{ text }] = service.getEmitOutput(file, true).outputFiles;
  expect(text).toMatch(/The first\. \*\/\s*A: /);
});
