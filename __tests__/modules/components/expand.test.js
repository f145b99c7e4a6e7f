// The real compilers are in e2e/. Here the scripts run in the order that they would give them.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import enumx from "enumx/rollup";
import { rollup } from "rollup";
import { componentsPlugin } from "../../../build/hosts/rollup/components.js";
import { expandComponent } from "../../../build/modules/expand-file.js";
import { modulesOf } from "../../../build/modules/components/module.js";
import { compile, execute, PRELUDE } from "../../support/hosts.js";
import { createProject } from "../../support/sandbox.js";

const expand = (source, file) => expandComponent(source, file).code;

/** `between` is what other modules or the markup do after each script. Gives the exports. */
function run(source, file, between = []) {
  const [{ scripts, text }] = modulesOf(expand(source, file), file);
  const code = scripts.map(({ start, end }, index) => [text.slice(start, end), between[index]]);
  return execute(compile(code.flat().join(";\n"), "file.ts", "text").text);
}

function errorOf(source, file) {
  try {
    expand(source, file);
  } catch (error) {
    return error;
  }
  throw new Error(`No build error for:\n${source}`);
}

test("a component without macros in a script stays as it is", () => {
  expect(expandComponent("<script>1 +</script>", "a.vue")).toBeUndefined();
  expect(expandComponent(`<script>1 +</script><p>${PRELUDE}</p>`, "a.svelte")).toBeUndefined();
});

test("the markup keeps its text, its enums and its macros", () => {
  const markup = "\r\n<p title='E.A'>é😀 {E.A}</p>";
  const source = `\uFEFF<script>${PRELUDE} const E = enumx(["A", "B"]), b = E.B</script>${markup}`;
  const code = expand(source, "a.svelte");
  expect(code).toMatch(/^<script>[^]*b = 1<\/script>/);
  expect(code.endsWith(markup)).toBe(true);
  const use = "export const seen = match(E, b, { A: () => 0, B: () => E.B + 1 })";
  expect(run(source, "a.svelte", [use]).seen).toBe(2);
});

test("the script that runs first comes first, wherever it is written", () => {
  const source = `<script setup lang="ts">import { enumx } from "enumx/macro"
    declare enum E { A = Base.Last + 1 }
    enumx(E)</script><script lang="ts">${PRELUDE} const Base = enumx({ Last: 4 })</script>`;
  expect(expand(source, "a.vue")).toMatch(/A: 5\b/);
});

test("other modules can add to a block enum between two scripts", () => {
  const source = `<script module>${PRELUDE} export const Op = blockEnum(["first"])</script>
    <script>add(Op, ["own"]); const own = Op.own</script>`;
  const between = ['require("enumx").add(Op, ["other"])', "export { own }"];
  expect(run(source, "a.svelte", between).own).toBe(2);
});

test("the markup can change a list before the next use reads it", () => {
  const source = `<script>${PRELUDE} const list = ["A"]</script>
    <script setup>const E = enumx(list)</script>`;
  const { E } = run(source, "a.vue", ['list.push("B")', "export { E }"]);
  expect(Object.keys(E)).toEqual(["A", "B"]);
});

test("an export of Astro's frontmatter needs nothing that stands beside it", () => {
  const source = `---\n${PRELUDE}export const E = enumx(["A"]);\nexport const all = () => names(E);
export const matched = [match(E, all().length - 1, { A: () => "a" })];\n---`;
  const lifted = expand(source, "a.astro").match(/^(import|export) .*/gm);
  const { all, matched } = execute(compile(lifted.join("\n"), "file.ts", "text").text);
  expect([all(), matched]).toEqual([["A"], ["a"]]);
});

test("Astro cannot export a member that only the frontmatter's run numbers", () => {
  const source = `---\n${PRELUDE}export const Op = blockEnum([]);\nadd(Op, ["x"]);\nexportMembers(Op);\n---`;
  expect(errorOf(source, "a.astro").message).toMatch(/^a\.astro:4:10: x .* to a module\./);
  const late = (keyword) =>
    `---\n${PRELUDE}${keyword} E = enumx({ y: Astro.y });\nexportMembers(E);\n---`;
  expect(errorOf(late("const"), "a.astro").message).toMatch(/^a\.astro:3:19: y .* to a module\./);
  expect(expand(late("export const"), "a.astro")).toContain("y = E.y");
});

describe("with several modules", () => {
  const script = (value) => `${PRELUDE}enum E {\n  A = ${value},\n}\nenumx(E);\nmark${value}(E.A);`;
  const page = (...values) => {
    const [first, ...others] = values.map(script);
    return `---\n${first}\n---\n${others.map((code) => `<script>${code}</script>`).join("\n")}`;
  };
  const placeOf = (word, text) => {
    const lines = text.slice(0, text.indexOf(word)).split("\n");
    return { line: lines.length, column: lines.at(-1).length };
  };

  test("each is expanded, and the map leads back", () => {
    const source = page(1, 2, 3);
    const { code, map } = expandComponent(source, "a.astro");
    expect(map.sourcesContent).toEqual([source]);
    for (const call of ["mark1(1)", "mark2(2)", "mark3(3)"]) {
      expect(originalPositionFor(new TraceMap(map), placeOf(call, code))).toMatchObject(
        placeOf(call.slice(0, 5), source),
      );
    }
  });

  test("an error has the file's own place and text", () => {
    const source = page(1, 2, 3).replace("A = 2,", "A = 2, A,");
    const { line, column, frame } = errorOf(source, "a.astro");
    expect({ line, column: column - 1 }).toEqual(placeOf("A,\n", source));
    expect(frame).toContain("<script>import");
  });
});

test.each([
  ["/a.vue", true],
  ["/a.svelte?v=1", true],
  ["/a.vue?macro=true", true],
  ["/a.vue?raw", false],
  ["/a.astro?import&url", false],
  ["/a.vue?vue&type=script&lang.ts", false],
  ["/a.svelte?svelte&type=style&lang.css", false],
  ["/a.js?from=a.vue", false],
])("the plugin takes %s for a component's source: %s", (id, expected) => {
  const source = `<script>${PRELUDE} const E = enumx(["A"])</script>`;
  expect(!!componentsPlugin().transform.handler(source, id)).toBe(expected);
});

test("the Rollup plugin expands a component before the plugin that compiles it", async () => {
  const folder = createProject({
    "a.svelte": `<script>${PRELUDE} declare enum E { A = 4 }\nenumx(E); export const { A } = E</script>`,
  });
  const compiler = { name: "svelte", transform: (code) => code.replace(/<\/?script>/g, "") };
  const build = await rollup({
    input: `${folder}/a.svelte`,
    external: /^enumx/,
    logLevel: "silent",
    plugins: [compiler, enumx()],
  });
  const { output } = await build.generate({ format: "cjs" });
  expect(execute(output[0].code).A).toBe(4);
});
