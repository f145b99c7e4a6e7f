// Random programs must behave as they do with an enum that the expander knows nothing about.
import fc from "fast-check";
import { fuzzOptions } from "../support/fuzz.js";
import { compile, compileReadable, execute, PRELUDE } from "../support/hosts.js";

const MEMBERS = [
  '{ A: -5, B: 3, "a b": 0, toString: 1, ["__proto__"]: 2 }',
  '["A", "B", "a b", "toString", "__proto__"]',
  '["A", "B", "a b", "toString", "__proto__"], { base: "String" }',
  '[{ A: -2 }, "B", "a b", "toString", { ["__proto__"]: 7 }], { base: "Int64" }',
  '{ A: -1 / 0, B: 1e21, "a b": 0.5, toString: -0.25, ["__proto__"]: 3 }, { base: "Float64" }',
];
const read = fc.constantFrom(
  ...[
    "E.A",
    "E.B",
    'E["a b"]',
    "E.toString",
    "E.__proto__",
    "E?.A",
    "(E).B",
    "E!.A",
    "(E as any).B",
  ],
  ...["E.missing", "E[key]", "1", "'A'", "names(E)", "instances(E)[1]", "typeof E"],
);

/** `@` stands for an expression. */
const POSITIONS = [
  ..."+ - * / % << >>> & | ^ < >= == === && || ,".split(" ").map((operator) => `(@ ${operator} @)`),
  ...["(@ ?? @)", "(@ ** @)", "(1-@)", "(- @)", "(+ @)", "(!@)", "(~@)", "(typeof @)", "(void @)"],
  ...["(@ ? @ : @)", "`${@}`", "[@, ...[@]]", "({ [@]: @ })", "(@ in [0])", "(@ as any)"],
  ...["@.toString()", "@?.length", "@['valueOf']()", "String(@)", "new Object(@)", "note(@)"],
  ...["nameOf(E, @)", "isInstance(E, @)", "fromValue(E, @)", "tryParse(E, @)", "parse(E, @)"],
  "match(E, @, { A: () => @, B: (v) => [v, @] }, () => @)",
  "((v) => match(E, v, { 'a b': () => @, toString() { return @; } }, (v) => v))(@)",
  "(function () { return match(E, @, { B: () => @ }, note); })()",
  ...[
    "((E) => @)(other)",
    "(({ E }) => @)({ E: other })",
    "((a = @) => { var E = other; return [a, @]; })()",
  ],
  ...["((nameOf, names) => @)(() => 'own', () => [])", "((_value, _E_names) => @)()"],
  "(() => { const f = () => @; let E = other; return f(); })()",
  "(() => { { const E = other; note(@); } return @; })()",
  "(() => { try { throw other; } catch (E) { return @; } })()",
  "(() => { for (const E of [other]) return @; })()",
  "(() => { const { A, B: b } = E; return [A, b, @]; })()",
  "(() => { const E = DEFINE; return @; })()",
  "(() => { let x = note\n@.constructor\nreturn typeof x; })()",
  "new (class { field = @; })().field",
];
const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    read,
    ...Array(3).fill(
      fc.constantFrom(...POSITIONS).chain((position) => {
        const parts = position.split("@");
        const holes = fc.array(tie("expression"), {
          minLength: parts.length - 1,
          maxLength: parts.length - 1,
        });
        return holes.map((filled) =>
          parts.reduce((code, part, i) => code + safe(filled[i - 1], code, part) + part),
        );
      }),
    ),
  ),
}));

/** Parenthesises only what would otherwise not parse, or not be the same program with any enum. */
function safe(code, before, after) {
  if (before.endsWith("\n")) return /^E\b/.test(code) ? code : "E.A";
  return /^(1|typeof)/.test(code) && /^[.?[]|^ \*\*/.test(after) ? `(${code})` : code;
}

/** The reference for `match`, as a plain function. */
const MATCH = `const match = (E, v, arms, fallback) => {
  const name = Object.keys(arms).find((name) => E[name] === v);
  return (name === undefined ? fallback : arms[name])(v);
};`;

function resultsOf(head, define, expressions, host) {
  const attempts = expressions.map(
    (code) => `attempt(() => ${code.replaceAll("DEFINE", define[1])})`,
  );
  const source = `${head}
    const E = ${define[0]};
    const other = [enumx(["B", "toString", "a b", "A"], { name: "E" })][0], key = "B";
    const log = [], note = (x) => (log.push(x), x);
    function attempt(work) {
      try { return work(); } catch (error) { return error instanceof TypeError ? "TypeError" : error.message; }
    }
    export const results = [${attempts.join(",\n")}, log];`;
  return execute(
    host === "readable" ? compileReadable(source) : compile(source, "file.ts", host)[host],
  ).results;
}

test("inlining, specialising and match change no result, in any host", () => {
  const members = fc.constantFrom(...MEMBERS);
  const programs = fc.array(expression, { minLength: 1, maxLength: 6 });
  const property = fc.property(
    members,
    members,
    programs,
    fc.constantFrom("babel", "text", "readable"),
    (outer, inner, expressions, host) => {
      const known = [outer, inner].map((args) => `enumx(${args})`);
      const hidden = known.map((call) => `({ E: ${call} }).E`);
      const expected = resultsOf(
        PRELUDE.replace(", match }", " }") + MATCH,
        hidden,
        expressions,
        "text",
      );
      expect(resultsOf(PRELUDE, known, expressions, host)).toEqual(expected);
    },
  );
  fc.assert(property, fuzzOptions(40, 10));
});
