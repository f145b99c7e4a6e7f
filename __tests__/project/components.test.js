import { enumx, inProcess, MACROS, read } from "../support/command.js";
import { createProject, writeFiles } from "../support/sandbox.js";

const components = (members) => ({
  "A.vue": `<template>\n  <p>{{ Size.S }}</p>\n</template>\n<script setup lang="ts">\n${MACROS}const Size = enumx(${members});\n</script>\n`,
  "B.svelte": `<p>a < b</p>\n<script module>\n${MACROS}export const Size = enumx(${members});\n</script>\n`,
  "C.astro": `---\n${MACROS}const Size = enumx(${members});\n---\n<script>\n${MACROS}const Size = enumx(["X"]);\n</script>\n`,
  "D.vue": "<template>No script</template>",
});

test("list gives the enums of components, on their true lines", () => {
  const folder = createProject(components('["S", "M"]'));
  const { modules, problems } = JSON.parse(
    inProcess(folder, "list", [".", "D.vue"], { json: true }).output,
  );
  const places = modules.flatMap(({ file, enums }) => enums.map(({ line }) => `${file}:${line}`));
  expect([places, problems]).toEqual([["A.vue:6", "B.svelte:4", "C.astro:3", "C.astro:7"], []]);
});

test("check and the lock judge them", () => {
  const folder = createProject(components('["S", "M"]'));
  const check = (update) => inProcess(folder, "check", [], { lock: "enums.lock", update });
  expect(check(true).output).toContain("Checked 4 enums in 4 files: 0 errors");
  writeFiles(folder, components('["S", { M: 5 }]'));
  expect(check().output).toMatch(
    /^A.vue:6:28: error: Size.M changed.*\nB.svelte:4:35: .*\nC.astro:3:28: .*\n.*3 errors/,
  );
  writeFiles(folder, {
    ...components('["S", "S"]'),
    "D.vue": '\n<script lang="ts">declare enum E { A = 0 }</script>',
  });
  expect(check().output).toMatch(
    /^A.vue:6:26: error: Size.S = 1 repeats[^]*\nD.vue:2:19: warning: E is only declared/,
  );
});

test("an addition is sure to run only in a module script, and types has nothing to augment", () => {
  const adding = (name) => `${MACROS}import { Op } from "./Op.svelte"; add(Op, { ${name} });`;
  const folder = createProject({
    "Op.svelte": `<script module>${MACROS}export const Op = blockEnum(["nop"]); exportMembers(Op);</script>`,
    "A.vue": `<script>${adding("a: 1")}</script>`,
    "B.vue": `<script setup>${adding("b: 2")}</script>`,
  });
  const { modules } = JSON.parse(enumx(folder, ["list", "--json"]).stdout);
  expect(modules.flatMap(({ additions }) => additions)).toMatchObject([
    { enum: { file: "Op.svelte" }, unconditional: true },
    { enum: { file: "Op.svelte" }, unconditional: false },
  ]);
  inProcess(folder, "types", []);
  expect(read(folder, "enumx-env.d.ts")).not.toContain("svelte");
});
