import { IMPORTS, resultOf } from "../../support/branching.js";
import { compile, execute } from "../../support/hosts.js";

const E = 'const E = enumx(["A", "B"]);\n';
const call = 'match(E, props.s, { A: () => "a" }, () => "b")';

test("a function can be sent as text", () => {
  const functions = [
    `(props) => [${call}][0]`,
    `(props) => /* why */ (("" + ${call}))`,
    `function (props) { "use strict"; if (props) return "" + ${call}; }`,
    `(props, x = ${call}) => x`,
    `(props) => { props /* ends\nhere */ return "" + ${call}; }`,
    `(props) => new (class { x = ${call}; })().x`,
    `(props) => Object.keys({ [${call}]() {} })[0]`,
    `(props) => match(E, 0, { A: () => "" + ${call} }, String)`,
    `(props) => { switch (0) { case 0: return "" + ${call}; } }`,
  ];
  for (const output of Object.values(compile(`${IMPORTS}${E}export default [${functions}];`))) {
    const results = execute(output).default.map((f) => (0, eval)(`(${f})`)({ s: 0 }));
    expect(results).toEqual(functions.map(() => "a"));
  }
});

test("a tag's getter may run the same cases again", () => {
  const site = 'cases(box.value, "kind", { a: ({ n }) => n })';
  const code = `const nested = (f) => ({ n: 1, get kind() { f({ value: { kind: "a", n: 2 } }); return "a"; } });
    const sites = [(box) => +${site}, (box, n = ${site}) => n, (box) => new (class { n = ${site}; })().n];
    export default sites.map((f) => f({ value: nested(f) }));`;
  expect(resultOf(code)).toEqual([1, 1, 1]);
});

test("at the top level, in a namespace, a static block and a generator", () => {
  const code = `${E}const props = { s: 0 }, all = [${call}]
    namespace N { export const x = "" + ${call}; }
    class C { static { all.push(${call}, N.x); } }
    function* steps() { all.push(match(E, yield, { A: () => "a" }, String)); }
    const running = steps(); running.next(); running.next(0);
    export default all;`;
  expect(resultOf(code)).toEqual(["a", "a", "a", "a"]);
});
