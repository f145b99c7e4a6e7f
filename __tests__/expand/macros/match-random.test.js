// The plain functions are the oracle: expansion must give their results, in their order, and refuse what they refuse.
import fc from "fast-check";
import { ATTEMPT, IMPORTS } from "../../support/branching.js";
import { fuzzOptions } from "../../support/fuzz.js";
import { compile, compileReadable, errorOf, execute, runUnexpanded } from "../../support/hosts.js";

const NAMES = ["A", "B", "c d", "toString"];
const ENUMS = [
  '["A", "B", "c d", "toString"], { name: "E" }',
  '{ A: -1, B: 7, "c d": 0, toString: 1 }, { name: "E" }',
  '{ A: "1", B: "true", "c d": "", toString: "a" }, { name: "E" }',
  '["A", "B", "c d", "toString"], { name: "E", base: "Int64" }',
];
const member = (name) => `E[${JSON.stringify(name)}]`;
const VALUES = [
  ...NAMES.map(member),
  "v",
  "1",
  '"1"',
  "-0",
  "1n",
  "true",
  "false",
  "null",
  "undefined",
  "[1]",
];
const TAG_KEYS = [
  ...NAMES.map((name) => `[${member(name)}]`),
  "a",
  "1",
  '"1"',
  "true",
  "false",
  "null",
  "undefined",
  "[key]",
  "[absent]",
];

/** `#` stands for the key, and `@` for the result. */
const ARMS = [
  "#: () => @",
  "#: (v) => [v, @]",
  "#: (x) => (x = @, x)",
  "#: (x) => { return [x, @]; }",
  "#(x) { return [this, @]; }",
  "#: note",
  "#: owner.self",
];
const RUN_TIME_ARMS = ["#: same(() => @)", "...{ #: () => @ }"];
const FALLBACKS = [", () => @", ", (v) => [@, v]", ", note", ", owner.self", ", owner.absent"];
const POSITIONS = [
  "@",
  "(() => @)()",
  "(() => [@])()",
  "((v) => { return @; })(E.B)",
  "(() => { @; })()",
  "(() => { if (!v) note(0); else @\n[0].length })()",
  "((x = @) => x)()",
  "new (class { x = @; })().x",
];

const withHoles = (templates, filling) =>
  fc
    .tuple(fc.constantFrom(...templates), filling)
    .map(([text, code]) => text.replace("@", () => code));

const { expression } = fc.letrec((tie) => {
  const result = fc.oneof(
    { maxDepth: 2 },
    fc.nat(99).map((n) => `note(${n})`),
    tie("expression"),
  );
  const arm = fc.oneof(
    { arbitrary: withHoles(ARMS, result), weight: 12 },
    withHoles(RUN_TIME_ARMS, result),
  );
  const armsFor = (keys) =>
    fc
      .tuple(...keys.map((key) => arm.map((code) => code.replace("#", key))))
      .map((arms) => `{ ${arms} }`);
  const value = withHoles(["@", "note(@)", "(0, @)"], fc.constantFrom(...VALUES));
  const fallback = withHoles(FALLBACKS, result);

  const match = fc.shuffledSubarray(NAMES).chain((names) => {
    const ending = names.length === NAMES.length ? fc.oneof(fc.constant(""), fallback) : fallback;
    const parts = fc.tuple(value, armsFor(names.map((name) => JSON.stringify(name))), ending);
    return parts.map(([x, arms, rest]) => `match(E, ${x}, ${arms}${rest})`);
  });
  const cases = fc.array(fc.constantFrom(...TAG_KEYS), { maxLength: 4 }).chain((keys) => {
    const subject = withHoles(["tagged(@)", "{ kind: @ }", "{ other: @ }"], value);
    const parts = fc.tuple(subject, armsFor(keys), fc.oneof(fc.constant(""), fallback));
    return parts.map(([x, arms, rest]) => `cases(${x}, "kind", ${arms}${rest})`);
  });
  return { expression: withHoles(POSITIONS, fc.oneof(match, cases)) };
});

const HELPERS = `${ATTEMPT}const log = [], note = (x) => (log.push(x), x), same = (x) => x;
  const owner = { self() { return this; } }, v = E.A;
  let key = "a", absent;
  const tagged = (kind) => Object.defineProperty({ n: 1 }, "kind", { get: () => note(kind) });`;

test("match and cases give what they give unexpanded, in each host", () => {
  const programs = fc.array(expression, { minLength: 4, maxLength: 6 });
  const property = fc.property(
    fc.constantFrom(...ENUMS),
    fc.boolean(),
    programs,
    (members, isLocal, expressions) => {
      const definition = `export const E = enumx(${members});`;
      const modules = { e: runUnexpanded(IMPORTS + definition) };
      const source = `${IMPORTS}${isLocal ? definition : 'import { E } from "e";'}\n${HELPERS}
      export default [${expressions.map((code) => `attempt(() => ${code})`).join(",\n")}, log];`;
      const expected = runUnexpanded(source, "file.ts", modules).default;
      for (const output of [...Object.values(compile(source)), compileReadable(source)]) {
        expect(execute(output, modules).default).toEqual(expected);
      }
    },
  );
  fc.assert(property, fuzzOptions(8, 3));
});

test("a match builds exactly when it runs, and is refused in the same words", () => {
  const arm = fc.tuple(
    fc.constantFrom("A", "B", "Alias", "Typo", "_", "0"),
    fc.constantFrom(...Array(5).fill("String"), '"text"'),
  );
  const arms = fc.uniqueArray(arm, { selector: ([key]) => key, maxLength: 3 });
  const property = fc.property(
    arms,
    fc.constantFrom("", "", ", String", ", 1"),
    (written, fallback) => {
      // An object lists such a key first, and the first mistake is the one that is told.
      const ordered = written.toSorted(([a], [b]) => (b === "0") - (a === "0"));
      const source = `${IMPORTS}const E = enumx(["A", "B", { Alias: 0 }], { name: "E" });
      export default match(E, 1, { ${ordered.map((pair) => pair.join(": "))} }${fallback});`;
      let expected;
      try {
        expected = runUnexpanded(source).default;
      } catch ({ message }) {
        return void expect(errorOf(source).reason.replace(/, at line \d+, column \d+,/, "")).toBe(
          message,
        );
      }
      for (const output of Object.values(compile(source)))
        expect(execute(output).default).toBe(expected);
    },
  );
  fc.assert(property, fuzzOptions(20, 6));
});
