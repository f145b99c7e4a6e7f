// Compiles and runs the samples of the README and docs. A fence with a second word, such as
// "js config", is no program. `// => x` asserts a value, `// throws` an error, and a sample
// that starts with `// name.ts` can be imported by later ones on its page.
import { parse } from "@babel/parser";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { compile, execute } from "./support/hosts.js";
import { packageRoot } from "./support/sandbox.js";

const pages = [
  "README.md",
  ...readdirSync(join(packageRoot, "docs")).map((name) => `docs/${name}`),
];

function withAssertions(code) {
  const { program } = parse(code, {
    sourceType: "module",
    plugins: ["typescript"],
    errorRecovery: true,
  });
  let result = code;
  for (const { type, expression, start, end } of program.body.toReversed()) {
    const [, expected, throws] = /^\s*\/\/ (?:=> (.*)|(throws))/.exec(code.slice(end)) ?? [];
    if (expected === undefined && !throws) continue;
    expect(type).toBe("ExpressionStatement");
    const actual = code.slice(expression.start, expression.end);
    const assertion = throws
      ? `expect(() => (${actual})).toThrow();`
      : `expect(${actual}).toEqual(${expected}\n);`;
    result = result.slice(0, start) + assertion + result.slice(end);
  }
  return result;
}

describe.each(pages)("%s", (page) => {
  const text = readFileSync(join(packageRoot, page), "utf8");
  const modules = {};

  for (const { 1: language, 2: code, index } of text.matchAll(/^```(ts|js)\n([^]*?)^```/gm)) {
    test(`the sample on line ${text.slice(0, index).split("\n").length} runs`, () => {
      const name = /^\/\/ ([\w/-]+)\.[jt]s\b/.exec(code)?.[1];
      const { babel } = compile(withAssertions(code), `${name ?? "sample"}.${language}`);
      const exported = execute(`const console = { log() {} }; ${babel}`, modules);
      expect(babel).not.toContain('require("enumx/macro")');
      modules[`./${name}.js`] = exported;
    });
  }

  test("its links lead somewhere", () => {
    const links = [...text.matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, target]) => target);
    expect(links.filter((target) => !existsSync(join(packageRoot, dirname(page), target)))).toEqual(
      [],
    );
  });
});
