import { rmSync } from "node:fs";
import { join } from "node:path";
import { enumx, inProcess, MACROS, read } from "../support/command.js";
import { createProject, writeFiles } from "../support/sandbox.js";

const lock = "enums.lock";
const check = (folder, options) => inProcess(folder, "check", [], { lock, ...options });

function locked(files) {
  const folder = createProject(files);
  expect(check(folder, { allEnums: true, update: true }).status).toBe(0);
  return folder;
}

function listed(files) {
  const { output } = inProcess(createProject(files), "list", [], { allEnums: true, json: true });
  return JSON.parse(output).modules.flatMap(({ enums }) => enums);
}

const valuesOf = ({ members }) => members.map(({ value }) => value);

describe("list --all-enums", () => {
  test("takes every kind of enum but an ambient one", () => {
    const enums = listed({
      "a.ts": `/** Doc. */ export const enum Const { A, B = 2 ** 31 }
        enum Mixed { A, B = "b" }
        export { Mixed as Other };
        enum Merged { A = 1 } declare enum Merged { Z = 9 } enum Merged { B = A + 1, C }
        namespace N.M { export enum/* odd */Inner { A = "a" } }
        declare enum Ambient { A } declare const enum Inlined { A } declare namespace D { enum E { A } }`,
      "b.d.ts": "export enum InDeclarationFile { A }",
      "c.vue": '<script setup lang="ts">enum Tab { A = 3, B }</script>',
      "d.svelte": '<script lang="ts">enum Side { A }</script>',
      "e.astro": "---\nenum Page { A }\n---\n<script>enum Client { A = 4 }</script>",
      "f.ts": `${MACROS}enum Adopted { A }\nenumx(Adopted);`,
    });
    expect(enums.map((one) => [one.name, one.plain, one.base, ...valuesOf(one)])).toEqual([
      ["Const", "const enum", "UInt32", 0, 2 ** 31],
      ["Mixed", "enum", null, 0, "b"],
      ["Merged", "enum", "Int32", 1, 2, 3],
      ["Inner", "enum", "String", "a"],
      ["Tab", "enum", "Int32", 3, 4],
      ["Side", "enum", "Int32", 0],
      ["Page", "enum", "Int32", 0],
      ["Client", "enum", "Int32", 4],
      ["Adopted", null, "Int32", 0],
    ]);
    expect(enums[0]).toMatchObject({ doc: "Doc.", exportedAs: ["Const"], unsettled: null });
    expect(enums[1].exportedAs).toEqual(["Other"]);
    expect(enums[3].container).toEqual(["N", "M"]);
  });

  test.each([
    ["enum E { A = f(), B = A + 1, C = 3, D }", [null, null, 3, 4]],
    ["let n = 1; enum E { A = n }", [null]],
    ["const o = { n: 1 }; o.n++; enum E { A = o.n }", [null]],
    ["const n = 1; function f(n) { enum E { A = n } }", [null]],
    ["enum E { A = n, B = C, C = 1, D = D } const n = 1;", [null, null, 1, null]],
    ["function f() { enum E { A = n } } const n = 1;", [1]],
    ["declare enum D { A, B = 2 } enum E { A = D.A, B = D.B }", [null, 2]],
    ['enum E { A = "abc".length, B, C = "c", D }', [3, null, "c", null]],
    ["enum E { A = 0 / 0, B = 1 / 0, C = 1n }", [null, { number: "Infinity" }, null]],
    ["enum E { A, B,\n// #if X\nC,\n// #endif\nD, F }", [0, 1, null, null, null]],
  ])("never guesses: %s", (code, values) => {
    expect(valuesOf(listed({ "a.ts": code })[0])).toEqual(values);
  });

  test("takes a long chain of references", () => {
    const chain = (link) => Array.from({ length: 3000 }, (_, i) => link(`n${i + 1} = n${i} + 1`));
    const [members, consts] = listed({
      "a.ts": `enum E { n0, ${chain(String)}, Last }`,
      "b.ts": `const n0 = 0; ${chain((text) => `const ${text};`).join("")} enum F { A = n3000 }`,
    });
    expect([valuesOf(members).at(-1), ...valuesOf(consts)]).toEqual([3001, null]);
  });

  test("is off by default", () => {
    const folder = createProject({ "a.ts": "const enum E { A }" });
    expect(inProcess(folder, "list", ["a.ts"]).output).toBe("No enums in 1 file.\n");
    expect(inProcess(folder, "list", [], { allEnums: true }).output).toContain("E: const enum");
  });
});

describe("the lock", () => {
  test("joins the sides of a conflict, and fails where they gave one value to two names", () => {
    const [ours, theirs] = ["Div", "Pow"].map((name) =>
      read(locked({ "a.ts": `enum Op { Add, ${name} }` }), lock),
    );
    const folder = createProject({
      "a.ts": "enum Op { Add, Div = 1, Pow = 1 }",
      [lock]: `<<<<<<< ours\n${ours}=======\n${theirs}>>>>>>> theirs\n`,
    });
    const { status, output } = check(folder, { update: true });
    expect([status, output]).toEqual([1, expect.stringMatching(/Div.*Pow|Pow.*Div/)]);
  });

  test("says that it skipped plain enums, until it records them", () => {
    const folder = createProject({
      "a.ts": "enum E { A } enum F { A } declare const enum G { A }",
    });
    expect(check(folder, { update: true }).output).toMatch(/Skipped 2 plain .* Add --all-enums/);
    expect(JSON.parse(read(folder, lock)).enums).toEqual([]);
    check(folder, { update: true, allEnums: true });
    expect(check(folder).output).toContain("Checked 2 enums in 1 file: 0 errors, 0 warnings.");
  });

  test("names the values that it cannot work out, and holds the others", () => {
    const folder = locked({ "a.ts": "enum E { A = 1, B = f(), C = B }" });
    expect(check(folder).output).toContain(
      "a.ts:1:21: warning: In E, the values of B, C are unknown, and so not locked.",
    );
    expect(JSON.parse(read(folder, lock)).enums[0].members).toEqual([
      { of: "E-0d18d4", name: "A", value: 1 },
    ]);
  });

  describe.each([true, false])("with allEnums %s", (allEnums) => {
    test.each([
      ["an insertion", { "a.ts": "enum E { A, X, B, C }" }, "E.B changed from 1 to 2"],
      ["a move", { "b.ts": "enum E { B, A, C }" }, "As E of a.ts: E.B changed"],
      ["a rename", { "b.ts": "enum F { B, A, C }" }, "As E of a.ts: F.B changed"],
      ["an unknown value", { "a.ts": "enum E { A, B, C = f() }" }, "E.C is locked as 2"],
      ["a syntax error", { "a.ts": "enum E { A, B, C" }, "Syntax error"],
      ["a new last name", { "a.ts": "enum E { A, B, C, D = C }" }, "E[2] gives E.D"],
    ])("fails after %s", (_, files, message) => {
      const folder = locked({ "a.ts": "enum E { A, B, C }" });
      rmSync(join(folder, "a.ts"));
      writeFiles(folder, files);
      const { status, output } = check(folder, { allEnums });
      expect([status, output]).toEqual([1, expect.stringContaining(message)]);
    });

    test.each([
      "const enum E { A, B, Last = B }",
      "enum E { A, B, C = 0.5 }",
      'enum E { A, B, C = "c" }',
    ])("passes %s", (code) => {
      const folder = locked({ "a.ts": "const enum E { A, B }" });
      writeFiles(folder, { "a.ts": code });
      expect(check(folder, { allEnums }).status).toBe(0);
    });
  });

  test("records no other plain enum without the flag, nor takes a mere namesake for a lost one", () => {
    const folder = locked({ "a.ts": "enum E { A } enum Kept { K }" });
    writeFiles(folder, { "a.ts": "enum Kept { K } enum New { N }", "b.ts": "enum E { Z }" });
    expect(check(folder, { update: true }).status).toBe(0);
    expect(JSON.parse(read(folder, lock)).enums).toMatchObject([
      { name: "E", file: "a.ts", removed: true },
      { name: "Kept" },
    ]);
  });

  test("follows imports, and keeps its entries when the enums are adopted", () => {
    const base = (value) => ({ "base.ts": `export const FIRST = ${value};` });
    const folder = createProject({
      ...base(5),
      "a.ts": `import { FIRST } from "./base";
export enum Imported { A = FIRST, B = A + 1 }
export enum Merged { A }
export enum Merged { B = 1 }
export namespace N {
  export enum Inner { A, Alias = A }
}
`,
    });
    const run = (...args) => enumx(folder, ["check", "--lock", lock, ...args]).stdout;
    expect(run("--all-enums", "--update")).toContain("3 enums in 2 files: 0 errors, 0 warnings");
    expect(enumx(folder, ["adopt", "--write"]).stderr).toContain("Adopted 3 enums");
    expect(run()).toMatch(/Imported is built at run time, so it is not inlined[^]*is up to date/);
    writeFiles(folder, { "a.ts": read(folder, "a.ts").replaceAll("Imported", "Renamed") });
    expect(run()).toContain("0 errors");
    writeFiles(folder, base(7));
    expect(run()).toContain("Renamed.B changed from 6 to 8");
  });
});
