import { join } from "node:path";
import fc from "fast-check";
import { analyzeModule } from "../../../build/modules/components/analyze.js";
import { modulesOf } from "../../../build/modules/components/module.js";
import { fuzzOptions } from "../../support/fuzz.js";
import { createProject } from "../../support/sandbox.js";
import { MARKUP_CASES } from "../../support/markup-cases.js";

const IMPORT = 'import { enumx, exportedEnum } from "enumx/macro";';
const project = createProject();

const scriptsIn = (text, file) =>
  modulesOf(text, file)
    .flatMap(({ scripts }) => scripts)
    .sort((a, b) => a.start - b.start)
    .map(({ role, extension, start, end }) => `${role} ${extension} ${text.slice(start, end)}`);
const factsOf = (text, file) => modulesOf(text, join(project, file)).map(analyzeModule);
const at = ({ line, column }) => `${line}:${column}`;

test.each(Object.entries(MARKUP_CASES))("finds the scripts of %s", (file, [text, ...expected]) => {
  expect(scriptsIn(text, join(project, file))).toEqual(expected);
});

test("any text is read to its end, and no place moves", () => {
  const parts = "<script>|</script>|<a|</a>|<>|>|/|{|}|{{|${|`|'|\"|\\|=|<!--|---|\r\n| |😀".split(
    "|",
  );
  const texts = fc.array(fc.constantFrom(...parts), { maxLength: 30 }).map((all) => all.join(""));
  fc.assert(
    fc.property(texts, fc.constantFrom("a.vue", "a.svelte", "a.astro"), (text, file) => {
      for (const module of modulesOf(text, join(project, file))) {
        expect(module.text.split("\n").map(({ length }) => length)).toEqual(
          text.split("\n").map(({ length }) => length),
        );
      }
    }),
    fuzzOptions(150),
  );
});

test("the project's own parser decides, unless it fails", () => {
  const block = "{ attrs: { setup: true }, loc: { start: { offset: 1 }, end: { offset: 3 } } }";
  const folder = createProject({
    "node_modules/vue/compiler-sfc.js": `exports.parse = () => ({ descriptor: { scriptSetup: ${block} }, errors: [] });`,
    "node_modules/svelte/compiler.js": "exports.parse = () => { throw new Error(); };",
  });
  expect(scriptsIn("<script>a</script>", join(folder, "a.vue"))).toEqual(["setup js sc"]);
  expect(scriptsIn("<script>a</script>", join(folder, "a.svelte"))).toEqual(["instance js a"]);
});

test.each(["\n", "\r\n"])("places are the file's own, with %j", (lineBreak) => {
  const text = [
    "<template>é😀</template>",
    `<script lang="ts">${IMPORT} const BASE = 4</script>`,
    '<script setup lang="ts">',
    "  enum Size { S = BASE, M }",
    "  enumx(Size);",
    "</script>",
  ].join(lineBreak);
  const [{ enums, diagnostics }] = factsOf(text, "a.vue");
  expect(diagnostics).toEqual([]);
  expect(enums.map(at)).toEqual(["4:3"]);
  expect(enums[0].members.map((member) => [member.value, at(member)])).toEqual([
    [4, "4:15"],
    [5, "4:25"],
  ]);
});

test("each client script of Astro is a module of its own", () => {
  const code = (name) => `${IMPORT} const E = enumx(["${name}"]);`;
  const text = `---\n${code("A")}\n---\n<script>${code("B")}</script>\n<script>\n1 +</script>`;
  const facts = factsOf(text, "a.astro");
  expect(facts.map(({ enums }) => enums[0]?.members[0].name)).toEqual(["A", "B", undefined]);
  expect(facts[2].diagnostics.map(at)).toEqual(["6:4"]);
});

test("<script setup> can have no generated exports", () => {
  const call = '\nconst E = exportedEnum(["a", "b"]);\n';
  const diagnosticsOf = (text) => factsOf(text, "a.vue")[0].diagnostics;
  expect(diagnosticsOf(`<script>${IMPORT}${call}</script><script setup>1</script>`)).toEqual([]);
  expect(diagnosticsOf(`<script setup>${IMPORT}${call}</script>`)).toEqual([
    { line: 2, column: 11, message: expect.stringContaining("Move the call to a plain <script>") },
  ]);
});
