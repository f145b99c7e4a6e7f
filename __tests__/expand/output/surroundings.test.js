// What is around generated code keeps its meaning: the file's format, comments and coverage.
import { parse } from "@babel/parser";
import {
  BABEL_HOSTS,
  execute,
  expand,
  expandAsText,
  lowering,
  pathOf,
  transform,
} from "../../support/hosts.js";

const IMPORT = 'import { enumx, exportMembers, match, cases } from "enumx/macro";\n';
const expansionsOf = (source, filename) => [
  expand(source, filename),
  expandAsText(source, filename),
];
const programOf = (code) =>
  parse(code, { sourceType: "unambiguous", plugins: ["typescript"] }).program;

describe("when all module syntax is expanded away", () => {
  const inlined = `${IMPORT}const E = enumx(["A"]);`;

  test.each([
    "console.log(E.A);",
    'await f(require("./a.png"), E.A);',
    'import type { T } from "t"; console.log(E.A as T);',
    "function f(require) { return require(E.A); }",
  ])("it stays a module: %s", (code) => {
    for (const output of expansionsOf(inlined + code)) expect(output).toContain("export {};");
  });

  test.each([
    "module.exports = E.A;",
    "exports.a = E.A;",
    'require("x")(E.A);',
    "f(__dirname, E.A);",
  ])("CommonJS is left to run as such: %s", (code) => {
    for (const output of expansionsOf(inlined + code, "file.js")) {
      expect(programOf(output).sourceType).toBe("script");
    }
  });

  test.each(["exportMembers(E);", "f(E);", 'import "x";'])(
    "nothing is added if some is left: %s",
    (code) => {
      for (const output of expansionsOf(inlined + code)) expect(output).not.toContain("export {}");
    },
  );
});

describe("comments", () => {
  const NAME_OF = 'import { nameOf } from "enumx";\n';
  /** The first line of code after the comment that says "mark", or undefined if it is gone. */
  const lineAfter = (code) => /mark.*?(?:\*\/|\n)\s*(.*)/.exec(code)?.[1];

  test.each([
    [
      "a table",
      `${IMPORT}${NAME_OF}/** @deprecated mark */\nexport const F = enumx(["A"]); f(nameOf(F, x));`,
      /^export const F/,
    ],
    [
      "a table, after a statement",
      `${IMPORT}${NAME_OF}f();\n/** mark */\n\nexport const F = enumx(["A"]); f(nameOf(F, x));`,
      /^export const F/,
    ],
    [
      "the import of a helper",
      `/** mark */\nexport const F = enumx(["A"]);\n${IMPORT}`,
      /^export const F/,
    ],
    [
      "a temporary",
      `${IMPORT}function f() {\n  // @ts-ignore mark\n  g(match(E, h(), {}, h));\n}`,
      /^g\(/,
    ],
    [
      "exported members",
      `${IMPORT}export const F = enumx(["A"]);\nexportMembers(F);\n/** mark */\nfunction f() {}`,
      /^function f/,
    ],
    [
      "a removed enum",
      `${IMPORT}const F = enumx(["A"]);\n/** mark */\nexport const a = F.A;`,
      /^export const a/,
    ],
  ])("stay with their statement beside %s", (_, source, line) => {
    for (const output of expansionsOf(source)) expect(lineAfter(output)).toMatch(line);
  });

  test("one at the end of a line stays there", () => {
    const source = `import { exportedEnum } from "enumx/macro";\nexport const f = exportedEnum(["a"]) // mark\nf.a;`;
    for (const output of expansionsOf(source)) expect(output).toMatch(/\); \/\/ mark\n/);
  });

  test("those of the whole file stay at its top", () => {
    const source = `// Copyright\n\n/** @jsx h */\n/** Fruit */\nexport const F = enumx(["A"]);\n${IMPORT}`;
    for (const output of expansionsOf(source)) {
      expect(output).toMatch(/^\/\/ Copyright\s+\/\*\* @jsx h \*\/\s+import .*\s+\/\*\* Fruit/);
    }
  });

  test("a removed statement takes its doc comment along, and leaves a licence", () => {
    const source = `${IMPORT}f();\n/*! Licence */\n/** @deprecated */\nconst F = enumx(["A"]);\nexport const a = F.A;`;
    for (const output of expansionsOf(source)) {
      expect(output).toContain("Licence");
      expect(output).not.toContain("@deprecated");
    }
  });
});

describe("coverage", () => {
  const source = `${IMPORT}import { isInstance, nameOf, parse } from "enumx";
    import { Far } from "far";
    const E = enumx({ A: 1, B: 5 });
    export const sites = [
      (v) => match(E, v, { A: () => 1, B: (v) => v }),
      (v) => [match(E, +v, { A: () => 1, B: () => 2 })],
      (v) => { match(Far, v, { A: () => 1, B: () => 2 }); },
      (v) => [match(Far, v, { A: () => 1, B: () => 2 })],
      (v) => cases({ v }, "v", { [Far.A]: () => 1, [Far.B]: () => 2,
        /* istanbul ignore next */
        other: () => 3 }),
      (v) => [cases({ v }, "v", { 1: () => 1, 5: () => 2, /* istanbul ignore next */ 9: () => 3 })],
      (v) => [parse(E, nameOf(E, v)), isInstance(E, v)],
    ];
    export const lonely = (v) => match(E, v, {
      A: () => "a",
      B: () => "b",
    });`;
  const istanbul = [
    require.resolve("babel-plugin-istanbul"),
    { coverageVariable: "enumxCounts", cwd: pathOf(""), exclude: [] },
  ];

  /** Runs every arm but the last. */
  function missedBy(text, plugins) {
    const options = { ...lowering("file.js"), plugins: [...plugins, istanbul] };
    const { sites, lonely } = execute(transform(text, "file.js", options), {
      far: { Far: { A: 1, B: 5 } },
    });
    for (const site of sites) [1, 5].forEach(site);
    lonely(1);
    const [{ s, f, b, statementMap }] = Object.values(globalThis.enumxCounts);
    delete globalThis.enumxCounts;
    const missed = (counts) =>
      Object.values(counts)
        .flat()
        .filter((count) => count === 0).length;
    const lines = Object.keys(s).flatMap((id) => (s[id] ? [] : statementMap[id].start.line));
    return { lines, functions: missed(f), branches: missed(b) };
  }

  test("counts an arm that did not run, on its own line, and no generated code", () => {
    const expected = { functions: 0, branches: 1 };
    expect(missedBy(source, [BABEL_HOSTS.plugin])).toEqual({ ...expected, lines: [18] });
    expect(missedBy(expandAsText(source, "file.js"), [])).toEqual({
      ...expected,
      lines: [expect.any(Number)],
    });
  });
});
