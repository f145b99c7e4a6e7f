// Compiles and runs the samples of the README and docs. A fence with a second word, such as
// "js config", is no program. `// => x` asserts a value, `// throws` an error, and a sample
// that starts with `// name.ts` can be imported by later ones on its page.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { compile, execute } from "./support/hosts.js";
import { fencesIn, readPage, withAssertions } from "./support/pages.js";
import { createProject, packageRoot } from "./support/sandbox.js";

const pages = [
  "README.md",
  ...readdirSync(join(packageRoot, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

// These two need other libraries and a shell, so each has a test file of its own.
const testedApart = ["docs/guide.md", "docs/recipes.md"];

function samplesIn(page) {
  if (testedApart.includes(page)) return [];
  return fencesIn(page)
    .filter(({ kind }) => kind === "ts" || kind === "js")
    .map(({ kind, code, line }) => {
      const name = /^\/\/ ([\w-]+)\.[jt]s\b/.exec(code)?.[1] ?? `line-${line}`;
      return { name, filename: `${name}.${kind}`, code };
    });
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
      const { babel } = compile(withAssertions(code, filename), filename);
      modules[`./${name}.js`] = execute(`const console = { log() {} }; ${babel}`, modules);
    });
  }

  test("its links lead somewhere", () => {
    const text = readPage(page);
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

test("the README lists every page", () => {
  const table = readPage("README.md").split("## Docs")[1];
  expect(pages.filter((page) => page.startsWith("docs/") && !table.includes(`(${page})`))).toEqual(
    [],
  );
});
