import { spawnSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { enumx, inProcess, read } from "../../support/command.js";
import { createProject } from "../../support/sandbox.js";

const IMPORT = 'import { enumx } from "enumx/macro";';

/** The file after one run, once a second is seen to change nothing. */
function adopted(source, { file = "a.ts", others, ...options } = {}) {
  const folder = createProject({ [file]: source, ...others });
  const run = () => inProcess(folder, "adopt", [], { write: true, ...options });
  expect(run().status).toBe(0);
  const bytes = readFileSync(join(folder, file));
  expect(run().output).toContain("Nothing to adopt");
  expect(readFileSync(join(folder, file))).toEqual(bytes);
  return typeof source === "string" ? bytes.toString() : bytes;
}

test.each([
  ["no last line end", "export enum E { A }", `${IMPORT}\n\nexport enum E { A }\nenumx(E);`],
  [
    "a comment before the name",
    "export enum // why\nE { A }\n",
    `${IMPORT}\n\nexport enum // why\nE { A }\nenumx(E);\n`,
  ],
  [
    "single quotes and no semicolons",
    "import x from 'node:x' // why\n\nenum E { A } // note\n;[x].map(String)\n",
    "import x from 'node:x' // why\nimport { enumx } from 'enumx/macro'\n\nenum E { A } // note\nenumx(E)\n;[x].map(String)\n",
  ],
  [
    "a line that would continue the call",
    "import 'x'\nenum E { A }\n[1].map(String)\n",
    "import 'x'\nimport { enumx } from 'enumx/macro'\nenum E { A }\nenumx(E);\n[1].map(String)\n",
  ],
  [
    "tabs, CRLF and a byte-order mark",
    "\uFEFFexport namespace N {\r\n\texport enum E {\r\n\t\tA,\r\n\t}\r\n}\r\n",
    `\uFEFF${IMPORT}\r\n\r\nexport namespace N {\r\n\texport enum E {\r\n\t\tA,\r\n\t}\r\n\tenumx(E);\r\n}\r\n`,
  ],
  [
    "what must stay at the top, and a doc comment",
    '#!/usr/bin/env node\n"use client";\n// @ts-nocheck\n/** Doc. */\nexport enum E { A }\n',
    `#!/usr/bin/env node\n"use client";\n// @ts-nocheck\n${IMPORT}\n\n/** Doc. */\nexport enum E { A }\nenumx(E);\n`,
  ],
  [
    "a directive with a comment",
    '"use client" // why\nexport enum E { A }\n',
    `"use client" // why\n${IMPORT}\n\nexport enum E { A }\nenumx(E);\n`,
  ],
  [
    "a heading",
    "// About all this.\n\n// About E.\nexport enum E { A }\n",
    `// About all this.\n\n${IMPORT}\n\n// About E.\nexport enum E { A }\nenumx(E);\n`,
  ],
  [
    "code on the same line",
    "export function f() { enum E { A } return E.A; }",
    `${IMPORT}\n\nexport function f() { enum E { A } enumx(E); return E.A; }`,
  ],
  [
    "a name that is taken",
    "export enum E { A }\nconst enumx = 1;\n",
    'import { enumx as enumx2 } from "enumx/macro";\n\nexport enum E { A }\nenumx2(E);\nconst enumx = 1;\n',
  ],
  [
    "an import of another macro",
    'import { match } from "enumx/macro";\nenum E { A }\n',
    'import { enumx, match } from "enumx/macro";\nenum E { A }\nenumx(E);\n',
  ],
  [
    "an import of the macro",
    'import make from "enumx/macro";\nenum E { A }\n',
    'import make from "enumx/macro";\nenum E { A }\nmake(E);\n',
  ],
  [
    "TypeScript's CommonJS",
    "enum E { A }\nexport = E.A;\n",
    'import enumx = require("enumx/macro");\n\nenum E { A }\nenumx.enumx(E);\nexport = E.A;\n',
  ],
  [
    "module.exports",
    'import type { T } from "./t";\nenum E { A }\nmodule.exports = E.A;\n',
    'import type { T } from "./t";\nconst { enumx } = require("enumx/macro");\nenum E { A }\nenumx(E);\nmodule.exports = E.A;\n',
  ],
  ["a const enum", "export const enum E { A }\n", `${IMPORT}\n\nexport enum E { A }\nenumx(E);\n`],
])("%s", (_, before, after) => {
  expect(adopted(before)).toBe(after);
});

test("a file that shows no style takes that of the project", () => {
  const others = { "b.ts": "import { x } from 'y'\n" };
  expect(adopted("export enum E { A }\n", { others })).toBe(
    "import { enumx } from 'enumx/macro'\n\nexport enum E { A }\nenumx(E)\n",
  );
});

test("the nearest files decide, by majority, even if they are outside the paths", () => {
  const [bare, closed] = ["import x from 'x'\n", 'import x from "x";\r\n'];
  const folder = createProject({
    "a-script.mjs": bare,
    "src/a.ts": bare,
    "src/b.ts": closed,
    "src/c.ts": closed,
    "src/d.generated.ts": bare,
    "src/enums/e.ts": "export enum E { A }",
    "tools/a.ts": bare,
    "tools/e.ts": "export enum E { A }",
  });
  inProcess(folder, "adopt", ["src/enums", "tools/e.ts"], { write: true });
  expect(read(folder, "src/enums/e.ts")).toBe(`${IMPORT}\r\n\r\nexport enum E { A }\r\nenumx(E);`);
  expect(read(folder, "tools/e.ts")).toBe(
    "import { enumx } from 'enumx/macro'\n\nexport enum E { A }\nenumx(E)",
  );
});

test("a comment stays with its import, and a licence at the top", () => {
  const rest = '// @ts-expect-error\nimport z from "zod";\nenum E { A }\n';
  expect(adopted(`// Copyright\n${rest}`)).toBe(`// Copyright\n${IMPORT}\n${rest}enumx(E);\n`);
});

test("files that git cannot patch are named, and the rest of the diff applies", () => {
  const E = "export enum E { A }\n";
  const folder = createProject({
    "outer.ts": E,
    "app/plain.ts": E,
    "app/tab\t.ts": E,
    "app/wide.ts": Buffer.from(`\uFEFF${E}`, "utf16le"),
  });
  const cwd = join(folder, "app");
  spawnSync("git", ["init"], { cwd: folder });
  const { stdout, stderr, status } = enumx(cwd, ["adopt", ".."]);
  expect(stderr).toMatch(/^\.\.\/outer.ts: warning: .*not in the diff: it is outside/m);
  expect(stderr).toMatch(/^wide.ts: warning: .*not in the diff: it is UTF-16/m);
  expect(stderr).toMatch(/^tab\\u0009.ts: warning: .*not in the diff/m);
  expect([status, spawnSync("git", ["apply"], { cwd, input: stdout }).status]).toEqual([0, 0]);
  expect(read(cwd, "plain.ts")).toBe(`${IMPORT}\n\n${E}enumx(E);\n`);
});

test("git applies the diff of any layout", () => {
  const line = fc.constantFrom(
    "",
    "f();",
    "// --",
    "enum # { A, B }",
    "const enum # {\nA,\nB }",
    "enum # { A } f();",
  );
  const layout = fc.tuple(
    fc.array(line, { maxLength: 25, size: "max" }),
    fc.constantFrom("\n", "\r\n"),
    fc.constantFrom("", "\n"),
    fc.constantFrom("", "\uFEFF"),
  );
  const files = Object.fromEntries(
    fc.sample(layout, { numRuns: 40, seed: 1 }).map(([lines, lineEnd, last, mark], index) => {
      const text = ["export enum E { A }", ...lines.map((it, i) => it.replace("#", `E${i}`))].join(
        "\n",
      );
      return [`${index}.ts`, mark + (text + last).replaceAll("\n", lineEnd)];
    }),
  );
  const [patched, written] = [createProject(files), createProject(files)];
  const { stdout } = enumx(written, ["adopt", "--erasable", "--write"]);
  expect(spawnSync("git", ["apply"], { cwd: patched, input: stdout }).status).toBe(0);
  for (const file of Object.keys(files)) expect(read(patched, file)).toBe(read(written, file));
});

test.each([
  ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["big-endian UTF-16 with no mark", (text) => Buffer.from(text, "utf16le").swap16()],
])("%s stays so", (_, encode) => {
  expect(adopted(encode("export enum É { A }\n"))).toEqual(
    encode(`${IMPORT}\n\nexport enum É { A }\nenumx(É);\n`),
  );
});

test("--erasable writes every value out, in enums that were adopted before too", () => {
  const before = `${IMPORT}\nexport const enum E { A, /** b */ "b-c" /* d */, D = -1 << 2, F }\nenum G { A = E.F, B }\nenumx(G);\n`;
  expect(adopted(before, { erasable: true })).toBe(
    `${IMPORT}\nexport declare enum E { A = 0, /** b */ "b-c" = 1 /* d */, D = -1 << 2, F = -3 }\nenumx(E);\ndeclare enum G { A = E.F, B = -2 }\nenumx(G);\n`,
  );
});

test.each([
  [
    "A.vue",
    '<template>{{ E.A }} <i v-for="f in F" /></template>\n<script setup lang="ts">\nenum E { A }\nenum F { A }\n</script>\n',
    `<template>{{ E.A }} <i v-for="f in F" /></template>\n<script setup lang="ts">\n${IMPORT}\n\nenum E { A }\nenumx(E);\nenum F { A }\nenumx(F, { reverseKeys: true });\n</script>\n`,
  ],
  [
    "A.svelte",
    '<script lang="ts">\n  enum E { A }\n</script>\n<script module lang="ts">enum F { A }</script>\n',
    `<script lang="ts">\n  enum E { A }\n  enumx(E);\n</script>\n<script module lang="ts">${IMPORT} enum F { A } enumx(F);</script>\n`,
  ],
  [
    "A.astro",
    "---\nenum E { A }\n---\n<script>\n  enum F { B }\n</script>\n",
    `---\n${IMPORT}\n\nenum E { A }\nenumx(E);\n---\n<script>\n  ${IMPORT}\n\n  enum F { B }\n  enumx(F);\n</script>\n`,
  ],
])("the scripts of %s", (file, before, after) => {
  expect(adopted(before, { file })).toBe(after);
});

test("without --write nothing changes, and git applies the diff to give what --write gives", () => {
  const files = {
    "a b.ts": "\uFEFFexport enum E {\r\n  A,\r\n}",
    "src/long.ts": `import "x";\n${"f();\n".repeat(9)}enum E { A }\n${"f();\n".repeat(6)}enum F {\n  A,\n  B,\n}\n${"f();\n".repeat(9)}`,
  };
  const [patched, written] = [createProject(files), createProject(files)];
  const { stdout, stderr, status } = enumx(patched, ["adopt", "--erasable"]);
  expect(stderr).toMatch(/^Would adopt 3 enums in 2 files\.\n[^]*--write/);
  expect([status, read(patched, "a b.ts")]).toEqual([0, files["a b.ts"]]);

  expect(spawnSync("git", ["apply"], { cwd: patched, input: stdout }).status).toBe(0);
  chmodSync(join(written, "src/long.ts"), 0o755);
  inProcess(written, "adopt", [], { write: true, erasable: true });
  for (const file of Object.keys(files)) expect(read(patched, file)).toBe(read(written, file));
  expect(statSync(join(written, "src/long.ts")).mode & 0o777).toBe(0o755);
  expect(readdirSync(join(written, "src"))).toEqual(["long.ts"]);
});

test("a file that cannot be read is an error, and stops no other", () => {
  const folder = createProject({
    "a.ts": "export enum E { A }\n(",
    "b.ts": Buffer.from("export enum E { A } // é", "latin1"),
    "c.ts": "export enum E { A }",
  });
  const { status, output } = inProcess(folder, "adopt", [], { write: true });
  expect(output).toMatch(
    /a.ts:2:2: error: Syntax error.*\nb.ts:1:24: error: This is not UTF-8.*\nAdopted 1 enum/,
  );
  expect(status).toBe(1);
});
