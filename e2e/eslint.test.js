import { installProject } from "./support/project.js";

const IMPORT = 'import { enumx } from "enumx/macro";';
const SCRIPT = `<script lang="ts">\r\n${IMPORT}\r\nconst s: string = "🍎", E = enumx(["A", "A"]);\r\ndeclare enum F { A }\r\n</script>`;

const configWith = (load) => `
  ${load("enumx", "enumx/eslint")}
  ${load("typescript", "typescript-eslint")}
  ${load("vue", "vue-eslint-parser")}
  ${load("* as svelte", "svelte-eslint-parser")}
  const parserOptions = { parser: typescript.parser };
  const config = [
    { files: ["**/*.ts"], languageOptions: { parser: typescript.parser } },
    { files: ["**/*.vue"], languageOptions: { parser: vue, parserOptions } },
    { files: ["**/*.svelte"], languageOptions: { parser: svelte, parserOptions } },
    enumx.configs.recommended,
  ];`;

let project;
beforeAll(async () => {
  project = await installProject("eslint", {
    dependencies: {
      eslint: "10.17.0",
      "eslint-9": "npm:eslint@9.39.5",
      svelte: "5.61.1",
      "svelte-eslint-parser": "1.13.0",
      typescript: "5.9.3",
      "typescript-eslint": "8.76.0",
      "vue-eslint-parser": "10.5.1",
    },
    files: {
      "import.mjs": `${configWith((name, from) => `import ${name} from "${from}";`)}
        export default config;`,
      "require.cjs": `${configWith((name, from) => `const ${name.replace("* as ", "")} = require("${from}");`)}
        module.exports = config;`,
      "src/a.js": `${IMPORT}\nenumx(["A", "A"]);`,
      "src/b.ts": `\uFEFF${IMPORT}\ndeclare enum E { A = 256 }\nenumx(E, { base: "UInt8" });`,
      "src/c.vue": `\uFEFF<template><p>🍎</p></template>\r\n${SCRIPT}`,
      "src/d.svelte": `${SCRIPT}\r\n<p>{s}</p>`,
    },
  });
});

test.each([
  ["eslint", "import.mjs"],
  ["eslint-9", "require.cjs"],
])("%s with %s reports in scripts and components", async (eslint, config) => {
  const args = [`node_modules/${eslint}/bin/eslint.js`, "-c", config, "--format", "json", "src"];
  const { stdout } = await project.run("node", args, { fails: true });
  const found = JSON.parse(stdout).map(({ messages }) =>
    messages.map(({ line, column, ruleId }) => `${line}:${column} ${ruleId}`),
  );
  expect(found).toEqual([
    ["2:13 enumx/valid-macro-calls"],
    ["2:18 enumx/valid-macro-calls"],
    ["4:41 enumx/valid-macro-calls", "5:1 enumx/no-unadopted-enum"],
    ["3:41 enumx/valid-macro-calls", "4:1 enumx/no-unadopted-enum"],
  ]);
});

test("its types fit a typed config", async () => {
  project.write({
    "typed.mts": `
      import enumx from "enumx/eslint";
      import { defineConfig } from "eslint/config";
      export default defineConfig(enumx.configs.recommended, { plugins: { enumx } });`,
  });
  const flags = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext"];
  expect((await project.run("tsc", [...flags, "typed.mts"])).output).toBe("");
});
