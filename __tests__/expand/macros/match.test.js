import { compile, execute, expandAsText, PRELUDE, run } from "../../support/hosts.js";
import { slowTest } from "../../support/matrix.js";

const DEFINITION = 'enumx([{ Apple: -1 }, "Banana", { Pomme: -1 }])';
const modules = { fruit: run(`${PRELUDE}export const Fruit = ${DEFINITION};`) };

describe.each([
  ["a local enum", `const Fruit = ${DEFINITION};`],
  ["an imported enum", 'import { Fruit } from "fruit";'],
])("on %s", (_, head) => {
  /** Checks what the module's default export gives, in each host. */
  async function expectResult(code, expected) {
    for (const output of Object.values(compile(`${PRELUDE}${head}\n${code}`, "file.tsx"))) {
      expect(await execute(output, modules).default).toEqual(expected);
    }
  }
  const call =
    'match(Fruit, next(), { Pomme: () => (out = "red"), Banana: () => (out = "yellow") })';

  test.each([
    `return ${call};`,
    `return (() => ${call})();`,
    `return (() => (${call}))();`,
    `${call}; return out;`,
    `if (out) throw 0; else ${call}\nreturn out;`,
    `out = String\n${call}.length\nreturn out;`,
    `const result = ${call}; return result;`,
    `return "" + ${call};`,
    `return ${call} as string;`,
    `return ((a = ${call}) => a)();`,
    `return new (class { field = ${call} })().field;`,
    `for (let i = ${call}; ; ) return i;`,
    `switch (0) { case 0: ${call}; default: return out; }`,
  ])("evaluates the value once in: %s", (body) => {
    const code = `let count = 0, out;
      function f(v) { out = undefined; const next = () => (count++, v); ${body} }
      export default [f(-1), f(0), count];`;
    return expectResult(code, ["red", "yellow", 2]);
  });

  test("an unmatched value throws, or goes to the fallback", () => {
    const code = `const arms = (v) => match(Fruit, v, { Apple: () => 1, Banana: () => 2 });
      expect(() => arms("0")).toThrow('A match on Fruit has no arm for "0".');
      export default [match(Fruit, 7, { Apple: () => 1 }, (v) => v * 2), match(Fruit, 0, {}, () => 3)];`;
    return expectResult(code, [14, 3]);
  });

  test("arms of every shape get the value", () => {
    const arms = [
      "Apple: (v) => v",
      "Apple: (v) => { return v; }",
      "Apple: function (v) { return v; }",
      "Apple(v) { return v; }",
      "Apple",
      "'Apple': helpers.same",
      "['App' + 'le']: Apple as any",
    ];
    const code = `const Apple = (v) => v, helpers = { same(v) { return this ? "bound" : v; } };
      export default [${arms.map((arm) => `match(Fruit, -1, { ${arm} }, String)`)}];`;
    return expectResult(
      code,
      arms.map(() => -1),
    );
  });

  test("this, arguments, sequences and object bodies", () => {
    const code = `function f(v) { return [match(Fruit, (1, v), { Apple: () => ({ a: this.n }), Banana: () => (0, arguments[1]) })]; }
      export default [f.call({ n: 4 }, -1), f(0, 5)];`;
    return expectResult(code, [[{ a: 4 }], [5]]);
  });

  test("await in the value and in arms, with calls interleaved", () => {
    const code = `const f = async (v) => "" + await match(Fruit, await v, { Apple: async () => await "a", Banana: () => "b" });
      export default Promise.all([f(Promise.resolve(-1)), f(0), f(-1)]);`;
    return expectResult(code, ["a", "b", "a"]);
  });

  test("JSX and nested matches", () => {
    const code = `const f = (a, b) => match(Fruit, +a, {
        Apple: () => match(Fruit, +b, { Apple: () => <i />, Banana: () => <b>{Fruit.Apple}</b> }),
        Banana: () => match(Fruit, match(Fruit, +b, { Apple: () => 0 }, () => -1), { Apple: () => Fruit.Banana }, () => <u />),
      });
      export default [f(-1, -1).type, f(-1, 0).children, f(0, 0), f(0, -1).type];`;
    return expectResult(code, ["i", [-1], 0, "u"]);
  });

  test("recursion through the same match", () => {
    const code = `const depth = (list) => 1 + match(Fruit, list.length ? depth(list.slice(1)) * 0 + list[0] : 0, { Apple: (v) => 10 * v, Banana: () => 0 });
      export default [depth([-1, 0]), depth([0, -1])];`;
    return expectResult(code, [-9, 1]);
  });

  test("leaves no object and no closure", () => {
    const source = `${PRELUDE}${head}\nexport const x = match(Fruit, v(), { Apple: () => 1, Banana: () => 2 });`;
    expect(expandAsText(source).split("export const x")[1]).not.toMatch(/=>|function|\{/);
  });
});

test("through a namespace import, and on an enum in a parameter", () => {
  const code = `import * as ns from "fruit";
    const f = (E, v) => match(E, v, { Banana: () => "b" }, () => "other");
    export const all = [match(ns.Fruit, 0, { Apple: () => "a", Banana: () => "b" }), f(ns.Fruit, 0), f(ns.Fruit, 1)];`;
  expect(run(PRELUDE + code, "file.ts", modules).all).toEqual(["b", "b", "other"]);
});

test("strings, bigints and a type handle", () => {
  const code = `const S = enumx({ "a b": "x" }, { typeName: "T" }), N = enumx(["A"], { base: "Int64" });
    export const all = [match(S.T, "x", { "a b": () => 1 }), match(N, 0n, { A: () => 2 }), match(N, 0, { A: () => 2 }, () => 3)];`;
  expect(run(PRELUDE + code).all).toEqual([1, 2, 3]);
});

test("a block enum's members that arrive at run time", () => {
  const code = `const Op = blockEnum(["a"]);
    const f = (v) => match(Op, v, { a: () => "a", late: () => "late" }, () => "other");
    (() => add(Op, ["late"]))();
    export const all = [f(0), f(1), f(2)];`;
  expect(run(PRELUDE + code).all).toEqual(["a", "late", "other"]);
});

test("an arm for a member that is not there does not catch undefined", () => {
  const call = 'match(Op, v, { a: () => "a", late: () => "late" }, (x) => `other ${x}`)';
  const code = `const Op = blockEnum(["a"]);
    export const all = [undefined, null, 0].map((v) => [(() => ${call})(), ${call}]);`;
  expect(run(PRELUDE + code).all).toEqual([
    ["other undefined", "other undefined"],
    ["other null", "other null"],
    ["a", "a"],
  ]);
});

test("nor does it in a statement, which runs one arm alone", () => {
  const code = `const Op = blockEnum(["a"]); export const all = [];
    for (const v of [undefined, 0, 1])
      if (v !== 1) match(Op, v, { a: () => all.push("a"), late: () => all.push("late") }, () => all.push("other"));
      else all.push("else");`;
  expect(run(PRELUDE + code).all).toEqual(["other", "a", "else"]);
});

test("a match with only a fallback gives a value, not a reference", () => {
  const code = `const E = enumx(["A"]), v = 0, owner = { self() { return this; } };
    export const self = match(E, v, {}, () => owner.self)();`;
  expect(run(PRELUDE + code)).toEqual({ self: undefined });
});

slowTest("three thousand arms inside an expression", () => {
  const names = Array.from({ length: 3000 }, (_, i) => `m${i}`);
  const code = `const E = enumx(${JSON.stringify(names)});
    export const x = 1 + match(E, 2998 + 1, { ${names.map((name, i) => `${name}: () => ${i}`)} });`;
  expect(run(PRELUDE + code).x).toBe(3000);
});
