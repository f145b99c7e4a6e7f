import { ATTEMPT, IMPORTS, resultOf } from "../../support/branching.js";
import { compile, errorOf, execute, expandAsText } from "../../support/hosts.js";

test("an arm gets the value, in every shape and position", () => {
  const arms = [
    "a: ({ n }) => n",
    "a: ({ n, missing = n }: any) => missing",
    "a: (s) => s.n",
    "a: (s?: any) => s.n",
    "a: <T,>(s: T) => s.n",
    "a: (s = 0, none) => none ?? s.n",
    "a: (...all) => all[0].n * all.length",
    "a: (v) => (v = v.n, v)",
    "a: (v) => { var n = v.n; return n; }",
    "a({ n }) { return this ? 0 : n; }",
    "a",
    '["a"]: owner.a',
    "a: owner?.[name]",
  ];
  const calls = arms.flatMap((arm) => {
    const call = `cases(s, "kind", { ${arm}, b: () => 0 })`;
    return [`(s) => ${call}`, `(s) => +${call}`];
  });
  const code = `const a = (v) => v.n, name = "a", owner = { a(v) { return this ? 0 : v.n; } };
    export default [${calls}].map((f) => f({ kind: "a", n: 7 }));`;
  expect(resultOf(code)).toEqual(calls.map(() => 7));
});

test("the value is evaluated once, and its tag read once", () => {
  const code = `${ATTEMPT}const log = [];
    let current = { get kind() { log.push("tag"); const { n } = this; current = null; return n ? "a" : "z"; }, n: 1 };
    const first = current, next = (n) => (log.push("value"), Object.create(first, { n: { value: n } }));
    const results = [
      cases(current, "kind", { b: () => 0, a: (v) => v.n }),
      cases(next(2), "kind", { b: () => 0, a: (v) => v.n }),
      attempt(() => cases(next(0), "kind", { a: () => 0 })),
    ];
    export default [results, log];`;
  expect(resultOf(code)).toEqual([
    [1, 2, 'RangeError: cases has no arm for "z", the value\'s kind. Add one, or a fallback.'],
    ["tag", "value", "tag", "value", "tag"],
  ]);
});

test("this, await, JSX and nesting", async () => {
  const code = `class View {
      #mark = "!";
      async render(load) {
        return <p>{await cases(await load(), "type", {
          text: async ({ text }) => (await text) + this.#mark,
          pair: ({ left }) => cases(left, "type", { text: ({ text }) => <b>{text}{this.#mark}</b> }, this.#other),
        })}</p>;
      }
      #other = ({ type }) => type;
    }
    const text = { type: "text", text: "a" }, pair = (left) => ({ type: "pair", left });
    export default [text, pair(text), pair(pair(text))].map((node) => new View().render(() => node));`;
  for (const output of Object.values(compile(IMPORTS + code, "file.tsx"))) {
    const rendered = await Promise.all(execute(output).default);
    expect(rendered.map(({ children }) => children[0])).toEqual([
      "a!",
      { type: "b", props: null, children: ["a", "!"] },
      "pair",
    ]);
  }
});

test("an arm is found as an own property would be", () => {
  const tags =
    '[1, "1", 1n, "01", true, "true", null, undefined, NaN, "a", ["a"], [1], "toString", Symbol.iterator]';
  const tries = (arms) =>
    `${tags}.map((kind) => "" + cases({ kind }, "kind", { ${arms} }, () => "-")).join("")`;
  const code = `export default [
      ${tries('1: () => "x"')},
      ${tries('"1": () => "x", a: () => "y"')},
      ${tries('true: () => "x", null: () => "y", undefined: () => "z", NaN: () => "n"')},
      ${tries('a: () => "x", toString: () => "y", a: () => "z"')},
      ${tries('__proto__: () => "x"').replace('"toString"', '"__proto__"')},
      ${tries('["__proto__"]: () => "x"').replace('"toString"', '"__proto__"')},
    ];`;
  expect(resultOf(code)).toEqual([
    "xxx-----------",
    "xxx------y----",
    "----xx--n-----",
    "---------z--y-",
    "--------------",
    "------------x-",
  ]);
});

test("a tag may be a boolean, and a missing one goes to the fallback", () => {
  const calls = [
    '{ true: () => "t", false: () => "f" }',
    '{ true: () => "t", null: () => "n", undefined: () => "u" }',
    '{ [Kind.Yes]: () => "t", [Kind.Absent]: () => "?", [Kind.Null]: () => "?" }',
  ].map((arms) => `cases(v, "ok", ${arms}, () => "-")`);
  const code = `import { Kind } from "kinds";
    const values = [{ ok: true }, { ok: false }, {}, { ok: undefined }, { ok: null }, { ok: 0 }];
    export default [${calls.flatMap((call) => [`(v) => ${call}`, `(v) => "" + ${call}`])}].map((f) => values.map(f).join(""));`;
  expect(resultOf(code, { kinds: { Kind: { Yes: true, Null: null } } })).toEqual(
    ["tf----", "t-----", "t-----"].flatMap((result) => [result, result]),
  );
  expect(expandAsText(IMPORTS + code)).not.toContain("cases(");
});

test.each(["undefined", "null"])("a fallback that is %s fails only when it is needed", (none) => {
  const code = `${ATTEMPT}const props = { fallback: ${none} }, E = enumx(["A", "B"], { name: "E" });
    export default [0, 1].flatMap((k) => [
      attempt(() => cases({ k }, "k", { 0: () => "a" }, props.fallback)),
      attempt(() => "" + match(E, k, { A: () => "a" }, props.fallback)),
    ]);`;
  expect(resultOf(code)).toEqual([
    "a",
    "a",
    "RangeError: cases has no arm for 1, the value's k. Add one, or a fallback.",
    "RangeError: A match on E has no arm for 1. Add one, or a fallback.",
  ]);
});

test("members of imported enums are keys, and of two aliases the later counts", () => {
  const kinds = { Kind: { Text: 0, Node: 1, Alias: 0 }, Word: { A: "a" }, id: Symbol("id") };
  const call = `cases(v, "type", {
    [Kind.Text]: () => "text", [Kind.Node]: ({ type }) => typeof type, [Kind.Alias]() { return "alias"; },
    [Kind.Absent]: () => "absent", [Word.A]: () => "a", [id]: () => "symbol",
  }, () => "other")`;
  const code = `import { Kind, Word, id } from "kinds";
    export default [0, 1, "1", 2, "a", id].map((type) => ({ type })).map((v) => [(() => ${call})(), "" + ${call}]);`;
  const results = ["alias", "number", "string", "other", "a", "symbol"];
  expect(resultOf(code, { kinds })).toEqual(results.map((result) => [result, result]));
  expect(expandAsText(IMPORTS + code)).not.toContain("cases(");
});

test("on string tags it is a plain switch, and a local enum leaves no object", () => {
  const expanded = expandAsText(`${IMPORTS}const K = enumx({ A: "a" });
export const f = (s) => cases(s, "kind", { [K.A]: ({ n }) => n }, () => 0);`);
  expect(expanded.trim()).toBe(
    'export const f = (s) => { const _tag = s.kind; switch (_tag) { case "a": { let { n } = s; return n; } default: return 0; } };',
  );
});

test.each([
  ['cases(v, "kind", { a: 1 })', 'The arm for "a" must be a function'],
  ['cases(v, "kind", {}, "none")', "The fallback of cases must be a function"],
  ['cases(v, "kind", [f])', "The arms of cases must be an object"],
  ['cases(v, "kind", { [K.Typo]: f })', '"Typo" is not among the members of K'],
  ["cases(v, { a: f })", "Call it as cases(value, key, arms, fallback?)."],
])("%s is a build error", (call, text) => {
  expect(errorOf(`${IMPORTS}const K = enumx(["A"]); ${call};`).reason).toContain(text);
});
