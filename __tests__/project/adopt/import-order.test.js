// The macro's import goes where the real `import-x/order` rule wants it.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { inProcess, read } from "../../support/command.js";
import { createProject, packageRoot } from "../../support/sandbox.js";

const alphabetize = { order: "asc", caseInsensitive: true };
const always = { alphabetize, "newlines-between": "always" };

/** Each project's options, and its files' imports: `-` is a blank line, `!` a side effect, `:` a type. */
const PROJECTS = {
  defaults: [
    {},
    "./b",
    "zod axios ./b",
    "node:fs ./b",
    "!./polyfill zod ../a",
    "!./polyfill ./b",
    "node:fs",
  ],
  sorted: [
    { alphabetize, "newlines-between": "never" },
    ...[
      "node:fs axios zod ../a ./b",
      "zod",
      "@a/b axios ./b",
      "enumx enumx-x",
      "node:fs ./b",
      "!zone ./b",
    ],
    ...[":axios zod", "axios !x.css zod", "@/a", "own/b", "node:fs"],
  ],
  spaced: [
    always,
    "node:fs - axios zod - ./b",
    "./b",
    "node:fs",
    "node:fs - ./b",
    "zod - ../a - ./b",
    "axios - @/a",
  ],
  builtinsAmongPackages: [
    {
      ...always,
      groups: [
        ["builtin", "external"],
        ["parent", "sibling"],
      ],
    },
    ...["axios node:fs zod - ./b", "node:fs - ./b", "node:fs"],
  ],
  typesLast: [
    { ...always, groups: ["builtin", "external", "sibling", "type"] },
    ...["zod - ./b - :axios", "./b - :axios"],
  ],
  reactFirst: [
    {
      ...always,
      pathGroups: [{ pattern: "react", group: "external", position: "before" }],
      pathGroupsExcludedImportTypes: [],
    },
    ...["react - axios zod - ./b", "react - lodash zod"],
  ],
};

function lineFor(word, index) {
  if (word === "-") return "";
  if (word[0] === "!") return `import "${word.slice(1)}";`;
  return `import ${word[0] === ":" ? "type " : ""}x${index} from "${word.replace(/^:/, "")}";`;
}

test("files that passed the rule still do", () => {
  const files = Object.entries(PROJECTS).flatMap(([name, [, ...imports]]) =>
    imports.map((words, index) => [
      `${name}/${index}.ts`,
      `${words.split(" ").map(lineFor).join("\n")}\n\nexport enum E { A }\n`,
    ]),
  );
  const configs = Object.entries(PROJECTS).map(([name, [options]]) => ({
    files: [`${name}/*.ts`],
    rules: { "import-x/order": ["error", options] },
  }));
  const cwd = createProject({
    ...Object.fromEntries(files),
    "tsconfig.json": '{ "compilerOptions": { "paths": { "own/*": ["./src/*"] } } }',
    "src/b.ts": "",
    "eslint.config.cjs": `const load = require("node:module").createRequire(${JSON.stringify(__filename)});
      module.exports = [{
        languageOptions: { parser: load("typescript-eslint").parser },
        plugins: { "import-x": load("eslint-plugin-import-x") },
        settings: { "import-x/internal-regex": "^own/" },
      }, ...${JSON.stringify(configs)}];`,
  });
  expect(inProcess(cwd, "adopt", [], { write: true }).output).toContain(
    `Adopted ${files.length} enums`,
  );
  const eslint = join(packageRoot, "node_modules/eslint/bin/eslint.js");
  expect(spawnSync(process.execPath, [eslint], { cwd, encoding: "utf8" })).toMatchObject({
    stdout: "",
    status: 0,
  });
  expect(read(cwd, "defaults/4.ts")).toMatch(/^import ".\/polyfill";\nimport \{ enumx \}/);
});
