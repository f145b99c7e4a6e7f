// Compiles and runs the samples of the README and docs. A fence with a second word, such as
// "js config", is no program. `// => x` asserts a value, `// throws` an error, and a sample
// that starts with `// name.ts` can be imported by later ones on its page.
import { parse } from "@babel/parser";
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { compile, execute } from "./support/hosts.js";
import { createProject, packageRoot } from "./support/sandbox.js";

const pages = [
  "README.md",
  ...readdirSync(join(packageRoot, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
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

function samplesIn(page) {
  const text = readFileSync(join(packageRoot, page), "utf8");
  return Array.from(
    text.matchAll(/^```(ts|js)\n([^]*?)^```/gm),
    ({ 1: language, 2: code, index }) => {
      const line = text.slice(0, index).split("\n").length;
      const name = /^\/\/ ([\w-]+)\.[jt]s\b/.exec(code)?.[1] ?? `line-${line}`;
      return { name, filename: `${name}.${language}`, code };
    },
  );
}

function anchorsIn(file) {
  return Array.from(readFileSync(file, "utf8").matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

describe.each(pages)("%s", (page) => {
  const modules = {};

  for (const { name, filename, code } of samplesIn(page)) {
    test(`the sample ${filename} runs`, () => {
      const { babel } = compile(withAssertions(code), filename);
      modules[`./${name}.js`] = execute(`const console = { log() {} }; ${babel}`, modules);
    });
  }

  test("its links lead somewhere", () => {
    const text = readFileSync(join(packageRoot, page), "utf8");
    const links = [...text.matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) => link);
    const isBroken = (link) => {
      const [target, anchor] = link.split("#");
      const file = join(packageRoot, target ? join(dirname(page), target) : page);
      return !existsSync(file) || (!!anchor && !anchorsIn(file).includes(anchor));
    };
    expect(links.filter(isBroken)).toEqual([]);
  });
});

test("the TypeScript samples type-check", () => {
  const files = pages.flatMap((page) =>
    samplesIn(page).map(({ filename, code }) => [`${page}.samples/${filename}`, code]),
  );
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "preserve",
    target: "es2022",
    types: [],
  };
  const cwd = createProject({
    ...Object.fromEntries(files),
    "tsconfig.json": JSON.stringify({ compilerOptions }),
  });
  const node = (script, ...args) =>
    spawnSync(process.execPath, [join(packageRoot, script), ...args], { cwd, encoding: "utf8" });
  expect(node("dist/cjs/cli/main.js", "types")).toMatchObject({ status: 0 });
  expect(node("node_modules/typescript-7/bin/tsc")).toMatchObject({ stdout: "", status: 0 });
});
