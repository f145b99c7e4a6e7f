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

const project = createProject({ "main.ts": SOURCE });
const file = join(project, "main.ts");
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
  getCompilationSettings: () => ({
    strict: true,
    module: ts.ModuleKind.NodeNext,
    lib: ["lib.es2020.d.ts"],
    types: [],
  }),
  getScriptFileNames: () => [file],
  getScriptVersion: () => "1",
  getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(ts.sys.readFile(path)),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
});

const endOf = (text) => SOURCE.lastIndexOf(text) + text.length;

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
  const messages = service
    .getSemanticDiagnostics(file)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
  expect(messages).toEqual([
    expect.stringContaining("This match has no arm for Banana. Add one, or pass a fallback."),
    expect.stringContaining("Kiwi is no member of this enum"),
    expect.stringContaining("Only a block enum takes new members"),
    expect.stringContaining("This call has no arm for rect. Add one, or pass a fallback."),
    expect.stringContaining("line is no tag of this union"),
    expect.stringContaining("Flags combine, so a match on them needs a fallback."),
  ]);
});
