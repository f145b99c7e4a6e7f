// The plain `match`, and the calls that a build leaves to it.
import { flagEnum, match } from "enumx/macro";
import { IMPORTS, resultOf } from "../../support/branching.js";
import { errorOf, expandSource } from "../../support/hosts.js";

const E = 'const E = enumx(["A", "B", { Alias: 0 }]), a = () => "a", b = () => "b", v = 1;\n';

test("what cannot be expanded still runs", () => {
  const calls = [
    "match(E, v, arms)",
    "match(E, v, { ...arms })",
    "match(E, v, { B: 0, ...arms })",
    "match(E, v, { A: a, get B() { return b; } })",
    "match(E, v, { A: a, [same('B')]: b })",
    "match(E, v, { A: same(a), B: same(b, 'B') })",
    "match(E, v, { A: a }, v ? b : a)",
    "match(same(E), v, { A: a, B: b })",
    'cases({ k: "B" }, "k", arms)',
    'cases({ k: "B" }, same("k"), { B: b })',
    'cases({ k: "B" }, "k", { [same("B")]: b })',
    "match(E, v, { A: a, B: () => match(E, v, arms) })",
    "match(E, v, { ...arms, B: () => match(E, +v, { A: a, B: b }) })",
  ];
  const code = `${E}const arms = { A: a, B: b }, same = (x) => x; export default [${calls}];`;
  expect(resultOf(code)).toEqual(calls.map(() => "b"));
});

test("a computed arm is evaluated even if it is not chosen", () => {
  const code = `${E}const log = [], noted = (x) => (log.push(x), a);
    match(E, v, { A: noted(1), B: noted(2) }, noted(3));
    export default log;`;
  expect(resultOf(code)).toEqual([1, 2, 3]);
});

test("private members and super are names of arms", () => {
  const code = `${E}class Base { onB() { return this ? "bound" : "b"; } }
    class View extends Base {
      #onA = () => "a";
      show(v) { return match(E, v, { A: this.#onA, B: super.onB }); }
    }
    export default [0, 1].map((v) => new View().show(v));`;
  expect(resultOf(code)).toEqual(["a", "b"]);
  expect(expandSource(IMPORTS + code, { filename: "file.ts" }).code).not.toContain("match(");
});

test("on an imported TypeScript enum or plain object, and with an arm that is undefined", () => {
  const enums = { Numbered: { A: 0, B: 1, 0: "A", 1: "B", is() {} }, Plain: { A: "x", B: 2n } };
  const code = `import { Numbered, Plain } from "enums";
    const props = {}, arms = (E, v) => match(E, v, { A: props.onA, B: () => "b" }, () => "other");
    export default [arms(Numbered, 1), arms(Numbered, "A"), arms(Plain, 2n), arms(Plain, 2), arms(Plain)];`;
  expect(resultOf(code, { enums })).toEqual(["b", "other", "b", "other", "other"]);
});

test.each([
  ["match(E, v, { Typo: a, ...arms })", "E.Typo is no member"],
  ["match(E, v, { A: same(a), Alias: b }, a)", "The arm for E.Alias could never run"],
  ["match(E, v, { A: same(a) })", "This match has no arm for E.B."],
  ["match(E, v, { ...arms, A: <p /> })", "The arm for E.A must be a function"],
  ["match(E, v, arms, 0)", "The fallback of a match on E must be a function"],
  ["match(E, v, () => 1)", "The arms of a match on E must be an object"],
  ["match(E.A, v, arms)", "Write match(E, …)."],
  ["match(0, v, arms)", "match takes the enum first"],
])("a certain mistake stays a build error: %s", (call, text) => {
  expect(errorOf(`${IMPORTS}${E}${call};`, "file.tsx").reason).toContain(text);
});

test("the plain function refuses arms that are no object, and a chosen arm that is undefined", () => {
  const Plain = { A: 0 };
  expect(() => match(Plain, 0, null)).toThrow("The arms of a match on Enum must be an object");
  expect(() => match(Plain, 0, { A: undefined })).toThrow("The arm for Enum.A must be a function");
});

test("a match on flags needs a fallback", () => {
  const flags = 'const P = flagEnum(["R", "W"]), r = () => "r", w = () => "w";';
  const code = `${flags} export default [1, 3].map((v) => match(P, v, { R: r, W: w }, (v) => v));`;
  expect(resultOf(code)).toEqual(["r", 3]);
  for (const arms of ["{ R: r, W: w }", "arms"]) {
    expect(errorOf(`${IMPORTS}${flags} match(P, v, ${arms});`).reason).toContain(
      "needs a fallback",
    );
  }
  expect(() => match(flagEnum(["R"]), 1, { R: String })).toThrow("needs a fallback");
});

test("text for a type checker keeps its calls, which are still checked", () => {
  const options = { filename: "file.ts", typeChecked: true };
  const calls = 'match(E, v, { A: a, B: b }); cases(s, "kind", { a });';
  expect(expandSource(IMPORTS + E + calls, options).code).toContain(calls);
  expect(() => expandSource(`${IMPORTS}${E}match(E, v, { A: a });`, options)).toThrow(
    "no arm for E.B",
  );
});
